#include "tranca/api/wire/overview.hpp"

#include "tranca/api/wire/answers.hpp"

namespace tranca::api {

void writeJson(JsonWriter& json, const workspace::BoardEntry& entry) {
  beginTransaction(json, entry.transaction)
      .field("locks", entry.locks)
      .field("held", entry.held)
      .field("changes", entry.changes)
      .field("loans", entry.loans)
      .field("waiting", entry.waiting)
      .field("committed_children", entry.committedChildren)
      .field("aborted_children", entry.abortedChildren)
      .field("readable", entry.readable)
      .field("may_abort", entry.mayAbort)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::Remedy& remedy) {
  json.beginObject().field("transaction", remedy.transaction);
  if (remedy.items.empty()) {
    json.field("field", remedy.inside ? "permits_inside" : "permits").field("value", remedy.value);
  } else {
    json.field("items", remedy.items);
  }
  json.endObject();
}

void writeJson(JsonWriter& json, const workspace::InboxEntry& entry) {
  json.beginObject();
  if (const auto* asked = std::get_if<workspace::RefusedRequest>(&entry)) {
    json.field("kind", "asked")
        .field("event", asked->event)
        .field("requester", asked->requester)
        .field("permit", asked->remedies);
  } else if (const auto* loan = std::get_if<workspace::OpenLoan>(&entry)) {
    json.field("kind", "loan").field("loan", loan->loan).field("role", loan->lent ? "lender" : "borrower");
  } else {
    json.field("kind", "granted").field("event", std::get<workspace::GrantedWait>(entry).event);
  }
  json.endObject();
}

void writeJson(JsonWriter& json, const workspace::FolderEntry& entry) {
  if (const auto* subfolder = std::get_if<workspace::Subfolder>(&entry)) {
    json.beginObject().field("folder", subfolder->path).endObject();
  } else {
    json.value(std::get<Version>(entry));
  }
}

}  // namespace tranca::api
