#include "tranca/client/references/resolving/resolver.hpp"

#include "tranca/client/folder/survey.hpp"
#include "tranca/client/references/warning.hpp"

namespace tranca::client {
namespace {

void addTarget(Naming& naming, const Listed& file) {
  file.object ? naming.objects.push_back(*file.object) : naming.unstored.push_back(&file);
}

}  // namespace

bool mayNameOthers(const std::string& path) {
  return formats::hasReader(path) || !formats::companions(path).empty();
}

Resolver::Resolver(Workbench& bench) : bench_(&bench), project_(bench.folder().root().string()) {
  for (const auto& [object, entry] : bench.state().entries) project_.add(entry.path, object);
}

std::optional<Record> Resolver::recordOf(const std::string& path, std::optional<formats::Reading> reading) {
  Record record{companionsOf(path)};
  for (const std::string& companion : formats::companions(path)) {
    if (project_.at(companion) != nullptr) continue;
    if (const Listed* file = untracked().at(companion)) warnOfUntracked(path, "", file->path);
  }
  if (!formats::hasReader(path)) return record.namings.empty() ? std::nullopt : std::optional(record);
  if (!reading) return std::nullopt;
  if (reading->fault) {
    warnOf(bench_->report(), Flaw::unreadable, path, "",
           fmt::format("'{}' cannot be read for references: {}. Its components stay as they are.", path,
                       *reading->fault));
    return std::nullopt;
  }
  for (formats::Reference& reference : reading->references)
    record.namings.push_back(resolve(std::move(reference), path));
  record.summary = std::move(reading->summary);
  return record;
}

Naming Resolver::resolve(formats::Reference reference, const std::string& from) {
  const Lookup lookup = find(reference, from);
  Naming naming{std::move(reference)};
  if (lookup.outcome != Lookup::Outcome::found) {
    explain(naming.reference, from, lookup);
    return naming;
  }
  for (const Listed* file : lookup.files) {
    // Some tools write a link within a file with that file's name.
    naming.cycle = naming.cycle || file->path == from;
    if (file->path != from) addTarget(naming, *file);
  }
  return naming;
}

Lookup Resolver::find(const formats::Reference& reference, const std::string& from) {
  Lookup lookup = project_.find(reference, from);
  const State& state = bench_->state();
  const bool limited = !state.onlyObjects.empty() || !state.onlyFolders.empty();
  const bool open = lookup.byTail || reference.target == formats::Target::folder;
  const bool unsure =
      lookup.outcome == Lookup::Outcome::found ? limited && open : limited || !reference.optional;
  if (whole_ || !unsure) return lookup;
  whole_ = true;
  for (const auto& [object, version] : bench_->view().all()) {
    if (version && !state.entries.contains(object)) project_.add(version->path, object);
  }
  return project_.find(reference, from);
}

bool Resolver::knows(const formats::Reference& reference, const std::string& from) const {
  return project_.find(reference, from).outcome == Lookup::Outcome::found;
}

std::vector<Naming> Resolver::companionsOf(const std::string& path) const {
  std::vector<Naming> namings;
  for (const std::string& companion : formats::companions(path)) {
    const Listed* file = project_.at(companion);
    if (file == nullptr) continue;
    const std::string name = file->path.substr(file->path.rfind('/') + 1);
    addTarget(namings.emplace_back(Naming{.reference = {name}, .companion = true}), *file);
  }
  return namings;
}

void Resolver::explain(const formats::Reference& reference, const std::string& from, const Lookup& lookup) {
  const auto warn = [&](Flaw flaw, std::string_view rest) {
    warnOf(bench_->report(), flaw, from, reference.text,
           fmt::format("'{}' names '{}', which {}", from, reference.text, rest));
  };
  if (lookup.outcome == Lookup::Outcome::ambiguous) {
    std::vector<std::string> rivals;
    rivals.reserve(lookup.files.size());
    for (const Listed* file : lookup.files) rivals.push_back('\'' + file->path + '\'');
    return warn(Flaw::ambiguous,
                fmt::format("could be any of {}. Make the reference relative.", listed(rivals)));
  }
  if (const Lookup onDisk = untracked().find(reference, from); onDisk.outcome == Lookup::Outcome::found)
    return warnOfUntracked(from, reference.text, onDisk.files.front()->path);
  if (reference.optional) return;
  if (lookup.outcome == Lookup::Outcome::outside)
    return warn(Flaw::outside, "is outside the working folder. Colleagues will not get it.");
  warn(Flaw::missing, "is not in the project. It is connected when you add it.");
}

void Resolver::warnOfUntracked(const std::string& from, const std::string& written,
                               const std::string& target) {
  warnOf(bench_->report(), Flaw::untracked, from, written,
         fmt::format("'{}' needs '{}', which is not tracked. 'tranca add' connects it.", from, target));
}

const Catalogue& Resolver::untracked() {
  if (untracked_) return *untracked_;
  untracked_.emplace(bench_->folder().root().string());
  const Survey survey(bench_->folder());
  for (const DiskFile* file : survey.untracked()) {
    if (file->regular) untracked_->add(file->path, std::nullopt);
  }
  return *untracked_;
}

}  // namespace tranca::client
