#include "simulation/snapshot.hpp"

#include <algorithm>

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::workspace::simulation {

namespace {

using versioning::Database;
using versioning::Rows;

/// Reading an archive costs more than all the rest of a snapshot, so each is read once.
const State* internState(std::string_view archive) {
  static std::map<std::string, State, std::less<>> known;
  auto found = known.find(archive);
  if (found == known.end()) {
    found = known.emplace(archive, State{}).first;
    if (!archive.empty()) versioning::delinearize(archive, found->second);
  }
  return &found->second;
}

void readTransactions(Database& database, Snapshot& into) {
  for (Rows rows = database.query(
           "SELECT id, kind, state, parent, owner, permits, permits_inside, phase FROM transactions");
       rows.next();) {
    TransactionId id;
    Snapshot::Txn t;
    rows.read(id, t.kind, t.state, t.parent, t.owner, t.permits, t.inside, t.phase);
    if (t.state == TransactionState::active) into.active.push_back(id);
    into.transactions[id] = std::move(t);
  }
  for (Rows rows = database.query("SELECT txn, name FROM members"); rows.next();) {
    into.transactions.at(rows.get<TransactionId>(0)).members.insert(rows.get<UserName>(1));
  }
  for (Rows rows = database.query("SELECT id, lender, borrower FROM loans WHERE state = 0"); rows.next();) {
    into.loans[rows.get<LoanId>(0)] = {rows.get<TransactionId>(1), rows.get<TransactionId>(2)};
  }
  for (Rows rows = database.query("SELECT id, txn FROM requests WHERE state = 0"); rows.next();) {
    into.waiting[rows.get<RequestId>(0)] = rows.get<TransactionId>(1);
  }
}

void readVersions(Database& database, Snapshot& into) {
  into.objects = database.column<ObjectId>("SELECT id FROM objects");
  for (Rows rows = database.query(
           "SELECT object, number, workspace, status, held_as, sealed, author, path, state FROM versions");
       rows.next();) {
    VersionId id;
    Snapshot::Stored v;
    std::string_view archive;
    rows.read(id.object, id.number, v.workspace, v.status, v.heldAs, v.sealed, v.author, v.path, archive);
    v.state = internState(archive);
    into.versions[id] = std::move(v);
  }
  for (Rows rows = database.query("SELECT object, number, workspace, held_as, path_key IS NULL FROM heads");
       rows.next();) {
    const VersionId id{rows.get<ObjectId>(0), rows.get<VersionNumber>(1)};
    const Snapshot::Place place{rows.get<WorkspaceId>(2), id.object};
    if (rows.get<HeldAs>(3) == HeldAs::own) {
      into.heads[place] = {id, rows.get<bool>(4)};
    } else {
      into.overlays[place] = {id, rows.get<HeldAs>(3)};
    }
  }
  for (Rows rows = database.query("SELECT object, number, workspace FROM removals"); rows.next();) {
    into.removals.emplace(VersionId{rows.get<ObjectId>(0), rows.get<VersionNumber>(1)},
                          rows.get<WorkspaceId>(2));
  }
}

void readLinks(Database& database, Snapshot& into) {
  for (Rows rows = database.query("SELECT id, workspace FROM links WHERE removed_in IS NULL"); rows.next();) {
    into.links[rows.get<LinkId>(0)] = rows.get<WorkspaceId>(1);
  }
  for (Rows rows = database.query("SELECT link, workspace FROM link_removals"); rows.next();) {
    into.linkRemovals.emplace(rows.get<LinkId>(0), rows.get<WorkspaceId>(1));
  }
}

void readSteering(Database& database, Snapshot& into) {
  into.committers = database.column<TransactionId>(
      "SELECT txn FROM checkins WHERE commit_number IS NOT NULL ORDER BY commit_number");
  for (Rows rows = database.query("SELECT txn, name, work FROM savepoints"); rows.next();) {
    into.savepoints.emplace(rows.get<TransactionId>(0), rows.get<std::string>(1));
    into.paperwork.emplace_back(rows.get<std::string_view>(2));
  }
  for (Rows rows = database.query("SELECT workspace, policy FROM review_policies"); rows.next();) {
    into.reviewed.insert(rows.get<WorkspaceId>(0));
    into.paperwork.emplace_back(rows.get<std::string_view>(1));
  }
  for (Rows rows = database.query("SELECT txn, id, details FROM proposals WHERE state = 0"); rows.next();) {
    into.proposals[rows.get<TransactionId>(0)] = rows.get<ProposalId>(1);
    into.paperwork.emplace_back(rows.get<std::string_view>(2));
  }
}

}  // namespace

Snapshot::Snapshot(Database& database, const LockTable& table) {
  readTransactions(database, *this);
  readVersions(database, *this);
  readLinks(database, *this);
  readSteering(database, *this);
  for (const ObjectId object : table.objects()) {
    for (const Terms* terms : table.on(object)) locks.emplace(object, *terms);
  }
}

std::vector<WorkspaceId> Snapshot::chain(WorkspaceId workspace) const {
  std::vector<WorkspaceId> line{workspace};
  while (line.back() != publicWorkspace) {
    line.push_back(workspaceOf(transactions.at(transactionOf(line.back())).parent));
  }
  return line;
}

bool Snapshot::contains(WorkspaceId outer, WorkspaceId inner) const {
  while (inner != outer && inner != publicWorkspace)
    inner = workspaceOf(transactions.at(transactionOf(inner)).parent);
  return inner == outer;
}

std::vector<TransactionId> Snapshot::childrenOf(WorkspaceId workspace) const {
  auto children = active;
  std::erase_if(children,
                [&](TransactionId id) { return workspaceOf(transactions.at(id).parent) != workspace; });
  return children;
}

std::vector<WorkspaceId> Snapshot::workspaces() const {
  std::vector<WorkspaceId> all{publicWorkspace};
  for (const TransactionId id : active) all.push_back(workspaceOf(id));
  return all;
}

bool Snapshot::inHistory(WorkspaceId workspace, VersionId id) const {
  const auto found = versions.find(id);
  if (found == versions.end()) return false;
  const Stored& version = found->second;
  return version.live() && version.heldAs == HeldAs::own && contains(version.workspace, workspace) &&
         std::none_of(removals.begin(), removals.end(), [&](const auto& removal) {
           return removal.first == id && contains(removal.second, workspace);
         });
}

std::vector<VersionId> Snapshot::history(WorkspaceId workspace, ObjectId object) const {
  std::vector<VersionId> ids;
  for (auto at = versions.lower_bound({object}); at != versions.end() && at->first.object == object; ++at) {
    if (inHistory(workspace, at->first)) ids.push_back(at->first);
  }
  return ids;
}

std::optional<Snapshot::Pointer> Snapshot::newest(WorkspaceId workspace, ObjectId object) const {
  for (;; workspace = workspaceOf(transactions.at(transactionOf(workspace)).parent)) {
    if (const auto head = heads.find({workspace, object}); head != heads.end()) return head->second;
    if (workspace == publicWorkspace) return std::nullopt;
  }
}

std::optional<Snapshot::Sight> Snapshot::sight(WorkspaceId workspace, ObjectId object) const {
  const auto head = newest(workspace, object);
  if (!head || head->deleted) return std::nullopt;
  return Sight{versions.at(head->version).state, versions.at(head->version).path};
}

Snapshot::Cargo Snapshot::cargo(WorkspaceId workspace) const {
  Cargo changes;
  for (auto at = heads.lower_bound({workspace, {}}); at != heads.end() && at->first.first == workspace; ++at)
    changes[at->first.second].head = at->second;
  for (const auto& [id, version] : versions) {
    if (version.workspace == workspace && inHistory(workspace, id))
      changes[id.object].versions.emplace_back(id, Sight{version.state, version.path});
  }
  for (const auto& [id, remover] : removals) {
    if (remover == workspace) changes[id.object].removed.insert(id);
  }
  return changes;
}

std::set<VersionId> Snapshot::beneath(WorkspaceId workspace, VersionId root) const {
  std::set<VersionId> reached;
  for (std::vector<VersionId> unread{root}; !unread.empty();) {
    const State& state = *versions.at(unread.back()).state;
    unread.pop_back();
    for (const Component& component : state.components) {
      const auto head = newest(workspace, component.object);
      if (!head) continue;
      const VersionId part{component.object, component.version.value_or(head->version.number)};
      if (reached.insert(part).second) unread.push_back(part);
    }
  }
  return reached;
}

std::set<ObjectId> Snapshot::cover(WorkspaceId workspace, const Target& target) const {
  std::set<ObjectId> covered{target.object};
  const auto root = newest(workspace, target.object);
  if (!root || target.scope == Scope::self) return covered;
  for (const VersionId part : beneath(workspace, root->version)) {
    if (isCurrent(workspace, part)) covered.insert(part.object);
  }
  return covered;
}

}  // namespace tranca::workspace::simulation
