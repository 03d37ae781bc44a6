#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "tranca/service/accounts/account_editor.hpp"
#include "tranca/service/data_folder.hpp"
#include "tranca/versioning/answers.hpp"

namespace tranca::service {

using versioning::Answer;
using versioning::KeptAnswer;
using versioning::Receipt;

/// A server's users, tokens, projects and members. Any thread may call it.
class Accounts {
 public:
  /// On a new folder, creates the user `admin` and writes a token for it there.
  Accounts(const DataFolder& folder, const Clock& clock);

  /// The present state. It does not follow later changes, so take it anew for each request.
  std::shared_ptr<const Directory> directory() const;
  const std::string& signingKey() const { return signingKey_; }

  /// Runs `edit` atomically and durably. With a receipt, the answer that it returns is kept in that commit.
  Answer change(const std::optional<Receipt>& receipt, const std::function<Answer(AccountEditor&)>& edit);

  std::optional<KeptAnswer> findAnswer(const UserName& user, const std::string& key);
  /// For a request that changed nothing.
  void keepAnswer(const Receipt& receipt, const Answer& answer);

 private:
  void setUp(const DataFolder& folder);

  const Clock& clock_;
  std::mutex databaseMutex_;
  versioning::Database database_;
  versioning::AccountStore store_;
  std::string signingKey_;
  mutable std::mutex directoryMutex_;  ///< Never held across a sync, so that readers do not wait for one.
  std::shared_ptr<const Directory> directory_;
};

}  // namespace tranca::service
