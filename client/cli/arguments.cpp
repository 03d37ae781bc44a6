#include "tranca/client/cli/arguments.hpp"

#include <charconv>
#include <sstream>

#include "tranca/client/failure.hpp"

namespace tranca::client {

const std::vector<std::string>& Arguments::all(const std::string& name) const {
  static const std::vector<std::string> none;
  const auto found = values_.find(name);
  return found == values_.end() ? none : found->second;
}

std::optional<std::string> Arguments::find(const std::string& name) const {
  return has(name) ? std::optional(all(name).back()) : std::nullopt;
}

std::optional<std::int64_t> Arguments::number(const std::string& name, std::int64_t least) const {
  if (!has(name)) return std::nullopt;
  const auto value = parseNumber(text(name));
  if (!value || *value < least) {
    fail(Fault::usage, "{} takes a whole number of {} or more, not '{}'.", name, least, text(name));
  }
  return value;
}

std::optional<Permits> Arguments::permits(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  if (text(name) == "none") return Permits{};
  if (text(name) == "all") return Permits::all();
  Permits permits;
  std::istringstream list(text(name) + ',');
  for (std::string word; std::getline(list, word, ',');) {
    const auto permit = parseName<Permit>(word);
    if (!permit) {
      fail(Fault::usage,
           "'{}' cannot be permitted. List any of copy, lend and grant with commas, or write all or none.",
           word);
    }
    permits.add(*permit);
  }
  return permits;
}

std::optional<std::int64_t> parseNumber(std::string_view text) {
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional(value) : std::nullopt;
}

}  // namespace tranca::client
