#include "tranca/client/remote/transfer/download.hpp"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"

namespace tranca::client {
namespace {

/// Reads the lines and the bytes of a bundle. Its end before the closing line is a lost connection.
class BundleReader {
 public:
  explicit BundleReader(Connection& connection) : connection_(&connection) {}

  Json line() {
    constexpr std::size_t longestLine = 4096;
    std::string text;
    while (!text.ends_with('\n') && text.size() < longestLine) {
      fill();
      text += take(std::min(unread_.find('\n'), unread_.size() - 1) + 1);
    }
    return Json::parse(text);
  }

  Digest copyTo(const File& file, std::uint64_t size) {
    while (size > 0) {
      fill();
      const std::string_view piece = take(size);
      hasher_.update(piece);
      file.write(piece);
      size -= piece.size();
    }
    return hasher_.finish();
  }

  void close() {
    if (!line().contains("end") || !unread_.empty() || !connection_->read(buffer_).empty()) {
      fail(Fault::badAnswer, "The server sent more files than were asked for. Try again.");
    }
  }

 private:
  void fill() {
    if (unread_.empty()) unread_ = connection_->read(buffer_);
    if (unread_.empty()) connection_->lost("the files were cut off");
  }

  std::string_view take(std::uint64_t most) {
    const std::string_view piece = unread_.substr(0, most);
    unread_.remove_prefix(piece.size());
    return piece;
  }

  Connection* connection_;
  Hasher hasher_;
  std::string buffer_ = std::string(transferPiece, '\0');
  std::string_view unread_;
};

File createTarget(const Download& file) {
  constexpr int flags = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC;
  const int descriptor = ::open(file.target.c_str(), flags, 0444);
  if (descriptor >= 0) return {descriptor, file.path};
  ::unlink(file.target.c_str());
  return {::open(file.target.c_str(), flags, 0444), file.path};
}

bool isComplete(const Download& file) {
  if (::access(file.target.c_str(), F_OK) != 0) return false;
  return File::open(file.target, O_RDONLY | O_NOFOLLOW).hash() == file.content;
}

void receiveFile(BundleReader& bundle, const Download& file) {
  const std::optional<Content> sent = contentFrom(bundle.line());
  if (!sent || sent != file.content || bundle.copyTo(createTarget(file), sent->size) != sent->sha256) {
    fail(Fault::badAnswer,
         "The bytes that arrived for '{}' do not have its hash, so no file was changed. Try again; if it "
         "happens again, tell the server's administrator.",
         file.path);
  }
}

void downloadBundle(Server& server, const Route& workspace, std::span<const Download*> files) {
  Json items = Json::array();
  for (const Download* file : files) {
    items.push_back({{"object", toString(file->version.object)}, {"version", file->version.number.value}});
  }
  const Request request = jsonRequest("POST", workspace / "contents", {{"items", std::move(items)}}, "");
  server.stream(request, [&](Connection& connection) {
    BundleReader bundle(connection);
    for (const Download* file : files) receiveFile(bundle, *file);
    bundle.close();
  });
}

void syncTargets(const std::vector<Download>& files) {
  const File folder = File::open(files.front().target.parent_path(), O_RDONLY | O_DIRECTORY);
  if (files.size() > fewFiles) {
    folder.syncFileSystem();
    return;
  }
  for (const Download& file : files) File::open(file.target, O_RDONLY).sync();
  folder.sync();
}

}  // namespace

void download(Server& server, const Route& workspace, const std::vector<Download>& files) {
  if (files.empty()) return;
  std::vector<const Download*> wanted;
  for (const Download& file : files) {
    if (!file.content) {
      createTarget(file);
    } else if (!isComplete(file)) {
      wanted.push_back(&file);
    }
  }
  inBundles(
      std::span(wanted), [](const Download* file) { return file->content.value_or(Content{}).size; },
      [&](std::span<const Download*> some) { downloadBundle(server, workspace, some); });
  syncTargets(files);
}

}  // namespace tranca::client
