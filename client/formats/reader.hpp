#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Reads what design files say about each other. It knows nothing of the server or the working folder.
/// A `name` is a file's name, or its path with `/` between folders; letter case does not matter.
namespace tranca::formats {

/// What a reference names.
enum class Target {
  file,
  folder,  ///< Such as a KiCad .pretty library.
};

/// Where a relative reference starts.
enum class Base {
  file,          ///< The folder of the file that holds the reference.
  kicadProject,  ///< The nearest folder, at or above that one, with a .kicad_pro file.
};

struct Reference {
  /// The path as written, in UTF-8, with the format's own escapes decoded and `${KIPRJMOD}/` left out.
  /// It may be absolute, and may use backslashes.
  std::string text;
  std::uint64_t quantity = 1;
  Target target = Target::file;
  Base base = Base::file;
  /// The text is a URI reference: it is still percent-encoded, and may start with `file:`.
  bool uri = false;
  /// The absence of the target is no cause for a warning.
  bool optional = false;

  bool operator==(const Reference&) const = default;
};

struct Reading {
  /// Each distinct reference once, in the order of its first use. Empty after a fault.
  std::vector<Reference> references;
  /// The text of a JSON object, which is `{}` for every format but STEP and IFC.
  std::string summary = "{}";
  /// Why the file could not be read, as a clause to put after its name: "it ends inside a string".
  std::optional<std::string> fault;
};

/// Whether a reader applies to files called `name`. Opens nothing.
bool hasReader(std::string_view name);

/// Reads the file `name` from `content`, which stands at its start and, for zipped formats, can seek.
/// Never throws. The reading is empty if no reader applies, or if the content is another format that shares
/// the extension, such as a compiler's .obj.
Reading read(std::string_view name, std::istream& content);

/// The same from the start of an open regular file, whose offset stays as it is.
Reading read(std::string_view name, int descriptor);

/// The paths of the files that would belong with `name`, in its folder: a Shapefile's sidecars, or a raster's
/// world file, .prj and .aux.xml. Most will not exist, and those that do may differ in letter case.
/// Empty for every other file, sidecars included.
std::vector<std::string> companions(std::string_view name);

/// A STEP product or an IFC element that differs between two files.
struct Difference {
  /// The product's id, or the element's GlobalId.
  std::string id;
  /// "PRODUCT", or an entity type such as "IFCWALL".
  std::string type;
  std::string name;
  /// What changed, of "attributes", "placement", "geometry", "properties" and "structure". Empty for
  /// something added or removed.
  std::vector<std::string> aspects;

  bool operator==(const Difference&) const = default;
};

/// Each list is sorted by id.
struct Comparison {
  std::vector<Difference> added;
  std::vector<Difference> removed;
  std::vector<Difference> changed;
  /// Why the files could not be compared, as a clause.
  std::optional<std::string> fault;
};

/// Whether files called `name` are STEP or IFC.
bool canCompare(std::string_view name);

/// Compares two versions of the file `name`. Entity numbers, the header and owner history do not count.
/// Never throws.
Comparison compare(std::string_view name, std::istream& before, std::istream& after);

}  // namespace tranca::formats
