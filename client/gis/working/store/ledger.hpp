#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/gis/working/store/row_print.hpp"
#include "tranca/client/gis/working/store/sql.hpp"

namespace tranca::client {

/// The version that a row of the GeoPackage came from or was last saved as.
struct FeatureBase {
  VersionNumber version;
  RowPrint print;
};

inline std::optional<RowPrint> printOf(const std::optional<FeatureBase>& base) {
  return base ? std::optional(base->print) : std::nullopt;
}

/// A database in .tranca with all that the folder knows of one dataset. ledger.cpp describes its tables.
class Ledger {
 public:
  /// Makes an empty one, in place of any other.
  static void create(const std::filesystem::path& file);
  /// Throws `bad_state` for a newer format.
  explicit Ledger(const std::filesystem::path& file);

  Sql& sql() { return sql_; }
  /// Also takes header() back if `work` throws, and otherwise stores it.
  void atomically(const std::function<void()>& work);

  Header& header() { return header_; }
  std::optional<Look> look();
  void setLook(const std::optional<Look>& look);

  std::optional<FeatureBase> base(LayerKey layer, FeatureId id);
  /// Nothing for a feature that is gone.
  void setBase(LayerKey layer, FeatureId id, const std::optional<FeatureBase>& base);
  /// Removes the rows of layers that the header no longer has.
  void forgetOtherLayers();

  /// Records how the row differs from its base, if it does.
  void setEdit(LayerKey layer, FeatureId id, std::optional<FeatureChangeKind> edit);
  std::vector<FeatureId> edits(LayerKey layer);
  /// The edited features that have a newer version in the workspace.
  std::vector<FeatureId> conflicts(LayerKey layer);
  /// The first column of a query with the layer as its parameter.
  std::vector<FeatureId> ids(const std::string& query, LayerKey layer);

  // The GeoPackage and the ledger cannot commit together. So the ledger commits first and keeps what it takes
  // to go back, until the token in the GeoPackage shows whether that committed too.

  /// Call these two before changing the header or a base.
  void prepareUndo();
  void keepForUndo(LayerKey layer, FeatureId id);
  bool hasUndo() { return stored("undo").has_value(); }
  void settleUndo(std::string_view tokenInFile);

  // What is saved and not checked in can still be aborted.

  /// Call it before the base becomes a saved version.
  void keepCheckedIn(LayerKey layer, FeatureId id);
  void forgetCheckedIn();
  /// Bases the saved features on what was checked in again: all of them, or those with a further edit.
  void returnToCheckedIn(bool all);

 private:
  std::optional<std::string> stored(std::string_view name);
  void store(std::string_view name, const std::optional<std::string>& value);
  void keepIn(std::string_view table, LayerKey layer, FeatureId id);
  void restoreBasesFrom(std::string_view table);

  Sql sql_;
  Header header_;
};

}  // namespace tranca::client
