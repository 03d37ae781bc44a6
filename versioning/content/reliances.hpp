#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <set>
#include <vector>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/versioning/content/packs/pack_storage.hpp"

namespace tranca::versioning {

/// What one upload needs to stay until it is indexed or given up. Only Reliances changes it.
struct Reliance {
  std::vector<Digest> records;  ///< That it may leave out as stored already, or build a delta on.
  std::set<PackId> packs;       ///< To which it has appended.
};

/// Keeps a collection of garbage from taking what the uploads under way rely on. Thread-safe.
class Reliances {
 public:
  /// It counts until end(), or for as long as it lives.
  std::shared_ptr<Reliance> begin();
  void end(Reliance& upload);
  /// Call before looking the record up. False while a Pause lasts: the upload must then do without it.
  bool add(Reliance& upload, const Digest& record);
  void add(Reliance& upload, PackId pack);
  std::set<PackId> packs();

  /// While it lives, no upload comes to rely on a further record.
  class Pause {
   public:
    explicit Pause(Reliances& all);
    Pause(const Pause&) = delete;
    Pause& operator=(const Pause&) = delete;
    ~Pause();

    /// Those relied on before it began. Not all of them are in the index.
    const std::vector<Digest>& records() const { return records_; }

   private:
    Reliances& all_;
    std::vector<Digest> records_;
  };

 private:
  std::mutex mutex_;
  std::list<std::weak_ptr<Reliance>> uploads_;
  bool paused_ = false;
};

}  // namespace tranca::versioning
