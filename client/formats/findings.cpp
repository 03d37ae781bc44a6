#include "tranca/formats/findings.hpp"

#include <algorithm>

#include "tranca/formats/input/fault.hpp"
#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/usages.hpp"

namespace tranca::formats {

void Findings::mention(Reference reference) {
  reference.quantity = 0;
  count(std::move(reference));
}

Reading Findings::finish() && {
  for (Reference& reference : reading_.references) {
    reference.quantity = std::clamp<std::uint64_t>(reference.quantity, 1, maxQuantity);
  }
  return std::move(reading_);
}

void Findings::count(Reference reference) {
  if (reference.text.empty()) return;
  if (reference.text.size() > limits::pathBytes) {
    throw Fault("it names a path of more than " + std::to_string(limits::pathBytes) + " bytes");
  }
  if (reference.text.find('\0') != std::string::npos) throw Fault("it names a path with a zero byte");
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
  known.quantity = cappedSum(known.quantity, reference.quantity);
}

}  // namespace tranca::formats
