#include "tranca/api/json/reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "tranca/api/json/writer.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

// NOLINTNEXTLINE(misc-no-recursion): JsonDocument::deepest bounds it.
void writeCanonical(JsonWriter& json, const JsonDocument& document, JsonDocument::Index value) {
  if (document.type(value) == JsonType::object) {
    json.beginObject();
    for (const auto member : document.childrenByKey(value)) {
      writeCanonical(json.key(document.key(member)), document, member);
    }
    json.endObject();
  } else if (document.type(value) == JsonType::array) {
    json.beginArray();
    for (const auto element : document.children(value)) writeCanonical(json, document, element);
    json.endArray();
  } else if (document.type(value) == JsonType::string) {
    json.string(document.text(value));
  } else {
    json.raw(document.text(value));
  }
}

double numberOf(std::string_view spelling) {
  double number = spelling.starts_with('-') ? -0.0 : 0.0;  // What is left if it is too small for a double.
  std::from_chars(spelling.data(), spelling.data() + spelling.size(), number);
  return number;
}

// A spelling such as 5.0 or 1e3 counts only as far as a double is exact.
std::optional<std::int64_t> integerOf(std::string_view spelling) {
  std::int64_t whole = 0;
  const char* end = spelling.data() + spelling.size();
  const auto parsed = std::from_chars(spelling.data(), end, whole);
  if (parsed.ec == std::errc{} && parsed.ptr == end) return whole;
  const double number = numberOf(spelling);
  if (std::abs(number) > static_cast<double>(maxJsonInteger) || number != std::floor(number))
    return std::nullopt;
  return static_cast<std::int64_t>(number);
}

}  // namespace

void JsonValue::reject(std::string_view fault) const {
  const std::string subject = index_ == 0 ? "body" : fmt::format("field `{}`", document_->location(index_));
  refuse(ErrorCode::invalidRequest, "The {} {}.", subject, fault);
}

void JsonValue::rejectId() const {
  refuse(ErrorCode::notFound, "Nothing has the id \"{}\" in `{}`. Use an id that this server gave out.",
         string().substr(0, 100), document_->location(index_));
}

std::string_view JsonValue::expect(JsonType type) const {
  const JsonType actual = document_->type(index_);
  if (actual != type) reject(fmt::format("must be {}, not {}", nameOf(type), nameOf(actual)));
  return document_->text(index_);
}

std::string JsonValue::text(std::size_t maxBytes) const {
  if (string().size() > maxBytes) reject(fmt::format("is longer than {} bytes. Shorten it", maxBytes));
  return std::string(string());
}

std::int64_t JsonValue::integer(std::int64_t least, std::int64_t most) const {
  const auto whole = integerOf(expect(JsonType::number));
  if (!whole || *whole < least || *whole > most) {
    reject(fmt::format("must be a whole number from {} to {}", least, most));
  }
  return *whole;
}

double JsonValue::number() const { return numberOf(expect(JsonType::number)); }

Duration JsonValue::seconds(double most) const {
  const double count = number();
  if (count > 0 && count <= most) return std::chrono::ceil<Duration>(std::chrono::duration<double>(count));
  reject(fmt::format("must be a number of seconds above 0 and up to {}", most));
}

std::vector<JsonValue> JsonValue::array() const {
  expect(JsonType::array);
  return children();
}

std::vector<JsonValue> JsonValue::members() const {
  expect(JsonType::object);
  return children();
}

std::vector<JsonValue> JsonValue::children() const {
  std::vector<JsonValue> elements;
  for (const auto child : document_->children(index_)) elements.emplace_back(*document_, child);
  return elements;
}

JsonObject JsonValue::object(std::initializer_list<std::string_view> known) const {
  expect(JsonType::object);
  for (auto member = index_ + 1; member < document_->end(index_); member = document_->end(member)) {
    if (std::ranges::find(known, document_->key(member)) != known.end()) continue;
    const JsonValue unknown(*document_, member);
    if (std::empty(known)) unknown.reject("is unknown. This request takes no fields");
    unknown.reject(fmt::format("is unknown. The fields here are: {}", fmt::join(known, ", ")));
  }
  return JsonObject(*this);
}

JsonObject JsonValue::openObject() const {
  expect(JsonType::object);
  return JsonObject(*this);
}

std::string JsonValue::canonicalObject() const {
  expect(JsonType::object);
  JsonWriter json;
  writeCanonical(json, *document_, index_);
  return json.take();
}

std::size_t JsonValue::choice(std::span<const std::string_view> choices) const {
  const auto found = std::ranges::find(choices, string());
  if (found == choices.end()) {
    reject(
        fmt::format("cannot be \"{}\". Use one of: {}", string().substr(0, 100), fmt::join(choices, ", ")));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

std::optional<JsonValue> JsonObject::find(std::string_view name) const {
  const auto value = findEvenNull(name);
  return value && value->type() != JsonType::null ? value : std::nullopt;
}

std::optional<JsonValue> JsonObject::findEvenNull(std::string_view name) const {
  const JsonDocument& document = *value_.document_;
  for (auto member = value_.index_ + 1; member < document.end(value_.index_); member = document.end(member)) {
    if (document.key(member) == name) return JsonValue(document, member);
  }
  return std::nullopt;
}

JsonValue JsonObject::at(std::string_view name) const {
  const auto value = findEvenNull(name);
  if (!value) value_.reject(fmt::format("lacks the field `{}`. Add it", name));
  return *value;
}

void JsonObject::require(std::string_view name) const {
  if (const JsonValue value = at(name); value.type() == JsonType::null)
    value.reject("is null. Give it a value");
}

std::optional<std::string> JsonObject::optionalText(std::string_view name, std::size_t maxBytes) const {
  const auto value = find(name);
  return value ? std::optional(value->text(maxBytes)) : std::nullopt;
}

}  // namespace tranca::api
