#pragma once

#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

/// G10: the schema that a layer has after an import. It stays as it was wherever the file only spells it
/// differently, or has a type of its own for values that the layer's type holds too.
class MergedSchema {
 public:
  /// `before` is null for a new layer. Throws `invalid_request` if only one of the two has geometry.
  MergedSchema(const Source& source, const SourceLayer& layer, const LayerSchema* before);

  enum class Fate { kept, added, retyped };
  struct Origin {
    Fate fate = Fate::added;
    std::size_t inFile = 0;
    FieldType typeInFile = FieldType::text;
    std::size_t before = 0;  ///< Unless it is added.
  };

  const LayerSchema& schema() const { return schema_; }
  /// One for each of its fields.
  const std::vector<Origin>& origins() const { return origins_; }
  /// Phrases for a person.
  const std::vector<std::string>& changes() const { return changes_; }
  /// The schemas to define, one after the other. None if nothing changes.
  const std::vector<LayerSchema>& steps() const { return steps_; }

  /// Gives a feature of the file the fields and types of the schema.
  void convert(Feature& feature) const;

 private:
  void mergeFields(const Source& source, const SourceLayer& layer, const LayerSchema& before);
  void mergeGeometry(const Source& source, const SourceLayer& layer);
  void addField(Field field, Origin origin);

  LayerSchema schema_;
  std::vector<Origin> origins_;
  std::vector<std::string> changes_;
  std::vector<LayerSchema> steps_;
  bool asInFile_;
  bool multipart_ = false;
};

/// Whether the features of the file could be those of a layer with this schema.
bool geometryFits(const SourceLayer& layer, const LayerSchema& schema);

}  // namespace tranca::client
