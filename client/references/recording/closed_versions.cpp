#include "tranca/client/references/recording/closed_versions.hpp"

#include <fmt/core.h>

#include <sstream>

namespace tranca::client {
namespace {

constexpr std::string_view closedVersionsHeader = "tranca closed versions 1";

}  // namespace

ClosedVersions::ClosedVersions(const WorkingFolder& folder) : file_(folder.own("closed")) {
  std::istringstream text(readWhole(file_).value_or(""));
  std::string line;
  if (!std::getline(text, line) || line != closedVersionsHeader) return;
  while (std::getline(text, line)) lines_.insert(line);
}

void ClosedVersions::add(const Entry& entry) {
  // A version that is not checked in can be rewritten under its number.
  if (!entry.saved) grown_ = lines_.insert(lineOf(entry)).second || grown_;
}

void ClosedVersions::save(const State& state) const {
  if (!grown_) return;
  std::string text = std::string(closedVersionsHeader) + '\n';
  for (const auto& [object, entry] : state.entries) {
    if (has(entry)) text += lineOf(entry) + '\n';
  }
  replaceDurably(file_, text);
}

std::string ClosedVersions::lineOf(const Entry& entry) {
  return fmt::format("{} {}", toString(entry.object), entry.base.version.value);
}

}  // namespace tranca::client
