#include "tranca/client/gis/working/store/row_print.hpp"

#include <xxhash.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <string>

#include "tranca/client/gis/files/equivalence.hpp"

namespace tranca::client {
namespace {

std::uint64_t hashOfBytes(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

template <class Number>
std::uint64_t hashOfNumber(Number number) {
  return XXH3_64bits(&number, sizeof number);
}

std::uint64_t hashOfValue(FieldType type, const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return hashOfNumber(*integer);
  if (const auto* number = std::get_if<double>(&value)) {
    if (std::isnan(*number)) return 0;
    const double kept = type == FieldType::float32 ? static_cast<float>(*number) : *number;
    return hashOfNumber(kept == 0 ? 0.0 : kept);
  }
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) return 0;
  if (type != FieldType::time && type != FieldType::datetime) return hashOfBytes(*text);
  return hashOfBytes(std::get<std::string>(plainSpelling(type, value)));
}

}  // namespace

RowPrint::RowPrint(const LayerSchema& schema, const Feature& feature) {
  hashes_.reserve(schema.fields.size() + 1);
  hashes_.push_back(feature.geometry.null() ? 0 : hashOfBytes(feature.geometry.wkb()));
  for (std::size_t index = 0; index < schema.fields.size(); ++index) {
    const Field& field = schema.fields[index];
    const auto place = static_cast<std::size_t>(field.serial);
    hashes_.resize(std::max(hashes_.size(), place + 1));
    hashes_[place] = hashOfValue(field.type, feature.values.at(index));
  }
}

RowPrint::RowPrint(std::string_view bytes) : hashes_(bytes.size() / sizeof(std::uint64_t)) {
  if (!hashes_.empty()) std::memcpy(hashes_.data(), bytes.data(), hashes_.size() * sizeof(std::uint64_t));
}

std::string_view RowPrint::bytes() const {
  return {reinterpret_cast<const char*>(hashes_.data()), hashes_.size() * sizeof(std::uint64_t)};
}

bool RowPrint::same(const RowPrint& other, const LayerSchema& schema) const {
  return sameGeometry(other) &&
         std::ranges::all_of(schema.fields, [&](const Field& field) { return sameValue(other, field); });
}

std::uint64_t RowPrint::at(int place) const {
  const auto index = static_cast<std::size_t>(place);
  return index < hashes_.size() ? hashes_[index] : 0;
}

bool sameState(const std::optional<RowPrint>& a, const std::optional<RowPrint>& b,
               const LayerSchema& schema) {
  return a && b ? a->same(*b, schema) : !a && !b;
}

}  // namespace tranca::client
