#include "tranca/client/references/showing/text_diff.hpp"

#include <dtl/dtl.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace tranca::client {
namespace {

using TextLines = std::vector<std::string_view>;
using LineEdit = std::pair<std::string_view, dtl::elemInfo>;

constexpr std::ptrdiff_t mostDiffLines = 4000;
constexpr std::size_t contextLines = 3;

bool isSmallText(std::string_view bytes) {
  return bytes.find('\0') == std::string_view::npos && std::ranges::count(bytes, '\n') <= mostDiffLines;
}

/// Each with its ending, so that a change of only that shows.
TextLines splitLines(std::string_view text) {
  TextLines lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

/// Which edits are changes, or near enough to one to be shown.
std::vector<bool> editsInHunks(const std::vector<LineEdit>& edits) {
  std::vector<bool> shown(edits.size());
  for (std::size_t index = 0; index < edits.size(); ++index) {
    if (edits[index].second.type == dtl::SES_COMMON) continue;
    const std::size_t end = std::min(index + contextLines + 1, edits.size());
    for (std::size_t near = index - std::min(index, contextLines); near < end; ++near) shown[near] = true;
  }
  return shown;
}

void appendEdit(const LineEdit& edit, std::vector<std::string>& lines) {
  const auto& [text, info] = edit;
  const char mark = info.type == dtl::SES_COMMON ? ' ' : info.type == dtl::SES_ADD ? '+' : '-';
  const std::size_t ending = text.ends_with("\r\n") ? 2 : text.ends_with('\n') ? 1 : 0;
  lines.push_back(mark + std::string(text.substr(0, text.size() - ending)));
  if (ending == 0) lines.emplace_back("\\ No newline at end of file");
}

}  // namespace

std::optional<std::vector<std::string>> unifiedDiff(std::string_view before, std::string_view after) {
  if (!isSmallText(before) || !isSmallText(after)) return std::nullopt;
  dtl::Diff<std::string_view, TextLines> diff(splitLines(before), splitLines(after), true);
  diff.compose();
  const std::vector<LineEdit> edits = diff.getSes().getSequence();
  const std::vector<bool> shown = editsInHunks(edits);
  std::vector<std::string> lines;
  std::size_t oldLine = 0;
  std::size_t newLine = 0;
  for (std::size_t index = 0; index < edits.size();) {
    const bool inHunk = shown[index];
    const std::size_t header = lines.size();
    std::size_t oldCount = 0;
    std::size_t newCount = 0;
    if (inHunk) lines.emplace_back();
    for (; index < edits.size() && shown[index] == inHunk; ++index) {
      oldCount += edits[index].second.type == dtl::SES_ADD ? 0U : 1U;
      newCount += edits[index].second.type == dtl::SES_DELETE ? 0U : 1U;
      if (inHunk) appendEdit(edits[index], lines);
    }
    if (inHunk) {
      lines[header] = fmt::format("@@ -{},{} +{},{} @@", oldLine + (oldCount > 0 ? 1 : 0), oldCount,
                                  newLine + (newCount > 0 ? 1 : 0), newCount);
    }
    oldLine += oldCount;
    newLine += newCount;
  }
  return lines;
}

}  // namespace tranca::client
