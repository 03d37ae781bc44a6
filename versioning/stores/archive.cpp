#include "tranca/versioning/stores/archive.hpp"

#include <boost/archive/text_iarchive.hpp>
#include <boost/archive/text_oarchive.hpp>
#include <boost/serialization/string.hpp>

#include <bit>
#include <sstream>
#include <tuple>

#include "tranca/model/error.hpp"
#include "tranca/versioning/steering/savepoint_store.hpp"

namespace tranca::versioning {
namespace {

constexpr int archiveFormat = 1;
constexpr unsigned archiveFlags = boost::archive::no_header | boost::archive::no_codecvt;

// The stored fields of each record, in their stored order. To change one, raise archiveFormat.
auto fieldsOf(UserName& v) { return std::tie(v.text); }
auto fieldsOf(Permits& v) { return std::tie(v.bits); }
auto fieldsOf(VersionId& v) { return std::tie(v.object, v.number); }
auto fieldsOf(Box& v) { return std::tie(v.west, v.south, v.east, v.north); }
auto fieldsOf(Region& v) { return std::tie(v.layer, v.area, v.feature); }
auto fieldsOf(GeometryType& v) { return std::tie(v.kind, v.z, v.m); }
auto fieldsOf(CoordinateSystem& v) { return std::tie(v.id, v.wkt); }
auto fieldsOf(Field& v) { return std::tie(v.name, v.type, v.width, v.precision, v.serial); }
auto fieldsOf(LayerSchema& v) {
  return std::tie(v.geometry, v.crs, v.fields, v.idColumn, v.geometryColumn, v.title, v.description);
}
auto fieldsOf(Component& v) { return std::tie(v.object, v.version, v.quantity); }
auto fieldsOf(State& v) { return std::tie(v.attributes, v.components, v.dataset); }
auto fieldsOf(Item& v) { return std::tie(v.object, v.mode, v.scope, v.permits, v.version, v.region); }
auto fieldsOf(GrantedItem& v) {
  return std::tie(v.object, v.version, v.path, v.mode, v.scope, v.permits, v.region);
}
auto fieldsOf(MovedVersion& v) { return std::tie(v.id, v.path, v.deleted); }
auto fieldsOf(LentObject& v) { return std::tie(v.version, v.revision, v.path, v.regions); }
auto fieldsOf(Loan& v) { return std::tie(v.objects); }
auto fieldsOf(QueuedRequest& v) { return std::tie(v.items, v.waitingFor, v.granted, v.code, v.detail); }
auto fieldsOf(std::pair<std::string, std::string>& v) { return std::tie(v.first, v.second); }
auto fieldsOf(Responsibility& v) { return std::tie(v.path, v.users); }
auto fieldsOf(ReviewPolicy& v) { return std::tie(v.approvals, v.responsible); }
auto fieldsOf(Stamp<VersionNumber>& v) { return std::tie(v.id, v.revision); }
auto fieldsOf(Stamp<ChangesetId>& v) { return std::tie(v.id, v.revision); }
auto fieldsOf(ProposedChange& v) {
  return std::tie(v.object, v.head, v.deleted, v.versions, v.removed, v.changesets);
}
auto fieldsOf(ProposedLink& v) { return std::tie(v.a, v.b, v.removed); }
auto fieldsOf(Submission& v) { return std::tie(v.changes, v.links); }
auto fieldsOf(ChangeLabel& v) { return std::tie(v.path, v.oldPath, v.base, v.dataset); }
auto fieldsOf(Approval& v) { return std::tie(v.user, v.time); }
auto fieldsOf(Proposal& v) { return std::tie(v.everything, v.submission, v.labels, v.authors, v.approvals); }
auto fieldsOf(SavedObject& v) { return std::tie(v.head, v.deleted, v.versions, v.removed); }
auto fieldsOf(SavedLink& v) { return std::tie(v.id, v.a, v.b); }
auto fieldsOf(SavedWork& v) { return std::tie(v.objects, v.changesets, v.links, v.linkRemovals); }
auto fieldsOf(LockEntry& v) {
  return std::tie(v.object, v.path, v.transaction, v.owner, v.title, v.mode, v.permits, v.since, v.scope,
                  v.root, v.queued, v.released, v.region);
}
auto fieldsOf(Event& v) {
  return std::tie(v.facts, v.items, v.objects, v.paths, v.kept, v.commit, v.versions, v.message, v.confidants,
                  v.secret);
}

/// Reads or writes a value as numbers and strings alone. Boost's own forms for classes and containers
/// depend on its version, and it would read a newer class version without complaint.
template <class Archive>
class Transfer {
 public:
  explicit Transfer(Archive& archive) : archive_(archive) {}

  template <class T>
  void operator()(T& value) {
    if constexpr (std::is_same_v<T, std::string>) {
      archive_& value;
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
      update(value, static_cast<T>(number(static_cast<std::int64_t>(value))));
    } else {
      std::apply([this](auto&... field) { ((*this)(field), ...); }, fieldsOf(value));
    }
  }

  template <class Tag>
  void operator()(Id<Tag>& id) {
    (*this)(id.value);
  }

  void operator()(double& real) {
    update(real, std::bit_cast<double>(number(std::bit_cast<std::int64_t>(real))));
  }

  void operator()(Time& time) { update(time, Time{Duration{number(time.time_since_epoch().count())}}); }

  template <class T>
  void operator()(std::optional<T>& value) {
    if (number(value ? 1 : 0) == 0) return;
    if constexpr (loading) value.emplace();
    (*this)(*value);
  }

  template <class T>
  void operator()(std::vector<T>& values) {
    const auto size = static_cast<std::size_t>(number(static_cast<std::int64_t>(values.size())));
    if constexpr (loading) values.resize(size);
    for (T& value : values) (*this)(value);
  }

  void operator()(std::map<std::string, std::string>& map) {
    std::vector<std::pair<std::string, std::string>> pairs(map.begin(), map.end());
    (*this)(pairs);
    if constexpr (loading) map = {pairs.begin(), pairs.end()};
  }

 private:
  static constexpr bool loading = Archive::is_loading::value;

  std::int64_t number(std::int64_t value) {
    archive_& value;
    return value;
  }

  template <class T>
  static void update([[maybe_unused]] T& field, [[maybe_unused]] T loaded) {
    if constexpr (loading) field = loaded;
  }

  Archive& archive_;
};

/// Each thread keeps one for either direction, since making an archive builds a locale, which costs more than
/// most records do. It holds only numbers and strings, so it remembers nothing of the records before.
template <class Archive, class Stream>
struct Channel {
  static Channel& over(std::string text) {
    thread_local Channel channel;
    channel.stream.clear();
    channel.stream.str(std::move(text));
    return channel;
  }

  Stream stream;
  Archive archive{stream, archiveFlags};
};

template <class T>
std::string saveArchive(const T& record) {
  auto& [stream, archive] = Channel<boost::archive::text_oarchive, std::ostringstream>::over("");
  archive << archiveFormat;
  // One description of the fields serves both directions; saving changes none of them.
  Transfer{archive}(const_cast<T&>(record));
  stream << '\n';
  std::string text = std::move(stream).str();
  // What parts this record from the one before.
  if (text.starts_with(' ')) text.erase(0, 1);
  return text;
}

template <class T>
void loadArchive(std::string_view text, T& record) {
  auto& archive = Channel<boost::archive::text_iarchive, std::istringstream>::over(std::string(text)).archive;
  try {
    int format = 0;
    archive >> format;
    if (format > archiveFormat) {
      refuse(
          ErrorCode::internal,
          "A stored record has format {}, but this program reads formats up to {}. Install a newer Tranca.",
          format, archiveFormat);
    }
    Transfer{archive}(record);
  } catch (const boost::archive::archive_exception& error) {
    refuse(ErrorCode::internal, "A stored record is damaged ({}). Restore the project from a backup.",
           error.what());
  }
}

}  // namespace

std::string linearize(const State& state) { return saveArchive(state); }
void delinearize(std::string_view archive, State& state) { loadArchive(archive, state); }
std::string linearize(const Event& event) { return saveArchive(event); }
void delinearize(std::string_view archive, Event& event) { loadArchive(archive, event); }
std::string linearize(const QueuedRequest& request) { return saveArchive(request); }
void delinearize(std::string_view archive, QueuedRequest& request) { loadArchive(archive, request); }
std::string linearize(const Loan& loan) { return saveArchive(loan); }
void delinearize(std::string_view archive, Loan& loan) { loadArchive(archive, loan); }

std::string linearize(const LayerSchema& schema) { return saveArchive(schema); }
void delinearize(std::string_view archive, LayerSchema& schema) { loadArchive(archive, schema); }

std::string linearize(const std::vector<Region>& regions) { return saveArchive(regions); }
void delinearize(std::string_view archive, std::vector<Region>& regions) { loadArchive(archive, regions); }

std::string linearize(const ReviewPolicy& policy) { return saveArchive(policy); }
void delinearize(std::string_view archive, ReviewPolicy& policy) { loadArchive(archive, policy); }

std::string linearize(const Proposal& proposal) { return saveArchive(proposal); }
void delinearize(std::string_view archive, Proposal& proposal) { loadArchive(archive, proposal); }

std::string linearize(const SavedWork& work) { return saveArchive(work); }
void delinearize(std::string_view archive, SavedWork& work) { loadArchive(archive, work); }

}  // namespace tranca::versioning
