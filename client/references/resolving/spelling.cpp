#include "tranca/client/references/resolving/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "tranca/model/error.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

std::string withoutPercentEscapes(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    unsigned char byte = 0;
    const bool escape = text.size() > 2 && text[0] == '%' &&
                        std::from_chars(&text[1], &text[2] + 1, byte, 16).ptr == &text[2] + 1;
    decoded += escape ? static_cast<char>(byte) : text[0];
    text.remove_prefix(escape ? 3 : 1);
  }
  return decoded;
}

bool startsWithDrive(std::string_view path) {
  return path.size() > 1 && path[1] == ':' && std::isalpha(static_cast<unsigned char>(path[0])) != 0;
}

Spelling spellingOf(std::string text, std::string_view from) {
  std::ranges::replace(text, '\\', '/');
  Spelling spelling;
  if (startsWithDrive(text) || text.starts_with('/')) {
    spelling.anchor = Spelling::Anchor::foreign;
    if (startsWithDrive(text)) text.erase(0, 2);
  } else {
    text.insert(0, from.substr(0, from.rfind('/') + 1));
  }
  std::string& path = spelling.path;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('/', start), text.size());
    const std::string_view segment = std::string_view(text).substr(start, end - start);
    if (segment.empty() || segment == ".") continue;
    if (segment != "..") {
      path.append(path.empty() ? "" : "/").append(segment);
    } else if (!path.empty()) {
      const std::size_t slash = path.rfind('/');
      path.erase(slash == std::string::npos ? 0 : slash);
    } else if (spelling.anchor == Spelling::Anchor::inside) {
      spelling.anchor = Spelling::Anchor::above;
    }
  }
  return spelling;
}

}  // namespace

std::vector<Spelling> spellingsOf(std::string_view written, std::string_view from, bool uri) {
  constexpr std::string_view scheme = "file:";
  const bool url = keyOf(written.substr(0, scheme.size())) == scheme;
  if (url) written.remove_prefix(scheme.size());
  // Some writers put the slashes of a URL before a relative path.
  if (url && (written.starts_with("//./") || written.starts_with("//../"))) written.remove_prefix(2);
  std::vector<Spelling> spellings{spellingOf(std::string(written), from)};
  if (Spelling decoded = spellingOf(withoutPercentEscapes(written), from); decoded != spellings.front())
    spellings.insert(url || uri ? spellings.begin() : spellings.end(), std::move(decoded));
  return spellings;
}

std::string keyOf(std::string_view path) {
  try {
    return foldCase(path);
  } catch (const Error&) {
    return std::string(path);
  }
}

}  // namespace tranca::client
