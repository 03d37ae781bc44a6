#include "tranca/client/work/steering/proposal.hpp"

#include <fcntl.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "tranca/client/remote/transfer/large_download.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

[[noreturn]] void refuseAsNotProposed(const Json& proposal, const std::string& typed) {
  refuse(ErrorCode::notFound, "Proposal {0} does not change '{1}'. 'tranca review show {0}' lists its files.",
         textOf(proposal, "id"), typed);
}

}  // namespace

Route proposalNamed(Workbench& bench, const std::string& typed) {
  if (const auto id = parseId<ProposalId>(typed)) return bench.project() / "proposals" / *id;
  fail(Fault::usage, "'{}' is not a proposal's id, such as p3. 'tranca review list' lists them.", typed);
}

Json changesNamed(Workbench& bench, const Json& proposal, const std::vector<std::string>& typed) {
  std::multimap<std::string, Json> byPath;
  for (const Json& change : proposal.at("changes")) byPath.emplace(textOf(change, "path"), change);
  std::set<const Json*> named;
  for (const std::string& each : typed) {
    const std::string key = foldCase(bench.projectPath(each));
    bool found = false;
    for (const auto& [path, change] : byPath) {
      if (!key.empty() && !(foldCase(path) + '/').starts_with(key + '/')) continue;
      named.insert(&change);
      found = true;
    }
    if (!found) refuseAsNotProposed(proposal, each);
  }
  Json changes = Json::array();
  for (const auto& [path, change] : byPath) {
    if (typed.empty() || named.contains(&change)) changes.push_back(change);
  }
  return changes;
}

Json changeNamed(Workbench& bench, const Json& proposal, const std::string& typed) {
  const std::string key = foldCase(bench.projectPath(typed));
  Json found;
  for (const Json& change : proposal.at("changes")) {
    // A new file may have taken the path of a deleted one.
    if (foldCase(textOf(change, "path")) == key && (found.is_null() || change.at("kind") != "deleted"))
      found = change;
  }
  if (found.is_null()) refuseAsNotProposed(proposal, typed);
  return found;
}

Route proposedVersionOf(const Route& proposal, const Json& change) {
  return proposal / "objects" / objectFrom(change.at("object")) / "versions" / textOf(change, "version");
}

void fetchProposed(Server& server, const Route& route, const RemoteVersion& version,
                   const std::filesystem::path& target) {
  constexpr std::size_t bufferBytes = std::size_t{1} << 18U;
  const auto create = [&] { return File::open(target, O_WRONLY | O_CREAT | O_TRUNC); };
  if (!version.content) {
    create();
    return;
  }
  server.stream({"GET", route / "content"}, [&](Connection& connection) {
    const File file = create();
    Progress progress("Fetching", version.content->size);
    Hasher hasher;
    std::vector<char> buffer(bufferBytes);
    for (auto bytes = connection.read(buffer); !bytes.empty(); bytes = connection.read(buffer)) {
      hasher.update(bytes);
      file.write(bytes);
      progress.advance(bytes.size());
    }
    if (hasher.finish() != version.content->sha256) failAsDamaged({.path = version.path});
  });
}

}  // namespace tranca::client
