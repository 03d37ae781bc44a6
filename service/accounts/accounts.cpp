#include "tranca/service/accounts/accounts.hpp"

#include "tranca/service/accounts/secrets.hpp"

namespace tranca::service {
namespace {

std::filesystem::path accountsFileIn(const DataFolder& folder) {
  folder.requireWhole();
  return folder.accountsFile();
}

}  // namespace

Accounts::Accounts(const DataFolder& folder, const Clock& clock)
    : clock_(clock),
      database_(accountsFileIn(folder), versioning::Database::Access::write),
      store_(database_) {
  versioning::migrate(database_, versioning::accountSchema());
  database_.enterService();
  directory_ = std::make_shared<const Directory>(store_);
  if (directory_->users().empty()) setUp(folder);
  signingKey_ = store_.signingKey().value();
}

// The token's file is durable before the commit. After a crash between the two there is no user yet, so the
// next start does it all again.
void Accounts::setUp(const DataFolder& folder) {
  change(std::nullopt, [&](AccountEditor& editor) {
    const User admin{.name = {"admin"}, .admin = true};
    editor.createUser(admin);
    store_.setSigningKey(randomSecret());
    folder.writeAdminToken(editor.issueToken(admin.name, "admin.token", std::nullopt).secret);
    return Answer{};
  });
}

std::shared_ptr<const Directory> Accounts::directory() const {
  const std::scoped_lock lock(directoryMutex_);
  return directory_;
}

Answer Accounts::change(const std::optional<Receipt>& receipt,
                        const std::function<Answer(AccountEditor&)>& edit) {
  const std::scoped_lock lock(databaseMutex_);
  const auto before = directory();
  versioning::Savepoint transaction(database_);
  AccountEditor editor(store_, *before, clock_.now());
  Answer answer = edit(editor);
  if (receipt) versioning::AnswerStore(database_, clock_.now()).keep(*receipt, answer);
  // Accounts are few and change seldom: reading all again is cheap, and cannot drift from the database.
  auto after = std::make_shared<const Directory>(store_);
  transaction.keep();
  const std::scoped_lock publishing(directoryMutex_);
  directory_ = std::move(after);
  return answer;
}

std::optional<KeptAnswer> Accounts::findAnswer(const UserName& user, const std::string& key) {
  const std::scoped_lock lock(databaseMutex_);
  return versioning::AnswerStore(database_, clock_.now()).find(user, key);
}

void Accounts::keepAnswer(const Receipt& receipt, const Answer& answer) {
  const std::scoped_lock lock(databaseMutex_);
  versioning::Savepoint transaction(database_);
  versioning::AnswerStore(database_, clock_.now()).keep(receipt, answer);
  transaction.keep();
}

}  // namespace tranca::service
