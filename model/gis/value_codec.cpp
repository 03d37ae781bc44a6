#include "tranca/model/gis/value_codec.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

namespace tranca {
namespace {

static_assert(std::endian::native == std::endian::little);

/// In the order of Value's alternatives.
enum class ValueKind : char { null, integer, real, bytes };

void putValueVarint(std::string& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
  out += static_cast<char>(number);
}

std::optional<std::uint64_t> takeValueVarint(std::string_view& in) {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 64 && !in.empty(); shift += 7) {
    const std::uint64_t byte = static_cast<unsigned char>(in.front());
    in.remove_prefix(1);
    if (shift == 63 && byte > 1) break;
    number |= (byte & 0x7fU) << shift;
    if (byte < 0x80) return number;
  }
  return std::nullopt;
}

}  // namespace

void packValue(std::string& out, const Value& value) {
  if (const auto* bytes = std::get_if<std::string>(&value)) return packBytes(out, *bytes);
  out += static_cast<char>(value.index());
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    putValueVarint(out,
                   (static_cast<std::uint64_t>(*integer) << 1U) ^ static_cast<std::uint64_t>(*integer >> 63));
  } else if (const auto* real = std::get_if<double>(&value)) {
    out.append(reinterpret_cast<const char*>(real), sizeof *real);
  }
}

void packBytes(std::string& out, std::string_view bytes) {
  out += static_cast<char>(ValueKind::bytes);
  putValueVarint(out, bytes.size());
  out += bytes;
}

std::optional<Value> unpackValue(std::string_view& in) {
  if (in.empty()) return std::nullopt;
  const auto kind = static_cast<ValueKind>(in.front());
  in.remove_prefix(1);
  if (kind == ValueKind::null) return std::optional<Value>(std::in_place);
  if (kind == ValueKind::real) {
    double real = 0;
    if (in.size() < sizeof real) return std::nullopt;
    std::memcpy(&real, in.data(), sizeof real);
    in.remove_prefix(sizeof real);
    return real;
  }
  const auto number = takeValueVarint(in);
  if (!number) return std::nullopt;
  if (kind == ValueKind::integer) return static_cast<std::int64_t>((*number >> 1U) ^ (0 - (*number & 1U)));
  if (kind != ValueKind::bytes || *number > in.size()) return std::nullopt;
  const std::string_view bytes = in.substr(0, *number);
  in.remove_prefix(bytes.size());
  return std::optional<Value>(std::in_place, std::in_place_type<std::string>, bytes);
}

}  // namespace tranca
