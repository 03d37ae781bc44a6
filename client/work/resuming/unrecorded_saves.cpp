#include "tranca/client/work/resuming/unrecorded_saves.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/work/transaction.hpp"

namespace tranca::client {

void catchUpWithSaves(Workbench& bench, const Survey& survey, std::vector<Upload>& edits) {
  State& state = bench.state();
  if (!state.transaction || edits.empty()) return;
  std::set<std::optional<ObjectId>> unsaved;
  for (const Upload& edit : edits) unsaved.insert(edit.object);
  bench.server().forEach(bench.transaction(*state.transaction) / "changes", [&](const Json& change) {
    const RemoteVersion version = versionFrom(change);
    if (version.deleted || !unsaved.contains(version.object)) return;
    Entry& entry = state.entries.at(version.object);
    if (entry.heldAs != HeldAs::own || entry.base.content == version.content) return;
    if (survey.holds(*survey.at(entry.path), version.content)) {
      entry.adopt(version);
      entry.written = entry.saved;
      unsaved.erase(version.object);
    } else if (entry.base.version == version.number) {
      refuse(
          ErrorCode::staleVersion,
          "'{}' was saved with other content since this folder had it, from another folder or by a command "
          "that was cut off. Your edit would overwrite that.",
          entry.path);
    }
  });
  if (std::erase_if(edits, [&](const Upload& edit) { return !unsaved.contains(edit.object); }) > 0)
    refreshLocks(bench);
}

}  // namespace tranca::client
