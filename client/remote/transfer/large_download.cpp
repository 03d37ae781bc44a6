#include "tranca/client/remote/transfer/large_download.hpp"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/transfer/bundle_reader.hpp"
#include "tranca/client/remote/transfer/delta.hpp"

namespace tranca::client {
namespace {

File openToAppend(const Download& file) {
  ::chmod(file.target.c_str(), 0600);
  return {::open(file.target.c_str(), O_RDWR | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0600), file.path};
}

std::optional<File> openSimilar(const Download& file) {
  const int descriptor = ::open(file.similar.c_str(), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0) return std::nullopt;
  return File(descriptor, file.path);
}

/// The permissions of a file that is created read-only.
mode_t readOnlyMode() {
  const mode_t mask = ::umask(0);
  ::umask(mask);
  return 0444U & ~mask;
}

/// Appends a version's bytes to its target, in order.
class Assembly {
 public:
  Assembly(Server& server, const Route& workspace, const Download& file, Progress& progress)
      : server_(server),
        workspace_(workspace),
        file_(file),
        progress_(progress),
        target_(openToAppend(file)) {}

  /// False if the result has the wrong hash: what was here before was not what it seemed.
  bool completeFromWhatIsHere() {
    readPiece(target_, 0, target_.stamp().size, [this](std::string_view bytes) { count(bytes); });
    if (const auto similar = size_ < file_.content->size ? openSimilar(file_) : std::nullopt) {
      for (const Piece& piece :
           piecesOf(chunksOnServer(server_, workspace_, file_.version), chunksOnDisk(*similar))) {
        const std::uint64_t end = std::min(piece.offset + piece.length, file_.content->size);
        if (!piece.heldAt || end <= size_) continue;
        fetchUpTo(std::min(piece.offset, end));
        const auto copy = [this](std::string_view bytes) { append(bytes); };
        if (!readPiece(*similar, *piece.heldAt + (size_ - piece.offset), end - size_, copy)) break;
      }
    }
    return finish();
  }

  bool completeFromScratch() {
    if (::ftruncate(target_.descriptor(), 0) != 0) failOnDisk("write", file_.path);
    size_ = 0;
    return finish();
  }

 private:
  bool finish() {
    fetchUpTo(file_.content->size);
    if (::fchmod(target_.descriptor(), readOnlyMode()) != 0) failOnDisk("write", file_.path);
    return hasher_.finish() == file_.content->sha256;
  }

  void fetchUpTo(std::uint64_t end) {
    while (size_ < end) fetch({size_, std::min(end - size_, bundleBytes)});
  }

  void fetch(Piece piece) {
    const Json item{{"object", toString(file_.version.object)},
                    {"version", file_.version.number.value},
                    {"offset", piece.offset},
                    {"length", piece.length}};
    const Request request =
        jsonRequest("POST", workspace_ / "contents", {{"items", Json::array({item})}}, "");
    server_.stream(request, [&](Connection& connection) {
      BundleReader bundle(connection);
      if (bundle.nextEntry() != Content{file_.content->sha256, piece.length}) failAsDamaged(file_);
      // A repeated request brings again what its first attempt did.
      bundle.readBytes(size_ - piece.offset, [](std::string_view /*bytes*/) {});
      bundle.readBytes(piece.offset + piece.length - size_,
                       [this](std::string_view bytes) { append(bytes); });
      bundle.close();
    });
  }

  void append(std::string_view bytes) {
    target_.write(bytes);
    count(bytes);
  }

  void count(std::string_view bytes) {
    hasher_.update(bytes);
    size_ += bytes.size();
    progress_.advance(bytes.size());
  }

  Server& server_;
  const Route& workspace_;
  const Download& file_;
  Progress& progress_;
  File target_;
  Hasher hasher_;
  std::uint64_t size_ = 0;
};

}  // namespace

bool isLarge(const Download& file) {
  return file.content->size >= (file.similar.empty() ? bundleBytes : deltaFromBytes);
}

void downloadLarge(Server& server, const Route& workspace, const Download& file, Progress& progress) {
  Assembly assembly(server, workspace, file, progress);
  if (!assembly.completeFromWhatIsHere() && !assembly.completeFromScratch()) failAsDamaged(file);
}

void failAsDamaged(const Download& file) {
  fail(Fault::badAnswer,
       "The bytes that arrived for '{}' do not have its hash, so no file was changed. Try again; if it "
       "happens again, tell the server's administrator.",
       file.path);
}

}  // namespace tranca::client
