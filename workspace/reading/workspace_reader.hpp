#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>

#include "tranca/model/page.hpp"
#include "tranca/workspace/gis/dataset_reader.hpp"
#include "tranca/workspace/view/tree.hpp"
#include "tranca/workspace/view/view.hpp"
#include "tranca/workspace/view/where_used.hpp"

namespace tranca::workspace {

/// The texts are compared case-folded.
struct ObjectFilter {
  std::optional<std::string> path;
  std::string prefix;
  std::string search;                                          ///< A part of the path.
  std::function<bool(const std::string& attributes)> accepts;  ///< Empty to accept all.
};

/// A folder exists as long as an object is below it.
struct Subfolder {
  std::string path;
};
using FolderEntry = std::variant<Subfolder, Version>;

enum class LinkFilter { all, stale };

/// The reads of one workspace that the actor may read; from ProjectReader. Throws `not_found`.
class WorkspaceReader {
 public:
  WorkspaceReader(View view, Time keptSince) : view_(std::move(view)), keptSince_(keptSince) {}

  const View& view() const { return view_; }
  /// A reader of a view that the caller has made from this one, or from public.
  WorkspaceReader showing(View view) const { return {std::move(view), keptSince_}; }

  /// Current versions, by path. A search looks at a bounded number, so a page may be short though more
  /// follow.
  Page<Version> objects(const ObjectFilter& filter = {}, const PageRequest& page = {}) const;
  /// What is directly in a folder, by name. The root is "".
  Page<FolderEntry> folder(std::string_view path, const PageRequest& page = {}) const;
  Version current(ObjectId object) const;
  /// Oldest first; also of a deleted object.
  Page<Version> history(ObjectId object, const PageRequest& page = {}) const;
  /// One of the history, a copy or borrowed version, or one that this workspace discarded.
  Version version(VersionId id) const;

  /// C1, C3: of the current version, unless one is named.
  Tree tree(ObjectId object, std::optional<VersionNumber> number = std::nullopt) const;
  /// C3: current versions.
  Page<Version> whereUsed(ObjectId object, Depth depth, const PageRequest& page = {}) const;
  /// Every version in the history that pins this one, or one that does.
  Page<Version> pinning(VersionId id, Depth depth, const PageRequest& page = {}) const;

  /// C5, C6
  Page<Link> links(LinkFilter filter = LinkFilter::all, const PageRequest& page = {}) const;
  Page<Version> equivalents(VersionId id, const PageRequest& page = {}) const;

  /// G1: the current version of every dataset that has had a layer, by path.
  Page<Version> datasets(const PageRequest& page = {}) const;
  /// As it is here, or as it was at one of its public versions (G7). `wrong_kind` for any other object.
  DatasetReader dataset(ObjectId object, std::optional<VersionNumber> number = std::nullopt) const;

 private:
  void requireKnown(ObjectId object) const;
  Page<Version> pageOfVersions(std::vector<VersionId> ids, const PageRequest& page) const;

  View view_;
  Time keptSince_;
};

}  // namespace tranca::workspace
