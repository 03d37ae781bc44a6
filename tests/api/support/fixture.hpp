#pragma once

#include <gmock/gmock.h>

#include <map>
#include <optional>
#include <string>

#include "api/support/contract.hpp"
#include "support/temp_folder.hpp"
#include "tranca/api/server.hpp"

namespace tranca::test {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// A real server on loopback, with the project "pump" and these users: admin, lena (lead), ana and bruno
/// (designers), rita (reader) and stan (no member). Every exchange is held against the OpenAPI document.
///
/// `who` is a user, or "" for no token. A path without a leading slash is under the project.
class ApiTest : public testing::Test {
 protected:
  ApiTest();

  void start();
  void stop() { server_.reset(); }
  void restart();
  std::string address() const;
  const Contract& contract() const;
  std::filesystem::path dataFolder() const { return folder_ / "data"; }

  HttpResponse send(const std::string& who, const std::string& method, const std::string& path,
                    const std::string& body = "", Headers headers = {}) const;
  /// Throws unless it succeeds. The answer's JSON, or null if it has none.
  Json succeed(const std::string& who, const std::string& method, const std::string& path,
               const std::string& body = "", Headers headers = {}) const;
  Json get(const std::string& who, const std::string& path) const { return succeed(who, "GET", path); }
  Json post(const std::string& who, const std::string& path, const Json& body = Json::object()) const {
    return succeed(who, "POST", path, body.dump());
  }
  /// The start of a request for a RawConnection; `headers` are whole lines.
  std::string rawHead(const std::string& who, const std::string& method, const std::string& path,
                      const std::string& headers) const;

  void addUser(const std::string& name, const std::string& role);
  /// Returns the transaction's id.
  std::string begin(const std::string& who, const std::string& kind = "user") const;
  /// Returns the object's id.
  std::string create(const std::string& who, const std::string& workspace, const std::string& path,
                     const std::optional<std::string>& content = std::nullopt) const;
  /// The same, committed to public by ana.
  std::string publish(const std::string& path, const std::string& content) const;

  ManualClock clock;
  service::Configuration configuration;
  std::map<std::string, std::string> tokens;

 private:
  TempFolder folder_;
  std::optional<api::Server> server_;
};

std::string transactionPath(const std::string& id, const std::string& rest = "");
std::string workspacePath(const std::string& id, const std::string& rest);
std::string objectPath(const std::string& workspace, const std::string& object, const std::string& rest = "");
/// One field of each item of a list.
Json column(const Json& list, const std::string& field);

/// Whether it is a problem with this status and code, whose detail mentions `cause`.
testing::AssertionResult refused(const HttpResponse& response, int status, const std::string& code,
                                 const std::string& cause = "");

}  // namespace tranca::test
