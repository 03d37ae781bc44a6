#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace tranca::client {

/// Where a server is. Two spellings of one address give the same url().
struct Address {
  bool secure = false;
  std::string host;  ///< In lower case; an IPv6 address keeps its brackets.
  std::uint16_t port = 0;
  std::string prefix;  ///< The path under which a proxy serves the API: empty, or such as "/tranca".

  /// Throws `usage` unless `url` is http[s]://HOST[:PORT][/PATH].
  static Address parse(std::string_view url);
  std::string url() const;
  /// The host without brackets.
  std::string bareHost() const;
  /// Whether the host, as written, can only be this machine. It looks up no name.
  bool isLoopback() const;
};

}  // namespace tranca::client
