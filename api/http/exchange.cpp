#include "tranca/api/http/exchange.hpp"

#include <Poco/Net/HTTPResponse.h>
#include <fmt/chrono.h>
#include <fmt/format.h>

#include <ctime>
#include <iterator>

#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t gatheredBytes = 128 << 10;

const std::string& httpDate() {
  thread_local std::time_t formatted = 0;
  thread_local std::string text;
  if (const std::time_t now = std::time(nullptr); now != formatted) {
    formatted = now;
    text = fmt::format("{:%a, %d %b %Y %H:%M:%S} GMT", fmt::gmtime(now));
  }
  return text;
}

std::string formatHead(const ResponseHead& head) {
  using Poco::Net::HTTPResponse;
  // Nothing that a user stored may be run by a browser as a page or script, shown inside the page of another
  // origin, or kept by a shared cache.
  std::string text = fmt::format(
      "HTTP/1.1 {} {}\r\nDate: {}\r\nX-Content-Type-Options: nosniff\r\nCache-Control: private, no-cache\r\n"
      "Cross-Origin-Resource-Policy: same-origin\r\nContent-Security-Policy: {}\r\n",
      head.status, HTTPResponse::getReasonForStatus(static_cast<HTTPResponse::HTTPStatus>(head.status)),
      httpDate(), head.policy);
  if (!head.contentType.empty()) text.append("Content-Type: ").append(head.contentType).append("\r\n");
  for (const auto& [name, value] : head.headers) text.append(name).append(": ").append(value).append("\r\n");
  return text;
}

}  // namespace

Exchange::Exchange(Connection& connection, Request request)
    : connection_(connection), request_(std::move(request)), body_(connection, request_) {}

void Exchange::send(const ResponseHead& head, std::string_view body) {
  begin(head, body.size());
  write(body);
  finish();
}

void Exchange::begin(const ResponseHead& head, std::optional<std::uint64_t> length) {
  promised_ = length;
  chunked_ = !length && !request_.http10;
  keepAlive_ = request_.keepAlive && (length || chunked_) && body_.skipRest() && !connection_.draining();
  pending_ = formatHead(head);
  if (length && head.status != 204 && head.status != 304) {
    pending_ += fmt::format("Content-Length: {}\r\n", *length);
  }
  status_ = head.status;
  if (!requestId_.empty()) pending_.append("X-Request-Id: ").append(requestId_).append("\r\n");
  if (chunked_) pending_ += "Transfer-Encoding: chunked\r\n";
  pending_ += keepAlive_ ? "Connection: keep-alive\r\n\r\n" : "Connection: close\r\n\r\n";
}

void Exchange::write(std::string_view bytes) {
  if (bytes.empty() || !wantsBody()) return;
  if (promised_) *promised_ -= bytes.size();
  if (chunked_) fmt::format_to(std::back_inserter(pending_), "{:x}\r\n", bytes.size());
  output(bytes);
  if (chunked_) pending_ += "\r\n";
}

void Exchange::output(std::string_view bytes) {
  if (pending_.size() + bytes.size() > gatheredBytes) flush();
  if (bytes.size() > gatheredBytes) {
    connection_.write(bytes);
  } else {
    pending_ += bytes;
  }
}

void Exchange::flush() {
  committed_ = true;
  connection_.write(pending_);
  pending_.clear();
}

void Exchange::finish() {
  if (wantsBody() && promised_.value_or(0) != 0) {
    refuse(ErrorCode::internal, "An answer did not have the length that it announced.");
  }
  if (wantsBody() && chunked_) pending_ += "0\r\n\r\n";
  flush();
  finished_ = true;
}

}  // namespace tranca::api
