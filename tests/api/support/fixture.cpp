#include "api/support/fixture.hpp"

#include <fstream>
#include <stdexcept>

namespace tranca::test {
namespace {

std::string absoluteTarget(const std::string& path) {
  return path.starts_with('/') ? path : "/v1/projects/pump/" + path;
}

}  // namespace

ApiTest::ApiTest() {
  configuration.listen = "127.0.0.1:0";
  start();
  std::ifstream(dataFolder() / "admin.token") >> tokens["admin"];
  post("admin", "/v1/projects", {{"name", "pump"}});
  addUser("lena", "lead");
  addUser("ana", "designer");
  addUser("bruno", "designer");
  addUser("rita", "reader");
  addUser("stan", "");
}

void ApiTest::start() { server_.emplace(dataFolder(), configuration, clock); }

void ApiTest::restart() {
  stop();
  start();
}

std::string ApiTest::address() const { return server_->url().substr(std::string_view("http://").size()); }

const Contract& ApiTest::contract() const {
  static const Contract served(fetch(address(), {"GET", "/v1/openapi.json"}).json());
  return served;
}

HttpResponse ApiTest::send(const std::string& who, const std::string& method, const std::string& path,
                           const std::string& body, Headers headers) const {
  if (!who.empty()) headers["Authorization"] = "Bearer " + tokens.at(who);
  const HttpRequest request{method, absoluteTarget(path), body, std::move(headers)};
  HttpResponse response = fetch(address(), request);
  EXPECT_THAT(contract().faultsOf(request, response), testing::IsEmpty()) << method << ' ' << path;
  return response;
}

Json ApiTest::succeed(const std::string& who, const std::string& method, const std::string& path,
                      const std::string& body, Headers headers) const {
  const HttpResponse response = send(who, method, path, body, std::move(headers));
  if (response.status >= 300) throw std::runtime_error(method + ' ' + path + ": " + response.body);
  return response.body.empty() ? Json() : response.json();
}

std::string ApiTest::rawHead(const std::string& who, const std::string& method, const std::string& path,
                             const std::string& headers) const {
  return method + ' ' + absoluteTarget(path) + " HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer " +
         tokens.at(who) + "\r\n" + headers + "\r\n";
}

void ApiTest::addUser(const std::string& name, const std::string& role) {
  post("admin", "/v1/users", {{"name", name}});
  tokens[name] = post("admin", "/v1/users/" + name + "/tokens")["token"];
  if (!role.empty()) succeed("admin", "PUT", "members/" + name, Json{{"role", role}}.dump());
}

std::string ApiTest::begin(const std::string& who, const std::string& kind) const {
  return post(who, "transactions", {{"kind", kind}})["id"];
}

std::string ApiTest::create(const std::string& who, const std::string& workspace, const std::string& path,
                            const std::optional<std::string>& content) const {
  std::string object = post(who, workspacePath(workspace, "/objects"), {{"path", path}})["object"];
  if (content) succeed(who, "PUT", objectPath(workspace, object, "/content"), *content);
  return object;
}

std::string ApiTest::publish(const std::string& path, const std::string& content) const {
  const std::string transaction = begin("ana");
  std::string object = create("ana", transaction, path, content);
  post("ana", transactionPath(transaction, "/commit"), {{"message", "Add " + path}});
  return object;
}

std::string transactionPath(const std::string& id, const std::string& rest) {
  return "transactions/" + id + rest;
}

std::string workspacePath(const std::string& id, const std::string& rest) {
  return "workspaces/" + id + rest;
}

std::string objectPath(const std::string& workspace, const std::string& object, const std::string& rest) {
  return workspacePath(workspace, "/objects/" + object + rest);
}

Json column(const Json& list, const std::string& field) {
  Json values = Json::array();
  for (const Json& item : list.at("items")) values.push_back(item.at(field));
  return values;
}

testing::AssertionResult refused(const HttpResponse& response, int status, const std::string& code,
                                 const std::string& cause) {
  if (response.status == status) {
    const Json problem = response.json();
    const bool namesCause = problem["detail"].get<std::string>().find(cause) != std::string::npos;
    if (problem["status"] == status && problem["code"] == code && namesCause)
      return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "wanted " << status << ' ' << code << " about \"" << cause
                                     << "\", got " << response.status << ' ' << response.body.substr(0, 500);
}

}  // namespace tranca::test
