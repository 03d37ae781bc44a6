#pragma once

#include "tranca/api/dispatch/call.hpp"

namespace tranca::api {

/// Returns `query(const DatasetReader&)`, for the dataset in the path as of `at` and `version`.
template <class Query>
auto readDataset(Call& call, Query&& query) {
  const ObjectId object = call.parameters().object();
  const auto number = call.parameters().number<VersionNumber>("version", 1);
  return call.readWorkspace([&](const auto& view) { return query(view.dataset(object, number)); });
}

/// Runs `change(DatasetEditor&)` on the writer, for the dataset in the path, and sends the Answer it returns.
template <class Change>
void writeDataset(Call& call, Change&& change) {
  call.write([&](workspace::Session& session) {
    const auto transaction = session.writerOf(call.parameters().workspace());
    workspace::DatasetEditor editor = transaction->edit().dataset(call.parameters().object());
    return change(editor);
  });
}

}  // namespace tranca::api
