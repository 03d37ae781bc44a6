// Publishes an object with the rules alone, without a server, and lists what a colleague then sees.

#include <iostream>

#include "tranca/workspace/project.hpp"
#include "tranca/workspace/reading/project_reader.hpp"

int main() {
  using namespace tranca;
  versioning::Database database("project.db", versioning::Database::Access::write);
  const SystemClock clock;
  workspace::Project project(database, clock);

  project.apply({{"ana"}, Role::designer}, [](workspace::Session& session) {
    const auto work = session.transaction(session.begin({.kind = "user"}).transaction.id);
    work->edit().create({Path::parse("parts/bolt.step"), "{}"});
    work->commit({"First bolt"});
  });

  workspace::ProjectReader reader(database, {{"bruno"}, Role::reader}, clock.now());
  for (const Version& version : reader.workspace(publicWorkspace).objects().items)
    std::cout << version.state.path.text() << " version " << version.id.number.value << '\n';
}
