#include "tranca/client/work/naming.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/folder/selection.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

/// Finds objects by path, and reads each source of paths once.
class PathFinder {
 public:
  explicit PathFinder(Workbench& bench) : bench_(&bench), view_(bench.view()) {
    if (!bench.inFolder()) return;
    for (const auto& [object, path] : bench.state().deleted) local_[path] = object;
    for (const auto& [object, entry] : bench.state().entries) local_[entry.path] = object;
  }

  std::optional<ObjectId> inView(const std::string& path) {
    const auto found = local_.find(path);
    return found != local_.end() ? found->second : view_.objectAt(path);
  }
  std::set<ObjectId> inFolder(const std::string& path) { return view_.objectsIn(path); }

  ObjectId heldByAnother(const std::string& path) {
    std::optional<ObjectId> found;
    const std::string key = foldCase(path);
    bench_->server().forEach(bench_->project() / "locks", [&](const Json& lock) {
      if (foldCase(textOf(lock, "path")) == key) found = objectFrom(lock.at("object"));
    });
    if (found) return *found;
    refuse(ErrorCode::notFound, "The project has no file '{}'. Check the name, or 'tranca add' it first.",
           path.empty() ? "." : path);
  }

 private:
  Workbench* bench_;
  View view_;
  std::map<std::string, ObjectId> local_;
};

}  // namespace

ObjectId objectNamed(Workbench& bench, const std::string& typed) {
  const std::string path = bench.projectPath(typed);
  PathFinder finder(bench);
  if (const auto object = finder.inView(path)) return *object;
  if (!finder.inFolder(path).empty())
    refuse(ErrorCode::notFound, "'{}' is a folder. Name a file in it.", typed);
  return finder.heldByAnother(path);
}

std::set<ObjectId> objectsNamed(Workbench& bench, const std::vector<std::string>& typed) {
  PathFinder finder(bench);
  std::set<ObjectId> objects;
  for (const std::string& each : typed) {
    const std::string path = bench.projectPath(each);
    const auto object = finder.inView(path);
    std::set<ObjectId> found = object ? std::set{*object} : finder.inFolder(path);
    if (found.empty()) found.insert(finder.heldByAnother(path));
    objects.merge(found);
  }
  return objects;
}

std::set<ObjectId> heldObjectsNamed(Workbench& bench, const std::vector<std::string>& typed) {
  Selection selection(bench.folder(), typed);
  std::set<std::string> named;
  for (const std::string& each : typed) named.insert(bench.projectPath(each));
  std::set<ObjectId> objects;
  for (const Entry* entry : selection.entriesOf(bench.state())) {
    if (entry->locked() || named.contains(entry->path)) objects.insert(entry->object);
  }
  selection.requireTracked();
  if (objects.empty())
    refuse(ErrorCode::notHeld, "Nothing in '{}' is checked out here. 'tranca status' shows what is.",
           typed.front());
  return objects;
}

TransactionId transactionNamed(const std::string& typed) {
  if (const auto id = parseId<TransactionId>(typed)) return *id;
  fail(Fault::usage, "'{}' is not a transaction's id, such as t7. 'tranca transactions' lists them.", typed);
}

Json groupNamed(Workbench& bench, const std::string& typed) {
  if (const auto id = parseId<TransactionId>(typed)) {
    Json group = bench.server().get(bench.transaction(*id));
    if (group.at("kind") == "group") return group;
    refuse(ErrorCode::wrongKind, "{} is a {} transaction. 'tranca group list' lists the groups.", typed,
           textOf(group, "kind"));
  }
  Json found;
  std::vector<std::string> ids;
  bench.server().forEach((bench.project() / "transactions").with("state", "active"), [&](Json& each) {
    if (each.at("kind") != "group" || each.at("title") != typed) return;
    ids.push_back(textOf(each, "id"));
    found = std::move(each);
  });
  if (ids.empty())
    refuse(ErrorCode::notFound, "No active group is called '{}'. 'tranca group list' lists them.", typed);
  if (ids.size() > 1)
    refuse(ErrorCode::invalidRequest, "Several groups are called '{}'. Name one by its id: {}.", typed,
           listed(ids));
  return found;
}

TransactionId transactionOrGroupNamed(Workbench& bench, const std::string& typed) {
  const auto id = parseId<TransactionId>(typed);
  return id ? *id : transactionFrom(groupNamed(bench, typed).at("id"));
}

std::string describeTransaction(Workbench& bench, TransactionId id) {
  const Json transaction = bench.server().get(bench.transaction(id));
  return fmt::format("{} ({})", textOf(transaction, "owner"), titled(transaction));
}

std::string describeParent(std::optional<TransactionId> parent) {
  return parent ? "group " + toString(*parent) : "public";
}

}  // namespace tranca::client
