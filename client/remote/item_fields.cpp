#include "tranca/client/remote/item_fields.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace tranca::client {
namespace {

/// The library's own filter, a parser callback, takes quadratic time over a list of objects.
class AnswerBuilder final : public Json::json_sax_t {
 public:
  AnswerBuilder(Json& answer, ItemFields fields) : fields_(fields), slot_(&answer) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool number_float(double value, const std::string& /*text*/) override { return add(value); }
  bool string(std::string& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::value_t::object); }
  bool start_array(std::size_t /*size*/) override { return open(Json::value_t::array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    constexpr std::size_t depthOfItems = 3;
    if (open_.size() == 1) inItems_ = name == "items";
    const bool unwanted = inItems_ && open_.size() == depthOfItems && std::ranges::count(fields_, name) == 0;
    slot_ = open_.back() == nullptr || unwanted ? nullptr : &(*open_.back())[name];
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& /*failure*/) override {
    return false;
  }

 private:
  /// Where the next value goes; null if it is left out.
  Json* nextPlace() {
    if (open_.empty()) return slot_;
    if (open_.back() == nullptr) return nullptr;
    return open_.back()->is_array() ? &open_.back()->emplace_back() : slot_;
  }

  template <class Value>
  bool add(const Value& value) {
    if (Json* place = nextPlace()) *place = value;
    return true;
  }

  bool open(Json::value_t type) {
    Json* place = nextPlace();
    if (place != nullptr) *place = Json(type);
    open_.push_back(place);
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  ItemFields fields_;
  Json* slot_;               ///< For the value of the latest key.
  std::vector<Json*> open_;  ///< Null for what is left out.
  bool inItems_ = false;
};

}  // namespace

Json parseAnswer(std::string_view text, ItemFields fields) {
  if (fields.empty()) return Json::parse(text, nullptr, false);
  Json answer;
  AnswerBuilder builder(answer, fields);
  if (!Json::sax_parse(text, &builder)) answer = Json(Json::value_t::discarded);
  return answer;
}

}  // namespace tranca::client
