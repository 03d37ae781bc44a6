#include <gtest/gtest.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <future>
#include <memory>
#include <optional>
#include <thread>

#include "support/temp_folder.hpp"
#include "tranca/service/projects/project_host.hpp"

namespace tranca::service {
namespace {

class Wal : public testing::Test {
 protected:
  using Database = versioning::Database;
  static constexpr std::uintmax_t mib = 1 << 20;

  Wal() {
    host.writeRows([](Database& database) { database.script("CREATE TABLE ballast (bytes BLOB)"); });
  }

  void add(std::uintmax_t bytes) {
    host.writeRows(
        [&](Database& database) { database.run("INSERT INTO ballast VALUES (zeroblob(?))", bytes); });
  }

  static int countRows(Database& database) {
    return database.value<int>("SELECT count(*) FROM ballast").value();
  }

  std::uintmax_t walSize() const { return std::filesystem::file_size(folder / "project.db-wal"); }

  /// The writer looks after the WAL once it has answered, so before it begins the next round.
  void letTheWriterCatchUp() {
    for (int round = 0; round < 2; ++round) host.writeRows([](Database& /*database*/) {});
  }

  /// A snapshot, for as long as this object lives.
  struct Read {
    explicit Read(ProjectHost& host) : lease(host.connection()) {}

    ReadPool::Lease lease;
    versioning::Savepoint snapshot{lease.database()};
    int rows = countRows(lease.database());
  };

  test::TempFolder folder;
  ManualClock clock;
  ProjectHost host{folder.path(), clock, {}};
};

TEST_F(Wal, StaysBoundedThoughSomeReadIsAlwaysUnderWay) {
  std::promise<void> reading;
  const std::jthread relay([&](const std::stop_token& stop) {
    auto read = std::make_unique<Read>(host);
    reading.set_value();
    while (!stop.stop_requested()) {
      std::this_thread::sleep_for(std::chrono::milliseconds{10});
      EXPECT_EQ(countRows(read->lease.database()), read->rows);
      read = std::make_unique<Read>(host);  // The next begins before this one ends.
    }
  });
  reading.get_future().wait();
  std::uintmax_t largest = 0;
  for (int row = 0; row < 192; ++row) {
    add(mib);
    largest = std::max(largest, walSize());
  }
  // It is 16 MiB unless the machine keeps the reader waiting: another 16 each time that patience doubles.
  EXPECT_LT(largest, 96 * mib);
  EXPECT_EQ(Read(host).rows, 192);
}

TEST_F(Wal, IsCutBackAfterALargeChange) {
  add(48 * mib);
  letTheWriterCatchUp();
  EXPECT_LT(walSize(), mib);
  EXPECT_EQ(Read(host).rows, 1);
}

TEST_F(Wal, ALongReadHoldsItBackButNotTheWriter) {
  std::optional<Read> backup(host);
  for (int row = 0; row < 48; ++row) add(mib);
  EXPECT_GT(walSize(), 48 * mib);
  EXPECT_EQ(countRows(backup->lease.database()), 0);

  backup.reset();
  letTheWriterCatchUp();
  EXPECT_LT(walSize(), mib);
  EXPECT_EQ(Read(host).rows, 48);
}

}  // namespace
}  // namespace tranca::service
