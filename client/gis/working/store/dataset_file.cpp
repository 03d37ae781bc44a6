#include "tranca/client/gis/working/store/dataset_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <utility>

namespace tranca::client {
namespace {

std::optional<struct stat> regularFileAt(const std::string& file) {
  struct stat status {};
  return ::lstat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode) ? std::optional(status)
                                                                        : std::nullopt;
}

Stamp stampUnlessEmpty(const std::string& file) {
  const auto status = regularFileAt(file);
  return status && status->st_size > 0 ? Stamp::of(*status) : Stamp{};
}

/// Returns the permissions that the file had, if it changed them.
std::optional<mode_t> letOwnerWrite(const std::string& file) {
  const auto status = regularFileAt(file);
  if (!status || (status->st_mode & S_IWUSR) != 0) return std::nullopt;
  const mode_t before = status->st_mode & 07777;
  return ::chmod(file.c_str(), before | S_IWUSR) == 0 ? std::optional(before) : std::nullopt;
}

/// A writer undoes a journal as it starts, and the last one empties the -wal file as it ends.
void visitAsWriter(const std::filesystem::path& file) {
  const WritePermission permission(file);
  Sql(file, Sql::Access::write).integer("SELECT count(*) FROM sqlite_master");
}

}  // namespace

FileStamps stampsOf(const std::filesystem::path& file) {
  return {stampUnlessEmpty(file), stampUnlessEmpty(file.string() + "-wal")};
}

WritePermission::WritePermission(std::filesystem::path file)
    : file_(std::move(file)), before_(letOwnerWrite(file_)) {
  makeSideFilesWritable(file_);
}

WritePermission::~WritePermission() {
  if (before_) ::chmod(file_.c_str(), *before_);
}

void makeSideFilesWritable(const std::filesystem::path& file) {
  for (const char* ending : sideFileEndings) letOwnerWrite(file.string() + ending);
}

void undoCutOffWrite(const std::filesystem::path& file) {
  if (stampUnlessEmpty(file.string() + "-journal").size > 0) visitAsWriter(file);
}

bool closeSideFiles(const std::filesystem::path& file) {
  const auto inUse = [&] {
    return regularFileAt(file.string() + "-wal") || stampUnlessEmpty(file.string() + "-journal").size > 0;
  };
  try {
    if (inUse()) visitAsWriter(file);
  } catch (const std::runtime_error&) {
    return false;
  }
  return !inUse();
}

void removeSideFiles(const std::filesystem::path& file) {
  for (const char* ending : sideFileEndings) ::unlink((file.string() + ending).c_str());
}

}  // namespace tranca::client
