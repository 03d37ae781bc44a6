#include "tranca/workspace/request/hierarchy.hpp"

namespace tranca::workspace {

const TransactionRecord& Hierarchy::record(TransactionId id) {
  if (const auto known = records_.find(id); known != records_.end()) return known->second;
  return records_.emplace(id, store_.transactions.get(id)).first->second;
}

void Hierarchy::save(const TransactionRecord& record) {
  store_.transactions.update(record);
  records_[record.id] = record;
}

const View& Hierarchy::view(TransactionId id) {
  return views_.try_emplace(id, store_, workspaceOf(id)).first->second;
}

std::vector<TransactionId> Hierarchy::apartFrom(TransactionId id, TransactionId other) {
  std::vector<TransactionId> line{id};
  for (auto above = record(id).parent; above && !contains(*above, other); above = record(*above).parent) {
    line.push_back(*above);
  }
  return line;
}

std::string Hierarchy::describe(TransactionId id) {
  const TransactionRecord& found = record(id);
  return fmt::format("{}{} in {}{}", found.owner.text, found.shared ? "'s group" : "", toString(id),
                     found.title.empty() ? "" : fmt::format(" ('{}')", found.title));
}

}  // namespace tranca::workspace
