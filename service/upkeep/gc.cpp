#include "tranca/service/upkeep/gc.hpp"

#include <thread>

#include "tranca/model/error.hpp"
#include "tranca/service/projects/upload_tickets.hpp"
#include "tranca/service/service.hpp"
#include "tranca/service/upkeep/gc_line.hpp"
#include "tranca/service/upkeep/upkeep_lock.hpp"
#include "tranca/versioning/project_schema.hpp"
#include "tranca/versioning/upkeep/collection.hpp"
#include "tranca/versioning/upkeep/expiry.hpp"

namespace tranca::service {
namespace {

using versioning::Collectable;
using versioning::Database;

class Collector {
 public:
  Collector(const DataLayout& layout, GcOrder order, const Clock& clock, std::stop_token stop,
            std::ostream& report)
      : lock_(layout), order_(order), clock_(clock), stop_(std::move(stop)), report_(report) {
    while (!stop_.stop_requested() && !lock_.tryLock(UpkeepLock::Sharing::exclusive))
      std::this_thread::sleep_for(std::chrono::milliseconds{50});
  }

  /// A project that fails does not keep the others from their turn.
  template <class Open>
  void attempt(const std::string& name, Open open) {
    if (stop_.stop_requested()) return;
    report_ << "project " << name << ": ";
    try {
      open([this](const Collectable& project) { collect(project); });
    } catch (const std::exception& failure) {
      report_ << failure.what() << '\n';
      failed_ = true;
    }
  }

  bool finish() {
    if (stop_.stop_requested()) report_ << "The server stopped before the end. Run trancad gc again.\n";
    return !failed_ && !stop_.stop_requested();
  }

 private:
  void collect(const Collectable& project) {
    const Duration promised =
        versioning::retentionOf(project.reader).value_or(workspace::Settings{}.discardedKept);
    const Time now = clock_.now();
    const versioning::Cutoff cutoff = order_.keep
                                          ? versioning::Cutoff{now - *order_.keep, now - *order_.keep}
                                          : versioning::Cutoff{now - promised, now - UploadTickets::lifetime};
    const auto [versions, features, bytes] = versioning::collectGarbage(project, cutoff, stop_);
    report_ << fmt::format("reclaimed {} bytes; expired versions: {}; expired features: {}\n", bytes,
                           versions, features);
  }

  UpkeepLock lock_;
  GcOrder order_;
  const Clock& clock_;
  std::stop_token stop_;
  std::ostream& report_;
  bool failed_ = false;
};

// No Project is opened: its clock would end idle transactions, although their owners have no server to call.
bool collectWithoutServer(const DataFolder& folder, const GcOrder& order, const Clock& clock,
                          std::ostream& report) {
  Collector collector(folder, order, clock, {}, report);
  Database accounts(folder.accountsFile(), Database::Access::write);
  versioning::migrate(accounts, versioning::accountSchema());
  for (const auto& project : versioning::AccountStore(accounts).projects()) {
    collector.attempt(project.name, [&](const auto& collect) {
      folder.requireProject(project);
      Database database(databaseOf(folder.pathOf(project.id)), Database::Access::write);
      versioning::migrate(database, versioning::projectSchema());
      versioning::ContentStore content(contentFolderOf(folder.pathOf(project.id)));
      collect({content, database, [&](const Collectable::Change& change) {
                 versioning::Savepoint transaction(database);
                 change(database);
                 transaction.keep();
               }});
    });
  }
  return collector.finish();
}

}  // namespace

bool collectGarbage(const std::filesystem::path& data, const GcOrder& order, const Clock& clock,
                    std::ostream& report) {
  const DataLayout layout = DataLayout::existing(data);
  if (const auto outcome = askServerToCollect(layout, order, report)) return *outcome;
  return collectWithoutServer(DataFolder(data), order, clock, report);
}

bool collectGarbage(Service& service, const GcOrder& order, const std::stop_token& stop,
                    std::ostream& report) {
  Collector collector(service.layout(), order, service.clock(), stop, report);
  const auto directory = service.accounts().directory();
  for (const auto& [name, record] : directory->projects()) {
    collector.attempt(record.name, [&, id = record.id](const auto& collect) {
      ProjectHost& host = service.project(id);
      auto reader = host.connection();
      collect({host.content(), reader.database(),
               [&](const Collectable::Change& change) { host.writeRows(change); }});
    });
  }
  return collector.finish();
}

}  // namespace tranca::service
