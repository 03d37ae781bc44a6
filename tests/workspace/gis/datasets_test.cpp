#include "workspace/map_office.hpp"

namespace tranca::workspace::scenarios {
namespace {

using Datasets = MapOffice;

TEST_F(Datasets, G7TheVersionRisesOnlyInPublicAndNamesAState) {
  const Work team = group("team", {"ana"});
  const Work ana = team.user("ana"), bruno = user("bruno");
  name(ana, 1, "ana's", one);
  name(bruno, 2, "bruno's", one);
  ana.commit();
  EXPECT_EQ(team.current(map).id.number, one);
  const auto commit = bruno.commit().commit;
  team.commit();
  EXPECT_THAT(published().history(map), ElementsAre(1, 2, 3));
  EXPECT_THAT(names(published()), ElementsAre("ana's", "bruno's"));
  EXPECT_THAT(names(published(commit)), ElementsAre("west", "bruno's"));
  EXPECT_THAT(namesIn(published().reader().dataset(map, one)), ElementsAre("west", "east"));
  const DatasetReader newest = published().reader().dataset(map);
  const auto changes = newest.differenceFrom(newest.predecessor()).items;
  ASSERT_EQ(changes.size(), 1);
  EXPECT_THAT(changes[0].fields, ElementsAre("name"));
}

TEST_F(Datasets, G7OnlyPublicVersionsArePinnedOrLinked) {
  const Work ana = user("ana");
  ana.derive(map);
  ana.rename(map, "roads.gpkg");
  EXPECT_EQ(OUTCOME(ana.create("plan", {pin(map, 2)})), "dependency");
  EXPECT_EQ(OUTCOME(ana.link(at(map, 2), at(bolt, 1))), "dependency");
  ana.create("plan", {pin(map, 1)});
  ana.link(at(map, 1), at(bolt, 1));
}

TEST_F(Datasets, G7ADraftOvertakenByItsGroupIsStillTheNewest) {
  const Work team = group("team", {"ana"});
  const Work ana = team.user("ana");
  name(ana, 1, "ana's", one);
  ana.checkIn();
  ana.derive(map);
  ana.rename(map, "roads.gpkg");
  team.checkIn();
  ana.commit();
  team.commit();
  EXPECT_THAT(published().history(map), ElementsAre(1, 3, 4));
  EXPECT_EQ(published().current(map).state.path.text(), "roads.gpkg");
}

TEST_F(Datasets, G2IdsComeFromDifferentRangesAndAreNotReused) {
  const Work ana = user("ana"), bruno = user("bruno");
  const auto reserve = [&](const Work& work) {
    return work.act([&](Transaction& t) { return t.edit().dataset(map).reserveIds("roads"); });
  };
  const IdRange anas = reserve(ana);
  EXPECT_GT(reserve(bruno).first, anas.last);
  EXPECT_EQ(OUTCOME(apply(bruno, {.id = anas.first})), "already_exists");
  EXPECT_EQ(apply(ana, {.id = anas.first}).id, anas.first);
  const FeatureId lost = insert(bruno, "lost", point(5, 5));
  bruno.abort();
  EXPECT_GT(insert(ana, "next", point(5, 5)), lost);
}

TEST_F(Datasets, G2AStatedIdCannotUseUpTheRest) {
  const Work ana = user("ana");
  constexpr std::int64_t half = std::int64_t{1} << 61;
  apply(ana, {.id = FeatureId{2 * half - 1}});
  EXPECT_EQ(OUTCOME(apply(ana, {.id = FeatureId{2 * half - 1}})), "already_exists");
  EXPECT_EQ(insert(ana, "next", point(5, 5)), FeatureId{3});
  for (const std::int64_t id : {half - 1, half, half + 1'000'000}) apply(ana, {.id = FeatureId{id}});
  EXPECT_EQ(insert(ana, "between", point(5, 5)), FeatureId{half + 1});
  const IdRange range = ana.act([&](Transaction& t) { return t.edit().dataset(map).reserveIds("roads"); });
  EXPECT_GT(range.first, FeatureId{half + 1'000'000});
  EXPECT_EQ(apply(ana, {.id = range.last}).id, range.last);
}

TEST_F(Datasets, G2ADesignerReservesIdsWithoutATransaction) {
  const auto reserve = [&](const std::string& name, WorkspaceId workspace) {
    return project().apply(actor(name),
                           [&](Session& session) { return session.reserveIds(workspace, map, "roads"); });
  };
  const IdRange range = reserve("ana", publicWorkspace);
  EXPECT_EQ(apply(user("ana"), {.id = range.last}).id, range.last);
  EXPECT_EQ(OUTCOME(reserve("guest", publicWorkspace)), "forbidden");
  EXPECT_EQ(OUTCOME(reserve("bruno", workspaceOf(group("team", {"ana"}).id))), "forbidden");
}

TEST_F(Datasets, G6ASchemaNeedsTheLayerAndOldVersionsKeepTheirs) {
  const Work ana = user("ana");
  LayerSchema changed = schema;
  changed.fields = {{"lanes", FieldType::int32}};
  EXPECT_EQ(OUTCOME(define(ana, changed)), "lock_required");
  lock(ana, Region{"ROADS"});
  define(ana, changed);
  EXPECT_EQ(OUTCOME(apply(ana, {.properties = {{"lanes", std::int64_t{1} << 40}}})), "invalid_request");
  changed.fields = {{"lanes", FieldType::text}};
  EXPECT_EQ(OUTCOME(define(ana, changed)), "invalid_request");
  changed.geometry = GeometryType{GeometryKind::polygon};
  changed.fields.clear();
  EXPECT_EQ(OUTCOME(define(ana, changed)), "invalid_request");
  define(ana, schema);
  EXPECT_EQ(OUTCOME(ana.checkIn({.objects = std::vector{in(west)}})), "dependency");
  ana.commit();
  const DatasetReader now = published().reader().dataset(map);
  EXPECT_EQ(now.feature("roads", FeatureId{1}).state.values, std::vector<Value>{{}});
  EXPECT_EQ(now.history("roads", FeatureId{1}).items.at(0).state.values, std::vector<Value>{"west"});
}

TEST_F(Datasets, ALayerThatIsDroppedAndMadeAgainIsEmpty) {
  const Work ana = user("ana");
  lock(ana, Region{"roads"});
  ana.act([&](Transaction& t) { t.edit().dataset(map).drop("roads"); });
  EXPECT_THAT(ana.reader().dataset(map).layers(), IsEmpty());
  define(ana, schema);
  EXPECT_THAT(names(ana), IsEmpty());
  define(ana, schema, "rivers");
  EXPECT_EQ(OUTCOME(define(user("bruno"), schema, "Rivers")), "lock_conflict");
  EXPECT_THAT(REFUSAL(lock(ana, west)).what(), HasSubstr("'roads', 'rivers'"));
}

TEST_F(Datasets, T3OneAreaCanBeCheckedInAlone) {
  const Work ana = user("ana");
  name(ana, 1, "done", one);
  name(ana, 2, "unfinished", one);
  ana.checkIn({.objects = std::vector{in(west)}, .release = std::vector{in(west)}});
  EXPECT_THAT(names(published()), ElementsAre("done", "east"));
  EXPECT_EQ(readerFor("ana").changes(ana.id).items.size(), 1);
  lock(user("bruno"), west);
}

TEST_F(Datasets, T9AndP5DiscardedFeaturesStayReadableToTheirWorkspace) {
  const Work ana = user("ana");
  name(ana, 1, "abandoned", one);
  ana.abort();
  const WorkspaceId workspace = workspaceOf(ana.id);
  const DiscardedChangeset discarded = readerFor("ana").discardedChangesets(workspace).items.at(0);
  EXPECT_EQ(discarded.path, "map.gpkg");
  EXPECT_EQ(readerFor("ana").discardedFeatures(workspace, discarded.id).items.at(0).state.values[0],
            Value{"abandoned"});
  EXPECT_EQ(OUTCOME(readerFor("bruno").discardedFeatures(workspace, discarded.id)), "forbidden");
  EXPECT_EQ(OUTCOME(readerFor("bruno").discardedFeatures(publicWorkspace, discarded.id)), "not_found");
}

TEST_F(Datasets, G9ValuesKeepEveryBit) {
  const Work ana = user("ana");
  using enum FieldType;
  define(ana,
         {.fields = {{"a", int64}, {"b", float64}, {"c", text}, {"d", text}, {"e", blob}, {"f", datetime}}},
         "table");
  const Feature feature{{},
                        {INT64_MIN, -0.0, "", {}, std::string("\0\xff", 2), "2024-02-29T23:59:59.5+13:00"}};
  FeatureWrite write;
  for (std::size_t index = 0; index < feature.values.size(); ++index)
    write.properties.emplace_back(std::string(1, static_cast<char>('a' + index)), feature.values[index]);
  const auto store = [&] { ana.act([&](Transaction& t) { t.edit().dataset(map).write("table", {write}); }); };
  store();
  EXPECT_TRUE(ana.reader().dataset(map).feature("table", FeatureId{1}).state == feature);
  write.properties = {{"f", "2023-02-29T00:00:00"}};
  EXPECT_EQ(outcomeOf(store), "invalid_request");
}

TEST_F(Datasets, APlainFileHasNoRegionsAndADatasetNoContent) {
  const Work ana = user("ana");
  EXPECT_EQ(OUTCOME(ana.act([&](Transaction& t) {
              t.checkOut({{.object = bolt, .region = Region{"", west}}});
            })),
            "wrong_kind");
  ana.derive(map);
  EXPECT_EQ(OUTCOME(ana.update(map, {.content = Content{}})), "wrong_kind");
}

}  // namespace
}  // namespace tranca::workspace::scenarios
