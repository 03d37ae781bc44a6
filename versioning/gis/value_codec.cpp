#include "tranca/versioning/gis/value_codec.hpp"

#include <bit>
#include <cstring>

#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

static_assert(std::endian::native == std::endian::little);

/// In the order of Value's alternatives.
enum class ValueKind : char { null, integer, real, bytes };

void putVarint(std::string& out, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
  out += static_cast<char>(number);
}

std::string_view takeBytes(std::string_view& in, std::size_t size) {
  if (size > in.size())
    refuse(ErrorCode::internal, "A stored feature is damaged. Restore the project from a backup.");
  const std::string_view taken = in.substr(0, size);
  in.remove_prefix(size);
  return taken;
}

std::uint64_t takeVarint(std::string_view& in) {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(takeBytes(in, 1).front());
    number |= static_cast<std::uint64_t>(byte & 0x7fU) << (shift % 64);
    if (byte < 0x80) return number;
  }
}

Value takeValue(std::string_view& in) {
  const auto kind = static_cast<ValueKind>(takeBytes(in, 1).front());
  if (kind == ValueKind::null) return {};
  if (kind == ValueKind::real) {
    double real = 0;
    std::memcpy(&real, takeBytes(in, sizeof real).data(), sizeof real);
    return real;
  }
  const std::uint64_t number = takeVarint(in);
  if (kind == ValueKind::integer) return static_cast<std::int64_t>((number >> 1U) ^ (0 - (number & 1U)));
  return std::string(takeBytes(in, number));
}

}  // namespace

std::string packValues(const std::vector<Value>& values) {
  std::string out;
  for (const Value& value : values) {
    out += static_cast<char>(value.index());
    if (const auto* integer = std::get_if<std::int64_t>(&value)) {
      putVarint(out,
                (static_cast<std::uint64_t>(*integer) << 1U) ^ static_cast<std::uint64_t>(*integer >> 63));
    } else if (const auto* real = std::get_if<double>(&value)) {
      out.append(reinterpret_cast<const char*>(real), sizeof *real);
    } else if (const auto* bytes = std::get_if<std::string>(&value)) {
      putVarint(out, bytes->size());
      out += *bytes;
    }
  }
  return out;
}

std::vector<Value> unpackValues(std::string_view bytes) {
  std::vector<Value> values;
  while (!bytes.empty()) values.push_back(takeValue(bytes));
  return values;
}

}  // namespace tranca::versioning
