#include "tranca/client/remote/transfer/parcel.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"

namespace tranca::client {
namespace {

[[noreturn]] void failAsChanging(const Upload& file) {
  fail(Fault::localChanges,
       "'{}' changed while it was being read, so nothing was saved. Let the program that writes it finish, "
       "then try again.",
       file.path);
}

std::string entryLine(const Parcel& parcel, const Parcel::Part& part) {
  std::string line = part.source.empty() ? fmt::format(R"({{"size":{})", part.piece.length)
                                         : R"({"size":0,"from":)" + part.source;
  if (&part != &parcel.parts.back()) {
    line += R"(,"more":true)";
  } else if (parcel.file->object) {
    line += fmt::format(R"(,"object":"{}")", toString(*parcel.file->object));
  }
  return line + "}\n";
}

/// Writes a bundle in large pieces, however small its files are.
class BundleWriter {
 public:
  BundleWriter(const ByteSink& sink, Progress& progress) : sink_(&sink), progress_(&progress) {}

  /// The result lacks the ticket.
  Receipt add(FileTree& tree, const Parcel& parcel) {
    const File file = openUnchanged(tree, *parcel.file);
    std::uint64_t size = 0;
    for (const Parcel::Part& part : parcel.parts) {
      put(entryLine(parcel, part));
      size += part.piece.length;
      if (parcel.hashed && &part == parcel.parts.data()) {
        hasher_ = *parcel.hashed;
        continue;
      }
      // So that the server copies these bytes while they are hashed here, and not afterwards.
      if (!part.source.empty() && part.piece.length >= transferPiece) flush();
      const bool whole = readPiece(file, part.piece.offset, part.piece.length, [&](std::string_view bytes) {
        hasher_.update(bytes);
        if (!part.source.empty()) return;
        put(bytes);
        progress_->advance(bytes.size());
      });
      if (!whole) failAsChanging(*parcel.file);
    }
    if (file.stamp() != parcel.file->stamp) failAsChanging(*parcel.file);
    auto hashed = size < parcel.file->stamp.size ? std::optional(hasher_) : std::nullopt;
    return {parcel.file->stamp.inode, {hasher_.finish(), size}, "", std::move(hashed)};
  }

  void close() { (*sink_)(unsent_ += bundleEnd); }

 private:
  void put(std::string_view bytes) {
    unsent_ += bytes;
    if (unsent_.size() >= transferPiece) flush();
  }

  void flush() {
    (*sink_)(unsent_);
    unsent_.clear();
  }

  const ByteSink* sink_;
  Progress* progress_;
  Hasher hasher_;
  std::string unsent_;
};

}  // namespace

void Parcel::beginWith(Receipt receipt) {
  const std::uint64_t end = receipt.content.size;
  std::erase_if(parts, [&](const Part& part) { return part.piece.offset + part.piece.length <= end; });
  // The rest of a part that it ends in is sent, even if the server has it.
  if (!parts.empty() && parts.front().piece.offset < end) {
    const Piece cut = parts.front().piece;
    parts.front() = Part{Piece{end, cut.offset + cut.length - end}};
  }
  parts.insert(parts.begin(), Part{{0, end}, Json{{"upload", receipt.ticket}}.dump()});
  hashed = std::move(receipt.hashed);
}

std::uint64_t Parcel::bytesToSend() const {
  std::uint64_t bytes = 0;
  for (const Part& part : parts) bytes += part.source.empty() ? part.piece.length : 0;
  return bytes;
}

File openUnchanged(FileTree& tree, const Upload& upload) {
  std::optional<File> file = tree.open(upload.path);
  if (!file || file->stamp() != upload.stamp) failAsChanging(upload);
  return std::move(*file);
}

std::vector<Receipt> deliver(Server& server, const Route& workspace, FileTree& tree,
                             std::span<const Parcel> parcels, Progress& progress) {
  // No idempotency key: storing the same bytes twice does no harm.
  Request request{"POST", workspace / "uploads", "", "application/x-tranca-bundle", bundleEnd.size()};
  for (const Parcel& parcel : parcels) {
    request.length += parcel.bytesToSend();
    for (const Parcel::Part& part : parcel.parts) request.length += entryLine(parcel, part).size();
  }
  std::vector<Receipt> read;
  request.writeBody = [&](const ByteSink& sink) {
    read.clear();
    BundleWriter bundle(sink, progress);
    for (const Parcel& parcel : parcels) read.push_back(bundle.add(tree, parcel));
    bundle.close();
  };

  const Json answer = server.call(request);
  for (std::size_t index = 0; index < parcels.size(); ++index) {
    const Json& stored = answer.at("items").at(index);
    if (index >= read.size() || contentFrom(stored) != read[index].content) {
      fail(Fault::badAnswer, "'{}' was damaged on its way to the server, so nothing was saved. Try again.",
           parcels[index].file->path);
    }
    read[index].ticket = stored.at("upload").get<std::string>();
  }
  return read;
}

}  // namespace tranca::client
