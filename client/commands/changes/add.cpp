#include <nlohmann/json.hpp>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/ignoring/new_files.hpp"
#include "tranca/client/references/connecting.hpp"
#include "tranca/client/references/families.hpp"
#include "tranca/client/references/names.hpp"
#include "tranca/client/work/saving.hpp"
#include "tranca/client/work/transaction.hpp"

namespace tranca::client {
namespace {

/// Takes links and devices out of `files`. One that was named, or leaves nothing to add, is refused.
void leaveOutLinks(std::vector<const DiskFile*>& files, const Selection& selection) {
  std::vector<std::string> links;
  bool named = false;
  for (const DiskFile* file : files) {
    if (file->regular) continue;
    links.push_back('\'' + file->path + '\'');
    named = named || selection.names(file->path);
  }
  std::erase_if(files, [](const DiskFile* file) { return !file->regular; });
  if (named || (files.empty() && !links.empty())) {
    refuse(ErrorCode::invalidPath,
           "{}{} is a link or a device, which cannot be stored. Put the file itself there.",
           links.size() > 1 ? "Each of " : "", listed(links));
  }
  for (const std::string& link : links) note("Left out {}: it is a link or a device.", link);
}

/// `files`, and the untracked files that belong with them or with the `tracked` ones and are not ignored.
std::vector<const DiskFile*> withNewRelatives(WorkingFolder& folder, const Survey& survey,
                                              std::vector<const DiskFile*> files,
                                              const std::vector<Entry*>& tracked) {
  std::vector<std::string_view> paths;
  std::set<std::string_view> named;
  for (const DiskFile& file : survey.files()) paths.emplace_back(file.path);
  const std::vector<Family> families = familiesAmong(paths);
  if (families.empty()) return files;
  for (const DiskFile* file : files) named.insert(file->path);
  for (const Entry* entry : tracked) named.insert(entry->path);
  const std::set<std::string_view> all = withFamilies(named, families);
  Selection everything(folder, {});
  for (const DiskFile* file : newFilesIn(folder, survey, everything).wanted) {
    if (file->regular && all.contains(file->path) && !named.contains(file->path)) files.push_back(file);
  }
  return files;
}

void addFiles(const Arguments& given, Workbench& bench) {
  WorkingFolder& folder = bench.folder();
  settle(bench);
  Selection selection(folder, given.all("PATH"));
  // Naming a tracked file is no mistake: it is connected to what it was missing.
  const std::vector<Entry*> tracked = selection.entriesOf(folder.state());
  std::set<ObjectId> named;
  for (const Entry* entry : tracked) named.insert(entry->object);
  const Survey survey(folder);
  NewFiles found = newFilesIn(folder, survey, selection);
  noteIgnored(found);
  if (const auto absent = selection.unmatched(); !absent.empty()) {
    refuse(ErrorCode::notFound, "There is no file at or in '{}'. Check the name.", absent.front());
  }
  leaveOutLinks(found.wanted, selection);
  const std::vector<const DiskFile*> files =
      withNewRelatives(folder, survey, std::move(found.wanted), tracked);
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const DiskFile* file : files) paths.push_back(file->path);
  requireStorableNames(folder.state(), paths);

  Json saved = saveNewFiles(bench, files);
  if (!files.empty())
    bench.report().line("Added {}.", files.size() == 1 ? paths.front() : counted(files.size(), "file"));
  if (given.has("--reread")) {
    const Json again = saveAgain(bench, survey, tracked);
    bench.report().line("Read the references of {} again.", counted(again.size(), "file"));
    saved.insert(saved.end(), again.begin(), again.end());
  } else if (files.empty()) {
    bench.report().line("Nothing to add: all of it is tracked already, or ignored.");
  }
  std::set<ObjectId> added;
  for (const Json& version : saved) added.insert(objectFrom(version.at("object")));
  connectArrivals(bench, added, named, added);
  bench.report().answerList(saved);
}

}  // namespace

Commands addCommands() {
  return {{"add",
           "Track new files, and save them in your workspace with the references that they hold",
           {{"PATH...", "Files or folders"},
            {"--reread", "Also lock tracked files and read their references again"}},
           {"add bolt.step", "add ."},
           addFiles}};
}

}  // namespace tranca::client
