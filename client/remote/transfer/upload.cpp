#include "tranca/client/remote/transfer/upload.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"

namespace tranca::client {
namespace {

std::string entryLine(const Upload& file) {
  if (!file.object) return fmt::format("{{\"size\":{}}}\n", file.stamp.size);
  return fmt::format("{{\"size\":{},\"object\":\"{}\"}}\n", file.stamp.size, toString(*file.object));
}

[[noreturn]] void failAsChanging(const Upload& file) {
  fail(Fault::localChanges,
       "'{}' changed while it was being read, so nothing was saved. Let the program that writes it finish, "
       "then try again.",
       file.path);
}

/// Writes a bundle in large pieces, however small its files are.
class BundleWriter {
 public:
  explicit BundleWriter(const ByteSink& sink) : sink_(&sink) {}

  Content add(FileTree& tree, const Upload& upload) {
    const std::optional<File> file = tree.open(upload.path);
    if (!file) failAsChanging(upload);
    put(entryLine(upload));
    for (std::uint64_t left = upload.stamp.size; left > 0;) {
      const auto piece = file->read(std::span(buffer_).first(std::min<std::uint64_t>(left, buffer_.size())));
      if (piece.empty()) failAsChanging(upload);
      hasher_.update(piece);
      put(piece);
      left -= piece.size();
    }
    if (file->stamp() != upload.stamp) failAsChanging(upload);
    return {hasher_.finish(), upload.stamp.size};
  }

  void close() { (*sink_)(unsent_ += bundleEnd); }

 private:
  void put(std::string_view bytes) {
    unsent_ += bytes;
    if (unsent_.size() < transferPiece) return;
    (*sink_)(unsent_);
    unsent_.clear();
  }

  const ByteSink* sink_;
  Hasher hasher_;
  std::string buffer_ = std::string(transferPiece, '\0');
  std::string unsent_;
};

void uploadBundle(Server& server, const Route& workspace, FileTree& tree, std::span<const Upload> files,
                  std::vector<std::string>& tickets) {
  // No idempotency key: storing the same bytes twice does no harm.
  Request request{"POST", workspace / "uploads", "", "application/x-tranca-bundle", bundleEnd.size()};
  for (const Upload& file : files) request.length += entryLine(file).size() + file.stamp.size;
  std::vector<Content> sent;
  request.writeBody = [&](const ByteSink& sink) {
    sent.clear();
    BundleWriter bundle(sink);
    for (const Upload& file : files) sent.push_back(bundle.add(tree, file));
    bundle.close();
  };
  const Json answer = server.call(request);
  for (std::size_t index = 0; index < files.size(); ++index) {
    const Json& stored = answer.at("items").at(index);
    if (index >= sent.size() || contentFrom(stored) != sent[index]) {
      fail(Fault::badAnswer, "'{}' was damaged on its way to the server, so nothing was saved. Try again.",
           files[index].path);
    }
    tickets.push_back(stored.at("upload").get<std::string>());
  }
}

}  // namespace

std::vector<std::string> upload(Server& server, const Route& workspace, FileTree& tree,
                                const std::vector<Upload>& files) {
  std::vector<std::string> tickets;
  inBundles(
      std::span(files), [](const Upload& file) { return file.stamp.size; },
      [&](std::span<const Upload> some) { uploadBundle(server, workspace, tree, some, tickets); });
  return tickets;
}

}  // namespace tranca::client
