#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tranca/client/references/recording/record.hpp"
#include "tranca/client/work/workbench.hpp"

namespace tranca::client {

/// One operation of a batch: new content, a new record, both, or with neither just the lock.
struct Write {
  std::string path;
  std::optional<ObjectId> object;  ///< Nothing for a new file.
  VersionNumber base;
  std::optional<Stamp> stamp;  ///< Of the file on disk, if its content is to be stored.
  std::string ticket;
  std::optional<Record> record;
  std::optional<Stored> before;  ///< What the record is merged into; nothing for a new file.
  Listed* listed = nullptr;      ///< A new file as others' `unstored` target.
};

/// A write that changes nothing yet.
Write writeTo(const Entry& entry);
Json operationOf(const Write& write);

/// Sorts new files into batches, each after those that hold its files' parts: a record has its parts' ids.
/// Where files name each other, the reference that closes the circle is left out, with a warning.
std::vector<std::vector<Write>> partsFirst(Report& report, std::vector<Write> writes);

/// The index of the operation that `failure` refused, if it says.
std::optional<std::size_t> refusedOperation(const Failure& failure, std::size_t operations);

/// If the server refused a reference of `write` (C2), takes that out, warns, and returns true.
bool dropRefusedReference(Report& report, const Failure& failure, Write& write);

/// Bases `writes` on what the folder's transaction stored for them in a command that died before it had the
/// answer. Only where no content can be lost by that. Returns whether there was any.
bool adoptOwnVersions(Workbench& bench, std::span<Write> writes);

}  // namespace tranca::client
