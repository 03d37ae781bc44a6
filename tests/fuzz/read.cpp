#include <sstream>

#include "formats/zipped.hpp"
#include "fuzz/require.hpp"
#include "tranca/formats/reader.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks this name up.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tranca;
  constexpr std::string_view name = TRANCA_FUZZ_FILE;
  std::string bytes(data, data + size);
  // A mutated zip file fails its checksum, so other input is zipped here to reach the XML behind it.
  if (!bytes.starts_with("PK")) {
    if (name.ends_with(".fcstd")) bytes = test::zipped("Document.xml", bytes);
    if (name.ends_with(".qgz")) bytes = test::zipped("a.qgs", bytes);
  }
  std::istringstream content(bytes);
  const formats::Reading reading = formats::read(name, content);
  test::requireOwnWords(reading.fault);
  test::require(formats::isUtf8(reading.summary), "a summary is UTF-8");
  for (const formats::Reference& reference : reading.references) {
    test::require(!reference.text.empty() && formats::isUtf8(reference.text), "a reference is UTF-8 text");
    test::require(reference.quantity > 0, "a quantity is positive");
  }
  return 0;
}
