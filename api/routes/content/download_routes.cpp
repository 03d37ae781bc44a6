#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/dispatch/download.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/bundle.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/versioning/content/content_reader.hpp"

namespace tranca::api {
namespace {

struct Wanted {
  VersionId id;
  std::optional<Content> content;
  versioning::ByteRange range;
};

std::string downloadLine(const Wanted& wanted) {
  JsonWriter json;
  json.beginObject().field("object", wanted.id.object).field("version", wanted.id.number);
  json.field("size", wanted.range.length);
  json.field("sha256", wanted.content ? std::optional(wanted.content->sha256.hex()) : std::nullopt);
  return json.endObject().take() + '\n';
}

/// All are looked up first, so that a refusal comes before any byte.
std::vector<Wanted> lookUpWanted(Call& call) {
  const auto items = call.fields({"items"}).at("items").array();
  std::vector<Wanted> wanted;
  wanted.reserve(items.size());
  call.readWorkspace([&](const auto& view) {
    for (const JsonValue item : items) {
      const JsonObject fields = item.object({"object", "version", "offset", "length"});
      const VersionId id{fields.required<ObjectId>("object"), fields.required<VersionNumber>("version")};
      const auto content = view.version(id).state.content;
      wanted.push_back({id, content, rangeWithin(item, content ? content->size : 0)});
    }
  });
  return wanted;
}

void download(Call& call) {
  const auto wanted = lookUpWanted(call);
  auto index = call.host().connection();
  versioning::ContentReader reader(call.host().content(), index.database());
  Exchange& exchange = call.exchange();
  std::vector<std::string> lines;
  std::uint64_t length = bundleEnd.size();
  for (const Wanted& each : wanted)
    length += lines.emplace_back(downloadLine(each)).size() + each.range.length;
  exchange.begin({.contentType = bundleMediaType}, length);
  for (std::size_t at = 0; at < wanted.size(); ++at) {
    exchange.write(lines[at]);
    if (const auto& content = wanted[at].content) reader.read(*content, wanted[at].range, responseSink(call));
  }
  exchange.write(bundleEnd);
  exchange.finish();
}

void listChunks(Call& call) {
  const VersionId id = call.parameters().version();
  const auto content = call.readWorkspace([&](const auto& view) { return view.version(id).state.content; });
  auto index = call.host().connection();
  versioning::ContentReader reader(call.host().content(), index.database());
  JsonWriter json;
  json.beginObject().key("chunks").beginArray();
  for (const Content& chunk : content ? reader.chunks(*content) : std::vector<Content>{}) {
    json.beginObject().field("sha256", chunk.sha256.hex()).field("size", chunk.size).endObject();
  }
  call.reply(json.endArray().endObject());
}

}  // namespace

std::vector<Route> downloadRoutes() {
  return {
      {.name = "download",
       .summary = "Get the bytes of many versions, or parts of them",
       .method = "POST",
       .path = "/contents",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .body = Payload::json("Download"),
       .answer = Payload::bundle("DownloadEntry"),
       .handle = download},
      {.name = "listChunks",
       .summary = "List the chunks of a version's bytes, to transfer only those that differ",
       .method = "GET",
       .path = "/objects/{object}/versions/{number}/chunks",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .answer = Payload::json("Chunks"),
       .handle = listChunks},
  };
}

}  // namespace tranca::api
