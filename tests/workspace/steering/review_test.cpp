#include "tranca/workspace/review/review_desk.hpp"
#include "tranca/workspace/review/review_reader.hpp"
#include "workspace/map_office.hpp"

namespace tranca::workspace::scenarios {
namespace {

class Reviews : public MapOffice {
 public:
  template <class Request>
  auto desk(const std::string& name, Request request) {
    return project().apply(actor(name), [&](Session& session) { return request(ReviewDesk(session)); });
  }
  void require(const ReviewPolicy& policy, const std::string& by = "root", WorkspaceId of = publicWorkspace) {
    desk(by, [&](ReviewDesk d) { d.setPolicy(of, policy); });
  }
  ProposalId propose(const Work& work, const Selection& objects = Everything{}) {
    const std::string owner = readerFor("root").transaction(work.id).owner.text;
    return desk(owner, [&](ReviewDesk d) { return d.propose(work.id, {"look", objects}); }).proposal.id;
  }
  Review approve(const std::string& name, ProposalId id, std::optional<int> round = {}) {
    return desk(name, [&](ReviewDesk d) { return d.approve(id, round); });
  }
  ReviewReader as(const std::string& name) { return ReviewReader(readerFor(name)); }
  Work changing(const std::string& name, ObjectId object) {
    Work work = user(name);
    work.derive(object, Scope::self);
    work.write(object, "by " + name);
    return work;
  }
};

TEST_F(Reviews, R1ANumberOfOthersMustApprove) {
  EXPECT_EQ(OUTCOME(require({2}, "lead")), "forbidden");
  require({2});
  const Work ana = changing("ana", bolt);
  EXPECT_THAT(REFUSAL(ana.commit()).what(), HasSubstr("needs 2 approvals. Propose it"));
  const ProposalId id = propose(ana);
  EXPECT_EQ(OUTCOME(approve("ana", id)), "forbidden");
  EXPECT_EQ(OUTCOME(approve("guest", id)), "forbidden");
  approve("bruno", id);
  EXPECT_FALSE(approve("bruno", id).approved);
  EXPECT_THAT(REFUSAL(ana.checkIn()).what(), HasSubstr("needs 1 more approval"));
  EXPECT_TRUE(approve("carla", id).approved);
  desk("carla", [&](ReviewDesk d) { d.retract(id); });
  EXPECT_EQ(OUTCOME(ana.commit()), "review_required");
  approve("carla", id);
  restart();
  const auto commit = ana.commit().commit;
  EXPECT_EQ(published().read(bolt), "by ana");
  EXPECT_EQ(as("guest").proposal(id).proposal.commit, commit);
  EXPECT_EQ(OUTCOME(user("dora").commit()), "ok");
}

TEST_F(Reviews, R3ALaterWriteVoidsApprovals) {
  require({1});
  const Work ana = changing("ana", bolt);
  const ProposalId id = propose(ana);
  approve("bruno", id);
  EXPECT_EQ(propose(ana), id);
  EXPECT_TRUE(as("bruno").proposal(id).approved);
  ana.write(bolt, "secret");
  EXPECT_THAT(as("bruno").proposal(id).proposal.approvals, IsEmpty());
  EXPECT_THAT(REFUSAL(ana.commit()).what(), HasSubstr("propose it again"));
  EXPECT_EQ(OUTCOME(as("bruno").version(id, at(bolt, 2))), "stale_version");
  EXPECT_EQ(OUTCOME(approve("bruno", id)), "stale_version");
  propose(ana);
  EXPECT_EQ(OUTCOME(ana.commit()), "review_required");
  EXPECT_EQ(OUTCOME(approve("bruno", id, 1)), "stale_version");
  approve("bruno", id, 2);
  ana.commit();
}

TEST_F(Reviews, R2ReviewersReadExactlyWhatIsProposed) {
  require({.responsible = {{"GEARBOX", {{"bruno"}}}}});
  const Work ana = changing("ana", bolt);
  const ObjectId notes = ana.create("notes");
  const ProposalId id = propose(ana, std::vector<Target>{{bolt}});
  EXPECT_EQ(as("bruno").version(id, at(bolt, 2)).author.text, "ana");
  EXPECT_EQ(OUTCOME(as("bruno").version(id, at(notes, 1))), "not_found");
  EXPECT_EQ(OUTCOME(seat("bruno", ana).paths()), "forbidden");
  EXPECT_EQ(OUTCOME(as("carla").version(id, at(bolt, 2))), "forbidden");
  EXPECT_THAT(as("carla").proposals().items, IsEmpty());
  desk("bruno", [&](ReviewDesk d) { d.comment(id, "too long", bolt); });
  EXPECT_EQ(as("ana").comments(id).items.at(0).text, "too long");
  approve("bruno", id);
  ana.write(notes, "apart");
  EXPECT_THAT(REFUSAL(ana.commit()).what(), HasSubstr("is of other changes"));
  ana.checkInOnly({bolt});
  EXPECT_EQ(OUTCOME(ana.commit()), "ok");
}

TEST_F(Reviews, R2AnAbortClosesTheProposalToItsReviewers) {
  const Work ana = changing("ana", bolt);
  const ProposalId id = propose(ana);
  approve("bruno", id);
  ana.abort();
  EXPECT_EQ(as("bruno").proposal(id).proposal.state, ProposalState::withdrawn);
  EXPECT_EQ(OUTCOME(as("bruno").version(id, at(bolt, 2))), "forbidden");
}

TEST_F(Reviews, R2ASelectionMustStandAloneAndProposingChangesNothing) {
  const Work ana = user("ana");
  const ObjectId part = ana.create("part");
  const ObjectId frame = ana.create("frame", {{part}});
  EXPECT_EQ(OUTCOME(propose(ana, std::vector<Target>{{frame, Scope::self}})), "dependency");
  propose(ana, std::vector<Target>{{part}});
  EXPECT_THAT(ana.locks(), UnorderedElementsAre("part derive", "frame derive"));
  EXPECT_EQ(OUTCOME(published().current(part)), "not_found");
}

TEST_F(Reviews, R1FoldersOldPathsAndAResponsibleAuthor) {
  const Work first = user("first");
  const ObjectId valve = first.create("valves/a");
  first.commit();
  require({.responsible = {{"valves/", {{"bruno"}}}}});
  const Work other = user("ana");
  other.create("valves2/a");
  other.commit();
  const Work ana = user("ana");
  ana.derive(valve);
  ana.rename(valve, "elsewhere");
  EXPECT_THAT(REFUSAL(ana.commit()).what(), HasSubstr("the approval of bruno for 'valves'"));
  ana.abort();
  const Work bruno = changing("bruno", valve);
  EXPECT_EQ(OUTCOME(bruno.commit()), "review_required");
  approve("carla", propose(bruno));
  bruno.commit();
}

TEST_F(Reviews, R1AGroupHasItsOwnPolicyAndItsAuthorsStayAuthors) {
  require({1});
  const Work team = group("team", {"ana", "bruno", "carla"});
  require({1}, "lead", workspaceOf(team.id));
  const Work ana = team.user("ana");
  ana.derive(pump, Scope::self);
  ana.erase(pump);
  const ProposalId inside = propose(ana);
  EXPECT_EQ(OUTCOME(approve("dora", inside)), "forbidden");
  approve("bruno", inside);
  team.amend({.members = std::vector<UserName>{{"ana"}, {"carla"}}});
  EXPECT_EQ(OUTCOME(ana.commit()), "review_required");
  approve("carla", inside);
  ana.commit();
  const ProposalId outside = propose(team);
  EXPECT_EQ(OUTCOME(approve("ana", outside)), "forbidden");
  approve("dora", outside);
  team.commit();
}

TEST_F(Reviews, R3FeaturesAreReviewedToo) {
  require({1});
  const Work ana = user("ana");
  name(ana, 1, "new", one);
  const ProposalId id = propose(ana);
  EXPECT_THAT(as("bruno").features(id, map).items.at(0).fields, ElementsAre("name"));
  approve("bruno", id);
  name(ana, 1, "newer");
  EXPECT_EQ(OUTCOME(as("bruno").features(id, map)), "stale_version");
  EXPECT_EQ(OUTCOME(ana.commit()), "review_required");
  approve("bruno", propose(ana));
  ana.commit();
  EXPECT_EQ(as("guest").features(id, map).items.size(), 1);
}

}  // namespace
}  // namespace tranca::workspace::scenarios
