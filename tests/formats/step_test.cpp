#include <nlohmann/json.hpp>

#include "formats/reading.hpp"

namespace tranca::formats {
namespace {

nlohmann::json summaryOf(const std::string& bytes) {
  return nlohmann::json::parse(readBytes("a.step", bytes).summary);
}

TEST(Step, MultipliesQuantitiesThroughTheAssembly) {
  EXPECT_EQ(usesOfSample("cart.step"), (Uses{"parts/Räder.stp x4", "bolt.stp x8"}));
}

TEST(Step, CountsAFileOnceWhenTwoDocumentsNameIt) {
  const std::string twice =
      "#64=DOCUMENT_FILE('bolt.stp','','',$,'',$);#65=APPLIED_DOCUMENT_REFERENCE(#64,'',(#42));#70=";
  EXPECT_EQ(usesOf("a.stp", replaced(sample("cart.step"), "#70=", twice)), usesOfSample("cart.step"));
}

TEST(Step, FollowsAManagedDocumentAndDoesNotCountItAsAProduct) {
  const std::string file = replaced(sample("cart.step"), "#63=APPLIED_DOCUMENT_REFERENCE(#60,", R"(
      #100=PRODUCT('doc','','',());#101=PRODUCT_DEFINITION_FORMATION('','',#100);
      #102=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('','',#101,$,(#60));#103=DOCUMENT('','','',$);
      #104=DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#103,#101);#63=APPLIED_DOCUMENT_REFERENCE(#103,)");
  EXPECT_EQ(usesOf("a.stp", file), usesOfSample("cart.step"));
  EXPECT_EQ(summaryOf(file), summaryOf(sample("cart.step")));
}

TEST(Step, FindsTheNameWhereverItIsWritten) {
  const auto located = [](const std::string& assigned, const std::string& source) {
    return usesOf("a.stp",
                  stepFile("#1=(CHARACTERIZED_OBJECT('',$)DOCUMENT('id.stp','','',$)DOCUMENT_FILE());"
                           "#2=EXTERNAL_SOURCE(IDENTIFIER('" +
                           source +
                           "'));"
                           "#3=APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('" +
                           assigned + "',$,#2,(#1));"));
  };
  EXPECT_EQ(located("", ""), Uses{"id.stp"});
  EXPECT_EQ(located("#71", "sub/a.stp"), Uses{"sub/a.stp"});
  EXPECT_EQ(located("a.stp", "sub/a.stp"), Uses{"sub/a.stp"});
  EXPECT_EQ(located("a.stp", R"(C:\\cad\\)"), Uses{R"(C:\cad\a.stp)"});
  EXPECT_EQ(located("a.stp", "https://example.org/"), Uses{"a.stp [optional]"});
  EXPECT_EQ(usesOf("a.stp", stepFile("ENDSEC;REFERENCE;#1=<it's;a%20b.stp#shape>;")),
            Uses{"it's;a%20b.stp [uri]"});
}

TEST(Step, IgnoresDocumentsThatAreNoFiles) {
  EXPECT_EQ(
      usesOf("a.stp",
             stepFile("#1=DOCUMENT('ISO 286.1','fits.pdf','',$);#2=DOCUMENT_FILE('print.pdf','','',$,'',$);"
                      "#3=DOCUMENT_REPRESENTATION_TYPE('physical',#2);#4=EXTERNAL_SOURCE('fonts.txt');")),
      Uses{});
}

TEST(Step, DecodesStrings) {
  const auto named = [](const std::string& text) {
    return *usesOf("a.stp", stepFile("#1=DOCUMENT_FILE('" + text + ".stp','','',$,'',$);")).begin();
  };
  EXPECT_EQ(named(R"(\X2\041F04400438\X0\ \X2\D83DDE00\X0\\X4\0001F600\X0\)"), "При 😀😀.stp");
  EXPECT_EQ(named(R"(\X\E4\S\d\PE\\S\d)"), "ääф.stp");
  EXPECT_EQ(named(R"(\S\'1 \S\''2)"), "§1 §2.stp");
  EXPECT_EQ(named("it''s /* a */; lo\r\nng"), "it's /* a */; long.stp");
  EXPECT_EQ(named(R"(a\\S\\b\X2\c)"), R"(a\S\b\X2\c.stp)");
  EXPECT_EQ(named("R\xE4"), "Rä.stp");
}

TEST(Step, SummarisesTheAssembly) {
  EXPECT_EQ(summaryOf(sample("cart.step")), nlohmann::json::parse(R"({
      "format": "STEP", "schema": "AUTOMOTIVE_DESIGN", "products": 4, "usages": 5, "edges": 3, "roots": 1,
      "root": "cart", "leafInstances": 12, "depth": 2, "assembly": [
        {"parent": "axle", "child": "bolt", "quantity": 4, "external": true},
        {"parent": "axle", "child": "wheel", "quantity": 2, "external": true},
        {"parent": "cart", "child": "axle", "quantity": 2}]})"));
}

TEST(Step, BoundsTheSummaryAndTheQuantities) {
  std::string entities =
      "#9000=DOCUMENT_FILE('leaf.stp');#9001=APPLIED_DOCUMENT_REFERENCE(#9000,'',(#1502));";
  for (int level = 1; level <= 150; ++level) {
    std::string text = "#@0=PRODUCT('" + std::string(500, 'n') +
                       "');#@1=PRODUCT_DEFINITION_FORMATION('','',#@0);"
                       "#@2=PRODUCT_DEFINITION('','',#@1);";
    for (const char* usage : {"#@3", "#@4"}) {
      if (level > 1)
        text.append(usage).append("=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#" + std::to_string(level - 1) +
                                  "2,#@2);");
    }
    entities += replaced(text, "@", std::to_string(level));
  }
  EXPECT_EQ(usesOf("a.stp", stepFile(entities)), Uses{"leaf.stp x1000000000000000"});
  const auto summary = summaryOf(stepFile(entities));
  EXPECT_EQ(summary["edges"], 149);
  EXPECT_LT(summary.dump().size(), 48'000);
}

TEST(Step, ListsAtMost2000Edges) {
  std::string entities;
  for (int part = 2; part <= 2002; ++part)
    entities += replaced("#@0=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#1,#@1);", "@", std::to_string(part));
  const auto summary = summaryOf(stepFile(entities));
  EXPECT_EQ(summary["edges"], 2001);
  EXPECT_EQ(summary["assembly"].size(), 2000U);
  EXPECT_EQ(summary["truncated"], true);
}

TEST(Ifc, SummarisesTheModel) {
  auto summary = summaryOf(sample("hut.ifc"));
  EXPECT_EQ(summary["types"]["IFCCARTESIANPOINT"], 3);
  summary.erase("types");
  EXPECT_EQ(summary,
            nlohmann::json::parse(R"({"format": "IFC", "schema": "IFC4", "entities": 22, "storeys": 2,
      "storeyNames": ["Loft", "Térreo"], "aggregationEdges": 2, "containmentEdges": 2})"));
}

}  // namespace
}  // namespace tranca::formats
