#include "tranca/formats/reader.hpp"

#include <array>
#include <istream>

#include "tranca/formats/input/descriptor_buffer.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {
namespace {

using Reader = void (*)(const Input&, Findings&);

struct Format {
  /// An extension with its dot, or a whole file name.
  std::string_view key;
  Reader reader;
};

constexpr std::array knownFormats{
    Format{".kicad_pro", readKicadProject},
};

Reader readerOf(std::string_view name) {
  const std::string_view extension = extensionOf(name);
  const std::string key = lowerCase(extension.empty() ? fileNameOf(name) : extension);
  for (const Format& format : knownFormats) {
    if (format.key == key) return format.reader;
  }
  return nullptr;
}

}  // namespace

bool hasReader(std::string_view name) { return readerOf(name) != nullptr; }

Reading read(std::string_view name, std::istream& content) {
  try {
    Findings findings;
    if (const Reader reader = readerOf(name)) reader({fileNameOf(name), content}, findings);
    return std::move(findings).finish();
  } catch (const std::bad_alloc&) {
    return {.fault = "there is not enough memory to read it"};
  } catch (const std::exception& error) {
    return {.fault = error.what()};
  }
}

Reading read(std::string_view name, int descriptor) {
  DescriptorBuffer buffer(descriptor);
  std::istream content(&buffer);
  return read(name, content);
}

bool canCompare(std::string_view /*name*/) { return false; }

Comparison compare(std::string_view /*name*/, std::istream& /*before*/, std::istream& /*after*/) {
  return {.fault = "files of this format cannot be compared"};
}

}  // namespace tranca::formats
