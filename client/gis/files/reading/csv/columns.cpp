#include "tranca/client/gis/files/reading/csv/columns.hpp"

#include <charconv>
#include <cmath>
#include <utility>

#include "tranca/client/cli/arguments.hpp"
#include "tranca/client/gis/files/values.hpp"

namespace tranca::client {
namespace {

/// Spreadsheets put a space where ISO 8601 has a T.
std::string withIsoSeparator(std::string_view cell) {
  constexpr std::size_t dateLength = 10;
  std::string text(cell);
  if (text.size() > dateLength && text[dateLength] == ' ') text[dateLength] = 'T';
  return text;
}

}  // namespace

std::optional<double> numberInCell(std::string_view text, char decimal) {
  constexpr std::string_view typographicMinus = "\xE2\x88\x92";
  std::string plain(text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0));
  if (plain.starts_with(typographicMinus)) plain.replace(0, typographicMinus.size(), "-");
  if (decimal != '.' && plain.find('.') != std::string::npos) return std::nullopt;
  std::ranges::replace(plain, decimal, '.');
  double number = 0;
  const auto [end, fault] = std::from_chars(plain.data(), plain.data() + plain.size(), number);
  if (fault != std::errc{} || end != plain.data() + plain.size() || !std::isfinite(number))
    return std::nullopt;
  return number;
}

void CsvColumn::add(const CsvCell& cell, std::int64_t line) {
  const std::string_view text = withoutPadding(cell.text);
  if (text.empty()) return;
  empty_ = false;
  booleans_ =
      booleans_ && (lowerCase(std::string(text)) == "true" || lowerCase(std::string(text)) == "false");
  if (temporal_ != FieldType::text) {
    const FieldType type = typeOfText(withIsoSeparator(text));
    temporal_ = temporal_.value_or(type) == type ? type : FieldType::text;
  }
  if (numberInCell(text, '.') || numberInCell(text, ',')) {
    ++numbers_;
  } else if (others_++ == 0) {
    firstOther_ = fmt::format("'{}' in line {}", text, line);
  }
  if (withPoint_ || withComma_) addNumber(text, line);
}

void CsvColumn::addNumber(std::string_view text, std::int64_t line) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  const std::size_t mark = digits.find_first_of(".,");
  const bool whole = digits.find_first_not_of("0123456789") == std::string_view::npos;
  const auto integer = whole ? parseNumber(text) : std::nullopt;
  // "12E3" is a part number more often than not; programs write 1.2E4 or 12E+3.
  const bool bareExponent =
      !whole && mark == std::string_view::npos && digits.find_first_of("+-") == std::string_view::npos;
  const bool code = text.starts_with('+') || (whole && !integer) || bareExponent ||
                    (digits.size() > 1 && digits[0] == '0' && mark != 1);
  withPoint_ = withPoint_ && !code && numberInCell(text, '.');
  withComma_ = withComma_ && !code && numberInCell(text, ',');
  integers_ = integers_ && integer && !code;
  if (integer) {
    small_ = small_ && std::in_range<std::int32_t>(*integer);
    exactAsFloat_ = exactAsFloat_ && convertedValue(*integer, FieldType::int64, FieldType::float64);
  }
  if (mark == std::string_view::npos) return;
  couldBeThousands_ =
      couldBeThousands_ && mark >= 1 && mark <= 3 && digits.size() == mark + 4 && digits[0] != '0';
  if (example_.empty()) example_ = fmt::format("'{}' in line {}", text, line);
}

std::optional<char> CsvColumn::mark() const {
  if (withPoint_ == withComma_) return std::nullopt;
  return withPoint_ ? '.' : ',';
}

FieldType CsvColumn::type() const {
  if (empty_) return FieldType::text;
  if (booleans_) return FieldType::boolean;
  if (integers_) return small_ ? FieldType::int32 : FieldType::int64;
  return (withPoint_ || withComma_) && exactAsFloat_ ? FieldType::float64
                                                     : temporal_.value_or(FieldType::text);
}

Value valueInCell(const CsvCell& cell, FieldType type, bool quotesMatter) {
  if (type == FieldType::text)
    return cell.text.empty() && !(cell.quoted && quotesMatter) ? Value{} : Value{cell.text};
  const std::string_view text = withoutPadding(cell.text);
  if (text.empty()) return {};
  if (type == FieldType::boolean) return std::int64_t{text[0] == 't' || text[0] == 'T' ? 1 : 0};
  if (isInteger(type)) return parseNumber(text).value();
  if (isTemporal(type)) return withIsoSeparator(text);
  return numberInCell(text, text.find(',') == std::string_view::npos ? '.' : ',').value();
}

}  // namespace tranca::client
