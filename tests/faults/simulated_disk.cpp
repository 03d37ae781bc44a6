#include "faults/simulated_disk.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "support/files.hpp"

namespace tranca::test {
namespace {

using Fate = DiskState::Change::Fate;

void endSync(DiskState::Node& node, Fate fate) {
  if (fate == Fate::durable) node.durableEntries = node.entries;
  for (DiskState::Change& change : node.changes) {
    if (change.fate == Fate::pending) change.fate = fate;
  }
}

std::int64_t applyChange(DiskState::Node& node, const DiskCall& call) {
  const auto offset = static_cast<std::size_t>(call.offset.value_or(::lseek(call.descriptor, 0, SEEK_CUR)));
  const bool write = call.kind == DiskCall::Kind::write;
  node.changes.push_back({offset, write ? std::make_shared<const std::string>(call.bytes) : nullptr});
  return call.perform();
}

}  // namespace

SimulatedDisk::SimulatedDisk(const std::filesystem::path& folder)
    : folder_(std::filesystem::canonical(folder)) {
  state_.root = scan(folder_);
  for (auto& [inode, node] : state_.nodes) endSync(node, Fate::durable);
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
    if (entry.is_directory()) continue;
    state_.nodes.at(scan(entry.path()))
        .changes.push_back({0, std::make_shared<const std::string>(readFile(entry.path())), Fate::durable});
  }
  setDiskHook(this);
}

SimulatedDisk::~SimulatedDisk() {
  setDiskHook(nullptr);
  for (const int pin : pins_) ::close(pin);
}

void SimulatedDisk::failAfter(int calls, Fault fault) {
  const std::scoped_lock lock(mutex_);
  callsToPass_ = calls;
  fault_ = fault;
}

std::optional<std::string> SimulatedDisk::heal() {
  const std::scoped_lock lock(mutex_);
  fault_.reset();
  return std::exchange(failed_, std::nullopt);
}

void SimulatedDisk::ignoreSyncsOf(const std::string& part) {
  const std::scoped_lock lock(mutex_);
  ignoredSyncs_ = part;
}

DiskState SimulatedDisk::state() {
  const std::scoped_lock lock(mutex_);
  scan(folder_);
  return state_;
}

void SimulatedDisk::revertTo(const DiskState& earlier) {
  setDiskHook(nullptr);
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) std::filesystem::remove_all(entry);
  earlier.writeTo(folder_, Survival::all, 0);
  const std::scoped_lock lock(mutex_);
  adopt(earlier, earlier.root, folder_);
  setDiskHook(this);
}

// The files have been made anew, so their inodes have other numbers.
void SimulatedDisk::adopt(const DiskState& earlier, ino_t inode, const std::filesystem::path& path) {
  const DiskState::Node& old = earlier.nodes.at(inode);
  DiskState::Node& node = state_.nodes.at(scan(path));
  node.changes = old.changes;
  node.durableEntries = old.durableEntries;
  for (const auto& [name, child] : old.entries) {
    adopt(earlier, child, path / name);
    if (node.durableEntries.contains(name)) node.durableEntries[name] = node.entries.at(name);
  }
}

void SimulatedDisk::record() {
  const std::scoped_lock lock(mutex_);
  recorded_.emplace();
}

std::vector<DiskState> SimulatedDisk::takeRecorded() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(recorded_.value(), {});
}

std::int64_t SimulatedDisk::handle(const DiskCall& call) {
  std::error_code unknown;
  const auto path =
      std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(call.descriptor), unknown);
  const bool sync = call.kind == DiskCall::Kind::sync;
  if (!(path / "").string().starts_with((folder_ / "").string())) return sync ? 0 : call.perform();

  const std::scoped_lock lock(mutex_);
  scan(folder_);
  if (recorded_) recorded_->push_back(state_);
  struct stat status {};
  ::fstat(call.descriptor, &status);
  DiskState::Node& node = state_.nodes[status.st_ino];
  if (fails(call, path)) {
    if (sync) endSync(node, Fate::dropped);
    if (call.bytes.size() > 1)
      applyChange(node,
                  {call.kind, call.descriptor, call.offset, call.bytes.substr(0, call.bytes.size() / 2)});
    errno = fault_.value().error;
    return -1;
  }
  if (!sync) return applyChange(node, call);
  const std::string name = path.lexically_relative(folder_).string();
  if (!ignoredSyncs_ || name.find(*ignoredSyncs_) == std::string::npos) endSync(node, Fate::durable);
  return 0;
}

// Closing a descriptor would drop SQLite's locks on its file, unless it is opened with O_PATH.
ino_t SimulatedDisk::scan(const std::filesystem::path& path) {
  struct stat status {};
  if (::lstat(path.c_str(), &status) != 0) return 0;
  const auto [node, added] = state_.nodes.try_emplace(status.st_ino);
  if (added) pins_.push_back(::open(path.c_str(), O_PATH | O_CLOEXEC));
  node->second.folder = S_ISDIR(status.st_mode);
  if (!node->second.folder) return status.st_ino;
  node->second.entries.clear();
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (const ino_t inode = scan(entry.path())) node->second.entries[entry.path().filename()] = inode;
  }
  return status.st_ino;
}

bool SimulatedDisk::fails(const DiskCall& call, const std::filesystem::path& path) {
  if (!fault_) return false;
  if (failed_) return fault_->lasting;
  if (callsToPass_-- > 0) return false;
  failed_ = (call.kind == DiskCall::Kind::sync ? "sync " : "write ") + path.filename().string();
  return true;
}

}  // namespace tranca::test
