#include <Poco/Net/ServerSocket.h>

#include <algorithm>
#include <set>

#include "api/support/fixture.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::test {
namespace {

using api::Audience;
using api::Route;

struct Callers {
  std::string rightful;
  std::vector<std::string> forbidden;  ///< Whoever is not named here is admitted.
  std::string forbiddenAfterwards;
};

// The transaction in every path is ana's, inside lena's group, of which bruno is a member too.
Callers callersOf(Audience audience) {
  switch (audience) {
    case Audience::anyone:
    case Audience::passwordHolder:
    case Audience::newSession:
      return {"", {}};
    case Audience::anyUser:
      return {"stan", {}};
    case Audience::accountOwner:
      return {"rita", {"stan", "ana", "bruno", "lena", "paula"}};
    case Audience::serverAdmin:
      return {"admin", {"stan", "rita", "ana", "bruno", "lena", "paula"}};
    case Audience::member:
      return {"rita", {}};
    case Audience::projectAdmin:
      return {"paula", {"rita", "ana", "bruno", "lena"}};
    case Audience::designer:
      return {"ana", {"rita"}};
    case Audience::lead:
      return {"lena", {"rita", "ana", "bruno"}};
    case Audience::workspaceReader:
      return {"ana", {"rita", "bruno", "lena"}};
    case Audience::transactionOwner:
      return {"ana", {"rita", "bruno", "lena", "paula", "admin"}};
    case Audience::transactionSupervisor:
      return {"lena", {"rita", "bruno"}};
    case Audience::workspaceKeeper:
      return {"lena", {"rita", "ana", "bruno", "paula", "admin"}};
    case Audience::proposalReader:
      return {"bruno", {"rita"}};
    case Audience::reviewer:
      return {"bruno", {"rita", "ana"}};
  }
  return {};
}

/// Some routes are narrower than their audience.
Callers callersOf(const Route& route) {
  Callers callers = callersOf(route.audience);
  if (route.name == "approveProposal") callers.forbidden.insert(callers.forbidden.end(), {"paula", "admin"});
  if (route.name == "setEnvironment") callers.forbiddenAfterwards = "bruno";  // It is ana's by then.
  return callers;
}

/// Runs for each row of the route table, so a new route fails here until it has a sample request.
class EveryRoute : public ApiTest, public testing::WithParamInterface<std::size_t> {
 protected:
  EveryRoute() {
    if (route().subject == "Webhooks") allowWebhooks();
    addUser("paula", "admin");
    const Json group = post("lena", "transactions", {{"kind", "group"}, {"members", {"ana", "bruno"}}});
    group_ = group["id"];
    transaction_ = post("ana", "transactions", {{"kind", "user"}, {"parent", group["id"]}})["id"];
    object_ = create("ana", transaction_, "shaft.step", "solid");
    brunos_ = publish("washer.step", "flat");
    post("bruno", "transactions",
         {{"kind", "user"},
          {"parent", group["id"]},
          {"permits", {"copy", "lend", "grant"}},
          {"checkout", {{{"object", brunos_}, {"mode", "derive"}}}}});
    if (route().subject == api::datasetSubject || route().subject == api::ogcSubject) createDataset();
    prepareSteering();
    if (route().path.find("/discarded") != std::string::npos)
      post("ana", transactionPath(transaction_, "/abort"));
    if (route().name == "propagateChange") outdateAPin();
    if (route().audience == Audience::passwordHolder) {
      succeed("admin", "PATCH", "/v1/users/rita", R"({"password": "open sesame"})");
    }
  }

  std::string hookUrl() const { return "http://" + receiver_.address().toString(); }

  void allowWebhooks() {
    configuration.webhooks.allowed = {service::WebAddress::parse(hookUrl())};
    restart();
  }

  void createDataset() {
    object_ = post("ana", workspacePath(transaction_, "/objects"),
                   {{"path", "town.gpkg"}, {"dataset", true}})["object"];
    const std::string layer = objectPath(transaction_, object_, "/layers/wells");
    succeed("ana", "PUT", layer, R"({"geometry_type": "Point", "crs": {"id": "EPSG:4326"}, "fields": []})");
    succeed("ana", "POST", layer + "/features", R"({"operations": [{"op": "insert", "id": 1}]})");
  }

  void outdateAPin() {
    assembly_ = post("ana", workspacePath(transaction_, "/objects"),
                     {{"path", "pump"}, {"components", {{{"object", object_}, {"version", 1}}}}})["object"];
    succeed("ana", "PUT", objectPath(transaction_, object_, "/content"), "hollow");
  }

  void prepareSteering() {
    const std::string_view name = route().name;
    if (name == "listProposedFeatures" || name == "listProposedLayers") createDataset();
    if (name == "revertCommit") publish("mistake.step", "bent");
    if (name == "joinTransactions")
      sibling_ = post("ana", "transactions", {{"kind", "user"}, {"parent", group_}})["id"];
    if (route().subject == api::reviewSubject)
      succeed("lena", "PUT", workspacePath(group_, "/review-policy"), R"({"approvals": 1})");
  }

  std::string propose() const {
    std::string id = post("ana", transactionPath(transaction_, "/proposals"))["id"];
    if (route().name == "retractApproval") post("bruno", "proposals/" + id + "/approval");
    return id;
  }

  static const Route& route() { return api::allRoutes().at(GetParam()); }

  HttpResponse sendAs(const std::string& who, const Headers& headers = {}) const {
    return send(who, std::string(route().method), path_, sampleBody(), headers);
  }

  void SetUp() override {
    path_ = route().path;
    for (auto open = path_.find('{'); open != std::string::npos; open = path_.find('{')) {
      const std::size_t close = path_.find('}');
      path_.replace(open, close - open + 1, provide(path_.substr(open + 1, close - open - 1)));
    }
  }

  /// Makes what a placeholder stands for, and returns its id.
  std::string provide(const std::string& placeholder) const {
    const auto ask = [&](const char* rest, const Json& body) {
      return post("ana", transactionPath(transaction_, rest), body);
    };
    if (placeholder == "token") return get("rita", "/v1/users/rita/tokens")["items"][0]["id"];
    if (placeholder == "webhook") return post("paula", "webhooks", {{"url", hookUrl()}})["id"];
    if (placeholder == "changeset")
      return get("ana", workspacePath(transaction_, "/discarded-features"))["items"][0]["id"];
    if (placeholder == "baseline") return post("ana", "baselines", {{"name", "rev-a"}})["name"];
    if (placeholder == "environment") return succeed("ana", "PUT", "environments/trial", "{}")["name"];
    if (placeholder == "proposal") return propose();
    if (placeholder == "savepoint") return ask("/savepoints", {{"name", "before"}})["name"];
    if (placeholder == "workspace" && route().path.ends_with("/review-policy")) return group_;
    if (placeholder == "loan") return ask("/loans", {{"object", brunos_}})["id"];
    if (placeholder == "request") {
      return ask("/checkout", {{"items", {{{"object", brunos_}, {"mode", "read"}}}}, {"wait", true}})["id"];
    }
    if (placeholder == "equivalence")
      return post("ana", workspacePath(transaction_, "/equivalences"), ends())["id"];
    if (placeholder == "object" && route().name == "dropCopy")
      return ask("/copies", {{"object", brunos_}})["objects"][0];
    const std::map<std::string, std::string> fixed{{"project", "pump"},
                                                   {"user", "rita"},
                                                   {"object", object_},
                                                   {"number", "1"},
                                                   {"transaction", transaction_},
                                                   {"workspace", transaction_},
                                                   {"layer", "wells"},
                                                   {"feature", "1"},
                                                   {"collection", object_ + "_wells"}};
    return fixed.at(placeholder);
  }

  Json ends() const {
    return {{"a", {{"object", object_}, {"version", 1}}}, {"b", {{"object", brunos_}, {"version", 1}}}};
  }

  std::string sampleBody() const {
    const api::Payload& body = route().body;
    if (body.form == api::Payload::Form::none) return "";
    if (body.form == api::Payload::Form::bytes) return "hollow";
    if (route().name == "writePackedFeatures") return {"\1\0\1\0\0\0\0\1\0", 9};  // One insert.
    if (body.form == api::Payload::Form::bundle) return packBundle({{{}, "hollow"}});
    const std::map<std::string_view, Json> samples{
        {"SignIn", {{"name", "rita"}, {"password", "open sesame"}}},
        {"NewUser", {{"name", "newcomer"}}},
        {"UserChange", {{"password", "new one"}}},
        {"NewToken", {{"label", "laptop"}}},
        {"NewProject", {{"name", "gearbox"}}},
        {"NewWebhook", {{"url", hookUrl()}}},
        {"MemberRole", {{"role", "lead"}}},
        {"NewTransaction", {{"kind", "long"}}},
        {"Amendment", {{"title", "Renamed"}}},
        {"CheckOut", {{"items", {{{"object", object_}, {"mode", "derive"}}}}}},
        {"Release", {{"items", {{{"object", object_}}}}}},
        {"Permission", {{"items", {{{"object", object_}}}}, {"permits", {"copy"}}}},
        {"Target", {{"object", brunos_}}},
        {"NewLoan", {{"object", brunos_}, {"timeout_s", 60}}},
        {"LoanReturn", {{"changes", true}}},
        {"NewEquivalence", ends()},
        {"NewBaseline", {{"name", "rev-b"}}},
        {"EnvironmentDefinition", {{"default", "none"}}},
        {"PropagationOrder", {{"up_to", assembly_}}},
        {"CheckIn", {{"message", "Step"}}},
        {"CommitOrder", {{"message", "Done"}}},
        {"Abort", {{"reason", "Wrong way"}}},
        {"NewReviewPolicy", {{"approvals", 2}}},
        {"NewProposal", {{"message", "Ready"}}},
        {"NewApproval", {{"round", 1}}},
        {"NewComment", {{"text", "Why so thin?"}}},
        {"Split", {{"objects", {{{"object", object_}}}}}},
        {"Join", {{"transaction", sibling_}}},
        {"NewSavepoint", {{"name", "before"}}},
        {"Restoration", {{"version", 1}}},
        {"Revert", {{"commit", 2}}},
        {"NewObject", {{"path", "bolt.step"}}},
        {"ObjectChange", {{"path", "axle.step"}}},
        {"Batch", {{"operations", {{{"op", "create"}, {"path", "nut.step"}}}}}},
        {"LayerSchema", {{"geometry_type", "Point"}, {"fields", {{{"name", "depth"}, {"type", "float64"}}}}}},
        {"FeatureOperations", {{"operations", {{{"op", "insert"}}}}}},
        {"GeoJsonFeature", {{"type", "Feature"}, {"geometry", nullptr}, {"properties", nullptr}}},
        {"GeoJsonPatch", {{"geometry", {{"type", "Point"}, {"coordinates", {174.5, -41.5}}}}}},
        {"Download", {{"items", {{{"object", object_}, {"version", 1}}}}}},
    };
    return samples.at(body.schema).dump();
  }

  Json everything() const {
    Json state;
    for (const char* path :
         {"/v1/users", "/v1/users/rita/tokens", "/v1/projects", "members", "events", "locks", "webhooks"}) {
      state.push_back(get("admin", path));
    }
    for (const char* rest : {"/objects", "/equivalences"}) {
      state.push_back(send("admin", "GET", workspacePath(transaction_, rest)).body);
    }
    state.push_back(send("admin", "GET", objectPath(transaction_, object_, "/layers/wells/features")).body);
    return state;
  }

  void expectOutsidersRefused() {
    tokens["impostor"] = "tranca_" + std::string(64, '0');
    EXPECT_TRUE(refused(sendAs(""), 401, "unauthenticated"));
    EXPECT_TRUE(refused(sendAs("impostor"), 401, "unauthenticated"));
    if (route().path.find("{project}") != std::string::npos) {
      EXPECT_TRUE(refused(sendAs("stan"), 404, "not_found", "You have no project"));
    }
    for (const std::string& who : callersOf(route()).forbidden) {
      EXPECT_TRUE(refused(sendAs(who), 403, "forbidden")) << who;
    }
  }

  /// The rightful caller has acted already, so a change may find nothing left to do.
  void expectOthersAdmitted() const {
    const Callers callers = callersOf(route());
    const bool inProject = route().path.find("{project}") != std::string::npos;
    for (const std::string who : {"stan", "rita", "ana", "bruno", "lena", "paula", "admin"}) {
      if (who == callers.rightful || std::ranges::count(callers.forbidden, who) > 0) continue;
      if (who == "stan" && inProject) continue;
      const HttpResponse response = sendAs(who);
      if (who == callers.forbiddenAfterwards) {
        EXPECT_TRUE(refused(response, 403, "forbidden"));
        continue;
      }
      const bool tooLate = route().changesState() && (response.status == 404 || response.status == 409);
      EXPECT_TRUE(response.status < 300 || tooLate) << who << ": " << response.body;
    }
  }

  void expectRefusedWhileDisabled(const std::string& who) const {
    succeed("admin", "PATCH", "/v1/users/stan", R"({"admin": true})");
    succeed(who == "admin" ? "stan" : "admin", "PATCH", "/v1/users/" + who, R"({"disabled": true})");
    EXPECT_TRUE(refused(sendAs(who, {{"Idempotency-Key", "once"}}), 401, "unauthenticated", "disabled"));
  }

  void expectTypingErrorsRefused(const std::string& who) const {
    const std::string method(route().method);
    EXPECT_TRUE(
        refused(send(who, method, path_ + "?colour=red", sampleBody()), 400, "invalid_request", "colour"));
    if (route().body.form != api::Payload::Form::json) return;
    Json body = Json::parse(sampleBody());
    EXPECT_TRUE(refused(send(who, method, path_, body.dump() + ","), 400, "invalid_request", "JSON"));
    body["colour"] = "red";
    EXPECT_TRUE(
        refused(send(who, method, path_, body.dump()), 400, "invalid_request", "`colour` is unknown"));
  }

 private:
  Poco::Net::ServerSocket receiver_{Poco::Net::SocketAddress("127.0.0.1:0")};
  std::string group_;
  std::string transaction_;
  std::string sibling_;
  std::string object_;
  std::string brunos_;  ///< An object that bruno holds, and shares in every way.
  std::string path_;
  std::string assembly_;
};

TEST_P(EveryRoute, RefusesOutsidersAndTypingErrorsThenActsOnceForItsAudience) {
  const std::string rightful = callersOf(route()).rightful;
  const Json before = everything();
  if (!rightful.empty()) expectOutsidersRefused();
  expectTypingErrorsRefused(rightful);
  EXPECT_EQ(everything(), before);

  const HttpResponse first = sendAs(rightful, {{"Idempotency-Key", "once"}});
  ASSERT_EQ(first.status, route().status) << first.body;
  if (route().name == "revokeToken") return;  // Rita's only token is gone.
  const Json after = route().changesState() ? everything() : before;
  const HttpResponse repeat = sendAs(rightful, {{"Idempotency-Key", "once"}});
  if (route().answer.schema == "IssuedToken" || route().answer.schema == "IssuedWebhook") {
    EXPECT_TRUE(refused(repeat, 409, "already_exists"));
  } else {
    EXPECT_EQ(repeat.status, first.status);
    if (route().name != "getMetrics") {
      EXPECT_EQ(repeat.body, first.body);
    }
  }
  EXPECT_EQ(everything(), after);

  expectOthersAdmitted();
  if (!rightful.empty()) expectRefusedWhileDisabled(rightful);
}

/// All but the routes that work by cookie.
std::vector<std::size_t> rowsOfTokenRoutes() {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < api::allRoutes().size(); ++row) {
    if (api::allRoutes()[row].path != "/v1/session") rows.push_back(row);
  }
  return rows;
}

using EveryOperation = ApiTest;

TEST_F(EveryOperation, OfTheServedDocumentIsWalked) {
  std::set<std::string> walked{"openSession", "closeSession"};
  for (const std::size_t row : rowsOfTokenRoutes()) walked.emplace(api::allRoutes()[row].name);
  std::set<std::string> served;
  for (const Json& path : contract().document()["paths"]) {
    for (const Json& operation : path) served.insert(operation.at("operationId").get<std::string>());
  }
  EXPECT_EQ(served, walked);
}

TEST_F(EveryOperation, OfASessionIsForEveryUserAndNoStranger) {
  const auto open = [&](const std::string& token) {
    return send("", "POST", "/v1/session", Json{{"token", token}}.dump(), {{"X-Tranca-Console", "1"}});
  };
  const auto close = [&](const std::string& cookie) {
    return send("", "DELETE", "/v1/session", "", {{"X-Tranca-Console", "1"}, {"Cookie", cookie}});
  };
  addUser("paula", "admin");
  for (const auto& [who, token] : tokens) {
    const std::string cookie = open(token).header("Set-Cookie");
    EXPECT_EQ(close(cookie.substr(0, cookie.find(';'))).status, 204) << who;
  }
  EXPECT_TRUE(refused(open("tranca_0"), 401, "unauthenticated"));
  EXPECT_TRUE(refused(close("tranca_session=tranca_0"), 401, "unauthenticated"));
}

INSTANTIATE_TEST_SUITE_P(Api, EveryRoute, testing::ValuesIn(rowsOfTokenRoutes()),
                         [](const auto& row) { return std::string(api::allRoutes()[row.param].name); });

}  // namespace
}  // namespace tranca::test
