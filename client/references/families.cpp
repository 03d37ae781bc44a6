#include "tranca/client/references/families.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "tranca/client/references/resolving/spelling.hpp"
#include "tranca/formats/reader.hpp"

namespace tranca::client {
namespace {

using ObjectsByPath = std::map<std::string_view, ObjectId>;

constexpr std::size_t mostPrefixListings = 100;

/// Adds to `objects` those of `known` that are in a family with one of them.
void addRelatives(const ObjectsByPath& known, std::set<ObjectId>& objects) {
  std::vector<std::string_view> paths;
  std::set<std::string_view> named;
  for (const auto& [path, object] : known) {
    paths.push_back(path);
    if (objects.contains(object)) named.insert(path);
  }
  for (const std::string_view path : withFamilies(named, familiesAmong(paths)))
    objects.insert(known.at(path));
}

std::vector<std::string_view> trackedPaths(const State& state) {
  std::vector<std::string_view> paths;
  paths.reserve(state.entries.size());
  for (const auto& [object, entry] : state.entries) paths.emplace_back(entry.path);
  return paths;
}

/// What follows the stem that `member` shares with `main`. By dots, since the two may spell it differently.
std::string_view endingOf(std::string_view member, std::string_view main) {
  std::size_t dot = member.size();
  for (auto more = std::ranges::count(member, '.') - std::ranges::count(main, '.'); more >= 0; --more)
    dot = member.rfind('.', dot - 1);
  return member.substr(dot);
}

}  // namespace

std::vector<Family> familiesAmong(const std::vector<std::string_view>& paths) {
  std::map<std::string, std::string_view> byKey;
  std::vector<Family> families;
  for (const std::string_view main : paths) {
    const std::vector<std::string> possible = formats::companions(main);
    if (possible.empty()) continue;
    if (byKey.empty())
      std::ranges::for_each(paths, [&](std::string_view path) { byKey[keyOf(path)] = path; });
    Family family{main};
    for (const std::string& path : possible) {
      if (const auto found = byKey.find(keyOf(path)); found != byKey.end()) family.push_back(found->second);
    }
    if (family.size() > 1) families.push_back(std::move(family));
  }
  return families;
}

std::vector<Family> trackedFamilies(const State& state) { return familiesAmong(trackedPaths(state)); }

std::set<std::string_view> withFamilies(const std::set<std::string_view>& named,
                                        const std::vector<Family>& families) {
  std::set<std::string_view> all = named;
  for (const Family& family : families) {
    if (std::ranges::any_of(family, [&](std::string_view path) { return named.contains(path); }))
      all.insert(family.begin(), family.end());
  }
  return all;
}

std::set<ObjectId> withFamilies(const State& state, std::set<ObjectId> objects) {
  std::set<std::string_view> members;
  for (const Family& family : trackedFamilies(state)) members.insert(family.begin(), family.end());
  ObjectsByPath known;
  for (const auto& [object, entry] : state.entries) {
    if (members.contains(entry.path)) known.emplace(entry.path, object);
  }
  addRelatives(known, objects);
  return objects;
}

std::set<ObjectId> withFamilies(Server& server, const Route& workspace, const State& state,
                                std::set<ObjectId> objects) {
  objects = withFamilies(state, std::move(objects));
  std::set<ObjectId> unsure = objects;
  // A main file may have gained a companion since the folder was updated.
  std::erase_if(unsure, [&](ObjectId object) {
    const auto entry = state.entries.find(object);
    return entry != state.entries.end() && formats::companions(entry->second.path).empty();
  });
  std::set<std::string> prefixes;
  for (const auto& [object, version] : View(server, workspace).only(unsure)) {
    const std::size_t dot =
        version ? version->path.find('.', version->path.rfind('/') + 1) : std::string::npos;
    if (dot != std::string::npos) prefixes.insert(version->path.substr(0, dot + 1));
  }
  std::map<std::string, ObjectId> near;
  const auto keep = [&](const Json& item) {
    near.emplace(textOf(item, "path"), objectFrom(item.at("object")));
  };
  if (prefixes.size() > mostPrefixListings) {
    server.forEach(workspace / "objects", keep);
  } else {
    for (const std::string& prefix : prefixes)
      server.forEach((workspace / "objects").with("prefix", prefix), keep);
  }
  addRelatives({near.begin(), near.end()}, objects);
  return objects;
}

std::map<std::string, std::string> renamedTogether(const Family& family, std::string_view from,
                                                   const std::string& to) {
  const std::string_view ending = endingOf(from, family.front());
  std::size_t stem = to.rfind('.');
  if (keyOf(to).ends_with(keyOf(ending))) {
    stem = to.size() - ending.size();
  } else if (stem != std::string::npos && to.find('/', stem) != std::string::npos) {
    stem = to.size();
  }
  std::map<std::string, std::string> paths;
  for (const std::string_view member : family)
    paths.emplace(member, member == from ? to : to.substr(0, stem).append(endingOf(member, family.front())));
  return paths;
}

}  // namespace tranca::client
