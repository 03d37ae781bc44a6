#include "tranca/client/remote/transfer/download.hpp"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>

#include "tranca/client/failure.hpp"
#include "tranca/client/parallel.hpp"
#include "tranca/client/remote/transfer/bundle_reader.hpp"
#include "tranca/client/remote/transfer/large_download.hpp"

namespace tranca::client {
namespace {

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

void receiveFile(BundleReader& bundle, const Download& file, Hasher& hasher, Progress& progress) {
  if (bundle.nextEntry() != file.content) failAsDamaged(file);
  const File target = createTarget(file);
  bundle.readBytes(file.content->size, [&](std::string_view bytes) {
    hasher.update(bytes);
    target.write(bytes);
    progress.advance(bytes.size());
  });
  if (hasher.finish() != file.content->sha256) failAsDamaged(file);
}

void downloadBundle(Server& server, const Route& workspace, std::span<const Download*> files,
                    Progress& progress) {
  std::string body = R"({"items":[)";
  for (const Download* file : files) {
    body += fmt::format(R"({}{{"object":"{}","version":{}}})", file == files.front() ? "" : ",",
                        toString(file->version.object), file->version.number.value);
  }
  const Request request = jsonTextRequest("POST", workspace / "contents", body + "]}", "");
  server.stream(request, [&](Connection& connection) {
    BundleReader bundle(connection);
    Hasher hasher;
    for (const Download* file : files) receiveFile(bundle, *file, hasher, progress);
    bundle.close();
  });
}

/// On several connections, so that one receives while another waits for the server or the disk.
void downloadSmall(Server& server, const Route& workspace, const File& folder,
                   std::span<const Download*> files, Progress& progress) {
  std::vector<std::span<const Download*>> bundles;
  inBundles(
      files, [](const Download* file) { return file->content->size; },
      [&](std::span<const Download*> some) { bundles.push_back(some); });
  inParallel(bundles.size(), 1, [&](std::size_t index, std::size_t end) {
    Server twin = server.twin();
    downloadBundle(index == 0 ? server : twin, workspace, bundles[index], progress);
    // Leaves little for the sync at the end.
    if (files.size() > fewFiles && end < bundles.size()) folder.syncFileSystem();
  });
}

void syncTargets(const File& folder, const std::vector<Download>& files) {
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
  const File folder = File::open(files.front().target.parent_path(), O_RDONLY | O_DIRECTORY);
  const bool resumed = !std::filesystem::is_empty(folder.name());
  std::vector<const Download*> small;
  std::vector<const Download*> large;
  std::uint64_t bytes = 0;
  for (const Download& file : files) {
    if (!file.content) {
      createTarget(file);
    } else if (isLarge(file) || !resumed || !isComplete(file)) {
      (isLarge(file) ? large : small).push_back(&file);
      bytes += file.content->size;
    }
  }
  Progress progress("Fetching", bytes);
  downloadSmall(server, workspace, folder, small, progress);
  for (const Download* file : large) downloadLarge(server, workspace, *file, progress);
  syncTargets(folder, files);
}

}  // namespace tranca::client
