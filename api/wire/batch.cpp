#include "tranca/api/wire/batch.hpp"

#include "tranca/api/wire/requests.hpp"

namespace tranca::api {
namespace {

Reference referenceOf(const JsonObject& fields, std::size_t index) {
  const auto operation = fields.find("operation");
  if (!operation) return fields.required<ObjectId>("object");
  if (fields.find("object")) operation->reject("stands in place of `object`. State only one of them");
  const auto earlier = static_cast<std::size_t>(operation->integer(0));
  if (earlier >= index) operation->reject("must be the index of an earlier operation, counted from 0");
  return earlier;
}

JsonObject fieldsOfKind(JsonValue value, OperationKind kind) {
  if (kind == OperationKind::create)
    return value.object({"op", "path", "attributes", "components", "upload", "dataset"});
  if (kind == OperationKind::erase)
    return value.object({"op", "object", "operation", "base", "if_match", "cascade"});
  return value.object(
      {"op", "object", "operation", "base", "if_match", "path", "attributes", "components", "upload"});
}

void readParts(JsonValue components, std::size_t index, Operation& operation) {
  auto& list = operation.edit.components.emplace();
  for (const JsonValue component : components.array()) {
    const JsonObject fields = component.object({"object", "operation", "version", "quantity"});
    operation.parts.push_back(referenceOf(fields, index));
    list.push_back(componentOf(ObjectId{}, fields));
  }
}

ObjectId resolveReference(const Reference& reference, std::span<const ObjectId> earlier) {
  const auto* index = std::get_if<std::size_t>(&reference);
  return index != nullptr ? earlier[*index] : std::get<ObjectId>(reference);
}

}  // namespace

Operation readOperation(JsonValue value, std::size_t index, const service::UploadTickets& tickets) {
  const auto kind = value.openObject().required<OperationKind>("op");
  const JsonObject fields = fieldsOfKind(value, kind);
  Operation operation{.kind = kind, .edit = editOf(fields)};
  if (kind == OperationKind::create) {
    fields.require("path");
    operation.dataset = fields.optional<bool>("dataset").value_or(false);
  } else {
    operation.target = referenceOf(fields, index);
  }
  if (const auto components = fields.find("components")) readParts(*components, index, operation);
  if (const auto ticket = fields.find("upload")) operation.edit.content = redeemTicket(*ticket, tickets);
  operation.precondition = {fields.optional<VersionNumber>("base"), fields.optionalText("if_match", 1024)};
  if (fields.optional<bool>("cascade").value_or(false)) operation.cascade = workspace::Cascade::yes;
  return operation;
}

Version applyOperation(Operation operation, std::span<const ObjectId> earlier, workspace::Editor& editor) {
  if (auto& components = operation.edit.components) {
    for (std::size_t part = 0; part < components->size(); ++part) {
      (*components)[part].object = resolveReference(operation.parts[part], earlier);
    }
  }
  if (operation.kind == OperationKind::create)
    return editor.create(stateOf(std::move(operation.edit), operation.dataset));
  const ObjectId object = resolveReference(operation.target, earlier);
  if (operation.kind == OperationKind::update)
    return editor.update(object, operation.edit, operation.precondition);
  return editor.erase(object, operation.cascade, operation.precondition);
}

}  // namespace tranca::api
