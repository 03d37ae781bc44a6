#pragma once

#include "tranca/formats/findings.hpp"

/// The readers of each format. They throw Fault.
namespace tranca::formats {

struct Input {
  /// The file's name without its folders.
  std::string_view name;
  std::istream& content;
};

void readKicadProject(const Input& input, Findings& findings);

}  // namespace tranca::formats
