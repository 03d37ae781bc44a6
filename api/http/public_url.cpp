#include "tranca/api/http/public_url.hpp"

#include <Poco/String.h>

#include <algorithm>
#include <cctype>

#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

/// Each proxy appends to these headers, so the first entry is of the one that the client spoke to.
std::string firstHop(const Request& request, std::string_view header) {
  const std::string_view hops = request.header(header).value_or("");
  return Poco::trim(std::string(hops.substr(0, hops.find(','))));
}

/// `name` of RFC 7239's header, or else the older header for it.
std::string forwarded(const Request& request, const std::string& name) {
  std::string hop = ';' + firstHop(request, "forwarded");
  std::erase_if(hop, [](char c) { return c == '"' || c == ' '; });
  const std::size_t at = Poco::toLower(hop).find(';' + name + '=');
  if (at == std::string::npos) return firstHop(request, "x-forwarded-" + name);
  hop.erase(0, at + name.size() + 2);
  return hop.substr(0, hop.find(';'));
}

bool hasOnly(std::string_view text, std::string_view punctuation) {
  return std::ranges::all_of(text, [&](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || punctuation.find(c) != std::string_view::npos;
  });
}

}  // namespace

std::string publicHostOf(const Request& request) {
  const std::string host = forwarded(request, "host");
  return host.empty() ? firstHop(request, "host") : host;
}

bool cameOverTls(const Request& request) {
  const std::string stated = forwarded(request, "proto");
  return stated.empty() ? request.encrypted : Poco::toLower(stated) == "https";
}

std::string publicUrlOf(const Request& request) {
  const std::string host = publicHostOf(request);
  std::string prefix = firstHop(request, "x-forwarded-prefix");
  while (prefix.ends_with('/')) prefix.pop_back();
  if (!prefix.empty() && !prefix.starts_with('/')) prefix.insert(0, "/");
  if (host.empty() || !hasOnly(host, "-._:[]") || !hasOnly(prefix, "-._~/%")) {
    refuse(ErrorCode::invalidRequest,
           "Links cannot be made from this request's Host or forwarding headers. Send Host as NAME[:PORT].");
  }
  return fmt::format("{}://{}{}", cameOverTls(request) ? "https" : "http", host, prefix);
}

std::string percentEncoded(std::string_view text, char escape) {
  std::string encoded;
  for (const char c : text) {
    encoded += hasOnly({&c, 1}, "-_") ? std::string{c}
                                      : fmt::format("{}{:02X}", escape, static_cast<unsigned char>(c));
  }
  return encoded;
}

}  // namespace tranca::api
