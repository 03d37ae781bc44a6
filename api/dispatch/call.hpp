#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "tranca/api/dispatch/parameters.hpp"
#include "tranca/api/dispatch/problem.hpp"
#include "tranca/api/dispatch/router.hpp"
#include "tranca/api/json/reader.hpp"
#include "tranca/api/wire/answers.hpp"
#include "tranca/service/projects/upload_tickets.hpp"
#include "tranca/service/service.hpp"

namespace tranca::api {

/// A request on its way through a route: all that a handler needs. The handler reads its input, ends with
/// one of reply(), write() and changeAccounts() or streams through exchange(), and throws Error to refuse.
class Call {
 public:
  Call(service::Service& service, Exchange& exchange, const Match& match);

  const Route& route() const { return route_; }
  Exchange& exchange() { return exchange_; }
  service::Service& service() { return service_; }
  const service::Limits& limits() const { return service_.configuration().limits; }
  const Parameters& parameters() const { return parameters_; }
  std::optional<std::string_view> header(std::string_view lowerCaseName) const {
    return exchange_.request().header(lowerCaseName);
  }
  JsonValue body();
  /// The body, which must be an object with no fields but `known`, none longer than a batch.
  JsonObject fields(std::initializer_list<std::string_view> known);
  /// Throws `too_large`. `things` is a plural noun.
  void requireWithinBatch(std::size_t count, std::string_view things) const;
  /// From `base` and If-Match.
  workspace::Precondition precondition() const;

  // Who is calling. The last four are for routes under a project.
  const service::Directory& directory() const { return *directory_; }
  const service::User& user() const { return *user_; }
  const Actor& actor() const { return membership_.value().actor; }
  const service::ProjectRecord& project() const { return *membership_.value().project; }
  service::ProjectHost& host() { return service_.project(project().id); }
  service::UploadTickets tickets() const;

  /// Returns `query(ProjectReader&)`; see ProjectHost::read.
  template <class Query>
  auto read(Query&& query) {
    return host().read(actor(), [&](workspace::ProjectReader& reader) {
      noteActivity(reader);
      return query(reader);
    });
  }
  /// Returns `query(const WorkspaceReader&)`, for the workspace in the path as the parameters `at`,
  /// `baseline` or `environment` show it.
  template <class Query>
  auto readWorkspace(Query&& query) {
    return read([&](workspace::ProjectReader& reader) { return query(shownWorkspace(reader)); });
  }
  /// For each piece of a transfer, after a read(): confirmAccess(), and keeps the caller's own transaction
  /// from going idle.
  void keepStreaming();

  /// Tests the token and the role again, since a body or a wait can take hours. Throws as the first test did.
  /// It ends the life of what directory(), user(), actor() and project() have returned.
  void confirmAccess();

  /// The route's status, with `value` as the body.
  template <class T>
  Answer answer(const T& value) const {
    return {route_.status, toJson(value)};
  }
  Answer answer(const Version& version) const { return {route_.status, toJson(version), version.etag()}; }
  Answer answer(JsonWriter& json) const { return {route_.status, json.take()}; }
  Answer answer() const { return {route_.status}; }

  template <class T>
  void reply(T&& value) {
    sendAnswer(exchange_, answer(value));
  }
  /// Changes the project, and sends the answer once that is durable. Honours an idempotency key.
  void write(const service::ProjectHost::Change& change, const versioning::StagedContent* content = nullptr);
  /// The same for accounts. A repeat of the request gets `onRepeat`, if the answer must not be stored.
  void changeAccounts(const std::function<Answer(service::AccountEditor&)>& change,
                      const std::optional<Answer>& onRepeat = std::nullopt);

  /// Makes the answer of changeAccounts() set a cookie.
  void setCookie(std::string cookie) { cookie_ = std::move(cookie); }

  // For the dispatcher.
  /// Finds out who is calling, from the accounts as they are now. Throws `unauthenticated`.
  void authenticate();
  /// Throws unless the caller is in the route's audience.
  void authorize();
  /// Nothing for a route that changes nothing.
  const std::optional<std::string>& idempotencyKey() const { return key_; }
  /// Nothing without a key. Reads the rest of the body.
  std::optional<service::Receipt> receipt();
  /// Sends what a change answered, now or before.
  void send(const Answer& stored);
  bool inProject() const { return membership_.has_value(); }

 private:
  const service::User& identify();
  const service::User& checkPassword(const JsonObject& stated);
  const std::string& bodyText();
  workspace::WorkspaceReader shownWorkspace(workspace::ProjectReader& reader) const;
  void noteActivity(workspace::ProjectReader& reader);
  void stayActive();

  service::Service& service_;
  Exchange& exchange_;
  const Route& route_;
  Parameters parameters_;
  std::string token_;  ///< Empty where a password stands in for it.
  std::optional<std::string> cookie_;
  std::optional<std::string> key_;
  std::optional<std::string> bodyText_;
  std::optional<JsonDocument> document_;
  std::shared_ptr<const service::Directory> directory_;
  const service::User* user_ = nullptr;
  std::optional<service::Membership> membership_;
  std::optional<TransactionId> ownTransaction_;
};

}  // namespace tranca::api
