#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/json.hpp"
#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

// What a working folder knows of a dataset, apart from its single features.

/// Names a layer's rows in the ledger. A layer that is fetched anew gets another.
using LayerKey = Id<struct LayerKeyTag>;

/// A layer as the GeoPackage last got it or gave it.
struct TrackedLayer {
  LayerKey key;
  std::string name;
  LayerSchema schema;  ///< The server's. A field's `serial` is its place in a RowPrint.
  int lastSerial = 0;
  std::string mark;
  std::vector<Box> areas;      ///< What has been fetched. Empty for the whole layer.
  std::optional<IdRange> ids;  ///< What is left of the folder's range.

  // For an abort to go back to:
  bool savedAsNew = false;
  std::optional<LayerSchema> checkedInSchema;
};

/// The state of the change log in a GeoPackage.
struct LogState {
  std::string token;               ///< New with every write of this client. Empty if there is no whole log.
  std::int64_t schemaVersion = 0;  ///< SQLite raises it whenever a table or trigger comes, goes or changes.
  std::int64_t length = 0;

  /// Whether the log has seen every write since it was in the state `start`.
  bool continues(const LogState& start) const {
    return !token.empty() && token == start.token && schemaVersion == start.schemaVersion;
  }
};

struct Header {
  std::vector<TrackedLayer> layers;
  LayerKey lastKey;
  LogState logStart;

  /// Null if there is none.
  TrackedLayer* find(std::string_view name);
};

enum class SchemaEdit { none, added, changed, dropped };

constexpr auto namesOf(SchemaEdit /*tag*/) { return words("none", "added", "changed", "dropped"); }

/// How many features of one layer changed.
struct LayerCounts {
  std::string layer;
  SchemaEdit schema = SchemaEdit::none;
  std::int64_t inserted = 0;
  std::int64_t updated = 0;
  std::int64_t deleted = 0;

  bool any() const { return schema != SchemaEdit::none || inserted + updated + deleted > 0; }
  void count(FeatureChangeKind kind, std::int64_t features = 1);
};

/// Of a database and its -wal file.
struct FileStamps {
  Stamp file;
  Stamp wal;

  bool sameWrite(const FileStamps& other) const {
    return file.sameWrite(other.file) && wal.sameWrite(other.wal);
  }
  bool operator==(const FileStamps&) const = default;
};

/// What the last comparison of the GeoPackage with the ledger found.
struct Look {
  FileStamps stamps;
  bool conclusive = false;  ///< Whether any later write must change the stamps.
  LogState log;
  std::vector<LayerCounts> edits;  ///< Only layers that have some.
};

Json jsonOf(const Header& header);
Json jsonOf(const Look& look);
Json jsonOf(const LayerCounts& counts);
Header headerFrom(const Json& header);
Look lookFrom(const Json& look);
LayerCounts countsFrom(const Json& counts);

/// "roads: 2 inserted, 1 deleted"
std::string describe(const LayerCounts& counts);

}  // namespace tranca::client
