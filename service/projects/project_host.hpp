#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "tranca/service/projects/read_pool.hpp"
#include "tranca/service/projects/writer.hpp"
#include "tranca/versioning/answers.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/content_store.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::service {

/// What is stored together with a change, or not at all.
struct Enclosures {
  std::optional<versioning::Receipt> receipt;          ///< Under which to keep the change's answer.
  const versioning::StagedContent* content = nullptr;  ///< Uploaded bytes, to be made readable.
};

/// One project, open for many threads at once: its writer, its readers and its content.
class ProjectHost {
 public:
  /// Runs on the writer's thread while the caller waits, so it must not wait for a client.
  using Change = std::function<versioning::Answer(workspace::Session&)>;

  /// The folder must exist, and the clock outlive the host.
  ProjectHost(const std::filesystem::path& folder, const Clock& clock, const workspace::Settings& settings);

  /// Applies a change atomically (P6), and returns or throws once the outcome is durable (P4).
  versioning::Answer write(const Actor& actor, const Change& change, const Enclosures& enclosures = {});
  /// Throws what the change would throw now, and keeps nothing of it.
  void rehearse(const Actor& actor, const std::function<void(workspace::Session&)>& change);

  /// Returns `query(ProjectReader&)`, which sees one moment and never waits for the writer. It must not
  /// wait for a client either: the WAL cannot be reset under an open snapshot.
  template <class Query>
  auto read(const Actor& actor, Query&& query) {
    ReadPool::Lease lease(readers_);
    const versioning::Savepoint snapshot(lease.database());
    workspace::ProjectReader reader(lease.database(), actor, clock_.now(), settings_);
    return query(reader);
  }

  /// A ContentWriter or ContentReader needs these two.
  versioning::ContentStore& content() { return content_; }
  ReadPool::Lease connection() { return ReadPool::Lease(readers_); }

  std::optional<versioning::KeptAnswer> findAnswer(const UserName& user, const std::string& key);
  /// For a request that changed nothing.
  void keepAnswer(const versioning::Receipt& receipt, const versioning::Answer& answer);

  /// An atomic, durable change to rows of which the rules keep nothing in memory.
  void writeRows(const std::function<void(versioning::Database&)>& change);

  /// T1: the transaction's owner is reading or uploading, so it is not idle.
  void touch(TransactionId transaction) { writer_.touch(transaction); }
  ChangeSignal& changes() { return writer_.changes(); }

 private:
  const Clock& clock_;
  workspace::Settings settings_;
  versioning::ContentStore content_;
  Writer writer_;
  ReadPool readers_;  ///< Closed before the writer, whose connection then folds the WAL into the database.
};

}  // namespace tranca::service
