#include "tranca/formats/findings.hpp"

#include <algorithm>

#include "tranca/formats/input/fault.hpp"
#include "tranca/formats/input/limits.hpp"

namespace tranca::formats {

void Findings::count(Reference reference) { add(std::move(reference), true); }

void Findings::mention(Reference reference) { add(std::move(reference), false); }

void Findings::add(Reference reference, bool cumulative) {
  if (reference.text.empty()) return;
  if (reference.text.size() > limits::pathBytes) {
    throw Fault("it names a path of more than " + std::to_string(limits::pathBytes) + " bytes");
  }
  if (reference.text.find('\0') != std::string::npos) throw Fault("it names a path with a zero byte");
  reference.quantity = std::clamp<std::uint64_t>(reference.quantity, 1, maxQuantity);
  const auto [position, isNew] = positions_.try_emplace(
      {reference.text, reference.target, reference.base, reference.uri}, reading_.references.size());
  if (positions_.size() > limits::references) {
    throw Fault("it names more than " + std::to_string(limits::references) + " files");
  }
  if (isNew) {
    reading_.references.push_back(std::move(reference));
    return;
  }
  Reference& known = reading_.references[position->second];
  known.optional = known.optional && reference.optional;
  if (cumulative) known.quantity = std::min(known.quantity + reference.quantity, maxQuantity);
}

}  // namespace tranca::formats
