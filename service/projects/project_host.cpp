#include "tranca/service/projects/project_host.hpp"

#include "tranca/service/data_folder.hpp"
#include "tranca/versioning/upkeep/expiry.hpp"

namespace tranca::service {
namespace {

// Leaves Project::apply as a refusal would, which undoes the rehearsal.
struct Rehearsed : std::exception {};

}  // namespace

using versioning::Answer;
using versioning::AnswerStore;
using versioning::Database;

ProjectHost::ProjectHost(const std::filesystem::path& folder, const Clock& clock,
                         const workspace::Settings& settings)
    : clock_(clock),
      settings_(settings),
      content_(contentFolderOf(folder)),
      writer_(databaseOf(folder), clock, settings),
      readers_(databaseOf(folder)) {}

Answer ProjectHost::write(const Actor& actor, const Change& change, const Enclosures& enclosures) {
  Answer answer;
  writer_.run([&](workspace::Project& project, Database& database) {
    project.apply(actor, [&](workspace::Session& session) {
      answer = change(session);
      if (enclosures.content != nullptr) {
        versioning::indexContent(database, *enclosures.content);
        versioning::noteUploads(database, enclosures.content->ticketed, clock_.now());
      }
      if (enclosures.receipt) AnswerStore(database, clock_.now()).keep(*enclosures.receipt, answer);
    });
  });
  // Before the answer, so that a collection which follows it finds nothing held.
  if (enclosures.content != nullptr) content_.reliances().end(*enclosures.content->reliance);
  return answer;
}

void ProjectHost::rehearse(const Actor& actor, const std::function<void(workspace::Session&)>& change) {
  try {
    write(actor, [&](workspace::Session& session) -> Answer {
      change(session);
      throw Rehearsed();
    });
  } catch (const Rehearsed&) {
    return;
  }
}

std::optional<versioning::KeptAnswer> ProjectHost::findAnswer(const UserName& user, const std::string& key) {
  return AnswerStore(connection().database(), clock_.now()).find(user, key);
}

void ProjectHost::keepAnswer(const versioning::Receipt& receipt, const Answer& answer) {
  writeRows([&](Database& database) { AnswerStore(database, clock_.now()).keep(receipt, answer); });
}

void ProjectHost::writeRows(const std::function<void(Database&)>& change) {
  writer_.run([&](workspace::Project& /*project*/, Database& database) {
    versioning::Savepoint step(database);
    change(database);
    step.keep();
  });
}

}  // namespace tranca::service
