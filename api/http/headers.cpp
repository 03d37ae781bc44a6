#include "tranca/api/http/headers.hpp"

#include <Poco/Exception.h>
#include <Poco/Net/HTTPBasicCredentials.h>
#include <Poco/String.h>
#include <Poco/StringTokenizer.h>

#include <algorithm>

#include "tranca/api/http/request.hpp"

namespace tranca::api {

std::optional<std::string> tokenOf(std::string_view authorization) {
  const std::size_t space = authorization.find(' ');
  if (space == std::string_view::npos) return std::nullopt;
  const std::string scheme = Poco::toLower(std::string(authorization.substr(0, space)));
  std::string credentials = Poco::trim(std::string(authorization.substr(space)));
  if (scheme == "bearer") return credentials;
  if (scheme != "basic") return std::nullopt;
  try {
    return Poco::Net::HTTPBasicCredentials(credentials).getPassword();
  } catch (const Poco::Exception&) {
    return std::nullopt;
  }
}

std::vector<std::string> entityTagsOf(std::string_view header) {
  using Poco::StringTokenizer;
  const StringTokenizer tags(std::string(header), ",",
                             StringTokenizer::TOK_TRIM | StringTokenizer::TOK_IGNORE_EMPTY);
  return {tags.begin(), tags.end()};
}

bool listsTag(std::string_view header, const std::string& etag) {
  return std::ranges::any_of(entityTagsOf(header),
                             [&](const auto& tag) { return tag == "*" || tag == etag; });
}

bool hasCached(const Request& request, const std::string& etag) {
  const auto held = request.header("if-none-match");
  return held && (listsTag(*held, etag) || listsTag(*held, "W/" + etag));
}

bool accepts(std::string_view header, std::string_view mediaType) {
  const Poco::StringTokenizer entries(std::string(header), ",;", Poco::StringTokenizer::TOK_TRIM);
  return std::ranges::any_of(entries, [&](const auto& entry) { return Poco::toLower(entry) == mediaType; });
}

std::optional<ByteRange> rangeOf(std::string_view header, std::uint64_t size) {
  constexpr std::string_view unit = "bytes=";
  const std::size_t dash = header.find('-');
  if (!header.starts_with(unit) || dash == std::string_view::npos) return std::nullopt;
  const std::string_view from = header.substr(unit.size(), dash - unit.size());
  const std::string_view to = header.substr(dash + 1);
  const auto first = parseUnsigned(from);
  const auto last = to.empty() && first ? UINT64_MAX : parseUnsigned(to);
  if (!last) return std::nullopt;
  if (from.empty()) return ByteRange{size - std::min(*last, size), std::min(*last, size)};
  if (!first || *last < *first) return std::nullopt;
  if (*first >= size) return ByteRange{};
  return ByteRange{*first, std::min(*last, size - 1) - *first + 1};
}

}  // namespace tranca::api
