#include "tranca/model/audit/schedule.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "tranca/model/error.hpp"

namespace tranca::audit {
namespace {

constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view separators = " \t\r\n;,";
constexpr Number highestNumber = 999'999'999;
constexpr std::size_t bytesQuoted = 40;

struct TypedOperation {
  Action action = Action::read;
  Number number = 0;
  std::string_view name;
};

class ScheduleReader {
 public:
  explicit ScheduleReader(std::string_view text) : rest_(text) {}

  std::vector<TypedOperation> readAll() {
    std::vector<TypedOperation> all;
    for (skip(separators); !rest_.empty(); skip(separators)) {
      start_ = rest_;
      ++count_;
      all.push_back(readOperation());
    }
    return all;
  }

 private:
  TypedOperation readOperation() {
    TypedOperation typed{readAction(), readNumber()};
    if (const auto end = ends_.find(typed.number); end != ends_.end()) {
      reject(fmt::format("comes after transaction {} has {}. Move it, or give it another number",
                         typed.number, end->second == Action::commit ? "committed" : "aborted"));
    }
    skip(blanks);
    if (typed.action == Action::read || typed.action == Action::write) {
      typed.name = readName();
    } else if (rest_.starts_with('(') || rest_.starts_with('[')) {
      reject("ends a transaction, and so takes no item. Write it as c1 or a1");
    } else {
      ends_[typed.number] = typed.action;
    }
    return typed;
  }

  Action readAction() {
    constexpr std::array actions{Action::read, Action::write, Action::commit, Action::abort};
    const std::size_t letter = std::string_view("rwcaRWCA").find(rest_.front());
    if (letter == std::string_view::npos) reject("is unknown. Write each as r1(x), w1(x), c1 or a1");
    rest_.remove_prefix(1);
    return actions.at(letter % actions.size());
  }

  Number readNumber() {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    if (digits.empty())
      reject("has no transaction number after its letter. Write it as r1(x), w1(x), c1 or a1");
    Number number = 0;
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    if (result.ec != std::errc{} || number > highestNumber)
      reject(fmt::format("has a number above {}. Use a smaller one", highestNumber));
    rest_.remove_prefix(digits.size());
    return number;
  }

  std::string_view readName() {
    if (!rest_.starts_with('(') && !rest_.starts_with('['))
      reject("names no item. Write it as r1(x) or w1(x)");
    const char closing = rest_.front() == '(' ? ')' : ']';
    const std::size_t end = rest_.find_first_of("()[];", 1);
    if (end == std::string_view::npos || rest_[end] != closing)
      reject(fmt::format("lacks a '{}' after its item. Add it", closing));
    std::string_view name = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    if (name.find_first_not_of(blanks) == std::string_view::npos)
      reject("names no item. Write it as r1(x) or w1(x)");
    if (name.find(',') != std::string_view::npos) reject("names several items. Write an operation for each");
    name.remove_prefix(name.find_first_not_of(blanks));
    return name.substr(0, name.find_last_not_of(blanks) + 1);
  }

  void skip(std::string_view bytes) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(bytes), rest_.size()));
  }

  [[noreturn]] void reject(std::string_view fault) const {
    std::size_t length = std::min({start_.find_first_of(" \t\r\n;"), start_.size(), bytesQuoted});
    // Not in the middle of a UTF-8 character.
    while (length < start_.size() && (static_cast<unsigned char>(start_[length]) & 0xC0U) == 0x80U) ++length;
    refuse(ErrorCode::invalidRequest, "Operation {} of the schedule, '{}', {}.", count_,
           start_.substr(0, length), fault);
  }

  std::string_view rest_;
  std::string_view start_;  ///< Of the operation being read.
  std::size_t count_ = 0;
  std::map<Number, Action> ends_;
};

}  // namespace

Schedule parseSchedule(std::string_view text) {
  const auto typed = ScheduleReader(text).readAll();
  if (typed.empty())
    refuse(ErrorCode::invalidRequest, "The schedule is empty. Write one such as 'r1(x); w2(x); c1; a2'.");

  Schedule schedule;
  History& history = schedule.history;
  std::map<Number, Node> nodes;
  for (const TypedOperation& each : typed) nodes[each.number] = 0;
  for (auto& [number, node] : nodes) {
    node = static_cast<Node>(history.numbers.size());
    history.numbers.push_back(number);
  }
  std::map<std::string_view, Datum> data;
  for (const TypedOperation& each : typed) {
    Operation& operation = history.operations.emplace_back(Operation{each.action, nodes.at(each.number)});
    if (operation.ends()) continue;
    const auto [known, added] = data.emplace(each.name, static_cast<Datum>(data.size()));
    if (added) schedule.names.emplace_back(each.name);
    operation.datum = known->second;
  }
  history.data = data.size();
  return schedule;
}

}  // namespace tranca::audit
