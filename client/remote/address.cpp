#include "tranca/client/remote/address.hpp"

#include <Poco/Net/IPAddress.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

[[noreturn]] void rejectAddress(std::string_view url) {
  fail(Fault::usage, "'{}' is not a server's address. Give one such as http://127.0.0.1:7420.", url);
}

bool belongsInAddress(char c) { return c > ' ' && c < 0x7f && c != '@' && c != '?' && c != '#'; }

std::uint16_t usualPort(bool secure) { return secure ? 443 : 80; }

}  // namespace

Address Address::parse(std::string_view url) {
  Address address;
  address.secure = url.starts_with("https://");
  if (!address.secure && !url.starts_with("http://")) rejectAddress(url);
  if (!std::ranges::all_of(url, belongsInAddress)) rejectAddress(url);

  std::string_view rest = url.substr(url.find("//") + 2);
  while (rest.ends_with('/')) rest.remove_suffix(1);
  std::string_view host = rest.substr(0, rest.find('/'));
  address.prefix = rest.substr(host.size());

  address.port = usualPort(address.secure);
  if (const auto colon = host.rfind(':'); colon != std::string_view::npos && !host.ends_with(']')) {
    const char* end = host.data() + host.size();
    const auto parsed = std::from_chars(host.data() + colon + 1, end, address.port);
    if (parsed.ec != std::errc{} || parsed.ptr != end) rejectAddress(url);
    host = host.substr(0, colon);
  }
  if (host.empty()) rejectAddress(url);
  for (const char c : host) address.host += static_cast<char>(std::tolower(c));
  return address;
}

std::string Address::url() const {
  const std::string shownPort = port == usualPort(secure) ? "" : fmt::format(":{}", port);
  return fmt::format("{}://{}{}{}", secure ? "https" : "http", host, shownPort, prefix);
}

std::string Address::bareHost() const {
  return host.starts_with('[') && host.ends_with(']') ? host.substr(1, host.size() - 2) : host;
}

bool Address::isLoopback() const {
  Poco::Net::IPAddress number;
  return host == "localhost" || (Poco::Net::IPAddress::tryParse(bareHost(), number) && number.isLoopback());
}

}  // namespace tranca::client
