#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"
#include "tranca/formats/step/documents.hpp"
#include "tranca/formats/step/summary.hpp"

namespace tranca::formats {
namespace {

/// For `<bolt.stp#shape>` in the REFERENCE section of the standard's third edition.
void mentionAnchorFile(std::string_view text, Findings& findings) {
  const std::string_view uri = text.substr(1, text.find_first_of("#>") - 1);
  const std::string scheme = schemeOf(uri);
  if (scheme.empty() || scheme == "file") findings.mention({.text = toUtf8(uri), .uri = true});
}

/// A file is used as often as the products that it describes are placed, through the whole assembly.
/// Returns those products.
std::set<step::EntityId> countDocuments(const step::Documents& documents, const step::Assembly& assembly,
                                        Findings& findings) {
  Usages::Quantities placements;
  for (const auto& [definition, count] : assembly.tree.instances(assembly.roots)) {
    // A product may have further definitions, for other views, that nothing uses.
    if (!assembly.tree.isUsed(definition)) continue;
    std::uint64_t& total = placements[assembly.productOf(definition)];
    total = cappedSum(total, count);
  }
  // Several documents may name one file for one product.
  std::map<std::string, std::set<step::EntityId>> counted;
  for (auto& [reference, products] : documents.files(assembly)) {
    reference.quantity = 0;
    for (const step::EntityId product : products) {
      if (product == step::noEntity || !counted[reference.text].insert(product).second) continue;
      reference.quantity = cappedSum(reference.quantity, step::lookUp(placements, product, 1));
    }
    findings.count(std::move(reference));
  }
  std::set<step::EntityId> described;
  for (const auto& [path, products] : counted) {
    if (!path.empty()) described.insert(products.begin(), products.end());
  }
  return described;
}

}  // namespace

void readStepOrIfc(const Input& input, Findings& findings) {
  step::Scanner scanner(input.content);
  if (scanner.isIfc()) {
    findings.summarise(step::summariseIfc(scanner));
    return;
  }
  step::Assembly assembly;
  step::Documents documents;
  limits::Budget budget;
  while (const auto entity = scanner.next()) {
    if (entity->text().starts_with('<')) mentionAnchorFile(entity->text(), findings);
    assembly.take(*entity, budget);
    documents.take(*entity, budget);
  }
  assembly.finish();
  const std::set<step::EntityId> external = countDocuments(documents, assembly, findings);
  findings.summarise(step::summariseStep(scanner.schema(), assembly, external));
}

}  // namespace tranca::formats
