#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "api/gis/town.hpp"
#include "support/files.hpp"
#include "support/generated_bytes.hpp"
#include "support/process.hpp"
#include "tranca/service/upkeep/gc.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::test {

namespace fs = std::filesystem;
using std::chrono::days;
using testing::HasSubstr;
using testing::Not;

/// A server in this process, whose clock the test moves, and the real trancad beside it.
class UpkeepTest : public TownTest {
 protected:
  /// With `killAt`, it is killed just before that change to the disk.
  Outcome trancad(Arguments words, int killAt = 0) const {
    words.insert(words.begin(), TRANCA_SERVER_PROGRAM);
    Invocation invocation{.words = words, .folder = scratch / ""};
    if (killAt > 0) {
      const char* inherited = std::getenv("ASAN_OPTIONS");
      invocation.environment = {{"LD_PRELOAD", TRANCA_DISK_FAULTS},
                                {"ASAN_OPTIONS", std::string("verify_asan_link_order=0:") +
                                                     (inherited == nullptr ? "" : inherited)},
                                {"KILL_AT_CHANGE", std::to_string(killAt)}};
    }
    return Process(invocation).wait();
  }

  Outcome verify() const { return trancad({"verify", "--data", dataFolder()}); }

  testing::AssertionResult isSound() const {
    const Outcome outcome = verify();
    return testing::AssertionResult(outcome.exitCode == 0) << outcome;
  }

  /// Through the server if it runs, and by the test's clock.
  std::string gc(const service::GcOrder& order = {}) const {
    std::ostringstream report;
    EXPECT_TRUE(service::collectGarbage(dataFolder(), order, clock, report)) << report.str();
    return report.str();
  }

  std::vector<fs::path> packs() const {
    return {fs::directory_iterator(dataFolder() / "projects/1/content"), {}};
  }

  std::uintmax_t packBytes() const {
    std::uintmax_t total = 0;
    for (const fs::path& pack : packs()) total += fs::file_size(pack);
    return total;
  }

  /// Flips a bit in the first place below `folder` that has these bytes.
  static void damage(const fs::path& folder, const std::string& bytes) {
    for (auto& [path, stored] : filesIn(folder)) {
      const std::size_t at = stored.find(bytes);
      if (at == std::string::npos) continue;
      stored[at] ^= 1;
      return writeFile(folder / path, stored);
    }
    FAIL() << "No file has those bytes.";
  }

  void damageContent(const std::string& bytes) const { damage(dataFolder() / "projects/1/content", bytes); }

  /// For a server that is stopped.
  void tamper(const std::string& statements) const {
    versioning::Database(dataFolder() / "projects/1/project.db", versioning::Database::Access::write)
        .script(statements);
  }

  HttpResponse fetchContent(const std::string& who, const std::string& workspace,
                            const std::string& object) const {
    return send(who, "GET", objectPath(workspace, object, "/content"));
  }

  void lock(const std::string& who, const std::string& transaction, const std::string& object) const {
    ASSERT_EQ(checkOut(who, transaction, {{"object", object}}, {"copy", "lend"}).status, 200);
  }

  void save(const std::string& who, const std::string& transaction, const std::string& object,
            const std::string& bytes) const {
    succeed(who, "PUT", objectPath(transaction, object, "/content"), bytes);
  }

  /// Returns the path from which its bytes can be recovered.
  std::string discard(const std::string& bytes) const {
    const std::string transaction = begin("bruno");
    const std::string object = create("bruno", transaction, "draft.bin", bytes);
    post("bruno", transactionPath(transaction, "/abort"));
    return workspacePath(transaction, "/discarded/" + object + "/1/content");
  }

  TempFolder scratch;
};

}  // namespace tranca::test
