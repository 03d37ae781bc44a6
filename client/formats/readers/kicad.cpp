#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {

// KiCad finds a project's files by their names, not by anything in the project file.
void readKicadProject(const Input& input, Findings& findings) {
  const std::string stem(input.name.substr(0, input.name.size() - extensionOf(input.name).size()));
  for (const char* extension : {".kicad_sch", ".kicad_pcb", ".kicad_dru"}) {
    findings.mention({.text = stem + extension, .optional = true});
  }
  for (const char* table : {"sym-lib-table", "fp-lib-table"})
    findings.mention({.text = table, .optional = true});
}

}  // namespace tranca::formats
