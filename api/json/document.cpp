#include "tranca/api/json/document.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/model/error.hpp"

namespace tranca::api {

class JsonDocument::Builder final : public nlohmann::json::json_sax_t {
 public:
  Builder(JsonDocument& document, std::size_t maxDepth) : document_(document), maxDepth_(maxDepth) {}

  bool null() override { return add(JsonType::null, "null"); }
  bool boolean(bool value) override { return add(JsonType::boolean, value ? "true" : "false"); }
  // Only numbers with a minus sign come here, and a coordinate keeps that of -0.
  bool number_integer(std::int64_t value) override {
    return add(JsonType::number, value == 0 ? "-0" : std::to_string(value));
  }
  bool number_unsigned(std::uint64_t value) override { return add(JsonType::number, std::to_string(value)); }
  // The spelling is kept, so that no digit of an attribute is lost to a double.
  bool number_float(double /*value*/, const std::string& text) override {
    return add(JsonType::number, text);
  }
  bool string(std::string& value) override { return add(JsonType::string, value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(JsonType::object); }
  bool start_array(std::size_t /*size*/) override { return open(JsonType::array); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    key_ = store(name);
    return true;
  }

  bool end_object() override {
    const Index object = open_.back();
    close();
    const auto members = document_.childrenByKey(object);
    const auto twice = std::ranges::adjacent_find(members, {}, [&](Index at) { return document_.key(at); });
    if (twice != members.end()) repeated_ = *twice;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& failure) override {
    std::string_view cause = failure.what();
    cause.remove_prefix(cause.find(' ') + 1);  // The library's own error number.
    refuse(ErrorCode::invalidRequest,
           "The body is not valid JSON in UTF-8: {}. Correct it and send it again.", cause.substr(0, 300));
  }

  std::optional<Index> repeated() const { return repeated_; }

 private:
  Index size() const { return static_cast<Index>(document_.nodes_.size()); }

  Span store(std::string_view text) {
    const Span span{static_cast<Index>(document_.strings_.size()), static_cast<Index>(text.size())};
    document_.strings_ += text;
    return span;
  }

  bool add(JsonType type, std::string_view text) {
    if (size() == maxValues) {
      refuse(ErrorCode::tooLarge, "The body has more than {} JSON values. Send less at a time.", maxValues);
    }
    const Index parent = open_.empty() ? 0 : open_.back();
    document_.nodes_.push_back({type, parent, size() + 1, std::exchange(key_, {}), store(text)});
    return true;
  }

  bool open(JsonType type) {
    if (open_.size() == maxDepth_) {
      refuse(ErrorCode::tooLarge,
             "The body is nested more than {} levels deep. Flatten it, or have `max_json_depth` raised.",
             maxDepth_);
    }
    add(type, {});
    open_.push_back(size() - 1);
    return true;
  }

  bool close() {
    document_.nodes_[open_.back()].end = size();
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  std::size_t maxDepth_;
  std::vector<Index> open_;
  Span key_;
  std::optional<Index> repeated_;
};

JsonDocument::JsonDocument(std::string_view text, std::size_t maxDepth) {
  // The parser would take a zero byte for the end, and ignore whatever follows it.
  if (text.find('\0') != std::string_view::npos) {
    refuse(ErrorCode::invalidRequest, "The body has a zero byte, as UTF-16 text does. Send JSON in UTF-8.");
  }
  Builder builder(*this, maxDepth);
  nlohmann::json::sax_parse(text.empty() ? "{}" : text, &builder);
  if (const auto repeated = builder.repeated()) {
    refuse(ErrorCode::invalidRequest, "The field `{}` appears twice. State it once.", location(*repeated));
  }
}

std::vector<JsonDocument::Index> JsonDocument::children(Index value) const {
  std::vector<Index> found;
  for (Index child = value + 1; child < end(value); child = end(child)) found.push_back(child);
  return found;
}

std::vector<JsonDocument::Index> JsonDocument::childrenByKey(Index value) const {
  auto members = children(value);
  std::ranges::sort(members, {}, [this](Index member) { return key(member); });
  return members;
}

std::string JsonDocument::location(Index value) const {
  std::string place;
  for (; value != 0; value = nodes_[value].parent) {
    const Index parent = nodes_[value].parent;
    if (type(parent) == JsonType::object) {
      place.insert(0, fmt::format("{}{}", parent == 0 ? "" : ".", key(value).substr(0, 100)));
    } else {
      const auto siblings = children(parent);
      place.insert(0, fmt::format("[{}]", std::ranges::find(siblings, value) - siblings.begin()));
    }
  }
  return place;
}

}  // namespace tranca::api
