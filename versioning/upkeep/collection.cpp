#include "tranca/versioning/upkeep/collection.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"
#include "tranca/versioning/content/record_stager.hpp"
#include "tranca/versioning/upkeep/expiry.hpp"
#include "tranca/versioning/upkeep/row_checks.hpp"
#include "tranca/versioning/upkeep/sweep.hpp"

namespace tranca::versioning {
namespace {

/// A pack is rewritten once one part in this many is garbage. The next backup has to copy it again.
constexpr std::uint64_t partsForOneOfGarbage = 8;

Reclaimed forgetExpired(const Collectable& project, Cutoff cutoff) {
  Reclaimed reclaimed;
  const Reliances::Pause pause(project.content.reliances());
  project.write([&](Database& database) {
    reclaimed = {forgetVersions(database, cutoff.discarded), forgetFeatures(database, cutoff.discarded)};
    forgetUploads(database, cutoff.uploaded);
    std::vector<Digest> spared = uploadedContent(database);
    spared.insert(spared.end(), pause.records().begin(), pause.records().end());
    sweepIndex(database, spared);
  });
  return reclaimed;
}

void moveRecords(const Collectable& project, PackId from) {
  const auto reliance = project.content.reliances().begin();
  RecordStager stager(project.content, *reliance, RecordStager::Reserve::usable);
  for (const Record& record : recordsIn(project.reader, from))
    stager.add(record, project.content.read(record.payload));
  const std::vector<Record> moved = stager.finish();
  project.write([&](Database& database) {
    for (const Record& record : moved) relocateRecord(database, record, from);
  });
}

}  // namespace

Reclaimed collectGarbage(const Collectable& project, Cutoff cutoff, const std::stop_token& stop) {
  if (const auto faults = checkPages(project.reader); !faults.empty()) {
    refuse(ErrorCode::internal, "{} So nothing is reclaimed. Run trancad verify.", faults.front().what);
  }
  Reclaimed reclaimed = forgetExpired(project, cutoff);
  // In this order: a settled pack gains no further rows, so its use can only fall after it is measured.
  std::vector<StoredPack> packs = project.content.settledPacks();
  std::map<PackId, PackUse> uses = packUses(project.reader);
  // On a full disk, the packs that need no room to be emptied make it for the others.
  std::ranges::sort(packs, {}, [&](const StoredPack& pack) { return uses[pack.id].bytes; });
  for (const auto& [pack, size] : packs) {
    if (stop.stop_requested()) break;
    const std::uint64_t needed = uses[pack].bytes;
    const std::uint64_t garbage = size - std::min(size, needed + packHeaderSize);
    if (needed > 0 && garbage * partsForOneOfGarbage < size) continue;
    if (needed > 0) moveRecords(project, pack);
    project.content.remove(pack);
    reclaimed.packBytes += size - needed;
  }
  return reclaimed;
}

}  // namespace tranca::versioning
