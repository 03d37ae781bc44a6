#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/dispatch/download.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/versioning/content/content_writer.hpp"

namespace tranca::api {
namespace {

// Below this, storing a body in vain costs less than asking the writer first.
constexpr std::uint64_t rehearsedFromBytes = 1 << 20;
constexpr std::size_t uploadPieceBytes = 256 << 10;

void receiveBody(Call& call, versioning::ContentWriter& writer) {
  const std::uint64_t expected = call.exchange().request().length.value_or(uploadPieceBytes);
  std::vector<char> piece(std::clamp<std::uint64_t>(expected, 1, uploadPieceBytes));
  while (const std::size_t count = call.exchange().body().read(piece)) {
    writer.write({piece.data(), count});
    call.keepStreaming();
  }
}

void putContent(Call& call) {
  const WorkspaceId target = call.parameters().workspace();
  const ObjectId object = call.parameters().object();
  const auto precondition = call.precondition();
  const auto attach = [&](workspace::Session& session, const Content& content) {
    return call.answer(session.writerOf(target)->edit().update(object, {.content = content}, precondition));
  };

  const auto predecessor = call.read([&](workspace::ProjectReader& reader) {
    reader.requireWritable(target);
    return reader.workspace(target).current(object).state.content;
  });
  if (call.exchange().request().length.value_or(rehearsedFromBytes) >= rehearsedFromBytes) {
    call.host().rehearse(call.actor(), [&](workspace::Session& session) { attach(session, Content{}); });
  }

  auto index = call.host().connection();
  versioning::ContentWriter writer(call.host().content(), index.database());
  receiveBody(call, writer);
  const Content content = writer.endFile(predecessor);
  const versioning::StagedContent staged = writer.finish();
  call.write([&](workspace::Session& session) { return attach(session, content); }, &staged);
}

void getContent(Call& call) {
  const ObjectId object = call.parameters().object();
  sendContent(call, call.readWorkspace([&](const auto& view) { return view.current(object); }));
}

void getVersionContent(Call& call) {
  const VersionId id = call.parameters().version();
  sendContent(call, call.readWorkspace([&](const auto& view) { return view.version(id); }));
}

void getDiscardedContent(Call& call) {
  const Parameters& given = call.parameters();
  sendContent(call,
              call.read([&](auto& reader) { return reader.discarded(given.workspace(), given.version()); }));
}

}  // namespace

std::vector<Route> contentRoutes() {
  return {
      {.name = "putContent",
       .summary = "Replace an object's bytes",
       .method = "PUT",
       .path = "/objects/{object}/content",
       .audience = Audience::transactionOwner,
       .parameters = {"base", "If-Match"},
       .body = Payload::bytes(),
       .answer = Payload::json("Version"),
       .handle = putContent},
      {.name = "getContent",
       .summary = "Get the bytes of an object's current version",
       .method = "GET",
       .path = "/objects/{object}/content",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::bytes(),
       .handle = getContent},
      {.name = "getVersionContent",
       .summary = "Get the bytes of one version",
       .method = "GET",
       .path = "/objects/{object}/versions/{number}/content",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::bytes(),
       .handle = getVersionContent},
      {.name = "getDiscardedContent",
       .summary = "Get the bytes of a discarded version",
       .method = "GET",
       .path = "/discarded/{object}/{number}/content",
       .audience = Audience::workspaceReader,
       .answer = Payload::bytes(),
       .handle = getDiscardedContent},
  };
}

}  // namespace tranca::api
