#include "tranca/workspace/baselines/protection.hpp"

#include "tranca/model/error.hpp"
#include "tranca/versioning/configuration/baseline_store.hpp"
#include "tranca/workspace/baselines/naming.hpp"

namespace tranca::workspace {

bool isInBaseline(Store& store, VersionId version) {
  return !versioning::BaselineStore(store.connection).recording(version).empty();
}

void requireNotInBaseline(Store& store, VersionId version) {
  const auto names = versioning::BaselineStore(store.connection).recording(version);
  if (names.empty()) return;
  refuse(ErrorCode::inUse, {.objects = {version.object}},
         "Version {} of '{}' is in the baseline {}, so it stays. Write a new version instead, or have an "
         "admin delete the baseline.",
         version.number.value, store.versions.pathOf(version), firstNameAndCount(names));
}

}  // namespace tranca::workspace
