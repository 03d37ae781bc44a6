#include <array>

#include "formats/reading.hpp"
#include "formats/zipped.hpp"

namespace tranca::formats {
namespace {

constexpr std::array textSamples{"cart.step",     "hut.ifc",      "amp.kicad_sch", "amp.sch",
                                 "amp.kicad_pcb", "fp-lib-table", "office.dxf",    "crate.gltf",
                                 "crate.obj",     "crate.mtl",    "town.qgs"};

/// The samples hold no character past U+00FF.
std::string inLatin1(const std::string& text) {
  std::string bytes;
  for (std::size_t at = 0; at < text.size(); ++at) {
    bytes += text[at] == '\xC3' ? static_cast<char>(text[++at] | 0x40) : text[at];
  }
  return bytes;
}

std::string inUtf16(const std::string& text, bool bigEndian) {
  std::string bytes;
  for (const char byte : inLatin1(text))
    bytes += bigEndian ? std::string{'\0', byte} : std::string{byte, '\0'};
  return bytes;
}

TEST(Encoding, EveryWayOfSavingTextReadsTheSame) {
  for (const std::string name : textSamples) {
    const std::string text = sample(name);
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + text, replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"),
          replaced(text, "\n", "\r\r\n"), text.substr(0, text.size() - 1), "\xFF\xFE" + inUtf16(text, false),
          "\xFE\xFF" + inUtf16(text, true), inUtf16(text, false), inUtf16(text, true)}) {
      EXPECT_EQ(usesOf(name, saved), usesOfSample(name)) << name;
      EXPECT_EQ(readBytes(name, saved).summary, readBytes(name, text).summary) << name;
    }
  }
}

TEST(Encoding, TextThatIsNotUtf8IsWindows1252) {
  for (const char* name : {"amp.kicad_sch", "crate.obj", "crate.mtl"}) {
    EXPECT_EQ(usesOf(name, inLatin1(sample(name))), usesOfSample(name)) << name;
  }
  EXPECT_EQ(usesOf("a.obj", "mtllib \x80.mtl"), Uses{"€.mtl"});
}

TEST(Encoding, XmlFollowsItsMarkAndThenItsDeclaration) {
  const std::string declared = R"(<?xml version="1.0" encoding="windows-1252"?>)" + sample("town.qgs");
  EXPECT_EQ(usesOf("a.qgs", inLatin1(declared)), usesOfSample("town.qgs"));
  EXPECT_EQ(usesOf("a.qgz", test::zipped("a.QGS", "\xFF\xFE" + inUtf16(declared, false))),
            usesOfSample("town.qgs"));
  EXPECT_EQ(faultOf("a.qgs", inLatin1(sample("town.qgs"))),
            "its XML is broken at line 5: not well-formed (invalid token)");
}

TEST(Encoding, ALineMayCrossTheEndOfTheBuffer) {
  for (std::size_t padding = 16'360; padding < 16'390; ++padding) {
    EXPECT_EQ(usesOf("a.dxf", "999\r\n" + std::string(padding, 'x') +
                                  replaced("\n" + sample("office.dxf"), "\n", "\r\n")),
              usesOfSample("office.dxf"));
  }
}

}  // namespace
}  // namespace tranca::formats
