#include "tranca/api/browser/session_cookie.hpp"

#include <Poco/String.h>
#include <Poco/StringTokenizer.h>

#include "tranca/api/http/public_url.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::string_view cookiePrefix = "tranca_session=";
constexpr std::string_view consoleHeader = "x-tranca-console";

bool onlyReads(const Request& request) { return request.method == "GET" || request.method == "HEAD"; }

// SameSite does not tell ports or sibling hosts apart, so the whole origin is tested.
bool hasForeignOrigin(const Request& request) {
  // The browser's own verdict also holds behind a proxy that rewrites Host.
  if (const auto site = request.header("sec-fetch-site")) return site != "same-origin";
  const auto stated = request.header("origin");
  if (!stated) return false;
  const std::string origin = Poco::toLower(std::string(*stated));
  const std::string host = Poco::toLower(publicHostOf(request));
  return origin != "https://" + host && (cameOverTls(request) || origin != "http://" + host);
}

}  // namespace

std::optional<std::string> sessionTokenOf(const Request& request) {
  for (const auto& [name, cookies] : request.headers) {
    if (name != "cookie") continue;
    for (const std::string& cookie : Poco::StringTokenizer(cookies, ";", Poco::StringTokenizer::TOK_TRIM)) {
      if (cookie.starts_with(cookiePrefix)) return cookie.substr(cookiePrefix.size());
    }
  }
  return std::nullopt;
}

std::string sessionCookie(const Request& request, std::string_view token, Duration lifetime) {
  const bool secure = cameOverTls(request) || request.header("origin").value_or("").starts_with("https://");
  return fmt::format("{}{}; Max-Age={}; Path=/; HttpOnly; SameSite=Strict{}", cookiePrefix, token,
                     std::chrono::ceil<std::chrono::seconds>(lifetime).count(), secure ? "; Secure" : "");
}

bool comesFromConsole(const Request& request) {
  return request.header(consoleHeader) || sessionTokenOf(request);
}

void requireOwnOrigin(const Request& request) {
  if (onlyReads(request) || !hasForeignOrigin(request)) return;
  refuse(ErrorCode::forbidden,
         "A page of another origin sent this request. Use this server's console, or send a Bearer token.");
}

void requireUnforged(const Request& request) {
  requireOwnOrigin(request);
  // Another origin could send this header only if a preflight allowed it, and none does.
  if (onlyReads(request) || request.header(consoleHeader) == "1") return;
  refuse(ErrorCode::forbidden,
         "This request of a session lacks the header `X-Tranca-Console: 1`. Add it, or send a Bearer token.");
}

}  // namespace tranca::api
