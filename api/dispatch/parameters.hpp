#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "tranca/api/http/request.hpp"
#include "tranca/model/gis/region.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/page.hpp"
#include "tranca/model/time.hpp"

namespace tranca::api {

/// The most items in a page.
inline constexpr std::size_t maxItems = 100'000;

/// The values in a request's URL, read strictly: a bad value in the query is `invalid_request`, and a
/// malformed id anywhere is `not_found`.
class Parameters {
 public:
  /// Both must outlive this object.
  Parameters(const NameValues& placeholders, const NameValues& query)
      : placeholders_(placeholders), query_(query) {}

  /// Throws for a query parameter that is not one of `known`, or that comes twice.
  void allowOnly(std::span<const std::string_view> known) const;

  // From the path.
  bool hasPlaceholder(std::string_view name) const { return valueOf(placeholders_, name).has_value(); }
  std::string_view placeholder(std::string_view name) const { return valueOf(placeholders_, name).value(); }
  template <class IdType>
  IdType id(std::string_view name) const {
    return toId<IdType>(name, placeholder(name));
  }
  UserName user() const { return {std::string(placeholder("user"))}; }
  TransactionId transaction() const { return id<TransactionId>("transaction"); }
  WorkspaceId workspace() const { return id<WorkspaceId>("workspace"); }
  ObjectId object() const { return id<ObjectId>("object"); }
  VersionId version() const;
  std::string layer() const { return std::string(placeholder("layer")); }
  FeatureId feature() const;

  // From the query.
  std::optional<std::string> text(std::string_view name) const;
  std::optional<UserName> userName(std::string_view name) const;
  bool flag(std::string_view name) const;
  /// 0 if absent.
  Duration seconds(std::string_view name) const;
  PageRequest page() const;

  /// A version, commit or event number.
  template <class Number>
  std::optional<Number> number(std::string_view name, std::int64_t least) const {
    const auto value = integer(name, least, INT64_MAX);
    return value ? std::optional(Number{*value}) : std::nullopt;
  }
  template <class IdType>
  std::optional<IdType> optionalId(std::string_view name) const {
    const auto value = valueOf(query_, name);
    return value ? std::optional(toId<IdType>(name, *value)) : std::nullopt;
  }
  template <class Enum>
  std::optional<Enum> word(std::string_view name) const {
    const auto index = choice(name, namesOf(Enum{}));
    return index ? std::optional(static_cast<Enum>(*index)) : std::nullopt;
  }

  // Lists with commas between their entries.
  template <class Enum>
  std::vector<Enum> wordList(std::string_view name) const {
    std::vector<Enum> all;
    for (const std::string_view entry : entries(name, namesOf(Enum{}).size()))
      all.push_back(static_cast<Enum>(indexOf(name, entry, namesOf(Enum{}))));
    return all;
  }
  template <class IdType>
  std::optional<std::vector<IdType>> idList(std::string_view name, std::size_t most) const {
    if (!valueOf(query_, name)) return std::nullopt;
    std::vector<IdType> all;
    for (const std::string_view entry : entries(name, most)) all.push_back(toId<IdType>("id", entry));
    return all;
  }

 private:
  std::vector<std::string_view> entries(std::string_view name, std::size_t most) const;
  static std::size_t indexOf(std::string_view name, std::string_view value,
                             std::span<const std::string_view> choices);
  template <class IdType>
  static IdType toId(std::string_view name, std::string_view value) {
    const auto parsed = parseId<IdType>(value);
    if (!parsed) refuseId(name, value);
    return *parsed;
  }
  [[noreturn]] static void refuseId(std::string_view name, std::string_view value);
  std::optional<std::int64_t> integer(std::string_view name, std::int64_t least, std::int64_t most) const;
  std::optional<std::size_t> choice(std::string_view name, std::span<const std::string_view> choices) const;

  const NameValues& placeholders_;
  const NameValues& query_;
};

}  // namespace tranca::api
