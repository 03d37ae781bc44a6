#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/overview.hpp"

namespace tranca::api {
namespace {

void listBoard(Call& call) {
  call.reply(call.read([&](auto& reader) { return reader.board(call.parameters().page()); }));
}

void listInbox(Call& call) {
  call.reply(call.read([&](auto& reader) { return reader.inbox(call.parameters().page()); }));
}

void listFolder(Call& call) {
  const Parameters& given = call.parameters();
  call.reply(call.readWorkspace(
      [&](const auto& view) { return view.folder(given.text("path").value_or(""), given.page()); }));
}

}  // namespace

std::vector<Route> overviewRoutes() {
  return {
      {.name = "listBoard",
       .summary = "List the active transactions, parents first, with how each stands",
       .method = "GET",
       .path = "/board",
       .audience = Audience::member,
       .answer = Payload::list("BoardEntry"),
       .handle = listBoard},
      {.name = "listInbox",
       .summary = "List what concerns the caller's active transactions, newest first",
       .method = "GET",
       .path = "/inbox",
       .audience = Audience::member,
       .answer = Payload::list("InboxEntry"),
       .handle = listInbox},
      {.name = "listFolder",
       .summary = "List the objects and folders directly in a folder, by name",
       .method = "GET",
       .path = "/workspaces/{workspace}/folder",
       .audience = Audience::workspaceReader,
       .parameters = {"folder.path", "at"},
       .answer = Payload::list("FolderEntry"),
       .handle = listFolder},
  };
}

}  // namespace tranca::api
