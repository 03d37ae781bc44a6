#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "tranca/formats/reader.hpp"

namespace tranca::formats {

inline std::string bytesOf(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  EXPECT_TRUE(file) << path;
  return (std::ostringstream() << file.rdbuf()).str();
}

inline std::string sample(const std::string& name) {
  return bytesOf(std::filesystem::path(TRANCA_FORMAT_SAMPLES) / name);
}

/// Replaces every `from`, of which there must be one at least.
inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  EXPECT_NE(text.find(from), std::string::npos) << from;
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline Reading readBytes(std::string_view name, const std::string& bytes) {
  std::istringstream content(bytes);
  return read(name, content);
}

using Uses = std::multiset<std::string>;

/// Each reference as its text and whatever else is not the default, such as `bolt.stp x4`; or the fault.
inline Uses usesOf(std::string_view name, const std::string& bytes) {
  const Reading reading = readBytes(name, bytes);
  Uses uses;
  if (reading.fault) uses.insert("fault: " + *reading.fault);
  for (const Reference& reference : reading.references) {
    uses.insert(reference.text + (reference.quantity == 1 ? "" : " x" + std::to_string(reference.quantity)) +
                (reference.target == Target::folder ? " [folder]" : "") +
                (reference.base == Base::kicadProject ? " [project]" : "") + (reference.uri ? " [uri]" : "") +
                (reference.optional ? " [optional]" : ""));
  }
  return uses;
}

inline Uses usesOfSample(const std::string& name) { return usesOf(name, sample(name)); }

inline std::string faultOf(std::string_view name, const std::string& bytes) {
  return readBytes(name, bytes).fault.value_or("none");
}

inline std::string stepFile(const std::string& entities, const std::string& schema = "AUTOMOTIVE_DESIGN") {
  return "ISO-10303-21;HEADER;FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;" + entities +
         "ENDSEC;END-ISO-10303-21;";
}

/// The lines `+id`, `-id` and `~id aspect...`; or the fault.
inline Uses changesOf(const std::string& before, const std::string& after) {
  std::istringstream older(before);
  std::istringstream newer(after);
  const Comparison comparison = compare("a.step", older, newer);
  Uses changes;
  if (comparison.fault) changes.insert("fault: " + *comparison.fault);
  for (const Difference& added : comparison.added) changes.insert("+" + added.id);
  for (const Difference& removed : comparison.removed) changes.insert("-" + removed.id);
  for (const Difference& changed : comparison.changed) {
    std::string line = "~" + changed.id;
    for (const std::string& aspect : changed.aspects) line += " " + aspect;
    changes.insert(line);
  }
  return changes;
}

/// Gives every entity of a STEP or IFC file another number, and reverses their order.
inline std::string renumbered(const std::string& text) {
  const std::size_t first = text.find("DATA;") + 5;
  const std::size_t last = text.rfind("ENDSEC;");
  std::vector<std::string> entities(1);
  bool inString = false;
  for (std::size_t at = first; at < last; ++at) {
    if (!inString && text.compare(at, 2, "/*") == 0) {
      at = text.find("*/", at) + 1;
      continue;
    }
    entities.back() += text[at];
    if (text[at] == '\'') inString = !inString;
    if (!inString && text[at] == ';') entities.emplace_back();
    if (inString || text[at] != '#') continue;
    std::size_t digits = 0;
    entities.back() += std::to_string(9'000'000 - std::stoi(text.substr(at + 1, 10), &digits));
    at += digits;
  }
  std::string result = text.substr(0, first);
  for (; !entities.empty(); entities.pop_back()) result += entities.back();
  return result + text.substr(last);
}

}  // namespace tranca::formats
