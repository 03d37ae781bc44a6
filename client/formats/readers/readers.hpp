#pragma once

#include "tranca/formats/findings.hpp"

/// The readers of each format. They throw Fault.
namespace tranca::formats {

struct Input {
  /// The file's name without its folders.
  std::string_view name;
  std::istream& content;
};

void readDxf(const Input& input, Findings& findings);
void readFreecad(const Input& input, Findings& findings);
void readGlb(const Input& input, Findings& findings);
void readGltf(const Input& input, Findings& findings);
void readKicadProject(const Input& input, Findings& findings);
void readKicadSchematic(const Input& input, Findings& findings);
void readKicadLegacySchematic(const Input& input, Findings& findings);
void readKicadBoard(const Input& input, Findings& findings);
void readKicadLibraryTable(const Input& input, Findings& findings);
void readMtl(const Input& input, Findings& findings);
void readObj(const Input& input, Findings& findings);
void readQgs(const Input& input, Findings& findings);
void readQgz(const Input& input, Findings& findings);
void readStepOrIfc(const Input& input, Findings& findings);

}  // namespace tranca::formats
