#pragma once

#include <charconv>
#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace tranca {

/// A number with a type of its own, so that one kind of id cannot stand in for another.
template <class Tag>
struct Id {
  std::int64_t value = 0;

  constexpr Id() = default;
  constexpr explicit Id(std::int64_t number) : value(number) {}
  constexpr auto operator<=>(const Id&) const = default;
};

/// The tag of an id that the API shows as an opaque string: a letter and a number.
template <char Letter>
struct Lettered {};

using ObjectId = Id<Lettered<'o'>>;
using TransactionId = Id<Lettered<'t'>>;
using RequestId = Id<Lettered<'r'>>;
using LoanId = Id<Lettered<'l'>>;
using LinkId = Id<Lettered<'e'>>;
using ProposalId = Id<Lettered<'p'>>;
using CommentId = Id<Lettered<'m'>>;
using BaselineId = Id<struct BaselineTag>;
using LockId = Id<struct LockTag>;
using WorkspaceId = Id<struct WorkspaceTag>;
using VersionNumber = Id<struct VersionTag>;
using CommitNumber = Id<struct CommitTag>;
using EventSeq = Id<struct EventTag>;

inline constexpr WorkspaceId publicWorkspace{0};

/// W1: a transaction's workspace has its id.
constexpr WorkspaceId workspaceOf(TransactionId transaction) { return WorkspaceId{transaction.value}; }
/// The workspace of a transaction's parent, which is public where it has none.
constexpr WorkspaceId workspaceOf(std::optional<TransactionId> parent) {
  return parent ? workspaceOf(*parent) : publicWorkspace;
}
/// Not for the public workspace.
constexpr TransactionId transactionOf(WorkspaceId workspace) { return TransactionId{workspace.value}; }

template <char Letter>
std::string toString(Id<Lettered<Letter>> id) {
  return Letter + std::to_string(id.value);
}

inline std::string toString(WorkspaceId id) {
  return id == publicWorkspace ? "public" : toString(transactionOf(id));
}

/// The inverse of toString: nothing if `text` is not an id of that type.
template <class IdType>
std::optional<IdType> parseId(std::string_view text) {
  if (text.size() < 2) return std::nullopt;
  IdType id;
  std::from_chars(text.data() + 1, text.data() + text.size(), id.value);
  if (id.value <= 0 || toString(id) != text) return std::nullopt;
  return id;
}

template <>
inline std::optional<WorkspaceId> parseId<WorkspaceId>(std::string_view text) {
  if (text == "public") return publicWorkspace;
  const auto transaction = parseId<TransactionId>(text);
  if (!transaction) return std::nullopt;
  return workspaceOf(*transaction);
}

/// One version of one object.
struct VersionId {
  ObjectId object;
  VersionNumber number;

  constexpr auto operator<=>(const VersionId&) const = default;
};

/// A user's name, which never changes and so serves as the id.
struct UserName {
  std::string text;

  auto operator<=>(const UserName&) const = default;
};

}  // namespace tranca

template <class Tag>
struct std::hash<tranca::Id<Tag>> {
  std::size_t operator()(tranca::Id<Tag> id) const noexcept { return static_cast<std::size_t>(id.value); }
};

template <>
struct std::hash<tranca::VersionId> {
  std::size_t operator()(tranca::VersionId id) const noexcept {
    return static_cast<std::size_t>(id.object.value) * 1000003U + static_cast<std::size_t>(id.number.value);
  }
};
