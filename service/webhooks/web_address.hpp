#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tranca::service {

/// An http or https URL in the narrow form that every receiver reads as this server does. The parts that were
/// checked are the parts that are connected to and sent, so no second parser can disagree.
struct WebAddress {
  bool secure = false;
  std::string host;  ///< In lower case; an IPv6 address has no brackets.
  std::uint16_t port = 0;
  std::string path;   ///< Begins with a slash.
  std::string query;  ///< Empty, or begins with a question mark.

  /// Throws `invalid_request`, with a clause that does not quote `url`: it may hold a receiver's key.
  static WebAddress parse(std::string_view url);
  /// Reads URLs without queries, with blanks between them.
  static std::vector<WebAddress> parsePrefixes(std::string_view list);

  /// Whether scheme, host and port are those of `prefix`, and the path is its path or lies below it.
  bool isUnder(const WebAddress& prefix) const;
  /// HOST:PORT, as a Host header has it.
  std::string authority() const;

  bool operator==(const WebAddress&) const = default;
};

}  // namespace tranca::service
