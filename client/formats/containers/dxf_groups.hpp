#pragma once

#include <string>

#include "tranca/formats/input/source.hpp"

namespace tranca::formats {

struct DxfGroup {
  int code = 0;
  /// As the file has it. Of the numbers in a binary file only the 16-bit ones are given, in decimal.
  std::string value;
};

/// The pairs of code and value of a text or binary DXF file.
class DxfGroups {
 public:
  explicit DxfGroups(Source& source);

  /// False at the end of the file.
  bool next(DxfGroup& group) { return codeBytes_ == 0 ? nextText(group) : nextBinary(group); }

 private:
  bool nextText(DxfGroup& group);
  bool nextBinary(DxfGroup& group);
  std::uint64_t binaryNumber(std::size_t bytes);

  Source& source_;
  /// The width of a code in a binary file; 0 in a text file.
  std::size_t codeBytes_ = 0;
  std::uint64_t line_ = 0;
};

/// Decodes a value into UTF-8. `codePage` is that of $DWGCODEPAGE, or empty if the file is in Unicode.
std::string decodeDxfText(std::string_view value, std::string_view codePage);

}  // namespace tranca::formats
