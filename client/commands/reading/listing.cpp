#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

void reportEntries(const Json& entries, std::string_view none, Report& report) {
  std::vector<Row> rows{{"PATH", "VERSION", "BYTES", "TIME", "AUTHOR"}};
  for (const Json& entry : entries) {
    if (entry.contains("folder")) {
      rows.push_back({textOf(entry, "folder") + '/'});
      continue;
    }
    const Json& content = entry.at("content");
    rows.push_back({textOf(entry, "path"), textOf(entry, "version"),
                    content.is_null() ? "-" : textOf(content, "size"), shortTime(textOf(entry, "created")),
                    textOf(entry, "author")});
  }
  entries.empty() ? report.line("{}", none) : report.table(std::move(rows));
  report.answerList(entries);
}

void listFolder(const Arguments& given, Workbench& bench) {
  settle(bench);
  std::string path = bench.projectPath(given.find("FOLDER").value_or("."));
  if (path == ".") path.clear();
  Json entries = bench.server().list((bench.workspace() / "folder").with("path", path));
  if (entries.empty() && !path.empty()) {
    entries = bench.server().list((bench.workspace() / "objects").with("path", path));
    if (entries.empty()) {
      refuse(ErrorCode::notFound,
             "The workspace has nothing at '{}'. Check the name, or search with 'tranca find'.", path);
    }
  }
  reportEntries(entries, "No files.", bench.report());
}

void findFiles(const Arguments& given, Workbench& bench) {
  const std::string attribute = given.text("--attribute");
  if (given.text("TEXT").empty() && (attribute.empty() || attribute == "=")) {
    fail(Fault::usage, "Say what to find: a part of a path, --attribute NAME[=VALUE], or both.");
  }
  settle(bench);
  const std::size_t equals = attribute.find('=');
  const Route search = (bench.workspace() / "objects")
                           .with("search", given.text("TEXT"))
                           .with("attribute", attribute.substr(0, equals))
                           .with("value", equals == std::string::npos ? "" : attribute.substr(equals + 1));
  reportEntries(bench.server().list(search), "Nothing found.", bench.report());
}

}  // namespace

Commands listingCommands() {
  return {{"ls",
           "List a folder as the server has it",
           {{"[FOLDER]", "By default the current one"}},
           {"ls", "ls parts --project plant"},
           listFolder},
          {"find",
           "Find files by path or attribute",
           {{"[TEXT]", "A part of the path, in any letter case"},
            {"[--attribute NAME[=VALUE]]",
             "An attribute that it has, and a part of its value; =VALUE tries all attributes"}},
           {"find bolt", "find .step --attribute material=steel"},
           findFiles}};
}

}  // namespace tranca::client
