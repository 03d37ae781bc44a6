#include "tranca/service/projects/project_host.hpp"

#include <gmock/gmock.h>

#include <future>

#include "support/temp_folder.hpp"

namespace tranca::service {
namespace {

using versioning::Answer;
using versioning::Database;
using workspace::Session;

class Hosting : public testing::Test {
 protected:
  std::size_t countTransactions(ProjectHost& host, const TransactionFilter& filter = {}) const {
    return host.read(ana, [&](auto& reader) { return reader.transactions(filter).items.size(); });
  }
  static Answer beginShort(Session& session) {
    return {.body = toString(session.begin({.kind = "short"}).transaction.id)};
  }

  test::TempFolder folder;
  ManualClock clock;
  const Actor ana{{"ana"}, Role::designer};
};

TEST_F(Hosting, AReaderNeitherWaitsForTheWriterNorSeesItsUnfinishedWork) {
  ProjectHost host(folder.path(), clock, {});
  host.write(ana, [&](Session& session) {
    Answer answer = beginShort(session);
    EXPECT_EQ(std::async(std::launch::async, [&] { return countTransactions(host); }).get(), 0);
    return answer;
  });
  EXPECT_EQ(countTransactions(host), 1);
}

TEST_F(Hosting, OneReadSeesOneMoment) {
  ProjectHost host(folder.path(), clock, {});
  host.read(ana, [&](workspace::ProjectReader& reader) {
    const EventSeq before = reader.lastEvent();
    host.write(ana, beginShort);
    EXPECT_EQ(reader.lastEvent(), before);
  });
}

TEST_F(Hosting, AFailedJobLeavesTheOthersOfItsBatchAlone) {
  ProjectHost host(folder.path(), clock, {});
  const auto job = [&](bool fails) {
    host.write(ana, [&](Session& session) {
      Answer answer = beginShort(session);
      if (fails) throw std::runtime_error("late");
      return answer;
    });
  };
  std::vector<std::future<void>> jobs(64);
  for (std::size_t index = 0; index < jobs.size(); ++index)
    jobs[index] = std::async(std::launch::async, job, index % 2 == 1);
  for (std::size_t index = 0; index < jobs.size(); index += 2) {
    EXPECT_NO_THROW(jobs[index].get());
    EXPECT_THROW(jobs[index + 1].get(), std::runtime_error);
  }
  EXPECT_EQ(countTransactions(host), jobs.size() / 2);
}

TEST_F(Hosting, AnAnswerIsKeptWithItsChange) {
  const versioning::Receipt receipt{ana.name, "key"};
  ProjectHost(folder.path(), clock, {}).write(ana, beginShort, {receipt});
  ProjectHost host(folder.path(), clock, {});
  EXPECT_EQ(host.findAnswer(ana.name, "key").value().answer.body, "t1");
}

TEST_F(Hosting, ATransactionThatSqliteDroppedIsReportedAndItsLocksAreForgotten) {
  Writer writer(folder / "project.db", clock, {});
  ObjectId bolt;
  const auto deriveBolt = [&](Session& session) { session.begin({.kind = "long", .checkout = {{bolt}}}); };
  writer.run([&](workspace::Project& project, Database& /*database*/) {
    project.apply(ana, [&](Session& session) {
      const auto transaction = session.transaction(session.begin({.kind = "long"}).transaction.id);
      bolt = transaction->edit().create({.path = Path::parse("bolt")}).id.object;
      transaction->commit({});
    });
  });
  const auto doomed = [&](workspace::Project& project, Database& database) {
    project.apply(ana, deriveBolt);
    database.script("ROLLBACK");
  };
  EXPECT_THROW(writer.run(doomed), Error);
  writer.run([&](workspace::Project& project, Database& /*database*/) {
    project.apply(ana, [](Session& session) { session.begin({.kind = "long"}); });
    EXPECT_NO_THROW(project.apply(ana, deriveBolt));
  });
}

}  // namespace
}  // namespace tranca::service
