#include <fmt/format.h>

#include "workspace/office.hpp"

namespace tranca::workspace::scenarios {
namespace {

/// 700 parts, which span several blocks of the index of locks. Ana reads every second and Bruno every third.
class LockPages : public Office {
 protected:
  LockPages() {
    const Work maker = user("ana");
    for (int index = 0; index < 700; ++index) parts.push_back(maker.create(fmt::format("part {}", index)));
    maker.commit();
    readEvery(2, ana);
    readEvery(3, bruno);
  }

  void readEvery(std::size_t step, const Work& work) {
    std::vector<Item> items;
    for (std::size_t index = 0; index < parts.size(); index += step)
      items.push_back({.object = parts[index], .mode = Mode::read});
    work.act([&](Transaction& transaction) { return transaction.checkOut(items); });
  }

  /// "part 6 ana" for each lock, of the parts from `first` on. A step of 0 is for none.
  Texts expected(std::size_t anasStep, std::size_t brunosStep, std::size_t first = 0) const {
    Texts texts;
    for (std::size_t index = first; index < parts.size(); ++index) {
      if (anasStep != 0 && index % anasStep == 0) texts.push_back(fmt::format("part {} ana", index));
      if (brunosStep != 0 && index % brunosStep == 0) texts.push_back(fmt::format("part {} bruno", index));
    }
    return texts;
  }

  template <class List>
  static Texts readAll(std::size_t limit, const List& list) {
    Texts texts;
    for (std::optional<std::string> cursor = ""; cursor;) {
      const Page<LockEntry> page = list(PageRequest{limit, *cursor});
      EXPECT_TRUE(page.next ? page.items.size() == limit : !page.items.empty());
      for (const LockEntry& entry : page.items) texts.push_back(entry.path + ' ' + entry.owner.text);
      cursor = page.next;
    }
    return texts;
  }

  std::vector<ObjectId> parts;
  const Work ana = user("ana");
  const Work bruno = user("bruno");
};

TEST_F(LockPages, AddUpToTheWholeAtAnySize) {
  ProjectReader& reader = readerFor("guest");
  for (const std::size_t limit : {1U, 7U, 292U, 1000U}) {
    EXPECT_EQ(readAll(limit, [&](const auto& page) { return reader.locks({}, page); }), expected(2, 3));
    EXPECT_EQ(readAll(limit, [&](const auto& page) { return reader.locks({}, page, parts); }),
              expected(2, 3));
    EXPECT_EQ(readAll(limit, [&](const auto& page) { return reader.locksIn(publicWorkspace, {}, page); }),
              expected(2, 3));
    EXPECT_EQ(readAll(limit, [&](const auto& page) { return reader.locks(UserName{"ana"}, page); }),
              expected(2, 0));
    EXPECT_EQ(readAll(limit, [&](const auto& page) { return reader.locksOf(bruno.id, page); }),
              expected(0, 3));
  }
}

TEST_F(LockPages, FollowAReleaseAndAnEnd) {
  std::vector<Target> targets;
  for (std::size_t index = 0; index < 300; index += 2) targets.push_back({parts[index]});
  ana.act([&](Transaction& transaction) { transaction.release(targets); });
  bruno.abort();
  EXPECT_EQ(readAll(50, [&](const auto& page) { return readerFor("guest").locks({}, page); }),
            expected(2, 0, 300));
}

}  // namespace
}  // namespace tranca::workspace::scenarios
