#pragma once

#include <map>

#include "tranca/formats/reader.hpp"

namespace tranca::formats::step {

class Scanner;

/// Sums of hashes stand for sets, so that their order does not count.
using Hash = std::uint64_t;

/// A STEP product or an IFC element, reduced to a hash of each aspect.
struct Item {
  std::string type;
  std::string name;
  Hash attributes = 0;
  Hash placement = 0;
  Hash geometry = 0;
  Hash properties = 0;
  Hash structure = 0;
};

/// By product id or GlobalId. Those that share one are summed into one item.
using Items = std::map<std::string, Item>;

Items productsOf(Scanner& scanner);
Items elementsOf(Scanner& scanner);
/// One or the other, by the file's schema.
Items itemsOf(std::istream& content);

Comparison differences(const Items& before, const Items& after);

}  // namespace tranca::formats::step
