#include "tranca/api/dispatch/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

[[noreturn]] void refuseParameter(std::string_view name, std::string_view fault) {
  refuse(ErrorCode::invalidRequest, "The query parameter `{}` {}.", name, fault);
}

bool namesHeader(std::string_view name) { return name.front() >= 'A' && name.front() <= 'Z'; }

}  // namespace

void Parameters::allowOnly(std::span<const std::string_view> known) const {
  for (const auto& [name, value] : query_) {
    if (std::ranges::find(known, name) == known.end() || namesHeader(name)) {
      std::vector<std::string_view> names;
      std::ranges::remove_copy_if(known, std::back_inserter(names), namesHeader);
      if (names.empty()) refuseParameter(name, "is unknown. This request takes none");
      refuseParameter(name, fmt::format("is unknown. The parameters here are: {}", fmt::join(names, ", ")));
    }
    if (std::ranges::count(query_, name, &NameValues::value_type::first) > 1) {
      refuseParameter(name, "appears twice. State it once");
    }
  }
}

void Parameters::refuseId(std::string_view name, std::string_view value) {
  refuse(ErrorCode::notFound, "There is no {} \"{}\". Use one that this server gave out.", name, value);
}

VersionId Parameters::version() const {
  const auto parsed = parseUnsigned(placeholder("number"));
  if (!parsed || !std::in_range<std::int64_t>(*parsed)) refuseId("version", placeholder("number"));
  return {object(), VersionNumber{static_cast<std::int64_t>(*parsed)}};
}

FeatureId Parameters::feature() const {
  const std::string_view digits = placeholder("feature");
  FeatureId feature;
  std::from_chars(digits.data(), digits.data() + digits.size(), feature.value);
  if (std::to_string(feature.value) != digits) refuseId("feature", digits);
  return feature;
}

std::optional<std::string> Parameters::text(std::string_view name) const {
  return std::optional<std::string>(valueOf(query_, name));
}

std::optional<UserName> Parameters::userName(std::string_view name) const {
  const auto value = text(name);
  return value ? std::optional(UserName{*value}) : std::nullopt;
}

bool Parameters::flag(std::string_view name) const { return choice(name, words("false", "true")) == 1U; }

Duration Parameters::seconds(std::string_view name) const {
  constexpr double longest = 3600;
  const std::string_view value = valueOf(query_, name).value_or("0");
  const char* end = value.data() + value.size();
  double count = -1;
  if (std::from_chars(value.data(), end, count).ptr == end && count >= 0 && count <= longest) {
    return std::chrono::ceil<Duration>(std::chrono::duration<double>(count));
  }
  refuseParameter(name, fmt::format("must be a number of seconds from 0 to {}", longest));
}

PageRequest Parameters::page() const {
  PageRequest request{.cursor = text("cursor").value_or("")};
  if (const auto limit = integer("limit", 1, maxItems)) request.limit = static_cast<std::size_t>(*limit);
  return request;
}

std::optional<std::int64_t> Parameters::integer(std::string_view name, std::int64_t least,
                                                std::int64_t most) const {
  const auto value = valueOf(query_, name);
  if (!value) return std::nullopt;
  const auto parsed = parseUnsigned(*value);
  if (parsed && std::cmp_greater_equal(*parsed, least) && std::cmp_less_equal(*parsed, most)) {
    return static_cast<std::int64_t>(*parsed);
  }
  const std::string upTo = most == INT64_MAX ? "up" : fmt::format("to {}", most);
  refuseParameter(name, fmt::format("must be a whole number from {} {}", least, upTo));
}

std::optional<std::size_t> Parameters::choice(std::string_view name,
                                              std::span<const std::string_view> choices) const {
  const auto value = valueOf(query_, name);
  return value ? std::optional(indexOf(name, *value, choices)) : std::nullopt;
}

std::size_t Parameters::indexOf(std::string_view name, std::string_view value,
                                std::span<const std::string_view> choices) {
  const auto found = std::ranges::find(choices, value);
  if (found == choices.end()) {
    refuseParameter(name, fmt::format("cannot be \"{}\". Use one of: {}", value, fmt::join(choices, ", ")));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

std::vector<std::string_view> Parameters::entries(std::string_view name, std::size_t most) const {
  std::vector<std::string_view> all;
  for (std::string_view rest = valueOf(query_, name).value_or(""); !rest.empty();) {
    all.push_back(rest.substr(0, rest.find(',')));
    rest.remove_prefix(std::min(rest.size(), all.back().size() + 1));
  }
  if (all.size() > most)
    refuseParameter(name, fmt::format("can have at most {} entries. Split the request", most));
  return all;
}

}  // namespace tranca::api
