#include "tranca/model/path.hpp"

#include <gmock/gmock.h>

#include "tranca/model/error.hpp"

namespace tranca {
namespace {

std::string faultIn(std::string_view text) {
  try {
    Path::parse(text);
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), ErrorCode::invalidPath);
    return error.what();
  }
  return "accepted";
}

TEST(Path, IsStoredAsNfc) { EXPECT_EQ(Path::parse("pec\u0327a.stp").text(), "pe\u00e7a.stp"); }

TEST(Path, ComparesCaseFolded) {
  EXPECT_EQ(Path::parse("Parts/BOLT.stp").key(), Path::parse("parts/bolt.STP").key());
  EXPECT_EQ(Path::parse("PE\u00c7A").key(), Path::parse("pec\u0327a").key());
  EXPECT_EQ(Path::parse("Stra\u00dfe").key(), Path::parse("STRASSE").key());
  EXPECT_NE(Path::parse("peca").key(), Path::parse("pe\u00e7a").key());
}

TEST(Path, AcceptsOrdinaryOddNames) {
  for (const char* text : {"a+b%20#1.dxf", "-x", ".hidden", "console.txt", "com10", " a/b c", "図面.dwg"}) {
    EXPECT_EQ(Path::parse(text).text(), text);
  }
}

TEST(Path, NamesEachFault) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "empty"},
      {"/a", "empty segment"},
      {"a//b", "empty segment"},
      {"a/", "empty segment"},
      {"a/./b", "'.' segment"},
      {"../a", "'..' segment"},
      {"a\\b", "contains '\\'"},
      {"c:/a", "contains ':'"},
      {"a?", "contains '?'"},
      {"a\tb", "control character"},
      {std::string("a\0b", 3), "control character"},
      {"a\u0085b", "control character"},
      {"CON", "reserves"},
      {"x/aux.dwg", "reserves"},
      {"Lpt1 .tar.gz", "reserves"},
      {"a./b", "ends in a dot"},
      {"a ", "ends in a dot or a space"},
      {"caf\xe9", "UTF-8"},
      {std::string(256, 'a'), "over 255 bytes"},
      {std::string(1025, 'a'), "limit of 1024"},
  };
  for (const auto& [text, fault] : cases) EXPECT_THAT(faultIn(text), testing::HasSubstr(fault)) << text;
}

}  // namespace
}  // namespace tranca
