#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/batch.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/workspace/request/context.hpp"

namespace tranca::api {
namespace {

Answer applyAll(Call& call, workspace::Session& session, std::vector<Operation>& operations) {
  const auto transaction = session.writerOf(call.parameters().workspace());
  workspace::Editor editor = transaction->edit();
  std::vector<ObjectId> earlier;
  JsonWriter json;
  json.beginObject().key("items").beginArray();
  try {
    for (Operation& operation : operations) {
      if (operation.edit.content)
        requireUploaded(session.context().store.connection, *operation.edit.content);
      const Version version = applyOperation(std::move(operation), earlier, editor);
      earlier.push_back(version.id.object);
      json.value(version);
    }
  } catch (const Error& error) {
    throw inOperation(error, earlier.size());
  }
  return call.answer(json.endArray().key("next").raw("null").endObject());
}

std::vector<Operation> readAll(Call& call) {
  const auto values = call.fields({"operations"}).at("operations").array();
  const service::UploadTickets tickets = call.tickets();
  std::vector<Operation> operations;
  operations.reserve(values.size());
  try {
    for (const JsonValue value : values)
      operations.push_back(readOperation(value, operations.size(), tickets));
  } catch (const Error& error) {
    throw inOperation(error, operations.size());
  }
  return operations;
}

void batch(Call& call) {
  call.read([&](auto& reader) { reader.requireWritable(call.parameters().workspace()); });
  std::vector<Operation> operations = readAll(call);
  call.write([&](workspace::Session& session) { return applyAll(call, session, operations); });
}

}  // namespace

std::vector<Route> batchRoutes() {
  return {
      {.name = "batch",
       .summary = "Create, update and delete many objects, all or none",
       .method = "POST",
       .path = "/batch",
       .audience = Audience::transactionOwner,
       .body = Payload::json("Batch"),
       .answer = Payload::list("Version"),
       .handle = batch},
  };
}

}  // namespace tranca::api
