#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/paging.hpp"
#include "tranca/service/accounts/secrets.hpp"

namespace tranca::api {
namespace {

using service::AccountEditor;

constexpr std::size_t maxPasswordBytes = 1024;
constexpr std::size_t maxLabelBytes = 256;
constexpr double maxTokenSeconds = 100.0 * 365 * 24 * 3600;

JsonWriter& writeUser(JsonWriter& json, const service::User& user) {
  return json.beginObject()
      .field("name", user.name)
      .field("admin", user.admin)
      .field("disabled", user.disabled)
      .endObject();
}

void writeToken(JsonWriter& json, const service::Token& token) {
  json.beginObject()
      .field("id", token.id)
      .field("label", token.label)
      .field("created", token.created)
      .field("expires", token.expires)
      .endObject();
}

// Slow, so it is done before the accounts are locked for the change.
std::optional<std::string> passwordHashOf(const JsonObject& body) {
  const auto password = body.find("password");
  if (!password) return std::nullopt;
  if (password->string().empty()) password->reject("is empty. Choose one, or leave the field out");
  return service::hashPassword(password->text(maxPasswordBytes));
}

void issueToken(Call& call, const UserName& user, const JsonObject& body, std::optional<Duration> lifetime) {
  const std::string label = body.optionalText("label", maxLabelBytes).value_or("");
  const Error shownOnce(ErrorCode::alreadyExists,
                        "This request has made its token already, and a token is shown only once. If you "
                        "missed it, revoke it and ask for another with a new Idempotency-Key.");
  call.changeAccounts(
      [&](AccountEditor& accounts) {
        const service::IssuedToken token = accounts.issueToken(user, label, lifetime);
        return call.answer(
            JsonWriter().beginObject().field("id", token.id).field("token", token.secret).endObject());
      },
      problemOf(shownOnce));
}

void signIn(Call& call) {
  issueToken(call, call.user().name, call.fields({"name", "password", "label"}),
             call.service().configuration().loginLifetime);
}

void getMe(Call& call) {
  JsonWriter json;
  call.reply(writeUser(json, call.user()));
}

void listUsers(Call& call) {
  call.reply(pageOf(
      call.directory().users(), call.parameters().page(), [](const auto& entry) { return entry.first.text; },
      [](JsonWriter& json, const auto& entry) { writeUser(json, entry.second); }));
}

void createUser(Call& call) {
  const JsonObject body = call.fields({"name", "password", "admin"});
  const service::User user{body.required<UserName>("name"), body.optional<bool>("admin").value_or(false),
                           passwordHashOf(body)};
  call.changeAccounts([&](AccountEditor& accounts) {
    accounts.createUser(user);
    JsonWriter json;
    return call.answer(writeUser(json, user));
  });
}

void changeUser(Call& call) {
  const JsonObject body = call.fields({"password", "admin", "disabled"});
  const service::UserChange change{passwordHashOf(body), body.optional<bool>("admin"),
                                   body.optional<bool>("disabled")};
  call.changeAccounts([&](AccountEditor& accounts) {
    if (change.admin.has_value() || change.disabled.has_value()) service::requireServerAdmin(call.user());
    JsonWriter json;
    return call.answer(writeUser(json, accounts.changeUser(call.parameters().user(), change)));
  });
}

void listTokens(Call& call) {
  const service::User& user = call.directory().user(call.parameters().user());
  call.reply(pageOf(
      call.directory().tokensOf(user.name, call.service().clock().now()), call.parameters().page(),
      [](const service::Token& token) { return fmt::format("{:019}", token.id.value); }, writeToken));
}

void createToken(Call& call) {
  const UserName user = call.directory().user(call.parameters().user()).name;
  const JsonObject body = call.fields({"label", "expires_s"});
  std::optional<Duration> lifetime;
  if (const auto expires = body.find("expires_s")) lifetime = expires->seconds(maxTokenSeconds);
  issueToken(call, user, body, lifetime);
}

void revokeToken(Call& call) {
  const auto token = call.parameters().id<service::TokenId>("token");
  call.changeAccounts([&](AccountEditor& accounts) {
    accounts.revokeToken(call.parameters().user(), token);
    return call.answer();
  });
}

}  // namespace

std::vector<Route> accountRoutes() {
  return {
      {.name = "signIn",
       .summary = "Get a token for a name and password",
       .method = "POST",
       .path = "/login",
       .audience = Audience::passwordHolder,
       .body = Payload::json("SignIn"),
       .status = 201,
       .answer = Payload::json("IssuedToken"),
       .handle = signIn},
      {.name = "getMe",
       .summary = "Get the calling user",
       .method = "GET",
       .path = "/me",
       .audience = Audience::anyUser,
       .answer = Payload::json("User"),
       .handle = getMe},
      {.name = "listUsers",
       .summary = "List the users",
       .method = "GET",
       .path = "/users",
       .audience = Audience::serverAdmin,
       .answer = Payload::list("User"),
       .handle = listUsers},
      {.name = "createUser",
       .summary = "Create a user",
       .method = "POST",
       .path = "/users",
       .audience = Audience::serverAdmin,
       .body = Payload::json("NewUser"),
       .status = 201,
       .answer = Payload::json("User"),
       .handle = createUser},
      {.name = "changeUser",
       .summary = "Set a password, make or unmake a server administrator, or disable or enable a user",
       .method = "PATCH",
       .path = "/users/{user}",
       .audience = Audience::accountOwner,
       .body = Payload::json("UserChange"),
       .answer = Payload::json("User"),
       .handle = changeUser},
  };
}

std::vector<Route> tokenRoutes() {
  return {
      {.name = "listTokens",
       .summary = "List a user's tokens",
       .method = "GET",
       .path = "/users/{user}/tokens",
       .audience = Audience::accountOwner,
       .answer = Payload::list("Token"),
       .handle = listTokens},
      {.name = "createToken",
       .summary = "Create a token",
       .method = "POST",
       .path = "/users/{user}/tokens",
       .audience = Audience::accountOwner,
       .body = Payload::json("NewToken"),
       .status = 201,
       .answer = Payload::json("IssuedToken"),
       .handle = createToken},
      {.name = "revokeToken",
       .summary = "Revoke a token",
       .method = "DELETE",
       .path = "/users/{user}/tokens/{token}",
       .audience = Audience::accountOwner,
       .status = 204,
       .handle = revokeToken},
  };
}

}  // namespace tranca::api
