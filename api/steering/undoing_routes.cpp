#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

std::string savepointInPath(const Call& call) {
  return std::string(call.parameters().placeholder("savepoint"));
}

void listSavepoints(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.read([&](auto& reader) { return reader.savepoints(given.transaction(), given.page()); }));
}

void setSavepoint(Call& call) {
  const std::string name = call.fields({"name"}).at("name").text(maxTitleBytes);
  call.write([&](workspace::Session& session) {
    return call.answer(session.transaction(call.parameters().transaction())->setSavepoint(name));
  });
}

void dropSavepoint(Call& call) {
  call.write([&](workspace::Session& session) {
    session.transaction(call.parameters().transaction())->dropSavepoint(savepointInPath(call));
    return call.answer();
  });
}

void rollBackToSavepoint(Call& call) {
  call.write([&](workspace::Session& session) {
    const auto objects =
        session.transaction(call.parameters().transaction())->rollBack(savepointInPath(call));
    return call.answer(JsonWriter().beginObject().field("objects", objects).endObject());
  });
}

void restoreVersion(Call& call) {
  const VersionId old{call.parameters().object(),
                      call.fields({"version"}).required<VersionNumber>("version")};
  const auto precondition = call.precondition();
  call.write([&](workspace::Session& session) {
    return call.answer(session.writerOf(call.parameters().workspace())->edit().restore(old, precondition));
  });
}

void revertCommit(Call& call) {
  const CommitNumber number{call.fields({"commit"}).at("commit").integer(1)};
  call.write([&](workspace::Session& session) {
    const auto versions = session.writerOf(call.parameters().workspace())->edit().undo(number);
    return call.answer(JsonWriter().beginObject().field("versions", versions).endObject());
  });
}

}  // namespace

std::vector<Route> savepointRoutes() {
  return {
      {.name = "listSavepoints",
       .summary = "List a transaction's savepoints, oldest first",
       .method = "GET",
       .path = "",
       .audience = Audience::workspaceReader,
       .answer = Payload::list("Savepoint"),
       .handle = listSavepoints},
      {.name = "setSavepoint",
       .summary = "Name the present state of a long or user transaction",
       .method = "POST",
       .path = "",
       .audience = Audience::transactionOwner,
       .body = Payload::json("NewSavepoint"),
       .status = 201,
       .answer = Payload::json("Savepoint"),
       .handle = setSavepoint},
      {.name = "dropSavepoint",
       .summary = "Forget a savepoint, and keep the work",
       .method = "DELETE",
       .path = "/{savepoint}",
       .audience = Audience::transactionOwner,
       .status = 204,
       .handle = dropSavepoint},
      {.name = "rollBack",
       .summary = "Discard what was written since a savepoint, and keep the locks",
       .method = "POST",
       .path = "/{savepoint}/rollback",
       .audience = Audience::transactionOwner,
       .answer = Payload::json("RolledBack"),
       .handle = rollBackToSavepoint},
  };
}

std::vector<Route> revertRoutes() {
  return {
      {.name = "restoreVersion",
       .summary = "Write an old version's state as a new version, also of a deleted object",
       .method = "POST",
       .path = "/objects/{object}/restore",
       .audience = Audience::transactionOwner,
       .parameters = {"base", "If-Match"},
       .body = Payload::json("Restoration"),
       .answer = Payload::json("Version"),
       .handle = restoreVersion},
      {.name = "revertCommit",
       .summary = "Undo all that a commit changed, as new versions",
       .method = "POST",
       .path = "/revert",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Revert"),
       .answer = Payload::json("Reverted"),
       .handle = revertCommit},
  };
}

}  // namespace tranca::api
