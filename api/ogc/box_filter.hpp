#pragma once

#include "tranca/api/ogc/projection.hpp"
#include "tranca/workspace/gis/dataset_reader.hpp"

namespace tranca::api {

/// The `bbox` of a request. In another coordinate system it is no box, and across the antimeridian it is
/// two, so the layer's index only proposes features and each is then tested in the request's system.
class BoxFilter {
 public:
  /// `sides` is the parameter's text: four or six numbers, in the order of the system's axes.
  BoxFilter(std::string_view sides, const Projection& projection);

  /// A page of the features that meet it. Only the last can be empty, since clients stop at an empty one.
  Page<FeatureVersion> select(const workspace::DatasetReader& dataset, const Layer& layer,
                              PageRequest page) const;

 private:
  /// A box in the layer's system around all that can match; nothing if nothing can.
  std::optional<Box> candidates(const Box& extent) const;
  bool admits(const Geometry& geometry) const;

  Projection projection_;
  Transformation outward_;
  std::vector<Box> boxes_;
};

}  // namespace tranca::api
