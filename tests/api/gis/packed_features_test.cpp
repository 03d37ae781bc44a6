#include <array>
#include <string>
#include <vector>

#include "api/gis/town.hpp"
#include "tranca/model/gis/value_codec.hpp"

namespace tranca::test {
namespace {

using namespace std::string_literals;

class PackedFeatures : public TownTest {
 protected:
  static constexpr std::int64_t insert = 0, update = 1, replace = 2, erase = 3;
  static constexpr std::monostate null{};

  static std::string packed(const std::vector<Value>& values) {
    std::string bytes;
    for (const Value& value : values) packValue(bytes, value);
    return bytes;
  }

  static std::string point(double x, double y) {
    const std::array position{x, y};
    return "\1\1\0\0\0"s.append(reinterpret_cast<const char*>(position.data()), sizeof position);
  }

  HttpResponse tryPacked(const std::string& body, const std::string& query = "") const {
    return send("ana", "POST", layerPath(work, "wells/packed-features" + query), body);
  }

  Json well(int id) const { return get("ana", layerPath(work, "wells/features/" + std::to_string(id))); }

  const std::string names = packed({2, "depth", "name"});
  const std::string good = names + packed({insert, 9, null, point(176, -42), 2, 0, 2.5, 1, "Kōwhai"});
};

TEST_F(PackedFeatures, TheExampleOfTheDocsIsStored) {
  const HttpResponse answer = tryPacked("\1\2\3\4name\1\0\1\x12\0\0\1\2\1\0\3\3Tui"s);
  ASSERT_EQ(answer.status, 200) << answer.body;
  EXPECT_EQ(well(9)["properties"], Json({{"name", "Tui"}, {"depth", nullptr}}));
}

TEST_F(PackedFeatures, EachOperationActsAsInJson) {
  const HttpResponse answer = tryPacked(
      good + packed({update, 1, 1, null, 1, 1, "renamed"}) + packed({update, 2, 1, "", 1, 0, null}) +
      packed({replace, 3, 1, null, 1, 0, -0.0}) + packed({erase, 4, 1, null, 0}) +
      packed({update, 5, 1, null, 1, 1, "well 5"}) + packed({insert, null, null, null, 0}));
  EXPECT_EQ(Json::parse(answer.body), Json({{"changed", 6}}));
  const Json all = get("ana", layerPath(work, "wells/features"));
  EXPECT_EQ(column(all, "id"), Json({1, 2, 3, 5, 9, 10}));
  EXPECT_EQ(column(all, "version"), Json({2, 2, 2, 1, 1, 1}));
  EXPECT_EQ(column(all, "geometry"),
            Json({pointAt(171, -41), nullptr, nullptr, pointAt(175, -41), pointAt(176, -42), nullptr}));
  EXPECT_EQ(column(all, "properties"), Json::parse(R"([{"name": "renamed", "depth": 1.5},
      {"name": "well 2", "depth": null}, {"name": null, "depth": -0.0}, {"name": "well 5", "depth": 7.5},
      {"name": "Kōwhai", "depth": 2.5}, {"name": null, "depth": null}])"));
  EXPECT_EQ(column(get("ana", layerPath(work, "wells/features?bbox=175.5,-43,177,-41.5")), "id"), Json({9}));
}

TEST_F(PackedFeatures, ABadOperationIsNamedAndNothingIsStored) {
  const std::string line = "\1\2\0\0\0\1\0\0\0"s + point(1, 2).substr(5);
  const std::vector<std::pair<std::string, std::string>> faults{
      {packed({4, 8, null, null, 0}), "an operation from 0 to 3"},
      {packed({insert, "8", null, null, 0}), "an id or null"},
      {packed({insert, -1, null, null, 0}), "from 0 to 2^62 - 1"},
      {packed({update, null, null, null, 0}), "Only an insert can go without an id"},
      {packed({insert, 8, 1, null, 0}), "an insert has no base"},
      {packed({update, 1, 0, null, 0}), "a version from 1 up"},
      {packed({erase, 1, 1, point(1, 2), 0}), "a deletion has no geometry"},
      {packed({erase, 1, 1, null, 1, 0, null}), "a deletion has no properties"},
      {packed({insert, 8, null, point(1, 2).substr(0, 20), 0}), "not well-known binary"},
      {packed({insert, 8, null, line, 0}), "this is a LineString"},
      {packed({insert, 8, null, null, 3}), "a number of the named fields"},
      {packed({insert, 8, null, null, 1, 2, null}), "the place of a named field"},
      {packed({insert, 8, null, null, 2, 1, "a", 1, "b"}), "a place above the one before"},
      {packed({insert, 8, null, null, 1, 0, "deep"}), "'depth' cannot hold that value"},
      {packed({insert, 8, null, null, 1, 1, "a\0b"s}), "'name' cannot hold that value"},
      {packed({insert, 8, null, null, 1, 1, "caf\xE9"}), "not UTF-8"},
      {packed({insert, 8, null, null, 1, 1, "\xED\xA0\x80"}), "not UTF-8"},
      {"\4\0"s, "at byte " + std::to_string(good.size())},
      {'\1' + std::string(10, '\x80') + '\0', "at byte " + std::to_string(good.size())}};
  for (const auto& [operation, cause] : faults) {
    const HttpResponse answer = tryPacked(good + operation);
    EXPECT_TRUE(refused(answer, 400, "invalid_request", cause));
    EXPECT_EQ(Json::parse(answer.body)["operation"], 1) << cause;
  }
  EXPECT_TRUE(refused(tryPacked(good + packed({update, 1, null, null, 1, 1, "x"})), 409, "lock_required"));
  EXPECT_EQ(column(get("ana", layerPath(work, "wells/features")), "id"), Json({1, 2, 3, 4, 5}));
}

TEST_F(PackedFeatures, ABodyThatIsCutOffOrNamesOtherFieldsIsRefused) {
  for (std::size_t size = 0; size < good.size(); ++size) {
    if (size == names.size()) continue;
    EXPECT_TRUE(refused(tryPacked(good.substr(0, size)), 400, "invalid_request", "cut off")) << size;
  }
  EXPECT_TRUE(refused(tryPacked(R"({"operations": []})"), 400, "invalid_request", "send JSON"));
  EXPECT_TRUE(refused(tryPacked(packed({1, "colour"})), 400, "invalid_request", "no field 'colour'"));
  EXPECT_TRUE(refused(tryPacked(packed({2, "name", "name"})), 400, "invalid_request", "not named yet"));
  std::string many = names;
  for (int count = 0; count <= 100'000; ++count) many += packed({insert, null, null, null, 0});
  EXPECT_TRUE(refused(tryPacked(many), 413, "too_large", "100000 operations"));
}

TEST_F(PackedFeatures, TheAnswerHasAMarkOnlyIfNothingElseHasChanged) {
  const auto markAfterInsert = [&](const std::string& mark) {
    const HttpResponse answer = tryPacked(names + packed({insert, null, null, null, 0}), "?mark=" + mark);
    EXPECT_EQ(answer.status, 200) << answer.body;
    return Json::parse(answer.body).value("mark", "");
  };
  const std::string first = markAfterInsert(get("ana", layerPath(work, "wells"))["mark"]);
  EXPECT_EQ(get("ana", layerPath(work, "wells"))["mark"], first);
  publish("elsewhere.step", "solid");
  const std::string second = markAfterInsert(first);
  ASSERT_NE(second, "");
  write("wells", Json::array({renaming(6, "meanwhile")}));
  EXPECT_EQ(markAfterInsert(second), "");
  EXPECT_TRUE(refused(tryPacked(good, "?mark=none"), 400, "invalid_request", "no mark of the layer"));
}

}  // namespace
}  // namespace tranca::test
