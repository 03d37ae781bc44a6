#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>

#include "tranca/client/commands/commands.hpp"
#include "tranca/client/folder/selection.hpp"
#include "tranca/client/folder/survey.hpp"
#include "tranca/client/gis/working/recovering.hpp"
#include "tranca/client/gis/working/region_options.hpp"
#include "tranca/client/remote/transfer/download.hpp"
#include "tranca/client/work/naming.hpp"
#include "tranca/client/work/transaction.hpp"
#include "tranca/client/work/updating.hpp"
#include "tranca/model/path.hpp"

namespace tranca::client {
namespace {

/// The user's transactions, and the groups above them, into which work may have been checked in.
std::set<TransactionId> placesOfOwnWork(Workbench& bench) {
  std::set<TransactionId> places;
  bench.server().forEach((bench.project() / "transactions").with("owner", bench.userName()),
                         [&](const Json& own) {
                           places.insert(transactionFrom(own.at("id")));
                           for (auto group = parentFrom(own); group && places.insert(*group).second;) {
                             group = parentFrom(bench.server().get(bench.transaction(*group)));
                           }
                         });
  return places;
}

/// Discarded versions and changesets of features, each with the `workspace` that keeps it.
Json discardedWork(const Arguments& given, Workbench& bench) {
  const auto from = given.find("--from");
  Json versions = Json::array();
  for (const TransactionId place : from ? std::set{transactionNamed(*from)} : placesOfOwnWork(bench)) {
    try {
      for (const char* list : {"discarded", "discarded-features"}) {
        bench.server().forEach(bench.workspace(workspaceOf(place)) / list, [&](Json& version) {
          version["workspace"] = toString(place);
          // A dataset's own version has no content to bring back.
          if (!version.value("dataset", false)) versions.push_back(std::move(version));
        });
      }
    } catch (const Failure& failure) {
      if (from || !failure.is(ErrorCode::forbidden)) throw;
    }
  }
  return versions;
}

void listDiscarded(const Json& versions, Report& report) {
  std::vector<Row> rows{{"PATH", "VERSION", "FROM", "AUTHOR", "WRITTEN"}};
  for (const Json& each : versions) {
    const bool features = each.contains("layer");
    rows.push_back({textOf(each, "path"),
                    features ? "layer " + textOf(each, "layer") : textOf(each, "version"),
                    textOf(each, "workspace"), textOf(each, "author"),
                    shortTime(textOf(each, features ? "discarded" : "created"))});
  }
  versions.empty() ? report.line("No discarded work is kept.") : report.table(std::move(rows));
  report.answerList(versions);
}

/// A file that was renamed since is found under either name.
bool isWorkOn(const Json& discarded, const std::string& path, const Entry* entry) {
  return foldCase(textOf(discarded, "path")) == foldCase(path) ||
         (entry != nullptr && objectFrom(discarded.at("object")) == entry->object);
}

/// The changesets of the dataset at PATH that were discarded last, oldest first.
Json chooseChangesets(const Json& work, const Arguments& given, Workbench& bench) {
  const std::string path = bench.projectPath(given.text("PATH"));
  const Entry* entry = bench.inFolder() ? entryAt(bench.state(), path) : nullptr;
  Json::array_t chosen;
  for (const Json& each : work) {
    if (each.contains("layer") && isWorkOn(each, path, entry) &&
        (!given.has("--layer") || each.at("layer") == given.text("--layer")))
      chosen.push_back(each);
  }
  if (chosen.empty()) return chosen;
  std::ranges::sort(chosen, {}, [](const Json& each) {
    return std::pair(textOf(each, "discarded"), parseId<ChangesetId>(textOf(each, "id")));
  });
  const Json last = chosen.back();
  std::erase_if(chosen, [&](const Json& each) {
    return each.at("workspace") != last.at("workspace") || each.at("object") != last.at("object");
  });
  return chosen;
}

/// The newest that fits.
const Json& chooseDiscarded(const Json& versions, const Arguments& given, Workbench& bench) {
  const std::string path = bench.projectPath(given.text("PATH"));
  const Entry* entry = bench.inFolder() ? entryAt(bench.state(), path) : nullptr;
  const auto number = given.number("--version");
  const auto age = [](const Json& each) {
    return std::pair(objectFrom(each.at("object")), numberFrom(each));
  };
  const Json* chosen = nullptr;
  for (const Json& each : versions) {
    const bool named = !each.contains("layer") && isWorkOn(each, path, entry);
    if (named && (!number || each.at("version") == *number) &&
        (chosen == nullptr || age(each) > age(*chosen)))
      chosen = &each;
  }
  if (chosen != nullptr) return *chosen;
  refuse(ErrorCode::notFound,
         "No such discarded version of '{}' is kept. 'tranca recover' lists those that are.", path);
}

/// A download beside its place, removed unless it has been moved there.
class RecoveredFile {
 public:
  RecoveredFile(Workbench& bench, const Json& discarded, const std::filesystem::path& folder)
      : path_(folder / (".recovering-" + newIdempotencyKey())) {
    const RemoteVersion version = versionFrom(discarded);
    try {
      download(bench.server(), bench.workspace(workspaceOf(transactionFrom(discarded.at("workspace")))),
               {{{version.object, version.number}, version.path, version.content, path_}});
      std::filesystem::permissions(path_, std::filesystem::perms::owner_write,
                                   std::filesystem::perm_options::add);
    } catch (...) {
      ::unlink(path_.c_str());
      throw;
    }
  }
  RecoveredFile(const RecoveredFile&) = delete;
  RecoveredFile& operator=(const RecoveredFile&) = delete;
  ~RecoveredFile() { ::unlink(path_.c_str()); }

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

[[noreturn]] void failAsOccupied(const std::string& typed) {
  fail(Fault::localChanges,
       "'{}' has content that recovering would overwrite. Give --to with a name that is free.", typed);
}

void recoverToFile(Workbench& bench, const Json& discarded, const std::string& typed) {
  const std::filesystem::path target = std::filesystem::absolute(typed);
  FileTree place(target.parent_path());
  const RecoveredFile file(bench, discarded, target.parent_path());
  if (!place.moveIn(file.path(), target.filename(), FileTree::Existing::keep)) failAsOccupied(typed);
}

/// A file that is still based on the discarded version would count as unchanged, and not as an edit.
void leaveDiscardedBase(Workbench& bench, const Json& discarded) {
  const RemoteVersion version = versionFrom(discarded);
  const auto found = bench.state().entries.find(version.object);
  if (found != bench.state().entries.end() && found->second.base.version == version.number)
    bringTo(bench, bench.view().only({version.object}));
}

/// Replaces only a file that the workspace has as it is. The result is a local edit.
void recoverInPlace(Workbench& bench, const Json& discarded, const std::string& typed) {
  WorkingFolder& folder = bench.folder();
  const std::string path = folder.projectPath(typed);
  const RecoveredFile file(bench, discarded, folder.own(""));
  leaveDiscardedBase(bench, discarded);
  Survey survey(folder);
  const DiskFile* present = survey.at(path);
  if (present != nullptr && survey.holds(*present, contentFrom(discarded.at("content")))) return;
  Entry* entry = entryAt(folder.state(), path);
  const bool clean = entry != nullptr && survey.conditionOf(*entry) == Condition::clean &&
                     folder.tree().stampOf(path) == present->stamp;
  if (!folder.tree().moveIn(file.path(), path,
                            clean ? FileTree::Existing::replace : FileTree::Existing::keep))
    failAsOccupied(typed);
  if (entry != nullptr) folder.applyPermissions(*entry);
}

void recoverDataset(const Arguments& given, Workbench& bench, const Json& changesets) {
  const std::string from = textOf(changesets.at(0), "workspace");
  bench.report().answerList(changesets);
  if (const auto typed = given.find("--to")) {
    if (std::filesystem::exists(*typed)) failAsOccupied(*typed);
    const std::string text = discardedAsGeoJson(bench, changesets).dump();
    File::open(*typed, O_WRONLY | O_CREAT | O_EXCL).write(text);
    return bench.report().line("Recovered the features from {} as GeoJSON in {}.", from, *typed);
  }
  const ObjectId object = objectFrom(changesets.at(0).at("object"));
  // A feature that is still based on the discarded version would count as unchanged, and not as an edit.
  bringTo(bench, bench.view().only({object})).noteObstacles();
  const auto entry = bench.state().entries.find(object);
  if (entry == bench.state().entries.end() || !bench.folder().tree().stampOf(entry->second.path)) {
    refuse(ErrorCode::notFound,
           "The dataset '{}' is not in the workspace. --to FILE writes its discarded features as GeoJSON.",
           given.text("PATH"));
  }
  bench.report().line("Recovered {} from {} as edits of {}.",
                      counted(recoverFeatures(bench, entry->second, changesets), "feature"), from,
                      given.text("PATH"));
}

void recoverWork(const Arguments& given, Workbench& bench) {
  if (!given.has("PATH") && (given.has("--version") || given.has("--to"))) {
    fail(Fault::usage,
         "--version and --to need the PATH to recover. 'tranca recover' alone lists what is kept.");
  }
  settle(bench);
  const Json versions = discardedWork(given, bench);
  if (!given.has("PATH")) return listDiscarded(versions, bench.report());
  if (const Json changesets = chooseChangesets(versions, given, bench);
      !changesets.empty() && !given.has("--version"))
    return recoverDataset(given, bench, changesets);
  const Json& chosen = chooseDiscarded(versions, given, bench);
  const std::string target = given.find("--to").value_or(given.text("PATH"));
  (given.has("--to") ? recoverToFile : recoverInPlace)(bench, chosen, target);
  bench.report().line("Recovered version {} from {} as {}.", textOf(chosen, "version"),
                      textOf(chosen, "workspace"), target);
  bench.report().answer(chosen);
}

}  // namespace

Commands recoverCommands() {
  return {{"recover",
           "List discarded work, or bring a file of it back",
           {{"[PATH]", "The file to bring back, as a local edit"},
            {"[--version N]", "This version instead of the newest"},
            {"[--from TRANSACTION]", "Look only in this transaction"},
            {"[--to FILE]", "Write it to this new file instead; features as GeoJSON"},
            layerOption},
           {"recover", "recover shaft.step", "recover shaft.step --version 4 --to shaft-old.step"},
           recoverWork}};
}

}  // namespace tranca::client
