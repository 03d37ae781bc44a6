#include "tranca/client/output/report.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace tranca::client {
namespace {

/// Only as ASCII are DEL and the C1 controls escaped too.
std::string asciiJson(const Json& value) { return value.dump(-1, ' ', true, Json::error_handler_t::replace); }

}  // namespace

void Report::colouredLine(Colour colour, std::string_view text) {
  if (format_ == Format::text) result_ += painted(printable(text), colour, Stream::out) + '\n';
}

void Report::table(std::vector<Row> rows, std::string_view indent) {
  if (format_ != Format::text) return;
  for (const std::string& text : aligned(std::move(rows))) line("{}{}", indent, text);
}

void Report::summary(std::vector<Row> rows) {
  constexpr std::size_t mostRows = 20;
  const std::size_t all = rows.size();
  rows.resize(std::min(all, mostRows));
  table(std::move(rows), "  ");
  if (all > mostRows) line("  and {} more", all - mostRows);
}

void Report::answer(const Json& value) {
  if (format_ != Format::json) return;
  result_ = asciiJson(value) + '\n';
  if (!warnings_.empty() && value.is_object())
    result_.insert(1, fmt::format("\"warnings\":[{}]{}", warnings_, value.empty() ? "" : ","));
}

void Report::warn(const Json& warning) {
  note("Warning: {}", warning.at("detail").get<std::string>());
  if (format_ == Format::json) warnings_ += (warnings_.empty() ? "" : ",") + asciiJson(warning);
}

void Report::verbatim(std::string_view text) {
  if (format_ == Format::text) result_ += text;
}

void Report::answerList(const Json& items) {
  if (format_ == Format::json) answer({{"items", items}, {"next", nullptr}});
}

bool Report::print() { return writeTo(Stream::out, std::exchange(result_, {})); }

void printNote(std::string_view text, Colour colour) {
  writeTo(Stream::error, painted(printable(text), colour, Stream::error) + '\n');
}

}  // namespace tranca::client
