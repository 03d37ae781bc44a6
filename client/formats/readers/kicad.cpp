#include "tranca/formats/containers/s_expression.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {
namespace {

bool startsAtProject(std::string_view path) {
  return path.starts_with("${KIPRJMOD}") || path.starts_with("$(KIPRJMOD)");
}

/// The reference for a path that is relative to `base` unless it says otherwise. Its text is empty for what
/// lies outside the project: behind another variable or a `:alias:`, on the web or embedded in the file.
Reference kicadReference(std::string_view path, Base base) {
  if (startsAtProject(path)) {
    base = Base::kicadProject;
    path.remove_prefix(std::string_view("${KIPRJMOD}").size());
    while (path.starts_with('/') || path.starts_with('\\')) path.remove_prefix(1);
  }
  const bool hasVariable =
      path.find("${") != std::string_view::npos || path.find("$(") != std::string_view::npos;
  if (hasVariable || path.starts_with(':') || !schemeOf(path).empty()) return {};
  return {.text = toUtf8(path), .base = base};
}

}  // namespace

// KiCad finds a project's files by their names, not by anything in the project file.
void readKicadProject(const Input& input, Findings& findings) {
  const std::string stem = toUtf8(input.name.substr(0, input.name.size() - extensionOf(input.name).size()));
  for (const char* extension : {".kicad_sch", ".kicad_pcb", ".kicad_dru"}) {
    findings.mention({.text = stem + extension, .optional = true});
  }
  for (const char* table : {"sym-lib-table", "fp-lib-table"})
    findings.mention({.text = table, .optional = true});
}

void readKicadSchematic(const Input& input, Findings& findings) {
  Source source(input.content);
  std::string named;
  // KiCad 6 may translate the property's name, but gives it the id 1.
  std::string numbered;
  bool hasFileId = false;
  parseSExpression(source, {"kicad_sch"}, [&](const Nesting& nesting, const auto& first, const auto& second) {
    if (endsIn(nesting, {"kicad_sch", "sheet", "property", "id"})) {
      hasFileId = first == "1";
    } else if (endsIn(nesting, {"kicad_sch", "sheet", "property"})) {
      if (lowerCase(first) == "sheetfile" || lowerCase(first) == "sheet file") named = second;
      if (hasFileId) numbered = second;
      hasFileId = false;
    } else if (endsIn(nesting, {"kicad_sch", "sheet"})) {
      findings.count(kicadReference(named.empty() ? numbered : named, Base::file));
      named.clear();
      numbered.clear();
    }
  });
}

void readKicadLegacySchematic(const Input& input, Findings& findings) {
  Source source(input.content);
  // Eagle, gEDA and others use .sch too.
  if (!source.skip("EESchema")) return;
  bool inSheet = false;
  for (std::string line; source.line(line);) {
    if (line.starts_with('$')) inSheet = trimmed(line) == "$Sheet";
    if (!inSheet || !line.starts_with("F1 \"")) continue;
    findings.count(kicadReference(line.substr(4, line.find('"', 4) - 4), Base::file));
  }
}

void readKicadBoard(const Input& input, Findings& findings) {
  Source source(input.content);
  const auto onList = [&](const Nesting& nesting, const std::string& path, const std::string& /*second*/) {
    if (!endsIn(nesting, {"footprint", "model"}) && !endsIn(nesting, {"module", "model"})) return;
    Reference model = kicadReference(path, Base::kicadProject);
    // KiCad also looks for a bare path among the models installed with it.
    model.optional = !startsAtProject(path);
    findings.count(std::move(model));
  };
  parseSExpression(source, {"kicad_pcb", "footprint", "module"}, onList);
}

void readKicadLibraryTable(const Input& input, Findings& findings) {
  Source source(input.content);
  Reference library;
  std::string type;
  bool disabled = false;
  const auto onList = [&](const Nesting& nesting, const std::string& value, const std::string& /*second*/) {
    if (endsIn(nesting, {"lib", "uri"})) library = kicadReference(value, Base::kicadProject);
    if (endsIn(nesting, {"lib", "type"})) type = lowerCase(value);
    if (endsIn(nesting, {"lib", "disabled"})) disabled = true;
    if (!endsIn(nesting, {"lib"})) return;
    while (library.text.ends_with('/') || library.text.ends_with('\\')) library.text.pop_back();
    const bool holdsFootprints = nesting[0] == "fp_lib_table" && type == "kicad";
    if (holdsFootprints || lowerCase(library.text).ends_with(".pretty")) library.target = Target::folder;
    library.optional = disabled;
    findings.mention(library);
    library = {};
    type.clear();
    disabled = false;
  };
  parseSExpression(source, {"sym_lib_table", "fp_lib_table"}, onList);
}

}  // namespace tranca::formats
