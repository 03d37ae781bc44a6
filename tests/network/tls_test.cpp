#include <openssl/ssl.h>

#include <stdexcept>
#include <utility>
#include <vector>

#include "network/fixture.hpp"
#include "support/generated_bytes.hpp"

namespace tranca::test {
namespace {

class Tls : public NetworkTest {
 protected:
  Invocation trancadWith(const Arguments& settings) const {
    Invocation invocation{{programFolder() / "trancad", "--data", folder / "data"}, folder.path()};
    for (const std::string& setting : settings)
      invocation.words.insert(invocation.words.end(), {"--set", setting});
    return invocation;
  }

  /// What a command that must fail says.
  static std::string failureOf(const User& user, const Arguments& command = {"whoami"}) {
    const Outcome outcome = user.run(command);
    EXPECT_EQ(outcome.exitCode, 1) << outcome;
    return outcome.err + outcome.out;
  }
};

TEST_F(Tls, ALargeFileGoesUpAndComesDown) {
  serve("https");
  EXPECT_THAT(server->url(), StartsWith("https://127.0.0.1:"));
  const User user = addBolt();
  const std::string bytes = incompressibleBytes(6 << 20, 1);
  user.write("scan.bin", bytes);
  user.ok({"add", "scan.bin"});
  user.ok({"commit", "-m", "Scan"});
  const User byName = admin().with("TRANCA_URL", "https://localhost:" + port());
  EXPECT_TRUE(byName.clone("pump", "second").read("scan.bin") == bytes);
}

TEST_F(Tls, CookiesAreSecureAndLinksHttps) {
  serve("https");
  addBolt();
  const std::string body = R"({"token":")" + server->adminToken() + "\"}";
  EXPECT_THAT(Peer(server->url())
                  .send("POST /v1/session HTTP/1.1\r\nHost: test\r\nX-Tranca-Console: 1\r\nContent-Length: " +
                        std::to_string(body.size()) + "\r\n\r\n" + body)
                  .receiveThrough("\r\n\r\n"),
              HasSubstr("SameSite=Strict; Secure"));
  EXPECT_THAT(ask("GET", "/v1/projects/pump/workspaces/public/ogc"),
              AllOf(HasSubstr("\"https://test/v1/"), Not(HasSubstr("http://test"))));
}

TEST_F(Tls, NoVersionBeforeOnePointTwoIsSpoken) {
  serve("https");
  for (const int version : {TLS1_2_VERSION, TLS1_3_VERSION})
    EXPECT_THAT(Peer(server->url(), version).send(health).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
  EXPECT_THAT([&] { Peer(server->url(), TLS1_1_VERSION); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("alert protocol version")));
}

TEST_F(Tls, TheWrongSchemeIsNamedEitherWay) {
  serve("https");
  EXPECT_THAT(failureOf(admin().with("TRANCA_URL", "http://127.0.0.1:" + port())),
              HasSubstr("Begin the address with https://"));
  serve("http");
  EXPECT_THAT(failureOf(admin().with("TRANCA_URL", "https://127.0.0.1:" + port())),
              HasSubstr("does not speak TLS"));
}

TEST_F(Tls, AStalledHandshakeHoldsUpNobodyAndIsDropped) {
  serve("https", {"head_timeout_s=2"});
  Peer stalled("http://127.0.0.1:" + port());
  stalled.send("\x16\x03\x01\x3f\xff");  // A record of 16 kB is to follow.
  EXPECT_THAT(ask("GET", "/healthz"), StartsWith("HTTP/1.1 200"));
  EXPECT_TRUE(stalled.trickleUntilDropped("\x01", std::chrono::milliseconds{200}));
}

TEST_F(Tls, ABadFileIsNamedAtTheStart) {
  writeFile(folder / "text.pem", "not a certificate\n");
  writeNewKey(folder / "other.key");
  writeNewKey(folder / "locked.key", "open sesame");
  const std::vector<std::pair<Arguments, std::string>> faults{
      {{"server.pem", ""}, "`tls_key` is not set"},
      {{"", "server.key"}, "`tls_certificate` is not set"},
      {{"missing.pem", "server.key"}, "missing.pem (No such file"},
      {{"server.pem", "missing.key"}, "missing.key (No such file"},
      {{"text.pem", "server.key"}, "text.pem holds no usable certificate"},
      {{"server.pem", "text.pem"}, "text.pem holds no usable private key"},
      {{"server.pem", "locked.key"}, "without a passphrase"},
      {{"server.pem", "other.key"}, "other.key is not that of the first certificate"}};
  for (const auto& [files, message] : faults) {
    const Outcome outcome =
        Process(trancadWith({"listen=127.0.0.1:0", "tls_certificate=" + files[0], "tls_key=" + files[1]}))
            .wait();
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST_F(Tls, ARenewedCertificateIsTakenUpOnceItIsWhole) {
  serve("https");
  Peer before(server->url());
  issuer.issue(certificate, folder / "next.key", {.serial = 2});
  EXPECT_EQ(Peer(server->url()).certificateSerial(), 1);
  std::filesystem::rename(folder / "next.key", key);
  EXPECT_EQ(Peer(server->url()).certificateSerial(), 2);
  EXPECT_THAT(before.send(health).receiveThrough("}"), StartsWith("HTTP/1.1 200"));
  EXPECT_THAT(server->stop().err, HasSubstr("is not that of the first certificate"));
}

TEST_F(Tls, TheClientTellsEachFaultOfACertificateApart) {
  serve("https");
  EXPECT_THAT(failureOf(newcomer()),
              AllOf(HasSubstr("is not trusted by this system"), HasSubstr("--ca FILE")));
  EXPECT_THAT(failureOf(newcomer(), {"whoami", "--json"}), HasSubstr("\"untrusted\""));
  const Authority other(folder / "other.pem");
  EXPECT_THAT(failureOf(admin().with("TRANCA_CA_FILE", other.file())), HasSubstr("other.pem' ("));
  EXPECT_THAT(failureOf(admin().with("TRANCA_CA_FILE", key)), HasSubstr("Cannot read a certificate"));

  issuer.issue(certificate, key, {.fromDay = -2, .toDay = -1});
  EXPECT_THAT(failureOf(admin()), HasSubstr("has expired"));
  issuer.issue(certificate, key, {.fromDay = 1, .toDay = 2});
  EXPECT_THAT(failureOf(admin()), HasSubstr("is not valid yet"));
  issuer.issue(certificate, key, {.names = "DNS:localhost,IP:127.0.0.2"});
  EXPECT_THAT(failureOf(admin()), HasSubstr("is for another name than 127.0.0.1"));
  issuer.issue(certificate, key, {.names = "DNS:other.invalid,IP:127.0.0.1"});
  EXPECT_THAT(failureOf(admin().with("TRANCA_URL", "https://localhost:" + port())),
              HasSubstr("is for another name than localhost"));
  EXPECT_THAT(server->stop().err, HasSubstr("server.pem has expired"));
}

TEST_F(Tls, ALoginRemembersItsAuthorityUntilLogout) {
  serve("https");
  admin().ok({"admin", "user", "add", "ana", "--password-stdin"}, "a long secret\n");
  const User ana = newcomer().with("TRANCA_TOKEN", "").with("TRANCA_URL", "");
  ana.write("office ca.pem", readFile(root.file()));
  ana.ok({"login", server->url(), "--user", "ana", "--password-stdin", "--ca", "office ca.pem"},
         "a long secret\n");
  std::filesystem::remove(ana.folder() / "office ca.pem");
  EXPECT_THAT(ana.in("elsewhere").ok({"whoami"}), HasSubstr("as ana"));
  // It vouches for that address alone.
  EXPECT_THAT(failureOf(newcomer().with("TRANCA_URL", "https://localhost:" + port())),
              HasSubstr("not trusted"));
  EXPECT_EQ(ana.run({"logout"}).err, "");
  EXPECT_THAT(failureOf(newcomer()), HasSubstr("not trusted"));
  EXPECT_EQ(ana.run({"login", "http://127.0.0.1:" + port(), "--ca", root.file()}).exitCode, 2);
}

// 0.0.0.0 is no loopback address, yet a connection to it stays on this machine.
TEST_F(Tls, PlainHttpBeyondLoopbackNeedsASettingAndDrawsAWarning) {
  const Outcome refusal = Process(trancadWith({"listen=0.0.0.0:0"})).wait();
  EXPECT_EQ(refusal.exitCode, 1);
  EXPECT_THAT(refusal.err, HasSubstr("`allow_plain_http = true`"));
  EXPECT_THAT(Process(trancadWith({"listen=0.0.0.0:0", "allow_plain_http=true"})).awaitLine("listening on "),
              StartsWith("http://0.0.0.0:"));
  EXPECT_THAT(Process(trancadWith({"listen=0.0.0.0:0", "tls_certificate=server.pem", "tls_key=server.key"}))
                  .awaitLine("listening on "),
              StartsWith("https://0.0.0.0:"));

  serve("http");
  const User afar = admin().with("TRANCA_URL", "http://0.0.0.0:" + port());
  const Outcome warned = afar.run({"whoami"});
  EXPECT_EQ(warned.exitCode, 0);
  EXPECT_THAT(warned.err, HasSubstr("is not encrypted"));
  EXPECT_EQ(afar.with("TRANCA_ALLOW_PLAIN_HTTP", "true").run({"whoami"}).err, "");
  EXPECT_EQ(admin().run({"whoami"}).err, "");
}

}  // namespace
}  // namespace tranca::test
