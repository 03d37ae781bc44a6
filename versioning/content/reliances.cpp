#include "tranca/versioning/content/reliances.hpp"

namespace tranca::versioning {

std::shared_ptr<Reliance> Reliances::begin() {
  auto upload = std::make_shared<Reliance>();
  const std::scoped_lock lock(mutex_);
  uploads_.remove_if([](const std::weak_ptr<Reliance>& other) { return other.expired(); });
  uploads_.push_back(upload);
  return upload;
}

void Reliances::end(Reliance& upload) {
  const std::scoped_lock lock(mutex_);
  upload = {};
}

bool Reliances::add(Reliance& upload, const Digest& record) {
  const std::scoped_lock lock(mutex_);
  if (!paused_) upload.records.push_back(record);
  return !paused_;
}

void Reliances::add(Reliance& upload, PackId pack) {
  const std::scoped_lock lock(mutex_);
  upload.packs.insert(pack);
}

std::set<PackId> Reliances::packs() {
  const std::scoped_lock lock(mutex_);
  std::set<PackId> all;
  for (const auto& each : uploads_) {
    if (const auto upload = each.lock()) all.insert(upload->packs.begin(), upload->packs.end());
  }
  return all;
}

Reliances::Pause::Pause(Reliances& all) : all_(all) {
  const std::scoped_lock lock(all_.mutex_);
  for (const auto& each : all_.uploads_) {
    if (const auto upload = each.lock())
      records_.insert(records_.end(), upload->records.begin(), upload->records.end());
  }
  all_.paused_ = true;
}

Reliances::Pause::~Pause() {
  const std::scoped_lock lock(all_.mutex_);
  all_.paused_ = false;
}

}  // namespace tranca::versioning
