#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tranca::api {

class Call;

/// Who may use a route. The dispatcher enforces everything down to `projectAdmin` before the handler runs.
/// For the rest it checks membership, and the workspace library decides (A1-A3).
enum class Audience {
  anyone,
  passwordHolder,  ///< The body's `name` and `password` stand in for a token.
  newSession,      ///< Likewise, or the body's `token`; from the console only.
  anyUser,
  accountOwner,  ///< The user in the path, or a server administrator.
  serverAdmin,
  member,
  projectAdmin,
  designer,
  lead,
  workspaceReader,
  transactionOwner,
  transactionSupervisor,  ///< Whoever may abort it.
  workspaceKeeper,        ///< A project admin for public, and its owner for a group.
  proposalReader,
  reviewer,
};

/// What the body of a request or an answer holds.
struct Payload {
  enum class Form { none, json, list, text, bytes, bundle, events };

  Form form = Form::none;
  std::string_view schema;  ///< In api/openapi: of the JSON, or of each item, entry or event.
  std::string_view mediaType = "application/json";  ///< Of JSON or text.

  static constexpr Payload json(std::string_view name) { return {Form::json, name}; }
  static constexpr Payload json(std::string_view name, std::string_view type) {
    return {Form::json, name, type};
  }
  static constexpr Payload text(std::string_view type) { return {Form::text, {}, type}; }
  static constexpr Payload list(std::string_view name) { return {Form::list, name}; }
  static constexpr Payload bytes() { return {Form::bytes, {}}; }
  static constexpr Payload bundle(std::string_view name) { return {Form::bundle, name}; }
  static constexpr Payload events(std::string_view name) { return {Form::events, name}; }
};

inline constexpr std::string_view datasetSubject = "Datasets";
inline constexpr std::string_view reviewSubject = "Review";
inline constexpr std::string_view ogcSubject = "OGC API Features";

/// One operation of the API. The router, the checks before a handler, the OpenAPI document and the access
/// tests all work from this one description.
struct Route {
  std::string_view name;  ///< OpenAPI's operationId.
  std::string_view summary;
  std::string_view method;
  std::string path;  ///< With {placeholders}.
  Audience audience = Audience::serverAdmin;
  /// The query parameters and headers that it reads, as named in api/openapi, where a prefix such as
  /// `ogc.` tells two of one name apart. Those of paging, idempotency and downloads follow from the other
  /// fields: see parametersOf().
  std::vector<std::string_view> parameters;
  Payload body;
  int status = 200;
  Payload answer;
  Payload queued;  ///< The answer with status 202, for a request that can wait its turn.
  Payload stream;  ///< The answer to `Accept: text/event-stream`.
  Payload other;   ///< The answer in the format that a parameter can ask for.
  void (*handle)(Call&) = nullptr;
  bool slashMayFollow = false;  ///< For a URL that people type into other programs.
  std::string_view subject;     ///< Its chapter in the OpenAPI document.

  /// A bundle is fetched by POST only because the list of what to fetch is too long for a URL.
  bool changesState() const {
    return method != "GET" && method != "OPTIONS" && answer.form != Payload::Form::bundle;
  }
};

/// All that a route takes outside its path and body. Headers begin with a capital letter.
std::vector<std::string_view> parametersOf(const Route& route);

}  // namespace tranca::api
