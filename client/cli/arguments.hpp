#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/lock_mode.hpp"

namespace tranca::client {

/// What was typed for a command, by the names of its parameters: "PATH", "--self". A value of the wrong form
/// throws `usage`.
class Arguments {
 public:
  void set(const std::string& name, std::vector<std::string> values) { values_[name] = std::move(values); }

  bool has(const std::string& name) const { return !all(name).empty(); }
  const std::vector<std::string>& all(const std::string& name) const;
  std::optional<std::string> find(const std::string& name) const;
  /// Empty if it was left out.
  std::string text(const std::string& name) const { return find(name).value_or(""); }

  std::optional<std::int64_t> number(const std::string& name, std::int64_t least = 1) const;
  /// From a list such as "copy,lend", "all" or "none".
  std::optional<Permits> permits(const std::string& name) const;
  /// From --self.
  Scope scope() const { return has("--self") ? Scope::self : Scope::tree; }

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

/// Nothing unless all of `text` is a whole number.
std::optional<std::int64_t> parseNumber(std::string_view text);

}  // namespace tranca::client
