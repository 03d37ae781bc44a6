#include "tranca/workspace/gis/feature_writer.hpp"

#include "tranca/workspace/gis/changesets.hpp"
#include "tranca/workspace/locks/claim.hpp"
#include "tranca/workspace/locks/wait_queue.hpp"
#include "tranca/workspace/request/context.hpp"
#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {
namespace {

constexpr FeatureId highestId{std::int64_t{1} << 62};
/// A stated id from here up leaves the layer's counter alone, or one of them could use up all that are left.
constexpr FeatureId farIds{highestId.value / 2};
constexpr std::size_t featureLocksLogged = 100;

Share derivedBy(Context& context, TransactionId holder, const LayerRecord& layer) {
  const Terms* whole = context.locks.find(holder, layer.object, Basis::checkout);
  if (whole != nullptr && whole->mode == Mode::derive) return {layer, {{layer.name}}};
  std::vector<Region> regions;
  for (const auto& lock : context.store.regionLocks.heldBy(holder, layer.object)) {
    if (lock.terms.mode == Mode::derive) regions.push_back(lock.region);
  }
  return {layer, regions};
}

/// X4: a copy can bring a schema that `holder` does not have. A row written in it would be checked in without
/// the fields that the copy lacks, and so erase their values.
void requireNoCopiedSchema(Context& context, const LayerView& shown, TransactionId holder) {
  const auto schemas = context.store.layers.schemasOf(shown.record().id);
  if (std::ranges::find(schemas, *shown.schemaId(), &versioning::SchemaRow::id)->heldAs != HeldAs::copy)
    return;
  const LayerView beneath(context.hierarchy.view(holder), shown.record());
  if (beneath.exists() && *beneath.schema() == *shown.schema() &&
      std::ranges::equal(beneath.schema()->fields, shown.schema()->fields, {}, &Field::serial,
                         &Field::serial))
    return;
  refuse(
      ErrorCode::dependency, {.objects = {shown.record().object}},
      "The layer '{}' has the schema of your copy here, which does not hold outside the copy. Drop the copy "
      "first.",
      shown.record().name);
}

void requireFits(const LayerView& layer, const Geometry& geometry) {
  const auto& type = layer.schema()->geometry;
  if (geometry.null() || (type && type->admits(geometry.type().kind))) return;
  refuse(ErrorCode::invalidRequest,
         "The layer '{}' holds {} geometry, and this is a {}. Put it into another layer.",
         layer.record().name, type ? nameOf(type->kind) : "no", nameOf(geometry.type().kind));
}

}  // namespace

FeatureWriter::FeatureWriter(Context& context, const Transaction& transaction, const Version& dataset,
                             LayerView layer)
    : context_(context),
      transaction_(transaction),
      dataset_(dataset),
      layer_(std::move(layer)),
      record_(layer_.record()),
      derived_(derivedBy(context, transaction.record().id, record_)) {
  ++record_.revision.value;
  for (const Changeset& overlay : layer_.overlays())
    overlays_.push_back({overlay, {record_, overlay.regions}});
}

FeatureWritten FeatureWriter::write(const FeatureWrite& write) {
  const std::size_t operation = operation_++;
  const FeatureId id = idFor(write);
  const bool unused = id >= record_.nextFeature && id < farIds;
  const auto current = unused ? std::nullopt : layer_.current(id);
  requireExpected(write, id, current);
  if (!write.id || id < farIds) record_.nextFeature = std::max(record_.nextFeature, FeatureId{id.value + 1});
  const bool inserts = write.op == FeatureOp::insert;
  const bool erases = write.op == FeatureOp::erase;
  const Feature before = inserts ? Feature{} : layer_.versionOf(*current).state;
  const Feature after = erases ? Feature{} : stateAfter(write, before);
  const Geometry& place = inserts ? after.geometry : before.geometry;
  const bool held = holds(id, current, place);
  Destination* overlay = held ? nullptr : overlayFor(id, current, place);
  const bool locks = !held && overlay == nullptr;
  if (locks && !inserts && !write.base) {
    refuse(ErrorCode::lockRequired, {.objects = {record_.object}},
           "Changing feature {} of layer '{}' needs a derive lock. Check out an area that it meets, or state "
           "its base version.",
           id.value, record_.name);
  }
  if (!inserts && !erases && after == before) return {id, current->number, false};

  const Region region{record_.name, std::nullopt, id};
  if (locks) transaction_.admitLock();
  if (locks && newLocks_.size() < featureLocksLogged) {
    newLocks_.push_back({record_.object, dataset_.id.number, dataset_.state.path.text(), Mode::derive,
                         Scope::self, transaction_.record().permits, region});
  }
  // X5: a borrower's write is tested as the lender's. Whoever holds the whole layer has nobody to meet.
  const auto holder =
      overlay != nullptr ? overlay->changeset.lender : std::optional{transaction_.record().id};
  if (holder && !derived_.whole()) {
    needs_[*holder].demand.regions.push_back({record_.object, record_.id, region});
    needs_[*holder].operations.push_back(operation);
  }
  const FeatureRow row{.id = id,
                       .number = VersionNumber{unused ? 1 : 0},
                       .revision = record_.revision,
                       .schema = erases ? std::nullopt : layer_.schemaId(),
                       .reach = around(before.geometry.envelope(), after.geometry.envelope())};
  return {id, put(overlay != nullptr ? *overlay : own(), row, current, after)};
}

FeatureId FeatureWriter::idFor(const FeatureWrite& write) {
  if (!write.id && write.op != FeatureOp::insert)
    refuse(ErrorCode::invalidRequest, "Only an insert can go without an id. Say which feature is meant.");
  FeatureId id = write.id.value_or(record_.nextFeature);
  while (!write.id && id >= farIds && context_.store.features.lastNumber(record_.id, id).value > 0)
    ++id.value;
  if (id < FeatureId{0} || id >= highestId)
    refuse(ErrorCode::invalidRequest, "A feature's id is from 0 to 2^62 - 1, and {} is not. Give another.",
           id.value);
  return id;
}

void FeatureWriter::requireExpected(const FeatureWrite& write, FeatureId id,
                                    const std::optional<FeatureRow>& current) const {
  const bool live = current && !current->deleted();
  if (write.base && current && write.base != current->number) {
    refuse(
        ErrorCode::staleVersion, {.objects = {record_.object}},
        "Feature {} of layer '{}' is at version {}, {}by {}, not at version {}. Fetch it and work from that.",
        id.value, record_.name, current->number.value, live ? "" : "deleted ",
        layer_.historicVersionOf(*current).author.text, write.base->value);
  }
  if (write.op != FeatureOp::insert) {
    if (live) return;
    refuse(ErrorCode::notFound, "The layer '{}' has no feature {} here. List its features to find the id.",
           record_.name, id.value);
  }
  if (live) {
    refuse(ErrorCode::alreadyExists,
           "The layer '{}' has a feature {} already. Update it, or insert under another id.", record_.name,
           id.value);
  }
  if (current || id >= record_.nextFeature) return;
  if (const auto owner = context_.store.layers.ownerOf(record_.id, id);
      owner && owner != transaction_.record().owner) {
    refuse(ErrorCode::alreadyExists,
           "The id {} of layer '{}' is reserved for {}. Leave the id out, or reserve your own.", id.value,
           record_.name, owner->text);
  }
}

Feature FeatureWriter::stateAfter(const FeatureWrite& write, const Feature& before) const {
  const auto schema = layer_.schema();
  Feature after =
      write.op == FeatureOp::update ? before : Feature{{}, std::vector<Value>(schema->fields.size())};
  if (write.geometry) {
    requireFits(layer_, *write.geometry);
    after.geometry = *write.geometry;
  }
  for (const auto& [name, value] : write.properties) {
    const auto index = schema->indexOf(name);
    if (!index)
      refuse(ErrorCode::invalidRequest, "The layer '{}' has no field '{}'. Add it to the schema first.",
             record_.name, name);
    requireFits(schema->fields[*index], value);
    after.values[*index] = value;
  }
  return after;
}

bool FeatureWriter::holds(FeatureId id, const std::optional<FeatureRow>& current,
                          const Geometry& geometry) const {
  if (current && current->workspace == transaction_.record().workspace()) return !current->overlay();
  return derived_.takes(id, geometry);
}

FeatureWriter::Destination* FeatureWriter::overlayFor(FeatureId id, const std::optional<FeatureRow>& current,
                                                      const Geometry& geometry) {
  Destination* found = nullptr;
  for (Destination& overlay : overlays_) {
    if (current && current->changeset == overlay.changeset.changeset) return &overlay;
    // Where a feature meets both, a loan keeps the work and a copy would not.
    if ((found == nullptr || overlay.changeset.loan) && overlay.share.takes(id, geometry)) found = &overlay;
  }
  return found;
}

FeatureWriter::Destination& FeatureWriter::own() {
  if (!own_) own_ = {openChangeset(context_, transaction_.record().id, record_), {record_, {}}};
  return *own_;
}

VersionNumber FeatureWriter::put(Destination& destination, FeatureRow row,
                                 const std::optional<FeatureRow>& current, const Feature& state) {
  auto& features = context_.store.features;
  Changeset& changeset = destination.changeset;
  destination.written = true;
  changeset.extent = around(changeset.extent, row.reach);
  row.changeset = changeset.changeset;
  if (!current || current->changeset != changeset.changeset) {
    if (row.number.value == 0) row.number = VersionNumber{features.lastNumber(record_.id, row.id).value + 1};
    features.insert(record_.id, row, state);
    return row.number;
  }
  row.row = current->row;
  row.number = current->number;
  row.reach = around(row.reach, current->reach);
  // A draft that is deleted before anyone saw it leaves no history.
  const bool unseen = row.deleted() && !changeset.overlay() &&
                      Footprint(context_.store, record_.id, row.id).rows().size() == 1;
  unseen ? features.withdraw(row, row.revision) : features.rewrite(record_.id, row, state);
  return row.number;
}

void FeatureWriter::requireFree(TransactionId holder, const Needs& needs) const {
  const auto isFree = [&](const Demand& demand) {
    return context_.holders.blocking(holder, demand).empty() && queuedAhead(context_, holder, demand).empty();
  };
  if (isFree(needs.demand)) return;
  for (std::size_t index = 0; index < needs.operations.size(); ++index) {
    const Demand one{.regions = {needs.demand.regions[index]}};
    if (isFree(one)) continue;
    const Error conflict =
        conflictOf(context_, context_.holders.blocking(holder, one), queuedAhead(context_, holder, one));
    Facts facts = conflict.facts();
    facts.operation = needs.operations[index];
    refuse(conflict.code(), std::move(facts), "Feature {} cannot be written. {}",
           one.regions[0].region.feature->value, conflict.what());
  }
}

void FeatureWriter::finish() {
  if (own_) overlays_.push_back(std::move(*own_));
  std::erase_if(overlays_, [](const Destination& destination) { return !destination.written; });
  if (overlays_.empty()) return;
  context_.store.layers.update(record_);
  for (Destination& destination : overlays_) {
    destination.changeset.revised = record_.revision;
    destination.changeset.created = context_.now;
    context_.store.changesets.update(destination.changeset);
  }
  for (const auto& [holder, needs] : needs_) requireFree(holder, needs);
  for (const Destination& destination : overlays_) {
    if (destination.changeset.heldAs != HeldAs::copy)
      requireNoCopiedSchema(context_, layer_,
                            destination.changeset.lender.value_or(transaction_.record().id));
  }
  if (!newLocks_.empty()) logLocks(context_, transaction_.record().id, newLocks_, {record_.object});
}

}  // namespace tranca::workspace
