#pragma once

#include <map>
#include <tuple>

#include "tranca/formats/reader.hpp"

namespace tranca::formats {

/// Collects what a reader finds, with each distinct reference once.
class Findings {
 public:
  /// For a part: each use adds to the quantity.
  void count(Reference reference);
  /// For a library or a texture: adds nothing to the quantity, which ends as 1 at least.
  void mention(Reference reference);
  void summarise(std::string json) { reading_.summary = std::move(json); }

  Reading finish() &&;

 private:
  Reading reading_;
  std::map<std::tuple<std::string, Target, Base, bool>, std::size_t> positions_;
};

}  // namespace tranca::formats
