#include "tranca/api/browser/session_cookie.hpp"
#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

constexpr std::chrono::days longestSession{14};

void openSession(Call& call) {
  const auto parent = call.body().openObject().find("token");
  const Duration lifetime = std::min<Duration>(longestSession, call.service().configuration().loginLifetime);
  const Error setOnce(ErrorCode::alreadyExists,
                      "This request has opened its session already, and the cookie is sent only once. If you "
                      "missed it, sign in with a new Idempotency-Key.");
  call.changeAccounts(
      [&](service::AccountEditor& accounts) {
        const service::User& user = call.user();
        const auto token = parent ? accounts.deriveToken(parent->string(), "console", lifetime)
                                  : accounts.issueToken(user.name, "console", lifetime);
        call.setCookie(sessionCookie(call.exchange().request(), token.secret,
                                     token.expires.value() - call.service().clock().now()));
        return call.answer(JsonWriter()
                               .beginObject()
                               .field("name", user.name)
                               .field("admin", user.admin)
                               .field("disabled", user.disabled)
                               .endObject());
      },
      problemOf(setOnce));
}

void closeSession(Call& call) {
  const Request& request = call.exchange().request();
  const auto secret = sessionTokenOf(request);
  if (!secret)
    refuse(ErrorCode::invalidRequest, "This request has no session's cookie. To end a token, revoke it.");
  const service::Token token = call.directory().token(*secret, call.service().clock().now());
  call.setCookie(sessionCookie(request, "", {}));
  call.changeAccounts([&](service::AccountEditor& accounts) {
    accounts.revokeToken(token.user, token.id);
    return call.answer();
  });
}

}  // namespace

std::vector<Route> sessionRoutes() {
  return {
      {.name = "openSession",
       .summary = "Sign a browser in, with a cookie",
       .method = "POST",
       .path = "/session",
       .audience = Audience::newSession,
       .parameters = {"X-Tranca-Console"},
       .body = Payload::json("NewSession"),
       .status = 201,
       .answer = Payload::json("User"),
       .handle = openSession},
      {.name = "closeSession",
       .summary = "Revoke the cookie's token, and clear the cookie",
       .method = "DELETE",
       .path = "/session",
       .audience = Audience::anyUser,
       .parameters = {"X-Tranca-Console"},
       .status = 204,
       .handle = closeSession},
  };
}

}  // namespace tranca::api
