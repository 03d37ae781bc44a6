#pragma once

#include "tranca/formats/step/assembly.hpp"
#include "tranca/formats/step/scanner.hpp"

/// The summaries, as the text of JSON objects whose size is bounded. docs/formats.md describes their members.
namespace tranca::formats::step {

/// `external` are the products for which the file names another.
std::string summariseStep(std::string_view schema, const Assembly& assembly,
                          const std::set<EntityId>& external);

/// Reads the rest of the file.
std::string summariseIfc(Scanner& scanner);

}  // namespace tranca::formats::step
