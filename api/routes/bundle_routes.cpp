#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/dispatch/download.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/bundle.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/versioning/content/content_writer.hpp"

namespace tranca::api {
namespace {

struct UploadEntry {
  std::uint64_t size = 0;
  std::optional<Digest> sha256;
  std::optional<ObjectId> object;  ///< Whose current content the file probably resembles.
};

UploadEntry uploadEntryOf(const JsonDocument& line) {
  const JsonObject fields = JsonValue(line).object({"size", "sha256", "object"});
  UploadEntry entry{.size = static_cast<std::uint64_t>(fields.at("size").integer(0)),
                    .object = fields.optional<ObjectId>("object")};
  if (const auto hash = fields.find("sha256")) {
    entry.sha256 = Digest::parse(hash->string());
    if (!entry.sha256) hash->reject("must be 64 hexadecimal digits");
  }
  return entry;
}

Content receiveFile(Call& call, const UploadEntry& entry, BundleReader& bundle,
                    versioning::ContentWriter& writer) {
  std::optional<Content> predecessor;
  if (entry.object) {
    predecessor =
        call.readWorkspace([&](const auto& view) { return view.current(*entry.object).state.content; });
  }
  bundle.readBytes(entry.size, [&](std::string_view piece) {
    writer.write(piece);
    call.stayActive();
  });
  const Content content = writer.endFile(predecessor);
  if (entry.sha256 && *entry.sha256 != content.sha256) {
    refuse(ErrorCode::invalidRequest, "Its bytes do not have the stated `sha256`, but {}. Send it again.",
           content.sha256.hex());
  }
  return content;
}

std::vector<Content> receiveFiles(Call& call, versioning::ContentWriter& writer) {
  BundleReader bundle(call.exchange().body());
  std::vector<Content> files;
  try {
    while (const auto line = bundle.nextEntry()) {
      requireAtMostMaxItems(files.size() + 1, "files");
      files.push_back(receiveFile(call, uploadEntryOf(*line), bundle, writer));
    }
  } catch (const Error& error) {
    refuse(error.code(), "Entry {} of the bundle: {}", files.size(), error.what());
  }
  return files;
}

Answer ticketsFor(Call& call, const std::vector<Content>& files) {
  const service::UploadTickets tickets = call.tickets();
  JsonWriter json;
  json.beginObject().key("items").beginArray();
  for (const Content& file : files) {
    json.beginObject().field("upload", tickets.issue(file)).field("sha256", file.sha256.hex());
    json.field("size", file.size).endObject();
  }
  return call.answer(json.endArray().key("next").raw("null").endObject());
}

void upload(Call& call) {
  call.read([&](auto& reader) { reader.requireWritable(call.parameters().workspace()); });
  auto index = call.host().connection();
  versioning::ContentWriter writer(call.host().content(), index.database());
  Answer answer = ticketsFor(call, receiveFiles(call, writer));
  const versioning::StagedContent staged = writer.finish();
  // The transaction is not tested again: if it has ended meanwhile, the tickets are good in the next one.
  call.write([&](workspace::Session& /*session*/) { return std::move(answer); }, &staged);
}

std::string downloadLine(VersionId id, const std::optional<Content>& content) {
  JsonWriter json;
  json.beginObject().field("object", id.object).field("version", id.number);
  json.field("size", content ? content->size : 0);
  json.field("sha256", content ? std::optional(content->sha256.hex()) : std::nullopt);
  return json.endObject().take() + '\n';
}

void download(Call& call) {
  const auto ids = call.fields({"items"}).required<std::vector<VersionId>>("items");
  requireAtMostMaxItems(ids.size(), "items");
  // All are looked up first, so that a refusal comes before any byte.
  std::vector<std::optional<Content>> contents;
  call.readWorkspace([&](const auto& view) {
    for (const VersionId id : ids) contents.push_back(view.version(id).state.content);
  });

  auto index = call.host().connection();
  versioning::ContentReader reader(call.host().content(), index.database());
  Exchange& exchange = call.exchange();
  exchange.begin({.contentType = bundleMediaType}, std::nullopt);
  for (std::size_t item = 0; item < ids.size(); ++item) {
    const std::optional<Content>& content = contents[item];
    exchange.write(downloadLine(ids[item], content));
    if (content) reader.read(*content, {}, responseSink(call));
  }
  exchange.write(bundleEnd);
  exchange.finish();
}

}  // namespace

std::vector<Route> bundleRoutes() {
  return {
      {.name = "upload",
       .summary = "Store many files, to be attached by a batch",
       .method = "POST",
       .path = "/uploads",
       .audience = Audience::transactionOwner,
       .body = Payload::bundle("UploadEntry"),
       .status = 201,
       .answer = Payload::list("Upload"),
       .handle = upload},
      {.name = "download",
       .summary = "Get the bytes of many versions",
       .method = "POST",
       .path = "/contents",
       .audience = Audience::workspaceReader,
       .parameters = {"at"},
       .body = Payload::json("Download"),
       .answer = Payload::bundle("DownloadEntry"),
       .handle = download},
  };
}

}  // namespace tranca::api
