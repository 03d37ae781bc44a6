#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"
#include "tranca/model/time.hpp"

namespace tranca {

/// E1: direct if it has a version, else indirect.
struct EnvironmentEntry {
  ObjectId object;
  std::optional<VersionNumber> version;
  std::optional<std::string> environment;
  std::string path;  ///< Only in what is read.
};

/// Where an environment looks for a version. The numbers are stored.
enum class SourceKind { current, none, baseline, commit, environment };

constexpr auto namesOf(SourceKind /*tag*/) {
  return words("current", "none", "baseline", "commit", "environment");
}

struct VersionSource {
  SourceKind kind = SourceKind::current;
  std::string name;     ///< Of a baseline or an environment.
  CommitNumber commit;  ///< For the kind `commit`.
};

/// E1
struct Environment {
  std::string name;
  std::string description;
  std::vector<EnvironmentEntry> entries;
  std::vector<VersionSource> includes;  ///< Environments and baselines, in order.
  VersionSource fallback;               ///< The default: anything but an environment.
  UserName author;                      ///< Who first set it.
  Time updated;
  std::int64_t revision = 1;  ///< Counts the times it was set.
};

enum class DecisionKind { direct, indirect, baseline, fallback, pin, root };

constexpr auto namesOf(DecisionKind /*tag*/) {
  return words("direct", "indirect", "baseline", "default", "pin", "root");
}

/// E3: why a tree that is read through an environment has a version.
struct Decision {
  DecisionKind kind = DecisionKind::pin;
  std::optional<std::string> environment;  ///< Whose entry, included baseline or default gave the version.
  std::optional<std::string> baseline;
  std::optional<std::string> target;  ///< The environment that an indirect entry names.
  std::vector<std::string> via;       ///< The environments that led to that one, outermost first.
};

}  // namespace tranca
