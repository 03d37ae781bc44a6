#include "tranca/api/dispatch/call.hpp"

#include "tranca/api/browser/session_cookie.hpp"
#include "tranca/api/http/client_address.hpp"
#include "tranca/api/http/headers.hpp"
#include "tranca/api/steering/configuration_wire.hpp"
#include "tranca/service/accounts/secrets.hpp"
#include "tranca/workspace/baselines/baseline_reader.hpp"
#include "tranca/workspace/environments/environment_reader.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t maxKeyBytes = 255;
constexpr std::size_t maxAccountJsonBytes = 64 << 10;  // Anyone can send such a body.
static_assert(service::Limits::mostJsonDepth == JsonDocument::deepest);

void limitBody(Body& body, const Route& route, const Parameters& parameters, const service::Limits& limits) {
  const auto mib = [](std::uint64_t count) { return count << 20U; };
  if (route.body.form == Payload::Form::bytes || route.body.form == Payload::Form::bundle) {
    body.limitTo(mib(limits.uploadMib), "Send less, or have `max_upload_mib` raised");
  } else if (parameters.hasPlaceholder("layer") || parameters.hasPlaceholder("collection")) {
    body.limitTo(mib(limits.layerJsonMib), "Send less at a time, or have `max_layer_json_mib` raised");
  } else if (parameters.hasPlaceholder("project")) {
    body.limitTo(mib(limits.jsonMib), "Send less at a time, or have `max_json_mib` raised");
  } else {
    body.limitTo(maxAccountJsonBytes, "Send less: outside a project that limit is fixed");
  }
}

std::optional<std::string> idempotencyKeyOf(const Route& route, const Request& request) {
  const auto key = request.header("idempotency-key");
  if (!key || !route.changesState()) return std::nullopt;
  if (key->empty() || key->size() > maxKeyBytes) {
    refuse(ErrorCode::invalidRequest, "An Idempotency-Key must have 1 to {} bytes. Use a random UUID.",
           maxKeyBytes);
  }
  return std::string(*key);
}

std::string presentedToken(const Request& request) {
  const auto authorization = request.header("authorization");
  const auto token = authorization ? tokenOf(*authorization) : sessionTokenOf(request);
  if (!token) {
    refuse(ErrorCode::unauthenticated,
           "This request needs a token. Sign in, and send it as `Authorization: Bearer TOKEN`.");
  }
  if (!authorization) requireUnforged(request);
  // A browser repeats Basic credentials by itself, as it does a cookie.
  if (authorization && authorization->starts_with("Basic ")) requireOwnOrigin(request);
  return *token;
}

}  // namespace

Call::Call(service::Service& service, Exchange& exchange, const Match& match)
    : service_(service),
      exchange_(exchange),
      route_(*match.route),
      parameters_(match.placeholders, exchange.request().query),
      key_(idempotencyKeyOf(route_, exchange.request())) {
  limitBody(exchange_.body(), route_, parameters_, limits());
  if (key_) exchange_.body().startHashing();
}

const std::string& Call::bodyText() {
  if (!bodyText_) bodyText_ = exchange_.body().readAll();
  return *bodyText_;
}

JsonValue Call::body() {
  if (!document_) document_.emplace(bodyText(), limits().jsonDepth);
  return JsonValue(*document_);
}

JsonObject Call::fields(std::initializer_list<std::string_view> known) {
  const JsonObject object = body().object(known);
  for (const JsonValue field : body().members()) {
    if (field.type() == JsonType::array) requireWithinBatch(field.size(), fmt::format("`{}`", field.key()));
  }
  return object;
}

void Call::requireWithinBatch(std::size_t count, std::string_view things) const {
  if (count <= limits().batchItems) return;
  refuse(ErrorCode::tooLarge,
         "One request can have at most {} {}. Split it, or have `max_batch_items` raised.",
         limits().batchItems, things);
}

workspace::Precondition Call::precondition() const {
  return {parameters_.number<VersionNumber>("base", 1), std::optional<std::string>(header("if-match"))};
}

service::UploadTickets Call::tickets() const {
  return {service_.accounts().signingKey(), project().id, user().name, service_.clock().now()};
}

void Call::authenticate() {
  directory_ = service_.accounts().directory();
  if (route_.audience == Audience::anyone) return;
  user_ = &identify();
}

const service::User& Call::identify() {
  if (route_.audience == Audience::passwordHolder)
    return checkPassword(fields({"name", "password", "label"}));
  if (route_.audience == Audience::newSession) {
    requireUnforged(exchange_.request());
    const JsonObject stated = fields({"name", "password", "token"});
    const auto token = stated.find("token");
    if (!token) return checkPassword(stated);
    if (stated.find("name") || stated.find("password"))
      token->reject("cannot go with `name` or `password`. State one or the other");
    token_ = token->string();
  } else {
    token_ = presentedToken(exchange_.request());
  }
  return directory_->authenticate(token_, service_.clock().now());
}

const service::User& Call::checkPassword(const JsonObject& stated) {
  const auto name = stated.required<UserName>("name");
  const std::string_view password = stated.at("password").string();
  const std::string address = clientAddressOf(exchange_.request(), exchange_.peerAddress());
  service_.signInThrottle().admit(name, address);
  const service::User& user = directory_->signIn(name, password);
  service_.signInThrottle().succeed(name, address);
  return user;
}

void Call::authorize() {
  membership_.reset();
  if (parameters_.hasPlaceholder("project")) {
    membership_ = directory_->membership(user(), parameters_.placeholder("project"));
  }
  if (route_.audience == Audience::serverAdmin) service::requireServerAdmin(user());
  if (route_.audience == Audience::accountOwner)
    service::requireSelfOrServerAdmin(user(), parameters_.user());
  if (route_.audience == Audience::projectAdmin) service::requireProjectAdmin(actor());
}

void Call::confirmAccess() {
  auto present = service_.accounts().directory();
  user_ = &present->authenticate(token_, service_.clock().now());
  directory_ = std::move(present);
  authorize();
}

std::optional<service::Receipt> Call::receipt() {
  if (!key_) return std::nullopt;
  const bool hasPassword =
      route_.body.form == Payload::Form::json && bodyText().find("\"password\"") != std::string::npos;
  const Request& request = exchange_.request();
  const std::string whole = fmt::format("{} {}\n{}\n{}", request.method, request.target,
                                        header("if-match").value_or(""), exchange_.body().digest().hex());
  // The fingerprint is stored, and must be no quicker a way to guess a password than its own hash.
  const Digest fingerprint = hasPassword ? service::slowHash(whole, *key_) : Digest::of(whole);
  return service::Receipt{user().name, *key_, fingerprint};
}

void Call::noteActivity(workspace::ProjectReader& reader) {
  std::optional<TransactionId> named;
  if (parameters_.hasPlaceholder("transaction")) {
    named = parameters_.transaction();
  } else if (parameters_.hasPlaceholder("workspace") && parameters_.workspace() != publicWorkspace) {
    named = transactionOf(parameters_.workspace());
  }
  if (named && !ownTransaction_) {
    const TransactionRecord record = reader.transaction(*named);
    if (record.active() && record.owner == user().name) ownTransaction_ = named;
  }
  stayActive();
}

workspace::WorkspaceReader Call::shownWorkspace(workspace::ProjectReader& reader) const {
  const WorkspaceId id = parameters_.workspace();
  requireOneWayOfReading(parameters_);
  if (const auto name = parameters_.text("environment"))
    return workspace::EnvironmentReader(reader).workspace(id, *name);
  if (const auto name = parameters_.text("baseline"))
    return workspace::BaselineReader(reader).workspace(id, *name);
  return reader.workspace(id, parameters_.number<CommitNumber>("at", 0));
}

void Call::keepStreaming() {
  confirmAccess();
  stayActive();
}

void Call::stayActive() {
  if (ownTransaction_) host().touch(*ownTransaction_);
}

void Call::write(const service::ProjectHost::Change& change, const versioning::StagedContent* content) {
  const service::Enclosures enclosures{receipt(), content};
  confirmAccess();
  send(host().write(actor(), change, enclosures));
}

// Headers are not kept with an answer, so the one that a repeat needs comes from its body.
void Call::send(const Answer& stored) {
  NameValues headers;
  if (stored.status == route_.status && route_.answer.schema == "Location") {
    const JsonDocument document(stored.body);
    headers.emplace_back("Location", JsonValue(document).openObject().at("location").string());
  }
  sendAnswer(exchange_, stored, std::move(headers));
}

void Call::changeAccounts(const std::function<Answer(service::AccountEditor&)>& change,
                          const std::optional<Answer>& onRepeat) {
  const auto keptUnder = receipt();
  if (!token_.empty()) confirmAccess();
  Answer first;
  service_.accounts().change(keptUnder, [&](service::AccountEditor& editor) {
    first = change(editor);
    return onRepeat.value_or(first);
  });
  sendAnswer(exchange_, first, cookie_ ? NameValues{{"Set-Cookie", *cookie_}} : NameValues{});
}

}  // namespace tranca::api
