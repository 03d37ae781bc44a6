#include "tranca/client/remote/route.hpp"

#include <fmt/core.h>

#include <cctype>

namespace tranca::client {
namespace {

std::string percentEncoded(std::string_view text) {
  std::string encoded;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::isalnum(byte) != 0 || c == '-' || c == '_' || c == '.') {
      encoded += c;
    } else {
      encoded += fmt::format("%{:02X}", byte);
    }
  }
  return encoded;
}

}  // namespace

Route Route::operator/(std::string_view segment) const {
  Route longer = *this;
  longer.path_ += '/' + percentEncoded(segment);
  return longer;
}

Route Route::with(std::string_view name, std::string_view value) const {
  Route longer = *this;
  longer.query_ += fmt::format("{}{}={}", query_.empty() ? '?' : '&', name, percentEncoded(value));
  return longer;
}

}  // namespace tranca::client
