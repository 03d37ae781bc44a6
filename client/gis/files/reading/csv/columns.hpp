#pragma once

#include "tranca/client/gis/files/reading/csv/records.hpp"

namespace tranca::client {

/// Nothing unless all of `text` is a finite number with that decimal mark.
std::optional<double> numberInCell(std::string_view text, char decimal);

/// Learns from its cells what type a column has. A number with a leading zero or plus, or with more digits
/// than its type holds, is a code, and so text.
class CsvColumn {
 public:
  void add(const CsvCell& cell, std::int64_t line);

  bool empty() const { return empty_; }
  /// The decimal mark, if every cell is a number and some have one.
  std::optional<char> mark() const;
  /// Whether each such number could also be a whole one with its thousands marked, as 1,234 could.
  bool couldBeThousands() const { return couldBeThousands_; }
  const std::string& example() const { return example_; }
  FieldType type() const;
  /// If most cells are numbers, the first that is none and so makes the column text. Else empty.
  std::string strayText() const { return numbers_ > others_ ? firstOther_ : ""; }

 private:
  void addNumber(std::string_view text, std::int64_t line);

  bool empty_ = true;
  bool booleans_ = true;
  bool integers_ = true;
  bool small_ = true;
  bool exactAsFloat_ = true;
  bool withPoint_ = true;
  bool withComma_ = true;
  bool couldBeThousands_ = true;
  std::optional<FieldType> temporal_;
  std::string example_;
  std::size_t numbers_ = 0;
  std::size_t others_ = 0;
  std::string firstOther_;
};

/// For a column of that type. An empty cell is null, but "" is empty text if `quotesMatter`.
Value valueInCell(const CsvCell& cell, FieldType type, bool quotesMatter);

}  // namespace tranca::client
