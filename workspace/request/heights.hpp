#pragma once

#include <cstddef>
#include <unordered_map>

#include "tranca/model/ids.hpp"

namespace tranca::workspace {

/// How many references lead down from the parts that one request has measured, so that a batch walks a
/// shared subassembly once.
struct Heights {
  std::unordered_map<ObjectId, std::size_t> ofObjects;  ///< Of the tallest head.
  std::unordered_map<VersionId, std::size_t> ofVersions;

  /// Call when the references of `object` change.
  void outdate(ObjectId object) {
    if (ofObjects.contains(object)) *this = {};
  }
};

}  // namespace tranca::workspace
