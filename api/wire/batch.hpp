#pragma once

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "tranca/api/json/reader.hpp"
#include "tranca/service/projects/upload_tickets.hpp"
#include "tranca/workspace/writing/editor.hpp"

namespace tranca::api {

/// An object, or the index of an earlier operation, whose object may have no id until the batch runs.
using Reference = std::variant<ObjectId, std::size_t>;

enum class OperationKind { create, update, erase };
constexpr auto namesOf(OperationKind /*tag*/) { return words("create", "update", "delete"); }

/// One step of a batch, checked as far as that can be done without the project.
struct Operation {
  OperationKind kind = OperationKind::create;
  Reference target;
  workspace::Edit edit;
  std::vector<Reference> parts;  ///< The object of each of `edit.components`.
  workspace::Precondition precondition;
  workspace::Cascade cascade = workspace::Cascade::no;
  bool dataset = false;
};

/// `index` is the operation's place in its batch. Throws as JsonValue does.
Operation readOperation(JsonValue value, std::size_t index, const service::UploadTickets& tickets);

/// `earlier` has the object of each operation before this one.
Version applyOperation(Operation operation, std::span<const ObjectId> earlier, workspace::Editor& editor);

}  // namespace tranca::api
