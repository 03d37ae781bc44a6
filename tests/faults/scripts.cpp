#include "faults/scripts.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "support/generated_bytes.hpp"

namespace tranca::test {
namespace {

using Request = std::function<HttpRequest(const Job&)>;

constexpr std::size_t smallSize = 20'000;
/// More than is stored whole.
constexpr std::size_t chunkedSize = 4'300'000;
constexpr int wellCount = 40;

std::string textOf(const Json& answer, const char* field) { return answer.at(field); }
std::string transactionOf(const Job& job, const std::string& step = "begin") {
  return textOf(job.answerTo(step), "id");
}
std::string workspaceOf(const Job& job) { return "workspaces/" + transactionOf(job); }
std::string objectOf(const Job& job) { return textOf(job.answerTo("create"), "object"); }
std::string layerOf(const Job& job) {
  return workspaceOf(job) + "/objects/" + objectOf(job) + "/layers/wells";
}

/// A file's bytes follow from its path. The second draft is stored as a delta, or shares chunks.
std::string draftOf(const Job& job, const std::string& path, int draft) {
  const std::size_t size = job.script().name == "large" ? chunkedSize : smallSize;
  return incompressibleBytes(size, std::hash<std::string>{}(path)) + std::to_string(draft);
}

std::string describeFile(const Caller& caller, const Job& job, const std::string& route,
                         const Json& version) {
  if (version.at("content").is_null()) return "empty";
  const std::string bytes = caller.succeed({"GET", route + "/content"});
  for (const int draft : {1, 2}) {
    if (bytes == draftOf(job, version.at("path"), draft)) return std::to_string(draft);
  }
  return "damaged";
}

std::string describeDataset(const Caller& caller, const std::string& route) {
  if (caller.list(route + "/layers").empty()) return "bare";
  const Json wells = caller.list(route + "/layers/wells/features");
  int depths = 0;
  for (const Json& well : wells) depths += well.at("properties").at("depth").get<int>();
  return std::to_string(wells.size()) + '/' + std::to_string(depths);
}

std::string describeWorkspace(const Caller& caller, const Job& job, const std::string& workspace) {
  const std::string objects = "workspaces/" + workspace + "/objects";
  std::string text;
  for (const Json& version : caller.list(objects + "?prefix=" + job.name() + '/')) {
    const std::string route = objects + '/' + textOf(version, "object");
    text += ' ' + textOf(version, "path").substr(job.name().size() + 1) + '=';
    text += version.value("dataset", false) ? describeDataset(caller, route)
                                            : describeFile(caller, job, route, version);
  }
  return text;
}

/// The job's transactions, as far as their ids are known, and then what is public.
std::string traceWork(const Caller& caller, const Job& job) {
  std::string trace;
  for (const char* step : {"group", "begin"}) {
    if (job.answerTo(step).is_null()) continue;
    const std::string route = "transactions/" + transactionOf(job, step);
    const std::string state = caller.get(route).at("state");
    trace += state + (state == "active" ? describeWorkspace(caller, job, transactionOf(job, step)) : "");
    // What a group holds follows from its members' locks.
    const bool locked = step == std::string("begin") && !caller.list(route + "/locks").empty();
    trace += locked ? " locked; " : "; ";
  }
  return trace.empty() ? trace : trace + "public" + describeWorkspace(caller, job, "public");
}

HttpRequest posting(const std::string& route, const Json& body) { return {"POST", route, body.dump()}; }

Json deriving(const std::string& object) { return Json::array({{{"object", object}, {"mode", "derive"}}}); }

HttpRequest beginWork(const Job& job) {
  Json order{{"kind", "user"}, {"title", job.name()}};
  if (!job.answerTo("group").is_null()) order["parent"] = transactionOf(job, "group");
  return posting("transactions", order);
}

HttpRequest beginGroup(const Job& job) {
  return posting("transactions", {{"kind", "group"}, {"title", job.name() + " group"}});
}

Request acting(const std::string& action, const Json& body = Json::object(),
               const std::string& in = "begin") {
  return
      [=](const Job& job) { return posting("transactions/" + transactionOf(job, in) + '/' + action, body); };
}

Request creating(bool dataset) {
  return [=](const Job& job) {
    return posting(workspaceOf(job) + "/objects", {{"path", job.name() + "/a"}, {"dataset", dataset}});
  };
}

Request putting(int draft) {
  return [=](const Job& job) {
    HttpRequest request{"PUT", workspaceOf(job) + "/objects/" + objectOf(job) + "/content",
                        draftOf(job, job.name() + "/a", draft)};
    if (draft == 2) request.headers["Transfer-Encoding"] = "chunked";
    return request;
  };
}

HttpRequest checkOutObject(const Job& job) {
  return acting("checkout", {{"items", deriving(objectOf(job))}})(job);
}

HttpRequest uploadBundle(const Job& job) {
  std::string bundle;
  for (const char* file : {"/a", "/b"}) {
    const std::string bytes = draftOf(job, job.name() + file, 1);
    bundle += Json{{"size", bytes.size()}}.dump() + '\n' + bytes;
  }
  return {"POST", workspaceOf(job) + "/uploads", bundle + "{\"end\":true}\n"};
}

HttpRequest createAssembly(const Job& job) {
  const Json tickets = job.answerTo("upload").at("items");
  const Json parts = Json::array({{{"operation", 0}}, {{"operation", 1}}});
  const Json operations{
      {{"op", "create"}, {"path", job.name() + "/a"}, {"upload", tickets.at(0).at("upload")}},
      {{"op", "create"}, {"path", job.name() + "/b"}, {"upload", tickets.at(1).at("upload")}},
      {{"op", "create"}, {"path", job.name() + "/c"}, {"components", parts}}};
  return posting(workspaceOf(job) + "/batch", {{"operations", operations}});
}

HttpRequest defineWells(const Job& job) {
  return {"PUT", layerOf(job),
          R"({"geometry_type": "Point", "fields": [{"name": "depth", "type": "int32"}]})"};
}

Request writingWells(const std::string& operation, int depth) {
  return [=](const Job& job) {
    Json operations;
    for (int id = 1; id <= wellCount; ++id) {
      operations.push_back({{"op", operation},
                            {"id", id},
                            {"geometry", {{"type", "Point"}, {"coordinates", {id, depth}}}},
                            {"properties", {{"depth", depth}}}});
    }
    return posting(layerOf(job) + "/features", {{"operations", operations}});
  };
}

HttpRequest checkOutArea(const Job& job) {
  Json items = deriving(objectOf(job));
  items[0].update({{"layer", "wells"}, {"bbox", {0, 0, 100, 100}}});
  return acting("checkout", {{"items", items}})(job);
}

Script fileScript(const std::string& name) {
  return {name,
          traceWork,
          {{"begin", beginWork, "active; public"},
           {"create", creating(false), "active a=empty locked; public"},
           {"upload", putting(1), "active a=1 locked; public"},
           {"checkin", acting("checkin", {{"release", "all"}}), "active a=1; public a=1"},
           {"checkout", checkOutObject, "active a=1 locked; public a=1"},
           {"rewrite", putting(2), "active a=2 locked; public a=1"},
           {"commit", acting("commit"), "committed; public a=2"}}};
}

Script batchScript() {
  return {"batch",
          traceWork,
          {{"begin", beginWork, "active; public"},
           {"upload", uploadBundle, "active; public"},
           {"batch", createAssembly, "active a=1 b=1 c=empty locked; public"},
           {"abort", acting("abort"), "aborted; public"}}};
}

Script groupScript() {
  return {"group",
          traceWork,
          {{"group", beginGroup, "active; public"},
           {"begin", beginWork, "active; active; public"},
           {"upload", uploadBundle, "active; active; public"},
           {"batch", createAssembly, "active; active a=1 b=1 c=empty locked; public"},
           {"commit", acting("commit"), "active a=1 b=1 c=empty; committed; public"},
           {"publish", acting("commit", Json::object(), "group"),
            "committed; committed; public a=1 b=1 c=empty"}}};
}

Script featureScript() {
  return {"features",
          traceWork,
          {{"begin", beginWork, "active; public"},
           {"create", creating(true), "active a=bare locked; public"},
           {"define", defineWells, "active a=0/0 locked; public"},
           {"insert", writingWells("insert", 1), "active a=40/40 locked; public"},
           {"checkin", acting("checkin", {{"release", "all"}}), "active a=40/40; public a=40/40"},
           {"checkout", checkOutArea, "active a=40/40 locked; public a=40/40"},
           {"update", writingWells("update", 2), "active a=40/80 locked; public a=40/40"},
           {"commit", acting("commit"), "committed; public a=40/80"}}};
}

std::string tokensOf(const Job& job) { return "/v1/users/" + job.name() + "/tokens"; }

std::string traceAccount(const Caller& caller, const Job& job) {
  if (caller.send({"GET", tokensOf(job)}).status == 404) return "";
  std::string trace = "user";
  for (const Json& member : caller.list("members")) {
    if (member.at("user") == job.name()) trace += ' ' + textOf(member, "role");
  }
  return caller.list(tokensOf(job)).empty() ? trace : trace + " token";
}

Script accountScript() {
  const auto add = [](const Job& job) { return posting("/v1/users", {{"name", job.name()}}); };
  const auto join = [](const Job& job) {
    return HttpRequest{"PUT", "members/" + job.name(), R"({"role": "lead"})"};
  };
  const auto issue = [](const Job& job) { return posting(tokensOf(job), Json::object()); };
  const auto revoke = [](const Job& job) {
    return HttpRequest{"DELETE", tokensOf(job) + '/' + textOf(job.answerTo("issue"), "id")};
  };
  const auto leave = [](const Job& job) { return HttpRequest{"DELETE", "members/" + job.name()}; };
  return {"account",
          traceAccount,
          {{"add", add, "user"},
           {"join", join, "user lead"},
           {"issue", issue, "user lead token"},
           {"revoke", revoke, "user lead"},
           {"leave", leave, "user"}}};
}

Script projectScript() {
  const auto route = [](const Job& job) { return "/v1/projects/" + job.name() + "/transactions"; };
  const auto trace = [=](const Caller& caller, const Job& job) -> std::string {
    if (caller.send({"GET", route(job)}).status == 404) return "";
    return std::to_string(caller.list(route(job)).size()) + " transactions";
  };
  const auto add = [](const Job& job) { return posting("/v1/projects", {{"name", job.name()}}); };
  const auto open = [=](const Job& job) { return posting(route(job), {{"kind", "user"}}); };
  return {"project", trace, {{"add", add, "0 transactions"}, {"open", open, "1 transactions"}}};
}

}  // namespace

const std::vector<Script>& allScripts() {
  static const std::vector<Script> scripts{fileScript("file"), fileScript("large"), batchScript(),
                                           groupScript(),      featureScript(),     accountScript(),
                                           projectScript()};
  return scripts;
}

const Script& scriptNamed(const std::string& name) {
  const auto script = std::ranges::find(allScripts(), name, &Script::name);
  if (script == allScripts().end()) throw std::logic_error("there is no script " + name);
  return *script;
}

void checkLocks(const Caller& caller, const Job& job) {
  if (job.answerTo("create").is_null()) return;
  if (caller.send({"GET", "workspaces/public/objects/" + objectOf(job)}).status == 404) return;
  const bool listed = !caller.list("transactions/" + transactionOf(job) + "/locks").empty();
  const HttpResponse rival =
      caller.send(posting("transactions", {{"kind", "user"}, {"checkout", deriving(objectOf(job))}}));
  if (listed ? rival.json().value("code", "") != "lock_conflict" : rival.status != 201)
    throw std::runtime_error(job.name() + (listed ? " is locked" : " is free") + ", but a rival got " +
                             rival.body);
  if (!listed) caller.post("transactions/" + textOf(rival.json(), "id") + "/abort");
}

void checkNothingBeganTwice(const Caller& caller) {
  std::set<std::string> titles;
  for (const Json& transaction : caller.list("transactions")) {
    const std::string title = transaction.at("title");
    if (!title.empty() && !titles.insert(title).second) throw std::runtime_error(title + " began twice");
  }
}

}  // namespace tranca::test
