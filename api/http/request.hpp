#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tranca::api {

class Connection;

using NameValues = std::vector<std::pair<std::string, std::string>>;

/// The first value that goes by `name`.
std::optional<std::string_view> valueOf(const NameValues& pairs, std::string_view name);

/// All of a request but its body.
struct Request {
  std::string method;
  std::string target;                 ///< Path and query, as they were sent.
  std::vector<std::string> segments;  ///< Of the path, split first and decoded after, so %2F stays inside.
  NameValues query;                   ///< Decoded.
  NameValues headers;                 ///< Names in lower case.
  std::optional<std::uint64_t> length = 0;  ///< Of the body; nothing if it comes in chunks.
  bool encrypted = false;                   ///< By this server's own TLS.
  bool http10 = false;
  bool keepAlive = false;
  bool expectsContinue = false;

  std::optional<std::string_view> header(std::string_view lowerCaseName) const {
    return valueOf(headers, lowerCaseName);
  }
  std::string_view path() const { return std::string_view(target).substr(0, target.find('?')); }
};

/// The next request, or nothing if the input ends first. Throws `invalid_request` or `too_large`, after
/// which the connection is of no further use.
std::optional<Request> readRequest(Connection& connection);

/// Nothing unless all of `text` is digits of that base, and they fit.
std::optional<std::uint64_t> parseUnsigned(std::string_view text, int base = 10);

}  // namespace tranca::api
