#include "client/gearbox.hpp"

namespace tranca::test {
namespace {

class Ignoring : public Gearbox {
 protected:
  /// Of these files, `add .` and a commit bring a colleague exactly the first kind.
  void expectOnlyStored(const Arguments& stored, const Arguments& ignored) {
    for (const std::string& file : stored) ana.write(file, "x");
    const Files expected = filesIn(ana.folder());
    for (const std::string& file : ignored) ana.write(file, "x");
    EXPECT_THAT(ana.run({"add", "."}).err, HasSubstr("Ignored"));
    EXPECT_THAT(ana.run({"commit", "-m", "All"}).err, Not(HasSubstr("Not tracked")));
    EXPECT_THAT(ana.ok({"status"}), HasSubstr("No changes."));
    bruno.ok({"update"});
    EXPECT_EQ(filesIn(bruno.folder()), expected);
  }
};

TEST_F(Ignoring, EditorsLeavingsAreIgnoredAndDesignFilesThatLookAlikeAreNot) {
  expectOnlyStored({"plan.dwg",
                    "arm.SLDPRT",
                    "Backup plate.SLDPRT",
                    "arm.ipt",
                    "arm.prt.1",
                    "arm.FCStd",
                    "a.kicad_pcb",
                    "a.kicad_pro",
                    "fp-lib-table",
                    "site-backups/pump.zip",
                    "site.gpkg",
                    "site.qgz",
                    "dem.tif.aux.xml",
                    "retaining-wal",
                    "a.blend",
                    "a.blend2.png",
                    "Tower.rvt",
                    "Tower.2024.rvt",
                    "pump_backup/pump.step",
                    "naca.dat",
                    "#4 screw.step",
                    "~5mm.step",
                    "macro.swp",
                    "door.lock.step",
                    "bom.xlsx",
                    "parts/OldVersions"},
                   {"plan.dwl",
                    "plan.dwl2",
                    "PLAN.BAK",
                    "plan_1_2.sv$",
                    "~$arm.SLDPRT",
                    "Backup of arm.SLDPRT",
                    "Backup (2) of arm.SLDASM",
                    "AutoRecover of arm.SLDDRW",
                    "OldVersions/arm.0001.ipt",
                    "lockfile.lck",
                    "arm.FCStd1",
                    "arm.20270115-080000.FCBak",
                    "~a.kicad_pcb.lck",
                    "_autosave-a.kicad_sch",
                    "a.kicad_pcb-bak",
                    "fp-info-cache",
                    "pcb/a-backups/a-2027-01-15_080000.zip",
                    "#auto_saved_files#",
                    "site.gpkg-wal",
                    "site.gpkg-shm",
                    "site.sqlite-journal",
                    "site.qgs~",
                    "a.blend1",
                    "a.blend@",
                    "Tower.0001.rvt",
                    "Tower_backup/wperms.dat",
                    "~$bom.xlsx",
                    ".~lock.bom.ods#",
                    "~WRL0001.tmp",
                    ".notes.txt.swp",
                    "#notes.txt#",
                    ".#notes.txt",
                    "parts/.DS_Store",
                    "._plan.dwg",
                    "Thumbs.db",
                    "Desktop.ini",
                    ".git/objects/ab"});
}

TEST_F(Ignoring, AnIgnoreFileHasTheSyntaxOfGitignore) {
  ana.write(".trancaignore",
            "\uFEFF*.log\r\n#comment\r\n\r\n!keep.log\r\n!*.bak\r\n/top.txt\r\nout/\r\n!out/back.step\r\n"
            "a/**/z.txt\r\ndeep/**\r\nmesh/*.stl  \r\n\\!bang\r\nrun[0-9]?.csv\r\n[\r\n/\r\n!\r\nGEHÄUSE.*");
  ana.write("sub/.trancaignore", "!*.log\n/local.txt\n");
  expectOnlyStored(
      {"#comment", "keep.log", "plan.bak", "sub/top.txt", "sub/out", "b/a/z.txt", "mesh/fine/m.stl",
       "runab.csv", "sub/x.log", "local.txt", "sub/more/local.txt", "deep.txt"},
      {"x.log", "b/X.LOG", "top.txt", "out/back.step", "b/out/x", "a/z.txt", "a/b/c/z.txt", "deep/a/b",
       "mesh/m.stl", "!bang", "run1a.csv", "sub/local.txt", "geha\u0308use.step", "plan.dwl"});
}

TEST_F(Ignoring, WhatIsNamedIsAddedAndFromThenOnIsAFileLikeAnyOther) {
  for (const char* file : {"plan.bak", "OldVersions/a.ipt", "OldVersions/a.lck"}) ana.write(file, "1");
  EXPECT_THAT(ana.ok({"status", "--ignored"}), HasSubstr("ignored  plan.bak"));
  EXPECT_EQ(ana.ok({"add", "plan.bak", "OldVersions"}), "Began t2.\nAdded 2 files.\n");
  ana.write("plan.bak", "2");
  ana.ok({"commit", "-m", "Backups"});
  bruno.write("plan.bak", "his");
  refused(bruno, {"update"});
  EXPECT_EQ(bruno.read("plan.bak"), "his");
  EXPECT_EQ(bruno.in("..").clone("gearbox", "second").read("plan.bak"), "2");
}

TEST_F(Ignoring, AnIgnoreFileInUtf16IsReported) {
  ana.write(".trancaignore", std::string("\xff\xfe*\0", 4));
  EXPECT_THAT(ana.run({"status"}).err, HasSubstr("Save it as UTF-8"));
}

TEST_F(Ignoring, ADatabaseWithChangesInItsIgnoredLogIsReported) {
  ana.write("site.sqlite", "1");
  ana.write("site.sqlite-wal", "later");
  ana.ok({"add", "."});
  EXPECT_THAT(ana.run({"checkin", "-m", "Site"}).err, HasSubstr("'site.sqlite' is open in a program"));
}

}  // namespace
}  // namespace tranca::test
