#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "tranca/model/gis/feature.hpp"

namespace tranca::client {

/// A feature as a 64-bit hash for each value. So a save can send only the values that changed, and adding or
/// dropping a column leaves the other hashes true.
///
/// A value's place is the `serial` of its field; the geometry's is 0. Null hashes to 0. What a GeoPackage
/// cannot tell apart hashes alike: NaN and null, the two zeros, the spellings of a time.
class RowPrint {
 public:
  RowPrint() = default;
  RowPrint(const LayerSchema& schema, const Feature& feature);
  /// From what bytes() returned.
  explicit RowPrint(std::string_view bytes);

  std::string_view bytes() const;

  bool sameGeometry(const RowPrint& other) const { return at(0) == other.at(0); }
  bool sameValue(const RowPrint& other, const Field& field) const {
    return at(field.serial) == other.at(field.serial);
  }

  /// In the geometry and in the fields of `schema`.
  bool same(const RowPrint& other, const LayerSchema& schema) const;

 private:
  std::uint64_t at(int place) const;

  std::vector<std::uint64_t> hashes_;
};

/// Nothing stands for a feature that is not there.
bool sameState(const std::optional<RowPrint>& a, const std::optional<RowPrint>& b, const LayerSchema& schema);

}  // namespace tranca::client
