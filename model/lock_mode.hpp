#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/gis/region.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/time.hpp"

namespace tranca {

/// L1, L3. A check-out asks for `read` or `derive`; the intention modes follow from those.
enum class Mode { intentRead, read, intentDerive, derive };
constexpr auto namesOf(Mode /*tag*/) { return words("intent-read", "read", "intent-derive", "derive"); }

/// L3: whether two unrelated transactions can hold these modes on one object.
constexpr bool compatible(Mode held, Mode asked) {
  constexpr std::array<std::array<bool, 4>, 4> table{{
      // intent-read, read, intent-derive, derive
      {true, true, true, false},     // intent-read
      {true, true, false, false},    // read
      {true, false, true, false},    // intent-derive
      {false, false, false, false},  // derive
  }};
  return table[static_cast<std::size_t>(held)][static_cast<std::size_t>(asked)];
}

/// What the assemblies above an object carry while it is locked in `mode`.
constexpr Mode intentionOf(Mode mode) {
  return mode >= Mode::intentDerive ? Mode::intentDerive : Mode::intentRead;
}

enum class Scope { self, tree };
constexpr auto namesOf(Scope /*tag*/) { return words("self", "tree"); }

enum class Permit { copy, lend, grant };
constexpr auto namesOf(Permit /*tag*/) { return words("copy", "lend", "grant"); }

/// L1: the cooperation that a lock or a transaction allows.
struct Permits {
  std::uint8_t bits = 0;

  constexpr Permits() = default;
  constexpr Permits(std::initializer_list<Permit> permits) {
    for (const Permit permit : permits) add(permit);
  }
  static constexpr Permits all() { return {Permit::copy, Permit::lend, Permit::grant}; }

  constexpr void add(Permit permit) { bits |= bit(permit); }
  constexpr bool has(Permit permit) const { return (bits & bit(permit)) != 0; }
  constexpr bool empty() const { return bits == 0; }
  /// What is left of these permits on a lock of `mode`: a reader can permit only a copy.
  constexpr Permits under(Mode mode) const {
    if (mode == Mode::derive) return *this;
    return mode == Mode::read && has(Permit::copy) ? Permits{Permit::copy} : Permits{};
  }
  std::vector<Permit> list() const {
    std::vector<Permit> permits;
    for (const Permit permit : {Permit::copy, Permit::lend, Permit::grant}) {
      if (has(permit)) permits.push_back(permit);
    }
    return permits;
  }
  constexpr auto operator<=>(const Permits&) const = default;

 private:
  static constexpr std::uint8_t bit(Permit permit) {
    return static_cast<std::uint8_t>(1U << static_cast<unsigned>(permit));
  }
};

/// An object alone, or with its resolved tree (L2), or a part of a dataset (G3).
struct Target {
  ObjectId object;
  Scope scope = Scope::tree;
  std::optional<Region> region;  ///< With one, the scope counts for nothing.
};

/// One line of a check-out.
struct Item {
  ObjectId object;
  Mode mode = Mode::derive;
  Scope scope = Scope::tree;
  std::optional<Permits> permits;        ///< Absent: the transaction's defaults apply (X2).
  std::optional<VersionNumber> version;  ///< The version that the caller has (L8).
  std::optional<Region> region;          ///< G3. With one, the scope counts for nothing.
};

/// The answer to one Item.
struct GrantedItem {
  ObjectId object;
  VersionNumber version;
  std::string path;
  Mode mode = Mode::derive;
  Scope scope = Scope::tree;
  Permits permits;
  std::optional<Region> region;
};

/// Who holds an object, or is queued for it: a line of a lock listing or of a refusal (L7).
struct LockEntry {
  ObjectId object;
  std::string path;  ///< As the holder sees it.
  TransactionId transaction;
  UserName owner;
  std::string title;  ///< Of the transaction.
  Mode mode = Mode::read;
  Permits permits;
  Time since;
  Scope scope = Scope::self;  ///< `tree` if a lock on the tree of `root` covers the object.
  ObjectId root;              ///< The object that the check-out named.
  bool queued = false;
  bool released = false;         ///< T6
  std::optional<Region> region;  ///< G3: present if only this part of a dataset is held.

  bool operator==(const LockEntry&) const = default;
};

}  // namespace tranca
