#include <gmock/gmock.h>

#include "support/files.hpp"
#include "support/temp_folder.hpp"
#include "tranca/client/failure.hpp"
#include "tranca/client/folder/encoding.hpp"
#include "tranca/client/folder/update/journal.hpp"
#include "tranca/client/folder/update/plan.hpp"

namespace tranca::test {
namespace {

using client::Edits;
using client::RemoteVersion;
using client::WorkingFolder;

/// A working folder that tracks "a" and "b", without a server.
class FolderOnDisk : public testing::Test {
 protected:
  static constexpr ObjectId a{1};
  static constexpr ObjectId b{2};

  FolderOnDisk() {
    WorkingFolder::create(root, {.server = "http://127.0.0.1:7420", .project = "gearbox"});
    writeFile(root / "a", "A");
    writeFile(root / "b", "B");
    WorkingFolder folder(root);
    takeSteps(folder,
              planUpdate(folder, {{a, version(a, "a", "A")}, {b, version(b, "b", "B")}}, Edits::keep).steps);
  }

  static RemoteVersion version(ObjectId object, const std::string& path, std::string_view bytes) {
    return {object, VersionNumber{1}, path, Content{Digest::of(bytes), bytes.size()}};
  }

  std::string failureOnOpening() const {
    try {
      const WorkingFolder folder(root);
    } catch (const client::Failure& failure) {
      return failure.what();
    }
    return "none";
  }

  TempFolder temp;
  std::filesystem::path root = temp / "work";
};

TEST_F(FolderOnDisk, ANewerFormatIsRefused) {
  writeFile(root / ".tranca/state", "tranca working folder 99\n");
  EXPECT_THAT(failureOnOpening(), testing::HasSubstr("format 99"));
}

TEST_F(FolderOnDisk, AStateThatIsCutOffAnywhereIsRefused) {
  const std::string whole = readFile(root / ".tranca/state");
  for (std::size_t size = 0; size < whole.size(); ++size) {
    writeFile(root / ".tranca/state", whole.substr(0, size));
    EXPECT_THAT(failureOnOpening(), testing::HasSubstr("damaged")) << size;
  }
}

TEST_F(FolderOnDisk, AnInterruptedSwapOfNamesIsCompleted) {
  writeFile(root / "a", "A, edited");
  {
    WorkingFolder folder(root);
    const auto plan = planUpdate(folder, {{a, version(a, "b", "A")}, {b, version(b, "a", "B")}}, Edits::keep);
    writeFile(root / ".tranca/leaving", encode(plan.steps));
    std::filesystem::create_directories(root / ".tranca/staging");
    std::filesystem::rename(root / "a", stagedFile(folder, a) += ".moving");
  }
  EXPECT_EQ(WorkingFolder(root).state().entries.at(a).path, "b");
  EXPECT_EQ(filesIn(root), (Files{{"a", "B"}, {"b", "A, edited"}}));
}

TEST_F(FolderOnDisk, AnEditDuringADownloadIsKept) {
  WorkingFolder folder(root);
  const auto plan = planUpdate(folder, {{a, version(a, "a", "new A")}, {b, std::nullopt}}, Edits::keep);
  writeFile(stagedFile(folder, a), "new A");
  writeFile(root / "a", "A, edited");
  writeFile(root / "b", "B, edited");
  EXPECT_THAT(takeSteps(folder, plan.steps), testing::ElementsAre("a"));
  EXPECT_EQ(filesIn(root), (Files{{"a", "A, edited"}, {"b", "B, edited"}}));
}

TEST_F(FolderOnDisk, NoPathFromTheServerLeadsOut) {
  std::filesystem::create_directory_symlink(temp.path(), root / "link");
  WorkingFolder folder(root);
  const std::vector<std::string> paths{"../out", temp / "out", ".tranca/state", "x/.TRANCA/state",
                                       "link/out"};
  for (const std::string& path : paths) {
    const auto plan = planUpdate(folder, {{ObjectId{3}, version(ObjectId{3}, path, "C")}}, Edits::keep);
    EXPECT_EQ(plan.obstacles.size(), 1U) << path;
    for (const client::Step& step : plan.steps) EXPECT_FALSE(step.after) << path;
  }
}

}  // namespace
}  // namespace tranca::test
