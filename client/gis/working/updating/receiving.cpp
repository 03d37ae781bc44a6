#include "tranca/client/gis/working/updating/receiving.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

#include "tranca/client/gis/working/edits/finding.hpp"
#include "tranca/client/gis/working/saving/unanswered.hpp"
#include "tranca/client/gis/working/store/dataset_file.hpp"
#include "tranca/client/gis/working/updating/early_copy.hpp"
#include "tranca/client/output/text.hpp"

namespace tranca::client {
namespace {

/// Every search for edits compares the rows that the log names, so a longer one is worth a write.
constexpr std::int64_t longLog = 1000;

FetchWish wishOf(const State& state, const Entry& entry) {
  FetchWish wish{.limit = state.area};
  for (const RegionLock& lock : entry.dataset.value().locks) wish.held.push_back(lock.region);
  for (const HeldRegion& lent : entry.dataset->lent) wish.held.push_back(lent.region);
  return wish;
}

std::vector<LayerUpdate> fetchWithIds(Workbench& bench, WorkingCopy& copy, const std::vector<Layer>& layers,
                                      const FetchWish& wish, Incoming& incoming) {
  const RemoteDataset remote = remoteDataset(bench, copy.object());
  std::vector<LayerUpdate> updates = fetchChanges(remote, layers, copy.ledger(), wish, incoming);
  if (bench.state().viewpoint) return updates;
  for (LayerUpdate& update : updates) renewIds(remote, copy.ledger(), update, incoming);
  return updates;
}

void recordLent(WorkingFolder& folder, Entry& entry, const std::vector<Layer>& layers) {
  std::vector<HeldRegion>& lent = entry.dataset.value().lent;
  lent.clear();
  for (const Layer& layer : layers) lent.insert(lent.end(), layer.held.begin(), layer.held.end());
  folder.applyPermissions(entry);
}

Applied updateInPlace(Workbench& bench, Entry& entry, const std::optional<Region>& discard) {
  WorkingCopy copy(bench.folder(), entry);
  Ledger& ledger = copy.ledger();
  const RemoteDataset remote = remoteDataset(bench, entry.object);
  const std::vector<Layer> layers = remote.layers();
  recordLent(bench.folder(), entry, layers);
  settleUnansweredWrites(remote, ledger);
  const Look look = findEdits(copy, discard ? Search::thorough : Search::quick);
  FetchWish wish = wishOf(bench.state(), entry);
  wish.discard = discard;
  wish.edits = look.edits;
  Incoming incoming;
  std::vector<LayerUpdate> updates = fetchWithIds(bench, copy, layers, wish, incoming);
  Applied applied;
  if (std::ranges::any_of(updates, &LayerUpdate::touchesFile) ||
      !look.log.continues(ledger.header().logStart) || look.log.length > longLog) {
    applied = applyChanges(copy, GeoPackage::Access::update, updates, incoming);
  } else {
    ledger.atomically([&] {
      for (const LayerUpdate& update : updates) *ledger.header().find(update.next.name) = update.next;
    });
  }
  for (const TrackedLayer& layer : ledger.header().layers) {
    if (const auto ids = ledger.conflicts(layer.key); !ids.empty())
      applied.leftOut.push_back(describeConflicts(copy, layer, ids));
  }
  return applied;
}

void fetchWorkingCopy(Workbench& bench, const Entry& entry, const std::filesystem::path& file) {
  Ledger::create(WorkingCopy::ledgerFile(bench.folder(), entry.object));
  WorkingCopy copy(bench.folder(), entry, file);
  Incoming incoming;
  auto updates = fetchWithIds(bench, copy, remoteDataset(bench, entry.object).layers(),
                              wishOf(bench.state(), entry), incoming);
  applyChanges(copy, GeoPackage::Access::create, updates, incoming);
}

Applied notUpdated(std::string_view cause) {
  if (cause.ends_with('.')) cause.remove_suffix(1);
  return {.leftOut = {fmt::format("is not updated. {}", cause)}};
}

}  // namespace

RemoteDataset remoteDataset(Workbench& bench, ObjectId object) {
  return {bench.server(), bench.workspace() / "objects" / object};
}

void makeWorkingCopy(Workbench& bench, const Entry& entry, const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  fs::create_directories(file.parent_path());
  fs::remove(file);
  removeSideFiles(file);
  if (!EarlyCopy::take(bench.folder(), entry, file)) fetchWorkingCopy(bench, entry, file);
  fs::permissions(file, fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write,
                  fs::perm_options::remove);
  File::open(file, O_RDONLY).sync();
}

Applied updateWorkingCopy(Workbench& bench, Entry& entry, const std::optional<Region>& discard) {
  // A file that is damaged or busy must not keep the other files from being updated.
  try {
    return updateInPlace(bench, entry, discard);
  } catch (const Error& error) {
    return notUpdated(error.what());
  } catch (const Failure& failure) {
    if (!failure.is(Fault::io)) throw;
    return notUpdated(failure.what());
  }
}

std::string describeConflicts(WorkingCopy& copy, const TrackedLayer& layer,
                              const std::vector<FeatureId>& ids) {
  constexpr std::size_t shown = 10;
  std::vector<std::string> numbers;
  for (const FeatureId id : std::span(ids).first(std::min(ids.size(), shown)))
    numbers.push_back(std::to_string(id.value));
  const bool inserted = !copy.ledger().base(layer.key, ids.front());
  return fmt::format(
      "keeps your edit of feature{} {}{} of layer '{}', which the workspace has in another version{}. "
      "'tranca restore {} "
      "--layer {} --feature {}' takes that one; then redo your edit",
      ids.size() > 1 ? "s" : "", listed(numbers),
      ids.size() > shown ? fmt::format(" and {} more", ids.size() - shown) : "", layer.name,
      inserted ? " (your new row has an id that is taken)" : "", copy.word(), shellWord(layer.name),
      ids.front().value);
}

}  // namespace tranca::client
