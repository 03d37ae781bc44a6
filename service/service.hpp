#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <shared_mutex>
#include <string>

#include "tranca/service/accounts/accounts.hpp"
#include "tranca/service/accounts/sign_in_throttle.hpp"
#include "tranca/service/configuration.hpp"
#include "tranca/service/data_folder.hpp"
#include "tranca/service/key_claims.hpp"
#include "tranca/service/monitoring/health.hpp"
#include "tranca/service/monitoring/metrics.hpp"
#include "tranca/service/projects/project_host.hpp"

namespace tranca::service {

/// A running server without its protocol: one data folder, with its accounts and projects open. Any thread
/// may call it.
class Service {
 public:
  /// Sets up a new folder, or opens every project of an existing one. The clock must outlive the service.
  Service(const std::filesystem::path& folder, Configuration configuration, const Clock& clock);

  const Clock& clock() const { return clock_; }
  const Configuration& configuration() const { return configuration_; }
  const DataLayout& layout() const { return folder_; }
  Accounts& accounts() { return accounts_; }
  SignInThrottle& signInThrottle() { return signInThrottle_; }
  /// Makes the files of a new project. If its creation then fails, the next project takes its id and them.
  ProjectHost& project(ProjectId id);

  KeyClaims& keyClaims() { return keyClaims_; }
  /// A user's idempotency keys span the server, while each answer is kept beside the change that it
  /// reports. So this looks in the accounts and in each of the user's projects.
  std::optional<KeptAnswer> findAnswer(const User& user, const std::string& key);

  Metrics& metrics() { return metrics_; }
  Health& health() { return health_; }
  /// Raised when a webhook has been created or deleted.
  ChangeSignal& webhookChanges() { return webhookChanges_; }

  /// Ends the long polls and event streams, so that the server can stop.
  void endWaits();

 private:
  Configuration configuration_;
  const Clock& clock_;
  DataFolder folder_;
  Accounts accounts_;
  SignInThrottle signInThrottle_{clock_, configuration_.limits.failedSignIns};
  KeyClaims keyClaims_;
  Metrics metrics_;
  Health health_;
  ChangeSignal webhookChanges_;
  std::shared_mutex projectsMutex_;
  std::map<ProjectId, std::unique_ptr<ProjectHost>> projects_;
  bool waitsEnded_ = false;
};

}  // namespace tranca::service
