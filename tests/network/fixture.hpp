#pragma once

#include <gmock/gmock.h>

#include <optional>
#include <string>

#include "network/certificates.hpp"
#include "network/peer.hpp"
#include "support/programs.hpp"

namespace tranca::test {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

/// A real trancad whose certificate, if it has one, comes from a private authority through an intermediate.
class NetworkTest : public testing::Test {
 protected:
  static constexpr std::string_view health = "GET /healthz HTTP/1.1\r\nHost: test\r\n\r\n";
  static constexpr std::string_view content = "/v1/projects/pump/workspaces/t1/objects/o1/content";

  NetworkTest() { issuer.issue(certificate, key); }

  /// `settings` are KEY=VALUE.
  void serve(const std::string& scheme, Arguments settings = {}) {
    if (scheme == "https")
      settings.insert(settings.end(), {"tls_certificate=" + certificate.string(), "tls_key=" + key.string()});
    Arguments options;
    for (const std::string& setting : settings) options.insert(options.end(), {"--set", setting});
    server.emplace(options);
  }

  std::string port() const { return server->url().substr(server->url().rfind(':') + 1); }
  /// The administrator, knowing nothing of the authority.
  User newcomer() const { return {*server, folder / "home", server->adminToken()}; }
  User admin() const { return newcomer().with("TRANCA_CA_FILE", root.file()); }

  /// Makes `content` something to read and write.
  User addBolt() const {
    admin().ok({"admin", "project", "add", "pump"});
    User user = admin().clone("pump");
    user.write("bolt.step", "M8");
    user.ok({"add", "bolt.step"});
    return user;
  }

  /// Of a request by the administrator; `headers` are whole lines.
  std::string head(const std::string& method, std::string_view target,
                   const std::string& headers = "") const {
    return method + ' ' + std::string(target) + " HTTP/1.1\r\nHost: test\r\nAuthorization: Bearer " +
           server->adminToken() + "\r\n" + headers + "\r\n";
  }

  /// A connection on which the server is reading a body of `length` bytes for `content`.
  Peer startUpload(std::size_t length) const {
    Peer peer(server->url());
    peer.send(
        head("PUT", content, "Expect: 100-continue\r\nContent-Length: " + std::to_string(length) + "\r\n"));
    EXPECT_THAT(peer.receiveThrough("\r\n\r\n"), StartsWith("HTTP/1.1 100"));
    return peer;
  }

  std::string ask(const std::string& method, std::string_view target) const {
    return Peer(server->url()).send(head(method, target, "Connection: close\r\n")).receiveAll();
  }

  TempFolder folder;
  const Authority root{folder / "root.pem"};
  const Authority issuer{folder / "issuer.pem", &root};
  const std::filesystem::path certificate = folder / "server.pem";
  const std::filesystem::path key = folder / "server.key";
  std::optional<ServerProcess> server;
};

}  // namespace tranca::test
