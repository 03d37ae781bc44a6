#include "tranca/client/gis/files/reading/csv/records.hpp"

namespace tranca::client {

bool CsvRecords::next(CsvRecord& record) {
  while (text_.sgetc() != EOF) {
    readRecord(record);
    // DOS programs end a file with Ctrl-Z.
    const auto filled = [](const CsvCell& cell) {
      return !withoutPadding(cell.text).empty() && cell.text != "\x1A";
    };
    if (std::ranges::any_of(record.cells, filled)) return true;
  }
  return false;
}

void CsvRecords::readRecord(CsvRecord& record) {
  record = {line_, {CsvCell{}}};
  for (int c = text_.sbumpc(); c != EOF; c = text_.sbumpc()) {
    CsvCell& cell = record.cells.back();
    if (c == '\r' || c == '\n') {
      if (c == '\r' && text_.sgetc() == '\n') text_.sbumpc();
      ++line_;
      return;
    }
    if (c == delimiter_) {
      record.cells.emplace_back();
    } else if (c == '"' && !cell.quoted && withoutPadding(cell.text).empty()) {
      cell = {"", true};
      record.unclosedQuote = !readQuoted(cell.text) || record.unclosedQuote;
    } else if (!cell.quoted) {
      cell.text += static_cast<char>(c);
    } else if (c != ' ' && c != '\t') {
      // Text after a closing quote: an earlier quote has swallowed what it should not.
      record.unclosedQuote = true;
    }
  }
}

bool CsvRecords::readQuoted(std::string& text) {
  for (int c = text_.sbumpc(); c != EOF; c = text_.sbumpc()) {
    if (c == '"' && text_.sgetc() != '"') return true;
    if (c == '"') text_.sbumpc();
    if (c == '\n') ++line_;
    text += static_cast<char>(c);
  }
  return false;
}

std::string_view withoutPadding(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\xC2\xA0"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

}  // namespace tranca::client
