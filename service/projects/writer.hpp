#pragma once

#include <condition_variable>
#include <exception>
#include <filesystem>
#include <functional>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

#include "tranca/service/projects/change_signal.hpp"
#include "tranca/versioning/sqlite/checkpoints.hpp"
#include "tranca/workspace/project.hpp"

namespace tranca::service {

/// The one thread that writes a project's database. It takes all the jobs that are waiting, runs them in
/// order, and commits them with one sync. Between batches it lets time limits take effect.
class Writer {
 public:
  /// Must be atomic by itself, as Project::apply is.
  using Work = std::function<void(workspace::Project&, versioning::Database&)>;

  /// Creates or migrates the database, and ends whatever expired while the server was down.
  Writer(const std::filesystem::path& file, const Clock& clock, const workspace::Settings& settings);
  /// No call to run() may be under way.
  ~Writer();

  /// From any thread. Returns, or throws what `work` threw, only once its batch is durable: even a refusal
  /// may rest on a change earlier in the batch. If the commit fails, every job in the batch throws that.
  void run(const Work& work);

  /// From any thread; see Project::touch.
  void touch(TransactionId transaction) { project_.touch(transaction); }
  /// Raised after each durable batch.
  ChangeSignal& changes() { return changes_; }

 private:
  struct Job {
    const Work* work;
    /// Carries the failure as a value, so that the waiting thread becomes its only owner.
    std::promise<std::exception_ptr> done;
    std::exception_ptr failure;
  };

  void serve();
  void settle(std::vector<Job>& batch);
  bool commit(std::vector<Job>& batch);
  void attempt(Job& job);

  versioning::Database database_;
  versioning::Checkpoints checkpoints_{database_};
  workspace::Project project_;
  bool memoryIsStale_ = false;  ///< The last batch was rolled back.
  ChangeSignal changes_;

  std::mutex mutex_;
  std::condition_variable arrived_;
  std::vector<Job> waiting_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace tranca::service
