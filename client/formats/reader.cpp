#include "tranca/formats/reader.hpp"

#include <array>
#include <istream>

#include "tranca/formats/compare/items.hpp"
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
    Format{".step", readStepOrIfc},
    Format{".stp", readStepOrIfc},
    Format{".p21", readStepOrIfc},
    Format{".ifc", readStepOrIfc},
    Format{".fcstd", readFreecad},
    Format{".kicad_pro", readKicadProject},
    Format{".kicad_sch", readKicadSchematic},
    Format{".sch", readKicadLegacySchematic},
    Format{".kicad_pcb", readKicadBoard},
    Format{".kicad_mod", readKicadBoard},
    Format{"sym-lib-table", readKicadLibraryTable},
    Format{"fp-lib-table", readKicadLibraryTable},
    Format{".dxf", readDxf},
    Format{".gltf", readGltf},
    Format{".glb", readGlb},
    Format{".obj", readObj},
    Format{".mtl", readMtl},
    Format{".qgs", readQgs},
    Format{".qgz", readQgz},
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
  bool isEmpty = false;
  try {
    isEmpty = content.peek() == std::istream::traits_type::eof() && !content.bad();
    Findings findings;
    if (const Reader reader = readerOf(name)) reader({fileNameOf(name), content}, findings);
    return std::move(findings).finish();
  } catch (const std::bad_alloc&) {
    return {.fault = "there is not enough memory to read it"};
  } catch (const std::exception& error) {
    return {.fault = isEmpty ? "it is empty" : error.what()};
  }
}

Reading read(std::string_view name, int descriptor) {
  DescriptorBuffer buffer(descriptor);
  std::istream content(&buffer);
  return read(name, content);
}

bool canCompare(std::string_view name) { return readerOf(name) == readStepOrIfc; }

Comparison compare(std::string_view name, std::istream& before, std::istream& after) {
  if (!canCompare(name)) return {.fault = "only STEP and IFC files can be compared"};
  std::string version = "the older version";
  try {
    const step::Items older = step::itemsOf(before);
    version = "the newer version";
    return step::differences(older, step::itemsOf(after));
  } catch (const std::bad_alloc&) {
    return {.fault = "there is not enough memory to compare them"};
  } catch (const std::exception& error) {
    return {.fault = version + " cannot be read: " + error.what()};
  }
}

}  // namespace tranca::formats
