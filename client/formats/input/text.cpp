#include "tranca/formats/input/text.hpp"

#include <algorithm>

namespace tranca::formats {

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& byte : result) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return result;
}

std::string upperCase(std::string_view text) {
  std::string result(text);
  for (char& byte : result) {
    if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && isSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view fileNameOf(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string_view::npos ? path : path.substr(slash + 1);
}

std::string_view extensionOf(std::string_view path) {
  const std::string_view name = fileNameOf(path);
  return name.substr(std::min(name.rfind('.'), name.size()));
}

bool hasExtension(std::string_view text) {
  const std::string_view extension = extensionOf(text);
  if (extension.size() < 2 || extension.size() > 12) return false;
  const auto allowed = [](char byte) { return isLetter(byte) || isDigit(byte) || byte == '_'; };
  return std::all_of(extension.begin() + 1, extension.end(), allowed) &&
         std::any_of(extension.begin(), extension.end(), isLetter);
}

std::string schemeOf(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos || colon < 2 || !isLetter(text.front())) return {};
  const std::string_view scheme = text.substr(0, colon);
  const auto allowed = [](char byte) {
    return isLetter(byte) || isDigit(byte) || byte == '+' || byte == '-';
  };
  return std::all_of(scheme.begin(), scheme.end(), allowed) ? lowerCase(scheme) : std::string();
}

}  // namespace tranca::formats
