#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tranca/client/json.hpp"
#include "tranca/client/remote/item_fields.hpp"
#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/lock_mode.hpp"
#include "tranca/model/version.hpp"

// Reading the server's answers.
namespace tranca::client {

/// A part that an assembly uses.
struct Use {
  ObjectId object;
  std::optional<VersionNumber> pin;
};

/// What a working folder needs to know of a version.
struct RemoteVersion {
  ObjectId object;
  VersionNumber number;
  std::string path;  ///< As the server sent it, not yet checked.
  std::optional<Content> content;
  std::vector<Use> uses;
  Status status = Status::effective;
  HeldAs heldAs = HeldAs::own;
  bool deleted = false;
  bool dataset = false;

  /// False while an abort could take it out of the view.
  bool checkedIn() const { return status == Status::effective && heldAs == HeldAs::own; }
};

/// Those that versionFrom() reads.
ItemFields versionFields();

// These throw `bad_answer`, or an exception of the JSON library, if the answer has another shape.
RemoteVersion versionFrom(const Json& version);
/// From the fields `sha256` and `size`.
std::optional<Content> contentFrom(const Json& content);
ObjectId objectFrom(const Json& id);
TransactionId transactionFrom(const Json& id);
VersionNumber numberFrom(const Json& version);
/// The `objects` of an answer.
std::set<ObjectId> objectsInAnswer(const Json& answer);
/// Words that this client does not know are left out.
Permits permitsFrom(const Json& list);
/// Nothing at the top level.
std::optional<TransactionId> parentFrom(const Json& transaction);

/// The words of `permits`, as a request wants them.
Json jsonOf(Permits permits);
/// The API's targets, for a release, a check-in or a permit.
Json targetsOf(const std::set<ObjectId>& objects, Scope scope);

// These are for showing, and never throw.
/// A field as text: empty if it is absent or null.
std::string textOf(const Json& record, const char* field);
/// A list of words with commas between them, or "none".
std::string listOf(const Json& record, const char* field);
/// `t7 "Bearing seats"`, from the id in `idField` and the title.
std::string titled(const Json& record, const char* idField = "id");

}  // namespace tranca::client
