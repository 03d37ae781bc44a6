#include <algorithm>
#include <array>

#include "tranca/formats/input/text.hpp"
#include "tranca/formats/reader.hpp"

namespace tranca::formats {
namespace {

constexpr std::array shapefileSidecars{".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix",    ".sbn",
                                       ".sbx", ".ain", ".aih", ".ixs", ".mxs", ".shp.xml"};
constexpr std::array<std::string_view, 15> rasterExtensions{".tif", ".tiff", ".jpg", ".jpeg", ".png",
                                                            ".gif", ".bmp",  ".jp2", ".ecw",  ".sid",
                                                            ".img", ".asc",  ".bil", ".bip",  ".bsq"};

/// What replaces a raster's `extension` in the names of its companions.
std::vector<std::string> rasterEndings(const std::string& extension) {
  // A world file takes the extension's first and last letters and a w, or the whole extension and a w.
  std::vector<std::string> endings{{'.', extension[1], extension.back(), 'w'},
                                   extension + "w",
                                   ".wld",
                                   ".prj",
                                   extension + ".aux.xml",
                                   extension + ".ovr"};
  if (extension == ".bil" || extension == ".bip" || extension == ".bsq") endings.emplace_back(".hdr");
  return endings;
}

}  // namespace

std::vector<std::string> companions(std::string_view name) {
  const std::string extension = lowerCase(extensionOf(name));
  std::vector<std::string> paths;
  if (extension == ".shp") {
    paths.assign(shapefileSidecars.begin(), shapefileSidecars.end());
  } else if (std::find(rasterExtensions.begin(), rasterExtensions.end(), extension) !=
             rasterExtensions.end()) {
    paths = rasterEndings(extension);
  }
  for (std::string& path : paths) path.insert(0, name.substr(0, name.size() - extension.size()));
  return paths;
}

}  // namespace tranca::formats
