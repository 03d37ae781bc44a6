#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/wire/bundle.hpp"
#include "tranca/api/wire/requests.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/versioning/content/content_writer.hpp"

namespace tranca::api {
namespace {

/// Stages the files of one bundle.
class Reception {
 public:
  Reception(Call& call, versioning::Database& index)
      : call_(call),
        index_(index),
        bundle_(call.exchange().body()),
        reader_(call.host().content(), index),
        writer_(call.host().content(), index) {}

  std::vector<Content> receiveAll() {
    std::size_t entry = 0;
    try {
      bool open = false;
      for (; const auto line = bundle_.nextEntry(); ++entry) {
        call_.requireWithinBatch(files_.size() + 1, "files");
        open = receive(JsonValue(*line).object({"size", "sha256", "object", "from", "more"}));
      }
      if (open)
        refuse(ErrorCode::invalidRequest, "It is the end, but the one before has `more`. Close the file.");
    } catch (const Error& error) {
      if (error.code() == ErrorCode::storageFull) throw;
      refuse(error.code(), "Entry {} of the bundle: {}", entry, error.what());
    }
    return std::move(files_);
  }

  versioning::StagedContent finish() { return writer_.finish(); }

 private:
  /// Returns whether the file goes on in the next entry.
  bool receive(const JsonObject& entry) {
    const auto size = static_cast<std::uint64_t>(entry.at("size").integer(0));
    const bool more = entry.optional<bool>("more").value_or(false);
    const auto stated = statedHash(entry, more);
    std::optional<Content> predecessor;
    if (const auto object = entry.optional<ObjectId>("object")) {
      predecessor =
          call_.readWorkspace([&](const auto& view) { return view.current(*object).state.content; });
    }
    if (const auto from = entry.find("from")) copy(*from);
    admit(size);
    bundle_.readBytes(size, [this](std::string_view piece) { write(piece); });
    if (more) return true;
    const Content& content = files_.emplace_back(writer_.endFile(predecessor));
    if (stated && *stated != content.sha256) {
      refuse(ErrorCode::invalidRequest, "Its bytes do not have the stated `sha256`, but {}. Send it again.",
             content.sha256.hex());
    }
    return false;
  }

  static std::optional<Digest> statedHash(const JsonObject& entry, bool more) {
    const auto hash = entry.find("sha256");
    if (!hash) return std::nullopt;
    if (more) hash->reject("is that of the whole file. Move it to the file's last entry");
    const auto digest = Digest::parse(hash->string());
    if (!digest) hash->reject("must be 64 hexadecimal digits");
    return digest;
  }

  Version versionNamed(const JsonObject& fields) {
    const VersionId id{fields.required<ObjectId>("object"), fields.required<VersionNumber>("version")};
    const auto discardedIn = fields.find("workspace");
    if (!discardedIn) return call_.readWorkspace([&](const auto& view) { return view.version(id); });
    const auto workspace = parseId<WorkspaceId>(discardedIn->string());
    if (!workspace) discardedIn->rejectId();
    return call_.read([&](auto& reader) { return reader.discarded(*workspace, id); });
  }

  // A4: only bytes that the caller can read, or has sent, are ever copied.
  void copy(JsonValue from) {
    const JsonObject fields = from.object({"workspace", "object", "version", "upload", "offset", "length"});
    Content source;
    if (const auto ticket = fields.find("upload")) {
      if (fields.find("workspace") || fields.find("object") || fields.find("version"))
        from.reject("names an upload and a version. Drop one");
      source = redeemTicket(*ticket, call_.tickets());
      requireUploaded(index_, source);
    } else {
      source = versionNamed(fields).state.content.value_or(Content{});
    }
    const auto range = rangeWithin(from, source.size);
    admit(range.length);
    if (range.length == source.size && writer_.beginWith(source)) return;
    reader_.readChunks(source, range,
                       [this](std::string_view piece, const auto& chunk) { write(piece, chunk); });
  }

  // A short request can ask for a long copy, so the limit on its body is not enough.
  void admit(std::uint64_t bytes) {
    const std::uint64_t mib = call_.limits().uploadMib;
    admitted_ += bytes;
    if (admitted_ <= mib << 20U) return;
    refuse(ErrorCode::tooLarge,
           "One request can store at most {} MiB. Send less, or have `max_upload_mib` raised.", mib);
  }

  void write(std::string_view piece, const std::optional<Digest>& chunk = std::nullopt) {
    writer_.write(piece, chunk);
    call_.keepStreaming();
  }

  Call& call_;
  versioning::Database& index_;
  BundleReader bundle_;
  versioning::ContentReader reader_;
  versioning::ContentWriter writer_;
  std::vector<Content> files_;
  std::uint64_t admitted_ = 0;
};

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
  Reception reception(call, index.database());
  std::vector<Content> files = reception.receiveAll();
  Answer answer = ticketsFor(call, files);
  versioning::StagedContent staged = reception.finish();
  staged.ticketed = std::move(files);
  // The transaction is not tested again: if it has ended meanwhile, the tickets are good in the next one.
  call.write([&](workspace::Session& /*session*/) { return std::move(answer); }, &staged);
}

}  // namespace

std::vector<Route> uploadRoutes() {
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
  };
}

}  // namespace tranca::api
