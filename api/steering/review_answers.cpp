#include "tranca/api/steering/review_answers.hpp"

#include "tranca/workspace/reading/project_reader.hpp"

namespace tranca::api {
namespace {

workspace::ChangeKind kindOfProposed(const ProposedChange& change, const ChangeLabel& label) {
  if (change.deleted) return workspace::ChangeKind::deleted;
  return label.base ? workspace::ChangeKind::modified : workspace::ChangeKind::added;
}

void writeProposedChange(JsonWriter& json, const ProposedChange& change, const ChangeLabel& label) {
  json.beginObject()
      .field("object", change.object)
      .field("path", label.path)
      .field("old_path", label.oldPath)
      .field("kind", kindOfProposed(change, label))
      .field("base", label.base)
      .field("version", change.head);
  json.key("versions").beginArray();
  for (const auto& version : change.versions) json.value(version.id);
  json.endArray()
      .field("removed", change.removed)
      .field("dataset", label.dataset)
      .field("features", !change.changesets.empty())
      .endObject();
}

}  // namespace

void writeJson(JsonWriter& json, const Responsibility& responsibility) {
  json.beginObject().field("path", responsibility.path).field("users", responsibility.users).endObject();
}

void writeJson(JsonWriter& json, const ReviewPolicy& policy) {
  json.beginObject()
      .field("approvals", policy.approvals)
      .field("responsible", policy.responsible)
      .endObject();
}

void writeJson(JsonWriter& json, const Approval& approval) {
  json.beginObject().field("user", approval.user).field("time", approval.time).endObject();
}

void writeJson(JsonWriter& json, const ProposedLink& link) {
  json.beginObject();
  for (const auto& [name, end] : {std::pair{"a", link.a}, {"b", link.b}})
    json.key(name).beginObject().field("object", end.object).field("version", end.number).endObject();
  json.field("removed", link.removed).endObject();
}

void writeJson(JsonWriter& json, const workspace::ReviewNeed& need) {
  json.beginObject()
      .field("path", need.path)
      .field("users", need.users)
      .field("approvals", need.approvals)
      .field("given", need.given)
      .endObject();
}

void writeJson(JsonWriter& json, const workspace::Review& review) {
  const Proposal& proposal = review.proposal;
  json.beginObject()
      .field("id", proposal.id)
      .field("transaction", proposal.transaction)
      .field("proposer", review.proposer)
      .field("title", review.title)
      .field("into", proposal.into)
      .field("state", proposal.state)
      .field("round", proposal.round)
      .field("proposed", proposal.proposed)
      .field("message", proposal.message)
      .field("everything", proposal.everything)
      .field("outdated", review.outdated)
      .field("approved", review.approved)
      .field("may_approve", review.mayApprove)
      .field("authors", proposal.authors)
      .field("approvals", proposal.approvals)
      .field("needs", review.needs);
  json.key("changes").beginArray();
  for (std::size_t index = 0; index < proposal.submission.changes.size(); ++index)
    writeProposedChange(json, proposal.submission.changes[index], proposal.labels.at(index));
  json.endArray().field("links", proposal.submission.links).field("commit", proposal.commit).endObject();
}

void writeJson(JsonWriter& json, const Comment& comment) {
  json.beginObject()
      .field("id", comment.id)
      .field("author", comment.author)
      .field("time", comment.time)
      .field("round", comment.round)
      .field("object", comment.object)
      .field("text", comment.text)
      .endObject();
}

}  // namespace tranca::api
