#include <climits>

#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/dispatch/download.hpp"
#include "tranca/api/gis/features.hpp"
#include "tranca/api/gis/layers.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/steering/review_answers.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/workspace/review/review_desk.hpp"
#include "tranca/workspace/review/review_reader.hpp"

namespace tranca::api {
namespace {

using workspace::ReviewDesk;
using workspace::ReviewReader;

/// Returns `query(ReviewReader&, ProposalId)`, for the proposal in the path.
template <class Query>
auto readProposal(Call& call, Query query) {
  const auto id = call.parameters().id<ProposalId>("proposal");
  return call.read([&](workspace::ProjectReader& project) {
    ReviewReader reader(project);
    return query(reader, id);
  });
}

/// Sends the Answer of `change(ReviewDesk&, ProposalId)`.
template <class Change>
void writeProposal(Call& call, Change change) {
  const auto id = call.parameters().id<ProposalId>("proposal");
  call.write([&](workspace::Session& session) {
    ReviewDesk desk(session);
    return change(desk, id);
  });
}

void getProposal(Call& call) {
  call.reply(readProposal(call, [](ReviewReader& reader, ProposalId id) { return reader.proposal(id); }));
}

void withdrawProposal(Call& call) {
  writeProposal(call, [&](ReviewDesk& desk, ProposalId id) {
    desk.withdraw(id);
    return call.answer();
  });
}

void approveProposal(Call& call) {
  std::optional<int> round;
  if (const auto stated = call.fields({"round"}).find("round"))
    round = static_cast<int>(stated->integer(1, INT_MAX));
  writeProposal(call, [&](ReviewDesk& desk, ProposalId id) { return call.answer(desk.approve(id, round)); });
}

void retractApproval(Call& call) {
  writeProposal(call, [&](ReviewDesk& desk, ProposalId id) {
    desk.retract(id);
    return call.answer();
  });
}

void listComments(Call& call) {
  call.reply(readProposal(call, [&](ReviewReader& reader, ProposalId id) {
    return reader.comments(id, call.parameters().page());
  }));
}

void addComment(Call& call) {
  const JsonObject body = call.fields({"text", "object"});
  const std::string text = body.at("text").text(maxMessageBytes);
  const auto object = body.optional<ObjectId>("object");
  writeProposal(call,
                [&](ReviewDesk& desk, ProposalId id) { return call.answer(desk.comment(id, text, object)); });
}

Version proposedVersion(Call& call) {
  return readProposal(call, [&](ReviewReader& reader, ProposalId id) {
    return reader.version(id, call.parameters().version());
  });
}

void getProposedVersion(Call& call) { call.reply(proposedVersion(call)); }

void getProposedContent(Call& call) { sendContent(call, proposedVersion(call)); }

void listProposedFeatures(Call& call) {
  const Parameters& given = call.parameters();
  const GeometryForm form = geometryFormOf(given);
  const auto page = readProposal(call, [&](ReviewReader& reader, ProposalId id) {
    return reader.features(id, given.object(), given.text("layer"), featurePageOf(given));
  });
  call.reply(listOf(page, writeFeatureChange, form));
}

void listProposedLayers(Call& call) {
  const auto layers = readProposal(call, [&](ReviewReader& reader, ProposalId id) {
    return reader.layers(id, call.parameters().object());
  });
  call.reply(pageOfLayers(layers, call.parameters().page()));
}

}  // namespace

std::vector<Route> proposalRoutes() {
  return {
      {.name = "getProposal",
       .summary = "Get a proposal, with its changes and the approvals that it has and needs",
       .method = "GET",
       .path = "",
       .audience = Audience::proposalReader,
       .answer = Payload::json("Proposal"),
       .handle = getProposal},
      {.name = "withdrawProposal",
       .summary = "Withdraw a proposal; its changes stay in the transaction",
       .method = "DELETE",
       .path = "",
       .audience = Audience::transactionOwner,
       .status = 204,
       .handle = withdrawProposal},
      {.name = "approveProposal",
       .summary = "Approve a proposal",
       .method = "POST",
       .path = "/approval",
       .audience = Audience::reviewer,
       .body = Payload::json("NewApproval"),
       .answer = Payload::json("Proposal"),
       .handle = approveProposal},
      {.name = "retractApproval",
       .summary = "Take the caller's approval back",
       .method = "DELETE",
       .path = "/approval",
       .audience = Audience::reviewer,
       .status = 204,
       .handle = retractApproval},
      {.name = "listComments",
       .summary = "List a proposal's comments, oldest first",
       .method = "GET",
       .path = "/comments",
       .audience = Audience::proposalReader,
       .answer = Payload::list("Comment"),
       .handle = listComments},
      {.name = "addComment",
       .summary = "Comment on a proposal, or on one of its objects",
       .method = "POST",
       .path = "/comments",
       .audience = Audience::proposalReader,
       .body = Payload::json("NewComment"),
       .status = 201,
       .answer = Payload::json("Comment"),
       .handle = addComment},
  };
}

std::vector<Route> proposedChangeRoutes() {
  return {
      {.name = "getProposedVersion",
       .summary = "Get one of the proposed versions",
       .method = "GET",
       .path = "/versions/{number}",
       .audience = Audience::proposalReader,
       .answer = Payload::json("Version"),
       .handle = getProposedVersion},
      {.name = "getProposedContent",
       .summary = "Get the bytes of a proposed version",
       .method = "GET",
       .path = "/versions/{number}/content",
       .audience = Audience::proposalReader,
       .answer = Payload::bytes(),
       .handle = getProposedContent},
      {.name = "listProposedFeatures",
       .summary = "List the features that an open proposal changes in a dataset",
       .method = "GET",
       .path = "/difference",
       .audience = Audience::proposalReader,
       .parameters = {"layer", "geometry"},
       .answer = Payload::list("FeatureChange"),
       .handle = listProposedFeatures},
      {.name = "listProposedLayers",
       .summary = "List a dataset's layers as an open proposal has them",
       .method = "GET",
       .path = "/layers",
       .audience = Audience::proposalReader,
       .answer = Payload::list("Layer"),
       .handle = listProposedLayers},
  };
}

}  // namespace tranca::api
