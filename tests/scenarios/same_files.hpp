#pragma once

#include <gtest/gtest.h>

#include <string>

#include "support/files.hpp"

namespace tranca::test {

/// Whether a folder has exactly these files. A failure names paths, where EXPECT_EQ would print megabytes.
inline testing::AssertionResult holdsExactly(const std::filesystem::path& folder, const Files& expected) {
  const Files found = filesIn(folder);
  if (found == expected) return testing::AssertionSuccess();
  auto failure = testing::AssertionFailure() << "in " << folder.string();
  for (const auto& [path, bytes] : expected) {
    if (!found.contains(path)) {
      failure << "\n  missing: " << path;
    } else if (found.at(path) != bytes) {
      failure << "\n  different: " << path;
    }
  }
  for (const auto& [path, bytes] : found) {
    if (!expected.contains(path)) failure << "\n  unexpected: " << path;
  }
  return failure;
}

}  // namespace tranca::test
