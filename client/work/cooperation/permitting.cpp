#include "tranca/client/work/cooperation/permitting.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/work/transaction.hpp"

namespace tranca::client {

Json permitByDefault(Workbench& bench, TransactionId id, const char* field, Permits permits, Permitting how) {
  if (how == Permitting::add) {
    for (const Permit standing : permitsFrom(bench.server().get(bench.transaction(id)).at(field)).list())
      permits.add(standing);
  }
  return bench.server().patch(bench.transaction(id), {{field, jsonOf(permits)}});
}

void permitOnLocks(Workbench& bench, const std::set<ObjectId>& objects, Permits permits, Permitting how) {
  const Route transaction = bench.transaction(requireTransaction(bench));
  if (how == Permitting::add) {
    if (!objects.empty())
      bench.server().post(transaction / "permit",
                          {{"items", targetsOf(objects, Scope::self)}, {"permits", jsonOf(permits)}});
    return;
  }
  // Only asking for a lock again replaces its permits (L2), and that is not possible once it is released.
  Json items = Json::array();
  for (const ObjectId object : objects) {
    const Entry& entry = bench.state().entries.at(object);
    if (!entry.lock || (entry.released && entry.lock == Mode::derive)) continue;
    items.push_back({{"object", toString(object)},
                     {"scope", "self"},
                     {"mode", nameOf(*entry.lock)},
                     {"permits", jsonOf(permits.under(*entry.lock))}});
  }
  if (!items.empty()) bench.server().post(transaction / "checkout", {{"items", items}});
}

}  // namespace tranca::client
