#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <type_traits>

#include "tranca/model/actor.hpp"
#include "tranca/versioning/sqlite/database.hpp"
#include "tranca/workspace/kinds/kinds.hpp"
#include "tranca/workspace/session.hpp"
#include "tranca/workspace/settings.hpp"

namespace tranca::workspace {

class LockTable;
struct Engine;

/// The rules of one project, over its one writing connection. For one thread at a time, except touch().
///
/// Called inside an open Savepoint, several requests share that one's sync; if it is then not kept, call
/// reload(). Called outside one, each request is durable when it returns.
class Project {
 public:
  /// Creates or migrates the schema. The database and the clock must outlive the project.
  Project(versioning::Database& database, const Clock& clock, Settings settings = {},
          Kinds kinds = Kinds::standard());
  ~Project();

  /// P6: runs `request(Session&)` and returns its result. If it throws, nothing has changed, though the
  /// refusal may have been logged: keep an enclosing Savepoint even then.
  template <class Request>
  auto apply(const Actor& actor, Request&& request) {
    using Result = std::invoke_result_t<Request, Session&>;
    if constexpr (std::is_void_v<Result>) {
      run(actor, request);
    } else {
      std::optional<Result> result;
      run(actor, [&](Session& session) { result.emplace(request(session)); });
      return std::move(*result);
    }
  }

  /// Ends the loans, queued requests and idle transactions whose time has come. Cheap, and writes nothing
  /// if there are none. Call it before requests, and often between them. Returns whether any ended.
  bool expire();
  /// Tells that a transaction's owner is reading or uploading, so it is not idle. Any thread may call it.
  void touch(TransactionId transaction);
  /// Rebuilds what is kept in memory from the database.
  void reload();

  const Settings& settings() const;
  const LockTable& locks() const;

 private:
  void run(const std::optional<Actor>& actor, const std::function<void(Session&)>& request);
  void runInContext(const std::optional<Actor>& actor, const std::function<void(Context&)>& request);

  std::unique_ptr<Engine> engine_;
};

}  // namespace tranca::workspace
