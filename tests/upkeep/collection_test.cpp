#include "tranca/versioning/upkeep/collection.hpp"

#include <gmock/gmock.h>

#include "support/generated_bytes.hpp"
#include "support/temp_folder.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/versioning/content/content_writer.hpp"
#include "tranca/versioning/content/packs/pack_folder.hpp"
#include "tranca/versioning/project_schema.hpp"

namespace tranca::versioning {
namespace {

/// Each test stops an upload at one of the moments at which a collection could take what it needs.
class CollectionBesideAnUpload : public testing::Test {
 protected:
  CollectionBesideAnUpload() { migrate(database, projectSchema()); }

  void collect(const std::function<void()>& beforeSweeping = [] {}) {
    bool first = true;
    collectGarbage({store, database,
                    [&](const Collectable::Change& change) {
                      if (std::exchange(first, false)) beforeSweeping();
                      change(database);
                    }},
                   {});
  }

  Content stage(const std::string& bytes, std::optional<Content> predecessor = {}) {
    ContentWriter writer(store, database);
    writer.write(bytes);
    const Content content = writer.endFile(predecessor);
    staged = writer.finish();
    return content;
  }

  /// No version has it, so it is garbage from now on.
  void index() { indexContent(database, std::exchange(staged, {})); }

  bool holds(const Content& content, const std::string& bytes) {
    return ContentReader(store, database).readAll(content) == bytes;
  }

  test::TempFolder folder;
  Database database{":memory:", Database::Access::write};
  ContentStore store{std::make_unique<PackFolder>(folder / "packs"), 1 << 20};
  StagedContent staged;
  const std::string small = test::incompressibleBytes(5000, 1);
};

TEST_F(CollectionBesideAnUpload, ItsUnindexedPacksStay) {
  const std::string large = test::incompressibleBytes(5 << 20, 2);
  const Content content = stage(large);
  collect();
  index();
  EXPECT_TRUE(holds(content, large));
  collect();
  EXPECT_TRUE(std::filesystem::is_empty(folder / "packs"));
}

TEST_F(CollectionBesideAnUpload, WhatItLeftOutAsStoredStays) {
  stage(small);
  index();
  const Content content = stage(small);
  EXPECT_TRUE(staged.records.empty());
  collect();
  index();
  EXPECT_TRUE(holds(content, small));
}

TEST_F(CollectionBesideAnUpload, TheBaseOfItsDeltaStays) {
  const Content base = stage(small);
  index();
  const Content content = stage(small + "more", base);
  EXPECT_EQ(staged.records.at(0).encoding, Encoding::delta);
  collect();
  index();
  EXPECT_TRUE(holds(content, small + "more"));
}

TEST_F(CollectionBesideAnUpload, OneThatBeginsDuringTheSweepReliesOnNothing) {
  const Content content = stage(small);
  index();
  collect([&] { stage(small); });
  index();
  EXPECT_TRUE(holds(content, small));
}

}  // namespace
}  // namespace tranca::versioning
