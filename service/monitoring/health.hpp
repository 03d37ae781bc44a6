#pragma once

#include <filesystem>
#include <mutex>
#include <optional>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/model/time.hpp"

namespace tranca::service {

class Service;

/// Finds out by trying whether a server can do its work. Any thread may call it.
class Health {
 public:
  /// How long a finding stands, since anyone may ask and each trial costs a sync.
  static constexpr Duration shelfLife = std::chrono::seconds{2};

  Health(Service& service, std::filesystem::path folder) : service_(service), folder_(std::move(folder)) {}

  /// Nothing if the data folder takes a synced write and every project can be read. The words are fit for
  /// strangers; the cause goes to the log.
  std::optional<Error> trouble();
  /// Of the data folder's file system; all ones if it cannot be asked.
  std::filesystem::space_info space() const;

 private:
  void probe() const;

  Service& service_;
  std::filesystem::path folder_;
  std::mutex mutex_;
  std::optional<Time> probed_;
  std::optional<Error> trouble_;
};

}  // namespace tranca::service
