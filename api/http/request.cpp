#include "tranca/api/http/request.hpp"

#include <Poco/Exception.h>
#include <Poco/Net/HTTPRequest.h>
#include <Poco/String.h>
#include <Poco/URI.h>

#include <algorithm>
#include <charconv>
#include <sstream>

#include "tranca/api/http/connection.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t maxHeadBytes = 64 << 10;

std::optional<std::string> readHead(Connection& connection) {
  std::string head;
  while (const auto line = connection.readLine(maxHeadBytes - std::min(head.size(), maxHeadBytes))) {
    if (line->empty() && head.empty()) continue;
    head.append(*line).append("\r\n");
    if (line->empty()) return head;
  }
  return std::nullopt;
}

// Calls `visit` with each piece of `text` between separators.
template <class Visit>
void forEachPiece(std::string_view text, char separator, Visit visit) {
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    visit(text.substr(0, end));
  }
}

std::string percentDecoded(std::string_view text) {
  std::string decoded;
  Poco::URI::decode(std::string(text), decoded);
  return decoded;
}

void splitTarget(Request& request) {
  const std::string_view path = request.path();
  if (!path.starts_with('/')) throw Poco::SyntaxException("the address must begin with /");
  forEachPiece(path.substr(1), '/', [&](auto piece) { request.segments.push_back(percentDecoded(piece)); });
  if (path.size() == request.target.size()) return;
  std::string query = request.target.substr(path.size() + 1);
  std::ranges::replace(query, '+', ' ');
  forEachPiece(query, '&', [&](std::string_view piece) {
    if (piece.empty()) return;
    const std::string_view name = piece.substr(0, piece.find('='));
    piece.remove_prefix(std::min(piece.size(), name.size() + 1));
    request.query.emplace_back(percentDecoded(name), percentDecoded(piece));
  });
}

// A request that two parsers could frame differently is refused, or a proxy in front could be fooled.
std::optional<std::uint64_t> bodyLength(const NameValues& headers) {
  const auto framings = std::ranges::count_if(headers, [](const auto& header) {
    return header.first == "content-length" || header.first == "transfer-encoding";
  });
  if (framings > 1) throw Poco::SyntaxException("state one Content-Length or one Transfer-Encoding");
  if (const auto encoding = valueOf(headers, "transfer-encoding")) {
    if (Poco::toLower(std::string(*encoding)) == "chunked") return std::nullopt;
    throw Poco::SyntaxException("the only Transfer-Encoding known here is chunked");
  }
  const auto length = parseUnsigned(valueOf(headers, "content-length").value_or("0"));
  if (!length) throw Poco::SyntaxException("Content-Length is not a number");
  return length;
}

Request parseHead(const std::string& head) {
  std::istringstream stream(head);
  Poco::Net::HTTPRequest parsed;
  parsed.read(stream);
  if (!parsed.getVersion().starts_with("HTTP/1.")) throw Poco::SyntaxException("this server speaks HTTP/1.1");
  Request request{.method = parsed.getMethod(), .target = parsed.getURI()};
  for (const auto& [name, value] : parsed) request.headers.emplace_back(Poco::toLower(name), value);
  splitTarget(request);
  request.length = bodyLength(request.headers);
  request.http10 = parsed.getVersion() == Poco::Net::HTTPMessage::HTTP_1_0;
  request.keepAlive = parsed.getKeepAlive();
  request.expectsContinue = !request.http10 && parsed.getExpectContinue();
  return request;
}

}  // namespace

std::optional<std::string_view> valueOf(const NameValues& pairs, std::string_view name) {
  for (const auto& [key, value] : pairs) {
    if (key == name) return value;
  }
  return std::nullopt;
}

std::optional<Request> readRequest(Connection& connection) {
  if (!connection.awaitHead()) return std::nullopt;
  const auto head = readHead(connection);
  if (!head) return std::nullopt;
  connection.endHead();
  try {
    Request request = parseHead(*head);
    request.encrypted = connection.encrypted();
    return request;
  } catch (const Poco::Exception& failure) {
    refuse(ErrorCode::invalidRequest, "The request is not valid HTTP: {}. Correct it and send it again.",
           failure.message());
  }
}

std::optional<std::uint64_t> parseUnsigned(std::string_view text, int base) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, number, base);
  if (result.ec != std::errc{} || result.ptr != end) return std::nullopt;
  return number;
}

}  // namespace tranca::api
