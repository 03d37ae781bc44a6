#pragma once

#include <array>
#include <string_view>

#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

struct RowRule {
  std::string_view breach;
  Sql offenders;  ///< Selects an object and a version number for each, or two NULLs.
};

// clang-format off
inline constexpr auto rowRules = std::to_array<RowRule>({
    {"O2: a version has a number that its object never gave out", R"sql(
      SELECT object, number FROM versions v
      WHERE NOT EXISTS (SELECT 1 FROM objects WHERE id = v.object AND last_number >= v.number))sql"},
    {"W3: a public version belongs to no commit", R"sql(
      SELECT object, number FROM versions v WHERE workspace = 0
      AND (status NOT IN (2, 4) OR NOT EXISTS (SELECT 1 FROM checkins WHERE commit_number = v.committed_in)))sql"},
    {"W2: a live version's object has no head in its workspace", R"sql(
      SELECT object, number FROM versions v WHERE status < 3 AND held_as = 0
      AND NOT EXISTS (SELECT 1 FROM heads WHERE object = v.object AND workspace = v.workspace))sql"},
    {"W2: a head names a version that is missing or discarded", R"sql(
      SELECT object, number FROM heads h WHERE NOT EXISTS (SELECT 1 FROM versions
        WHERE object = h.object AND number = h.number AND (status <> 3 OR h.held_as <> 0)))sql"},
    {"W3: an earlier commit names a version that is missing", R"sql(
      SELECT object, number FROM past_heads h WHERE NOT EXISTS (SELECT 1 FROM versions
        WHERE object = h.object AND number = h.number AND workspace = 0))sql"},
    {"W3: a commit is missing", R"sql(
      SELECT NULL, NULL WHERE (SELECT count(commit_number) <> max(commit_number) FROM checkins))sql"},
    {"T10: an event is missing from the log", R"sql(
      SELECT NULL, NULL WHERE (SELECT count(*) <> max(seq) FROM events))sql"},
    {"T4: work is left in the workspace of a transaction that is not active", R"sql(
      SELECT object, number FROM (
        SELECT object, number, workspace FROM versions WHERE workspace <> 0 AND status < 3
        UNION SELECT object, number, workspace FROM heads WHERE workspace <> 0
        UNION SELECT object, number, workspace FROM removals
        UNION SELECT a_object, a_number, workspace FROM links WHERE workspace <> 0
        UNION SELECT NULL, NULL, workspace FROM changesets WHERE workspace <> 0 AND status < 3)
      WHERE workspace NOT IN (SELECT id FROM transactions WHERE state = 0))sql"},
    {"T4: a lock, wait, loan, savepoint, proposal or child has outlived its transaction", R"sql(
      SELECT NULL, NULL FROM (
        SELECT holder FROM locks UNION SELECT holder FROM region_locks
        UNION SELECT txn FROM requests WHERE state = 0
        UNION SELECT lender FROM loans WHERE state = 0 UNION SELECT borrower FROM loans WHERE state = 0
        UNION SELECT txn FROM savepoints UNION SELECT txn FROM proposals WHERE state = 0
        UNION SELECT parent FROM transactions WHERE state = 0 AND parent IS NOT NULL)
      WHERE holder NOT IN (SELECT id FROM transactions WHERE state = 0))sql"},
    {"C1: a reference is indexed for a version that is missing", R"sql(
      SELECT object, number FROM refs r
      WHERE NOT EXISTS (SELECT 1 FROM versions WHERE object = r.object AND number = r.number))sql"},
    {"C5: an equivalence names a version that is missing", R"sql(
      SELECT object, number FROM (
        SELECT a_object AS object, a_number AS number FROM links UNION SELECT b_object, b_number FROM links) l
      WHERE NOT EXISTS (SELECT 1 FROM versions WHERE object = l.object AND number = l.number))sql"},
    {"B1, E1: a baseline or an environment names a version that was never public", R"sql(
      SELECT object, number FROM (SELECT object, number FROM baseline_members
        UNION SELECT object, number FROM environment_entries WHERE number IS NOT NULL) m
      WHERE NOT EXISTS (SELECT 1 FROM versions WHERE object = m.object AND number = m.number AND workspace = 0))sql"},
    {"G1: a changeset has no layer, or is public without a commit", R"sql(
      SELECT NULL, NULL FROM changesets c
      WHERE NOT EXISTS (SELECT 1 FROM layers WHERE id = c.layer AND object = c.object)
      OR workspace = 0 AND NOT EXISTS (SELECT 1 FROM checkins WHERE commit_number = c.committed_in))sql"},
    {"G2: a feature of a dataset has no changeset or no schema", R"sql(
      SELECT object, last_number FROM features f LEFT JOIN layers l ON l.id = f.layer LEFT JOIN objects o ON o.id = object
      WHERE NOT EXISTS (SELECT 1 FROM changesets WHERE id = f.changeset AND layer = f.layer)
      OR schema IS NOT NULL AND NOT EXISTS (SELECT 1 FROM schemas WHERE id = f.schema AND layer = f.layer))sql"},
    {"G4: a feature of a dataset is missing from the spatial index", R"sql(
      SELECT object, last_number FROM features f LEFT JOIN layers l ON l.id = f.layer LEFT JOIN objects o ON o.id = object
      WHERE NOT gone AND schema IS NOT NULL AND reach IS NOT NULL
      AND NOT EXISTS (SELECT 1 FROM feature_areas WHERE id = f.id))sql"},
    {"G4: the spatial index is damaged", R"sql(
      SELECT NULL, NULL WHERE rtreecheck('feature_areas') <> 'ok')sql"},
});
// clang-format on

}  // namespace tranca::versioning
