#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/steering/review_answers.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/workspace/review/review_desk.hpp"
#include "tranca/workspace/review/review_reader.hpp"

namespace tranca::api {
namespace {

constexpr int maxApprovals = 100;
constexpr std::size_t maxResponsiblePathBytes = 4096;

ReviewPolicy reviewPolicyOf(const JsonObject& body) {
  ReviewPolicy policy;
  if (const auto count = body.find("approvals"))
    policy.approvals = static_cast<int>(count->integer(0, maxApprovals));
  const auto responsible = body.find("responsible");
  if (!responsible) return policy;
  for (const JsonValue entry : responsible->array()) {
    const JsonObject fields = entry.object({"path", "users"});
    policy.responsible.push_back(
        {fields.at("path").text(maxResponsiblePathBytes), fields.required<std::vector<UserName>>("users")});
  }
  return policy;
}

void getReviewPolicy(Call& call) {
  call.reply(call.read(
      [&](auto& reader) { return workspace::ReviewReader(reader).policy(call.parameters().workspace()); }));
}

void setReviewPolicy(Call& call) {
  const ReviewPolicy policy = reviewPolicyOf(call.fields({"approvals", "responsible"}));
  for (const Responsibility& responsibility : policy.responsible) {
    for (const UserName& name : responsibility.users) call.directory().requireMember(call.project(), name);
  }
  call.write([&](workspace::Session& session) {
    return call.answer(workspace::ReviewDesk(session).setPolicy(call.parameters().workspace(), policy));
  });
}

void propose(Call& call) {
  const JsonObject body = call.fields({"message", "objects"});
  workspace::ProposeOrder order{.message = body.optionalText("message", maxMessageBytes).value_or("")};
  if (const auto objects = body.find("objects")) order.objects = objects->as<std::vector<Target>>();
  call.write([&](workspace::Session& session) {
    return call.answer(workspace::ReviewDesk(session).propose(call.parameters().transaction(), order));
  });
}

void listProposals(Call& call) {
  const Parameters& given = call.parameters();
  const workspace::ProposalFilter filter{given.word<ProposalState>("state"),
                                         given.optionalId<TransactionId>("transaction")};
  call.reply(call.read(
      [&](auto& reader) { return workspace::ReviewReader(reader).proposals(filter, given.page()); }));
}

}  // namespace

std::vector<Route> reviewRoutes() {
  return {
      {.name = "getReviewPolicy",
       .summary = "Get the approvals that a check-in needs to enter public or a group",
       .method = "GET",
       .path = "/workspaces/{workspace}/review-policy",
       .audience = Audience::member,
       .answer = Payload::json("ReviewPolicy"),
       .handle = getReviewPolicy},
      {.name = "setReviewPolicy",
       .summary = "Replace the review policy; an empty one turns review off",
       .method = "PUT",
       .path = "/workspaces/{workspace}/review-policy",
       .audience = Audience::workspaceKeeper,
       .body = Payload::json("NewReviewPolicy"),
       .answer = Payload::json("ReviewPolicy"),
       .handle = setReviewPolicy},
      {.name = "propose",
       .summary = "Propose changes for review, or bring the open proposal up to date",
       .method = "POST",
       .path = "/transactions/{transaction}/proposals",
       .audience = Audience::transactionOwner,
       .body = Payload::json("NewProposal"),
       .status = 201,
       .answer = Payload::json("Proposal"),
       .handle = propose},
      {.name = "listProposals",
       .summary = "List the proposals that the caller may read, newest first",
       .method = "GET",
       .path = "/proposals",
       .audience = Audience::member,
       .parameters = {"proposals.state", "proposals.transaction"},
       .answer = Payload::list("Proposal"),
       .handle = listProposals},
  };
}

}  // namespace tranca::api
