#include "tranca/workspace/locks/lock_table.hpp"

#include <algorithm>
#include <utility>

namespace tranca::workspace {

LockTable::LockTable(const std::vector<versioning::StoredLock>& stored) {
  for (const auto& [id, terms, cover] : stored) {
    const auto lock = locks_.try_emplace(terms, Cover{id}).first;
    for (const ObjectId object : cover) toggle({lock, object});
  }
}

std::span<const Terms* const> LockTable::on(ObjectId object) const {
  const auto found = byObject_.find(object);
  if (found == byObject_.end()) return {};
  return found->second;
}

const Terms* LockTable::find(TransactionId holder, ObjectId object, Basis basis) const {
  for (const Terms* terms : on(object)) {
    if (terms->holder == holder && terms->basis == basis) return terms;
  }
  return nullptr;
}

std::vector<ObjectId> LockTable::objects() const {
  std::vector<ObjectId> objects;
  objects.reserve(byObject_.size());
  for (const auto& [object, terms] : byObject_) objects.push_back(object);
  std::sort(objects.begin(), objects.end());
  return objects;
}

LockTable::Locks::const_iterator LockTable::firstOf(TransactionId holder) const {
  return locks_.lower_bound({.holder = holder, .mode = Mode::intentRead});
}

std::vector<ObjectId> LockTable::objectsOf(TransactionId holder) const {
  std::vector<ObjectId> objects;
  for (auto lock = firstOf(holder); lock != locks_.end() && lock->first.holder == holder; ++lock) {
    objects.insert(objects.end(), lock->second.objects.begin(), lock->second.objects.end());
  }
  std::sort(objects.begin(), objects.end());
  objects.erase(std::unique(objects.begin(), objects.end()), objects.end());
  return objects;
}

void LockTable::put(ObjectId object, const Terms& terms) {
  const Terms* held = find(terms.holder, object, terms.basis);
  if (held != nullptr && *held == terms) return;
  if (held != nullptr) record({locks_.find(*held), object});
  record({locks_.try_emplace(terms).first, object});
}

void LockTable::erase(TransactionId holder, ObjectId object, Basis basis) {
  if (const Terms* held = find(holder, object, basis)) record({locks_.find(*held), object});
}

void LockTable::eraseAllOf(TransactionId holder) {
  for (const ObjectId object : objectsOf(holder)) {
    for (const Basis basis : {Basis::checkout, Basis::change, Basis::released}) erase(holder, object, basis);
  }
}

void LockTable::toggle(const Step& step) {
  auto& [terms, cover] = *step.lock;
  auto& holds = byObject_[step.object];
  if (cover.objects.erase(step.object) == 0) {
    cover.objects.insert(cover.objects.end(), step.object);
    holds.push_back(&terms);
    return;
  }
  std::erase(holds, &terms);
  if (holds.empty()) byObject_.erase(step.object);
}

void LockTable::record(const Step& step) {
  toggle(step);
  steps_.push_back(step);
  if (!std::exchange(step.lock->second.changed, true)) changed_.push_back(step.lock);
}

void LockTable::save(versioning::LockStore& store) {
  for (const auto& lock : changed_) {
    auto& [terms, cover] = *lock;
    const std::vector<ObjectId> objects(cover.objects.begin(), cover.objects.end());
    if (!cover.row && !objects.empty()) {
      cover.row = store.insert(terms, objects);
    } else if (cover.row) {
      objects.empty() ? store.erase(*cover.row) : store.setCover(*cover.row, objects);
    }
  }
}

void LockTable::confirm() {
  for (const auto& lock : changed_) {
    lock->second.changed = false;
    if (lock->second.objects.empty()) locks_.erase(lock);
  }
  changed_.clear();
  steps_.clear();
}

void LockTable::undo() {
  std::for_each(steps_.rbegin(), steps_.rend(), [this](const Step& step) { toggle(step); });
  confirm();
}

}  // namespace tranca::workspace
