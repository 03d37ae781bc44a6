#pragma once

#include <optional>
#include <string>

#include "tranca/versioning/store.hpp"

namespace tranca::workspace {

/// Chooses a View's current versions in place of its workspace: a baseline of a tree (B2), or an
/// environment (E2). It may remember its answers, so use it for one request.
class Lens {
 public:
  Lens() = default;
  Lens(const Lens&) = delete;
  Lens& operator=(const Lens&) = delete;
  virtual ~Lens() = default;

  /// "Baseline 'v1'", to begin a message.
  virtual std::string title() const = 0;
  virtual std::optional<versioning::Head> head(ObjectId object) const = 0;
  /// Visits the undeleted heads in path order, from `first` on, while `visit` returns true.
  virtual void scan(const versioning::PathPosition& first,
                    const versioning::HeadStore::Visitor& visit) const = 0;
  /// Whether the object's history can be read.
  virtual bool covers(ObjectId object) const = 0;
  /// Whether it leaves the object as the workspace has it, with a dataset's unpublished features.
  virtual bool follows(ObjectId object) const = 0;
  /// Whether a version can be read by number although it is not in the history.
  virtual bool retains(const versioning::Placement& placement) const = 0;
};

}  // namespace tranca::workspace
