#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/model/version.hpp"
#include "tranca/workspace/gis/dataset_editor.hpp"
#include "tranca/workspace/view/view.hpp"

namespace tranca::workspace {

struct Context;
class Transaction;

/// Each field that is present replaces that part of the state.
struct Edit {
  std::optional<Path> path;
  std::optional<std::string> attributes;
  std::optional<Content> content;
  std::optional<std::vector<Component>> components;
};

/// What the writer believes the current version to be.
struct Precondition {
  std::optional<VersionNumber> base;   ///< L8
  std::optional<std::string> ifMatch;  ///< An If-Match header: `*`, or a list of ETags.
};

enum class Cascade { no, yes };

/// The writes to one transaction's workspace. Content must be in the content store already.
class Editor {
 public:
  Editor(Context& context, const Transaction& transaction);

  /// O7
  Version create(State state);
  /// O5
  Version update(ObjectId object, const Edit& edit, const Precondition& precondition = {});
  /// C8. Returns the object's last version, marked deleted.
  Version erase(ObjectId object, Cascade cascade = Cascade::no, const Precondition& precondition = {});
  /// C7
  void removeVersion(VersionId version, Cascade cascade = Cascade::no);
  /// C4
  Version freeze(ObjectId object);
  /// C5
  Link link(VersionId a, VersionId b);
  void unlink(LinkId link);

  /// U2: writes an old version's state as a new version, also of a deleted object or a dataset. It takes the
  /// locks that it needs. Returns the current version.
  Version restore(VersionId version, const Precondition& precondition = {});
  /// U3: likewise gives all that a commit changed the state that it had before. Returns the newest version of
  /// each object, marked if it is deleted.
  std::vector<Version> undo(CommitNumber commit);

  /// G5, G6
  DatasetEditor dataset(ObjectId object) { return {context_, transaction_, object}; }

 private:
  Version current(ObjectId object, const Precondition& precondition) const;
  bool derives(ObjectId object) const;
  void requireDerive(const Version& version, const Precondition& precondition = {});
  Version insertVersion(VersionId id, State state, HeldAs heldAs);
  Version rewrite(const Version& current, State state);
  Version write(const Version& current, State state);
  Version writeOverlay(const Version& current, State state);
  void sealPinned(const State& state);

  void requireDisposable(const Version& version, const Precondition& precondition = {});
  void eraseAlone(const Version& version);
  void eraseUnusedComponents(const Version& root);
  void removeAlone(const Version& version);
  void removeUnusedPins(const Version& root);
  void fallBackTo(const Version& version);
  void setHead(const Version& version);

  void requireLinkable(VersionId id) const;

  Context& context_;
  const Transaction& transaction_;
  View shown_;    ///< With copies and borrowed objects.
  View beneath_;  ///< Without them: what the rules look at (X4).
};

}  // namespace tranca::workspace
