#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/paging.hpp"
#include "tranca/service/upkeep/backup/lineage.hpp"

namespace tranca::api {
namespace {

JsonWriter& beginProject(JsonWriter& json, std::string_view name, Role role) {
  return json.beginObject().field("name", name).field("role", role);
}

JsonWriter& writeMember(JsonWriter& json, const UserName& user, Role role) {
  return json.beginObject().field("user", user).field("role", role).endObject();
}

void listProjects(Call& call) {
  call.reply(pageOf(
      call.directory().membershipsOf(call.user()), call.parameters().page(),
      [](const service::Membership& membership) { return membership.project->name; },
      [](JsonWriter& json, const service::Membership& membership) {
        beginProject(json, membership.project->name, membership.actor.role).endObject();
      }));
}

void createProject(Call& call) {
  const std::string name = call.fields({"name"}).at("name").text(256);
  call.changeAccounts([&](service::AccountEditor& accounts) {
    // Its files come before the commit, so that a project without them can only mean damage.
    call.service().project(accounts.createProject(name));
    JsonWriter json;
    return call.answer(beginProject(json, name, Role::admin).field("commit", 0).field("seq", 0).endObject());
  });
}

void getProject(Call& call) {
  JsonWriter json;
  beginProject(json, call.project().name, call.actor().role)
      .field("lineage", service::lineageOf(call.service().layout(), call.service().accounts().signingKey()));
  call.read(
      [&](auto& reader) { json.field("commit", reader.lastCommit()).field("seq", reader.lastEvent()); });
  call.reply(json.endObject());
}

void listMembers(Call& call) {
  call.reply(pageOf(
      call.project().members, call.parameters().page(), [](const auto& member) { return member.first.text; },
      [](JsonWriter& json, const auto& member) { writeMember(json, member.first, member.second); }));
}

void setMember(Call& call) {
  const auto role = call.fields({"role"}).required<Role>("role");
  const UserName user = call.parameters().user();
  call.changeAccounts([&](service::AccountEditor& accounts) {
    accounts.setMember(call.project().id, user, role);
    JsonWriter json;
    return call.answer(writeMember(json, user, role));
  });
}

void removeMember(Call& call) {
  call.changeAccounts([&](service::AccountEditor& accounts) {
    accounts.removeMember(call.project().id, call.parameters().user());
    return call.answer();
  });
}

}  // namespace

std::vector<Route> projectRoutes() {
  return {
      {.name = "listProjects",
       .summary = "List the caller's projects",
       .method = "GET",
       .path = "",
       .audience = Audience::anyUser,
       .answer = Payload::list("Project"),
       .handle = listProjects},
      {.name = "createProject",
       .summary = "Create a project",
       .method = "POST",
       .path = "",
       .audience = Audience::serverAdmin,
       .body = Payload::json("NewProject"),
       .status = 201,
       .answer = Payload::json("Project"),
       .handle = createProject},
      {.name = "getProject",
       .summary = "Get a project, with its newest commit and event",
       .method = "GET",
       .path = "/{project}",
       .audience = Audience::member,
       .answer = Payload::json("Project"),
       .handle = getProject},
      {.name = "listMembers",
       .summary = "List the members",
       .method = "GET",
       .path = "/{project}/members",
       .audience = Audience::member,
       .answer = Payload::list("Member"),
       .handle = listMembers},
      {.name = "setMember",
       .summary = "Add a member, or change a member's role",
       .method = "PUT",
       .path = "/{project}/members/{user}",
       .audience = Audience::projectAdmin,
       .body = Payload::json("MemberRole"),
       .answer = Payload::json("Member"),
       .handle = setMember},
      {.name = "removeMember",
       .summary = "Remove a member",
       .method = "DELETE",
       .path = "/{project}/members/{user}",
       .audience = Audience::projectAdmin,
       .status = 204,
       .handle = removeMember},
  };
}

}  // namespace tranca::api
