#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Rights : public Office {
 protected:
  std::string abortBy(const std::string& name, const Work& work) {
    return OUTCOME(project().apply(actor(name), [&](Session& session) { session.abort(work.id); }));
  }

  Work plant = group("Plant", {"paul"});
  Work mechanical =
      begin("lead", {.kind = "group", .parent = plant.id, .owner = UserName{"mia"}, .members = {{"ana"}}});
  Work ana = mechanical.user("ana");
};

TEST_F(Rights, A1RolesDecideWhatOneMayBegin) {
  EXPECT_EQ(OUTCOME(user("guest")), "forbidden");
  EXPECT_EQ(OUTCOME(begin("ana", {.kind = "group"})), "forbidden");
  EXPECT_EQ(OUTCOME(begin("root", {.kind = "group"})), "ok");
}

TEST_F(Rights, A2OnlyTheOwnerActsInATransaction) {
  for (const char* name : {"mia", "root"}) {
    EXPECT_EQ(OUTCOME(project().apply(actor(name), [&](Session& s) { s.transaction(ana.id); })), "forbidden");
  }
  EXPECT_EQ(OUTCOME(mechanical.user("paul")), "forbidden");
  EXPECT_EQ(OUTCOME(begin("ana", {.kind = "group", .parent = mechanical.id})), "forbidden");
}

TEST_F(Rights, A2OwnersAboveAndAdminsMayAbort) {
  EXPECT_EQ(abortBy("paul", ana), "forbidden");
  EXPECT_EQ(abortBy("mia", plant), "forbidden");
  EXPECT_EQ(abortBy("lead", ana), "ok");
  EXPECT_EQ(abortBy("root", plant), "ok");
}

TEST_F(Rights, A2AMemberAtWorkCannotBeDropped) {
  const AmendOrder nobody{.members = std::vector<UserName>{}};
  EXPECT_EQ(OUTCOME(mechanical.amend(nobody)), "children_active");
  ana.commit();
  mechanical.amend(nobody);
  EXPECT_EQ(OUTCOME(seat("ana", mechanical).paths()), "forbidden");
  EXPECT_EQ(OUTCOME(ana.paths()), "forbidden");
}

TEST_F(Rights, A3WhoReadsWhichWorkspace) {
  const auto readersOf = [&](const Work& work) {
    Texts names{"ana", "mia", "paul", "lead", "root", "guest"};
    std::erase_if(names, [&](const std::string& name) { return OUTCOME(seat(name, work).paths()) != "ok"; });
    return names;
  };
  EXPECT_THAT(readersOf(ana), ElementsAre("ana", "root"));
  EXPECT_THAT(readersOf(mechanical), ElementsAre("ana", "mia", "lead", "root"));
  EXPECT_THAT(readersOf(plant), ElementsAre("ana", "mia", "paul", "lead", "root"));
}

TEST_F(Rights, A4EveryMemberSeesTheLocksButNotTheChanges) {
  ana.create("prototype");
  EXPECT_EQ(readerFor("guest").locksOf(ana.id).items.at(0).path, "prototype");
  EXPECT_EQ(OUTCOME(readerFor("guest").changes(ana.id)), "forbidden");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
