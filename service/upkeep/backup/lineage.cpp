#include "tranca/service/upkeep/backup/lineage.hpp"

#include "tranca/model/error.hpp"
#include "tranca/service/accounts/secrets.hpp"
#include "tranca/versioning/disk/disk_file.hpp"

namespace tranca::service {
namespace {

constexpr std::size_t lineagePartDigits = 16;

/// Random bytes. No backup has it, since every restore writes its own.
std::filesystem::path lineageFileOf(const DataLayout& layout) { return layout.root() / "lineage"; }

}  // namespace

std::string lineageOf(const DataLayout& layout, std::string_view signingKey) {
  const std::filesystem::path file = lineageFileOf(layout);
  const std::string restore = std::filesystem::exists(file) ? versioning::readWholeFile(file) : "";
  return fmt::format("{}.{}", sign(signingKey, "lineage").hex().substr(0, lineagePartDigits),
                     Digest::of(restore).hex().substr(0, lineagePartDigits));
}

void beginNewLineage(const DataFolder& folder) {
  versioning::replaceFile(lineageFileOf(folder), randomSecret() + '\n');
}

void requireLineage(std::string_view stated, std::string_view own) {
  if (stated == own) return;
  if (stated.substr(0, lineagePartDigits) != own.substr(0, lineagePartDigits)) {
    refuse(ErrorCode::preconditionFailed,
           "This is not the server that your copy of the project came from. Check the address, or clone this "
           "server's project into a new folder.");
  }
  refuse(
      ErrorCode::preconditionFailed,
      "The server was restored from a backup after your copy of the project was made, so your files may be "
      "newer than its own. Keep them: clone the project into a new folder, and there check out, copy in and "
      "check in those that differ.");
}

}  // namespace tranca::service
