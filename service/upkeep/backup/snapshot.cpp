#include "tranca/service/upkeep/backup/snapshot.hpp"

#include <fmt/format.h>

#include <sstream>

namespace tranca::service {
namespace {

std::string checksumLineOf(std::string_view body) { return fmt::format("end {}\n", Digest::of(body).hex()); }

bool staysInFolder(std::string_view path) {
  return !path.starts_with('/') && path.find("..") == std::string_view::npos;
}

}  // namespace

std::string Snapshot::text() const {
  std::string body =
      fmt::format("snapshot {} {}\n", time.time_since_epoch().count(), sound ? "sound" : "damaged");
  for (const auto& [path, blocks] : files) {
    body += fmt::format("file {} {}\n", path, blocks.size());
    for (const auto& [content, stored] : blocks)
      body += fmt::format("{} {} {}\n", content.sha256.hex(), content.size, stored);
  }
  return body + checksumLineOf(body);
}

std::optional<Snapshot> Snapshot::parse(std::string_view text) {
  const std::string_view body = text.substr(0, text.rfind("end "));
  if (text.substr(body.size()) != checksumLineOf(body)) return std::nullopt;
  std::istringstream words{std::string(body)};
  std::string word;
  std::string verdict;
  std::int64_t milliseconds = 0;
  words >> word >> milliseconds >> verdict;
  Snapshot snapshot{.time = Time{Duration{milliseconds}}, .sound = verdict == "sound"};
  std::string path;
  for (std::size_t count = 0; words >> word >> path >> count;) {
    if (!staysInFolder(path)) return std::nullopt;
    auto& blocks = snapshot.files[path];
    for (Block block; blocks.size() < count; blocks.push_back(block)) {
      if (!(words >> word >> block.content.size >> block.storedSize)) return std::nullopt;
      block.content.sha256 = Digest::parse(word).value_or(Digest{});
    }
  }
  return snapshot;
}

}  // namespace tranca::service
