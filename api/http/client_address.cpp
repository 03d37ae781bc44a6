#include "tranca/api/http/client_address.hpp"

#include <Poco/Net/IPAddress.h>
#include <Poco/String.h>

#include <array>
#include <cstring>

namespace tranca::api {
namespace {

using Poco::Net::IPAddress;

std::optional<IPAddress> parseAddress(const std::string& text) {
  IPAddress address;
  if (!IPAddress::tryParse(text, address)) return std::nullopt;
  if (address.family() == IPAddress::IPv4 || !address.isIPv4Mapped()) return address;
  constexpr std::size_t mappingBytes = 12;
  return IPAddress(static_cast<const char*>(address.addr()) + mappingBytes, 4);
}

}  // namespace

std::string clientAddressOf(const Request& request, const std::string& peer) {
  auto client = parseAddress(peer);
  if (!client) return peer;
  const bool proxied = client->isLoopback();
  for (const auto& [name, hops] : request.headers) {
    if (!proxied || name != "x-forwarded-for") continue;
    // Only the last entry is the proxy's own; the client wrote the others.
    client = parseAddress(Poco::trim(hops.substr(hops.rfind(',') + 1))).value_or(*client);
  }
  if (client->family() == IPAddress::IPv4) return client->toString();
  constexpr std::size_t networkBytes = 8;
  std::array<char, 16> network{};
  std::memcpy(network.data(), client->addr(), networkBytes);
  return IPAddress(network.data(), network.size()).toString();
}

}  // namespace tranca::api
