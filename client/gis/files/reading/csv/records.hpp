#pragma once

#include "tranca/client/gis/files/reading/decoded_text.hpp"

namespace tranca::client {

struct CsvCell {
  std::string text;
  bool quoted = false;
};

struct CsvRecord {
  std::int64_t line = 0;  ///< Where it starts.
  std::vector<CsvCell> cells;
  bool unclosedQuote = false;
};

/// The records of a CSV file, with any kind of line ending. Those that hold nothing are passed over.
class CsvRecords {
 public:
  CsvRecords(const Source& source, char delimiter) : text_(source), delimiter_(delimiter) {}

  bool next(CsvRecord& record);

 private:
  void readRecord(CsvRecord& record);
  /// After the opening quote. False if the file ends first.
  bool readQuoted(std::string& text);

  DecodedText text_;
  char delimiter_;
  std::int64_t line_ = 1;
};

/// Without spaces, tabs and no-break spaces at either end.
std::string_view withoutPadding(std::string_view text);

}  // namespace tranca::client
