#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/attribute_filter.hpp"
#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

workspace::Edit editWithComponents(const JsonObject& body) {
  workspace::Edit edit = editOf(body);
  edit.components = body.optional<std::vector<Component>>("components");
  return edit;
}

void listObjects(Call& call) {
  const Parameters& given = call.parameters();
  workspace::ObjectFilter filter{given.text("path"), given.text("prefix").value_or(""),
                                 given.text("search").value_or("")};
  const std::string attribute = given.text("attribute").value_or("");
  const std::string value = given.text("value").value_or("");
  if (!attribute.empty() || !value.empty()) filter.accepts = AttributeFilter(attribute, value);
  call.reply(call.readWorkspace([&](const auto& view) { return view.objects(filter, given.page()); }));
}

void createObject(Call& call) {
  const JsonObject body = call.fields({"path", "attributes", "components", "dataset"});
  body.require("path");
  State state = stateOf(editWithComponents(body), body.optional<bool>("dataset").value_or(false));
  call.write([&](workspace::Session& session) {
    return call.answer(session.writerOf(call.parameters().workspace())->edit().create(std::move(state)));
  });
}

void getObject(Call& call) {
  call.reply(call.readWorkspace([&](const auto& view) { return view.current(call.parameters().object()); }));
}

void updateObject(Call& call) {
  const Parameters& given = call.parameters();
  const auto edit = editWithComponents(call.fields({"path", "attributes", "components"}));
  const auto precondition = call.precondition();
  call.write([&](workspace::Session& session) {
    return call.answer(
        session.writerOf(given.workspace())->edit().update(given.object(), edit, precondition));
  });
}

void deleteObject(Call& call) {
  const Parameters& given = call.parameters();
  const auto cascade = given.flag("cascade") ? workspace::Cascade::yes : workspace::Cascade::no;
  const auto precondition = call.precondition();
  call.write([&](workspace::Session& session) {
    session.writerOf(given.workspace())->edit().erase(given.object(), cascade, precondition);
    return call.answer();
  });
}

}  // namespace

std::vector<Route> objectRoutes() {
  return {
      {.name = "listObjects",
       .summary = "List or search the current versions, by path",
       .method = "GET",
       .path = "",
       .audience = Audience::workspaceReader,
       .parameters = {"path", "prefix", "search", "attribute", "value", "at"},
       .answer = Payload::list("Version"),
       .handle = listObjects},
      {.name = "createObject",
       .summary = "Create an object",
       .method = "POST",
       .path = "",
       .audience = Audience::transactionOwner,
       .body = Payload::json("NewObject"),
       .status = 201,
       .answer = Payload::json("Version"),
       .handle = createObject},
      {.name = "getObject",
       .summary = "Get an object's current version",
       .method = "GET",
       .path = "/{object}",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::json("Version"),
       .handle = getObject},
      {.name = "updateObject",
       .summary = "Replace an object's path, attributes or components",
       .method = "PATCH",
       .path = "/{object}",
       .audience = Audience::transactionOwner,
       .parameters = {"base", "If-Match"},
       .body = Payload::json("ObjectChange"),
       .answer = Payload::json("Version"),
       .handle = updateObject},
      {.name = "deleteObject",
       .summary = "Delete an object",
       .method = "DELETE",
       .path = "/{object}",
       .audience = Audience::transactionOwner,
       .parameters = {"cascade", "base", "If-Match"},
       .status = 204,
       .handle = deleteObject},
  };
}

}  // namespace tranca::api
