#include "tranca/service/webhooks/web_address.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <sstream>

#include "tranca/model/error.hpp"

namespace tranca::service {
namespace {

constexpr std::size_t maxUrlBytes = 2000;

[[noreturn]] void refuseUrl(std::string_view cause) {
  refuse(ErrorCode::invalidRequest, "the URL {}", cause);
}

std::string inLowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

bool hasOnlyAlphanumericsAnd(std::string_view text, std::string_view others) {
  return std::ranges::all_of(text, [&](char each) {
    return std::isalnum(static_cast<unsigned char>(each)) != 0 || others.find(each) != std::string_view::npos;
  });
}

std::string hostOfUrl(std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) {
    std::string host = inLowerCase(text.substr(1, text.size() - 2));
    in6_addr parsed{};
    if (hasOnlyAlphanumericsAnd(host, ":.") && inet_pton(AF_INET6, host.c_str(), &parsed) == 1) return host;
  } else if (!text.empty() && hasOnlyAlphanumericsAnd(text, "-._")) {
    return inLowerCase(text);
  }
  refuseUrl("must name one host, in ASCII and without a wildcard");
}

void readAuthority(WebAddress& address, std::string_view text) {
  if (text.find('@') != std::string_view::npos) refuseUrl("must not hold a user or a password");
  address.port = address.secure ? 443 : 80;
  if (const std::size_t colon = text.rfind(':'); colon != std::string_view::npos && !text.ends_with(']')) {
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data() + colon + 1, end, address.port);
    if (read.ec != std::errc{} || read.ptr != end || address.port == 0)
      refuseUrl("must have a port from 1 to 65535, or none");
    text = text.substr(0, colon);
  }
  address.host = hostOfUrl(text);
}

// A receiver may decode and shorten a path, and so leave the prefix that it was allowed under.
void requirePlainPath(std::string_view path) {
  const std::string lower = inLowerCase(path) + '/';
  for (const std::string_view detour : {"/./", "/..", "%2e", "%2f", "%5c", "%25"}) {
    if (lower.find(detour) != std::string::npos)
      refuseUrl("must have no `.` or `..` in its path, and no encoded dot, slash or percent sign");
  }
}

}  // namespace

WebAddress WebAddress::parse(std::string_view url) {
  if (url.size() > maxUrlBytes) refuseUrl(fmt::format("must have at most {} bytes", maxUrlBytes));
  WebAddress address;
  const std::string start = inLowerCase(url.substr(0, std::string_view("https://").size()));
  address.secure = start == "https://";
  if (!address.secure && !start.starts_with("http://")) refuseUrl("must begin with http:// or https://");
  url.remove_prefix(url.find('/') + 2);
  const std::string_view authority = url.substr(0, url.find_first_of("/?"));
  readAuthority(address, authority);
  url.remove_prefix(authority.size());
  if (!hasOnlyAlphanumericsAnd(url, "-._~%!$&'()*+,;=:@/?"))
    refuseUrl("must have no fragment, and must percent-encode blanks and other special characters");
  const std::string_view path = url.substr(0, url.find('?'));
  requirePlainPath(path);
  address.path = path.empty() ? "/" : path;
  address.query = url.substr(path.size());
  return address;
}

std::vector<WebAddress> WebAddress::parsePrefixes(std::string_view list) {
  std::vector<WebAddress> prefixes;
  std::istringstream stream{std::string(list)};
  for (std::string url; stream >> url;) {
    if (url.find(',') != std::string::npos) refuseUrl("must have no comma. Put blanks between URLs");
    if (!prefixes.emplace_back(parse(url)).query.empty()) refuseUrl("of a prefix must have no query");
  }
  return prefixes;
}

bool WebAddress::isUnder(const WebAddress& prefix) const {
  if (secure != prefix.secure || host != prefix.host || port != prefix.port) return false;
  return path == prefix.path ||
         path.starts_with(prefix.path.ends_with('/') ? prefix.path : prefix.path + '/');
}

std::string WebAddress::authority() const {
  return host.find(':') == std::string::npos ? fmt::format("{}:{}", host, port)
                                             : fmt::format("[{}]:{}", host, port);
}

}  // namespace tranca::service
