#include "tranca/client/references/resolving/catalogue.hpp"

#include <gtest/gtest.h>

#include "tranca/client/references/showing/text_diff.hpp"

namespace tranca::client {
namespace {

/// The paths found, or the outcome.
std::string meaningOf(const formats::Reference& reference, std::string_view from = "asm/top.stp") {
  Catalogue catalogue("/home/ana/plant");
  for (const char* path :
       {"asm/Bolt.stp", "lib/m8/nut.stp", "lib/m10/nut.stp", "nut.stp", "asm/a b.stp", "asm/c%20d.stp",
        "asm/c d.stp", "asm/Geh\u00e4use.stp", "pcb/pcb.kicad_pro", "pcb/x.pretty/a", "pcb/x.pretty/b"})
    catalogue.add(path, std::nullopt);
  const Lookup lookup = catalogue.find(reference, from);
  if (lookup.outcome == Lookup::Outcome::ambiguous) return "ambiguous";
  if (lookup.outcome != Lookup::Outcome::found)
    return lookup.outcome == Lookup::Outcome::outside ? "outside" : "missing";
  std::string paths;
  for (const Listed* file : lookup.files) paths += (paths.empty() ? "" : ", ") + file->path;
  return paths;
}

TEST(Catalogue, FindsReferencesAsTheyAreWritten) {
  const std::map<std::string, std::string> meanings{{"bolt.STP", "asm/Bolt.stp"},
                                                    {R"(.\x\..\Bolt.stp)", "asm/Bolt.stp"},
                                                    {R"(..\LIB\m8\nut.stp)", "lib/m8/nut.stp"},
                                                    {"Geha\u0308use.stp", "asm/Geh\u00e4use.stp"},
                                                    {"Geh%C3%A4use.stp", "asm/Geh\u00e4use.stp"},
                                                    {"a%20b.stp", "asm/a b.stp"},
                                                    {"c%20d.stp", "asm/c%20d.stp"},
                                                    {"file:c%20d.stp", "asm/c d.stp"},
                                                    {"FILE:///C:/old/a%20b.stp", "asm/a b.stp"},
                                                    {R"(C:\work\m10\nut.stp)", "lib/m10/nut.stp"},
                                                    {R"(\\nas\share\lib\m8\nut.stp)", "lib/m8/nut.stp"},
                                                    {"/home/ana/bolt.stp", "asm/Bolt.stp"},
                                                    {"/home/ana/plant/nut.stp", "nut.stp"},
                                                    {"/home/ana/plant/bolt.stp", "missing"},
                                                    {"/home/ana/nut.stp", "ambiguous"},
                                                    {"/home/ana/washer.stp", "outside"},
                                                    {"../../nut.stp", "outside"},
                                                    {"%2E%2E/%2E%2E/nut.stp", "missing"},
                                                    {"nut.stp", "missing"},
                                                    {"\xff%zz%", "missing"},
                                                    {"", "missing"},
                                                    {"/", "outside"}};
  for (const auto& [written, meaning] : meanings) EXPECT_EQ(meaningOf({written}), meaning) << written;
  EXPECT_EQ(meaningOf({.text = "c%20d.stp", .uri = true}), "asm/c d.stp");
}

TEST(Catalogue, FindsTheFilesOfAFolderFromTheKicadProject) {
  formats::Reference library{"X.pretty/", 1, formats::Target::folder, formats::Base::kicadProject};
  EXPECT_EQ(meaningOf(library, "pcb/sheets/fp-lib-table"), "pcb/x.pretty/a, pcb/x.pretty/b");
  library.text = "D:/old/x.pretty";
  EXPECT_EQ(meaningOf(library), "pcb/x.pretty/a, pcb/x.pretty/b");
}

TEST(UnifiedDiff, HasAHunkForEachDistantChange) {
  EXPECT_EQ(unifiedDiff("a\n1\n2\n3\n4\n5\n6\n7\nz\n", "b\n1\n2\n3\n4\n5\n6\n7\nz"),
            (std::vector<std::string>{"@@ -1,4 +1,4 @@", "-a", "+b", " 1", " 2", " 3", "@@ -6,4 +6,4 @@",
                                      " 5", " 6", " 7", "-z", "+z", "\\ No newline at end of file"}));
  EXPECT_EQ(unifiedDiff("", "a\r\n"), (std::vector<std::string>{"@@ -0,0 +1,1 @@", "+a"}));
  EXPECT_EQ(unifiedDiff("a", std::string(1, '\0')), std::nullopt);
}

}  // namespace
}  // namespace tranca::client
