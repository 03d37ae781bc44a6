#include <nlohmann/json.hpp>

#include "client/references/drawings.hpp"
#include "tranca/client/remote/server.hpp"

namespace tranca::test {
namespace {

using Recording = Drawings;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

TEST_F(Recording, AnAssemblyIsStoredWithItsPartsWhateverTheOrderOfTheirNames) {
  publish({{"a.stp", stepNaming({{R"(Sub\B.STP)", 2}, {R"(C:\cad\z.stp)", 1}, {"./z.stp", 2}})},
           {"sub/b.stp", stepNaming({{"../z.stp", 4}})},
           {"z.stp", solid},
           {"other.stp", solid}});
  EXPECT_EQ(partsOf(bruno, "a.stp"), (Parts{{"sub/b.stp", 2}, {"z.stp", 3}}));
  EXPECT_THAT(bruno.ok({"tree", "a.stp", "--csv"}), HasSubstr("z.stp,,1,part,11\r\n"));
  const User only = bruno.in(bruno.home() / "only");
  only.ok({"clone", "plant", ".", "--only", "sub/b.stp"});
  EXPECT_EQ(filesIn(only.folder()).size(), 2U);
  only.write("sub/b.stp", stepNaming({{"../other.stp", 1}, {"/mnt/z.stp", 1}}));
  EXPECT_THAT(warningsOf(only, {"save"}), IsEmpty());
  EXPECT_EQ(partsOf(only, "sub/b.stp"), (Parts{{"other.stp", 1}, {"z.stp", 1}}));
}

TEST_F(Recording, AFileThatAnotherToolUploadedCanBeReadAgain) {
  publish({{"a.stp", stepNaming({{"b.stp", 2}})}, {"b.stp", solid}, {"c.stp", solid}});
  client::Server server({client::Address::parse(site.server().url()), ana.token()});
  const client::Route project = client::projectRoute("plant");
  const std::string work = server.post(project / "transactions", {{"kind", "user"}}).at("id");
  const client::Route objects = project / "workspaces" / work / "objects";
  const std::string object = server.list(objects.with("path", "a.stp")).at(0).at("object");
  const std::string bytes = stepNaming({{"c.stp", 3}});
  server.call({"PUT", (objects / object / "content").with("base", "1"), "", "application/octet-stream",
               bytes.size(), [&](const client::ByteSink& sink) { sink(bytes); }});
  server.post(project / "transactions" / work / "commit", nlohmann::json::object());

  EXPECT_THAT(bruno.run({"add", "--reread", "a.stp", "--json"}).out, HasSubstr("stale_version"));
  bruno.ok({"update"});
  EXPECT_EQ(partsOf(bruno, "a.stp"), (Parts{{"b.stp", 2}}));
  bruno.ok({"add", "--reread", "a.stp"});
  EXPECT_EQ(partsOf(bruno, "a.stp"), (Parts{{"c.stp", 3}}));
}

TEST_F(Recording, ASaveKeepsPinsHandMadeComponentsAndTheAttributesOfOtherTools) {
  publish({{"a.stp", stepNaming({{"b.stp", 2}, {"c.stp", 1}})},
           {"b.stp", solid},
           {"c.stp", solid},
           {"glue", ""}});
  ana.ok({"use", "a.stp", "glue", "--quantity", "5"});
  const auto version = nlohmann::json::parse(ana.ok({"use", "a.stp", "b.stp", "--pin", "1", "--json"}));
  EXPECT_EQ(partsOf(ana, "a.stp").at("b.stp"), 2);
  client::Server server({client::Address::parse(site.server().url()), ana.token()});
  const client::Route object = client::projectRoute("plant") / "workspaces" /
                               version.value("transaction", "") / "objects" / version.value("object", "");
  auto attributes = version.at("attributes");
  EXPECT_EQ(attributes.at("tranca").at("summary").at("schema"), "AUTOMOTIVE_DESIGN");
  attributes["material"] = "steel";
  server.patch(object, {{"attributes", attributes}});

  ana.write("a.stp", stepNaming({{"b.stp", 3}}));
  ana.ok({"save"});
  EXPECT_EQ(partsOf(ana, "a.stp"), (Parts{{"b.stp", 3}, {"glue", 5}}));
  EXPECT_THAT(ana.ok({"tree", "a.stp"}), HasSubstr("x3, pinned"));
  EXPECT_EQ(server.get(object).at("attributes").at("material"), "steel");

  server.patch(object, {{"attributes", {{"tranca", {{"format", 2}}}}}});
  ana.write("a.stp", solid);
  EXPECT_THAT(warningsOf(ana, {"save"}), ElementsAre("unreadable a.stp"));
  EXPECT_EQ(server.get(object).at("attributes").at("tranca").at("format"), 2);
}

TEST_F(Recording, EachFlawIsAWarningAndTheFileIsStoredAllTheSame) {
  const Files files{
      {"a.stp",
       stepNaming({{"gone.stp", 1}, {"../up.stp", 1}, {"D:/n.stp", 1}, {"b.stp", 1}, {"new.stp", 1}})},
      {"b.stp", stepNaming({{"a.stp", 1}})},
      {"cut.stp", solid.substr(0, solid.size() / 2)},
      {"x/n.stp", solid},
      {"y/n.stp", solid}};
  for (const auto& [path, bytes] : files) ana.write(path, bytes);
  ana.write("new.stp", solid);
  EXPECT_THAT(
      warningsOf(ana, {"add", "a.stp", "b.stp", "cut.stp", "x", "y"}),
      UnorderedElementsAre("missing a.stp gone.stp", "outside a.stp ../up.stp", "ambiguous a.stp D:/n.stp",
                           "untracked a.stp new.stp", "cycle b.stp a.stp", "unreadable cut.stp"));
  ana.ok({"commit", "-m", "Flawed"});
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()), files);
  bruno.write("a.stp", files.at("cut.stp"));
  EXPECT_THAT(bruno.run({"save"}).err, HasSubstr("Warning: 'a.stp' cannot be read"));
  EXPECT_EQ(partsOf(bruno, "a.stp"), (Parts{{"b.stp", 1}}));
}

TEST_F(Recording, AReferenceThatTheWorkOfOthersForbidsIsLeftOut) {
  publish({{"a.stp", solid}, {"b.stp", solid}, {"old.stp", solid}, {"fine.stp", solid}});
  bruno.write("b.stp", stepNaming({{"a.stp", 1}}));
  bruno.ok({"save"});
  bruno.ok({"rm", "old.stp"});
  ana.write("a.stp", stepNaming({{"b.stp", 1}, {"old.stp", 1}, {"fine.stp", 1}}));
  EXPECT_THAT(warningsOf(ana, {"checkin", "-m", "Bold"}),
              UnorderedElementsAre("cycle a.stp b.stp", "refused a.stp old.stp"));
  EXPECT_EQ(partsOf(ana, "a.stp"), (Parts{{"fine.stp", 1}}));
  bruno.ok({"abort"});
  ana.ok({"add", "a.stp"});
  EXPECT_EQ(partsOf(ana, "a.stp"), (Parts{{"b.stp", 1}, {"fine.stp", 1}, {"old.stp", 1}}));
}

TEST_F(Recording, ALaterTargetIsConnectedWhereNobodyElseHoldsTheFile) {
  publish({{"free.stp", stepNaming({{"late.stp", 3}})},
           {"held.stp", stepNaming({{"late.stp", 1}})},
           {"whole.stp", solid}});
  ana.ok({"checkout", "held.stp"});
  bruno.write("notes", "");
  EXPECT_THAT(bruno.ok({"add", "notes"}), Not(HasSubstr("Connected")));
  bruno.write("late.stp", solid);
  EXPECT_THAT(warningsOf(bruno, {"add", "late.stp"}), ElementsAre("not_connected held.stp"));
  ana.ok({"abort"});
  EXPECT_THAT(bruno.ok({"add", "held.stp"}), HasSubstr("Connected held.stp"));
  bruno.ok({"commit", "-m", "Late"});
  EXPECT_EQ(partsOf(ana, "free.stp"), (Parts{{"late.stp", 3}}));
  EXPECT_EQ(partsOf(ana, "held.stp"), (Parts{{"late.stp", 1}}));
}

TEST_F(Recording, ALibraryFollowsTheFilesInItsFolder) {
  publish({{"fp-lib-table", R"((fp_lib_table (lib (name x) (type KiCad) (uri "${KIPRJMOD}/x.pretty"))))"},
           {"x.pretty/a.kicad_mod", "(footprint a)"}});
  ana.write("x.pretty/b.kicad_mod", "(footprint b)");
  ana.ok({"add", "x.pretty"});
  EXPECT_THAT(ana.ok({"rm", "x.pretty/a.kicad_mod"}), HasSubstr("Deleted x.pretty/a.kicad_mod."));
  EXPECT_EQ(partsOf(ana, "fp-lib-table"), (Parts{{"x.pretty/b.kicad_mod", 1}}));
}

TEST_F(Recording, AMoveWarnsOfTheReferencesThatItBreaksAndChangesNoBytes) {
  const std::string assembly = stepNaming({{"b.stp", 1}});
  publish({{"d/a.stp", assembly}, {"d/b.stp", solid}});
  EXPECT_THAT(warningsOf(ana, {"mv", "d", "e"}), IsEmpty());
  EXPECT_THAT(warningsOf(ana, {"mv", "e/b.stp", "b.stp"}), ElementsAre("old_path e/a.stp b.stp"));
  EXPECT_THAT(warningsOf(ana, {"mv", "e/a.stp", "a.stp"}), IsEmpty());
  EXPECT_THAT(warningsOf(ana, {"mv", "a.stp", "f/"}), ElementsAre("old_path f/a.stp b.stp"));
  EXPECT_EQ(ana.read("f/a.stp"), assembly);
  EXPECT_EQ(partsOf(ana, "f/a.stp"), (Parts{{"b.stp", 1}}));
}

/// A command that dies before it has the answer leaves the folder's state as it was.
TEST_F(Recording, ACommandWhoseAnswerWasLostCanBeRepeated) {
  const auto twice = [&](const Arguments& command) {
    const std::string state = ana.read(".tranca/state");
    ana.ok(command);
    ana.write(".tranca/state", state);
    ana.ok(command);
  };
  ana.ok({"begin"});
  ana.write("a.stp", stepNaming({{"b.stp", 2}, {"c.stp", 1}}));
  ana.write("b.stp", solid);
  twice({"add", "."});
  ana.ok({"checkin", "-m", "First", "--keep"});
  ana.write("c.stp", solid);
  twice({"add", "c.stp"});
  ana.write("a.stp", stepNaming({{"b.stp", 3}, {"c.stp", 1}}));
  twice({"save"});
  ana.ok({"commit", "-m", "Second"});
  bruno.ok({"update"});
  EXPECT_EQ(filesIn(bruno.folder()), filesIn(ana.folder()));
  EXPECT_EQ(partsOf(bruno, "a.stp"), (Parts{{"b.stp", 3}, {"c.stp", 1}}));
}

TEST_F(Recording, AnAddDoesNotAdoptOtherContent) {
  ana.ok({"begin"});
  const std::string state = ana.read(".tranca/state");
  ana.write("x", "first");
  ana.ok({"add", "x"});
  ana.write(".tranca/state", state);
  ana.write("x", "other");
  EXPECT_THAT(refusalOf(ana, {"add", "x"}), HasSubstr("is taken"));
}

}  // namespace
}  // namespace tranca::test
