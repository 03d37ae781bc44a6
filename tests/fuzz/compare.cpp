#include <sstream>

#include "fuzz/require.hpp"
#include "tranca/formats/reader.hpp"

namespace {

tranca::formats::Comparison compareTexts(const std::string& before, const std::string& after) {
  std::istringstream older(before);
  std::istringstream newer(after);
  return tranca::formats::compare(TRANCA_FUZZ_FILE, older, newer);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks this name up.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tranca;
  const std::string bytes(data, data + size);
  const formats::Comparison same = compareTexts(bytes, bytes);
  test::require(same.added.empty() && same.removed.empty() && same.changed.empty(), "a file equals itself");
  if (same.fault) {
    test::requireOwnWords(same.fault->substr(same.fault->find(": ") + 2));
    return 0;
  }
  for (const auto& added : compareTexts("ISO-10303-21;HEADER;ENDSEC;END-ISO-10303-21;", bytes).added) {
    test::require(formats::isUtf8(added.id) && formats::isUtf8(added.type) && formats::isUtf8(added.name),
                  "a difference is UTF-8");
  }
  return 0;
}
