#include "tranca/formats/step/documents.hpp"

#include "tranca/formats/input/text.hpp"

namespace tranca::formats::step {
namespace {

/// Keeps enough to tell that it is too long for a path.
std::string pathIn(std::string_view value) {
  return std::string(trimmed(stringOf(value)).substr(0, limits::pathBytes + 1));
}

bool isRooted(std::string_view path) {
  return path.starts_with('/') || path.starts_with('\\') || path.find(':') != std::string_view::npos;
}

/// The path of the file `name`, whose external source is empty, its folder or its whole path.
std::string withSource(const std::string& name, const std::string& source) {
  if (source.empty() || isRooted(name)) return name;
  const std::size_t separator = source.find_last_of("/\\");
  if (source == name || source.substr(separator + 1) == name) return source;
  if (hasExtension(source) && separator == std::string::npos) return name;
  return separator == source.size() - 1 ? source + name : source + "/" + name;
}

}  // namespace

void Documents::take(const Entity& entity, limits::Budget& budget) {
  if (entity.is("DOCUMENT_FILE") || entity.is("DOCUMENT") || entity.is("DOCUMENT_WITH_CLASS")) {
    const Values values = entity.attributes({"DOCUMENT"});
    documents_.push_back({entity.id(), pathIn(values[0]), pathIn(values[1]), entity.is("DOCUMENT_FILE")});
  } else if (entity.is("EXTERNAL_SOURCE")) {
    sources_[entity.id()] = pathIn(entity.attributes({"EXTERNAL_SOURCE"})[0]);
  } else if (entity.is("DOCUMENT_REPRESENTATION_TYPE")) {
    const Values values = entity.attributes({"DOCUMENT_REPRESENTATION_TYPE"});
    if (lowerCase(stringOf(values[0])) == "physical") physical_.insert(idOf(values[1]));
  } else {
    takeLink(entity, budget);
    return;
  }
  budget.keep(entity.text().size());
}

void Documents::takeLink(const Entity& entity, limits::Budget& budget) {
  constexpr std::string_view assignment = "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT";
  constexpr std::string_view withDocuments = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS";
  if (entity.is(assignment)) {
    const Values values =
        entity.attributes({"IDENTIFICATION_ASSIGNMENT", "EXTERNAL_IDENTIFICATION_ASSIGNMENT", assignment});
    const Location location{pathIn(values[0]), idOf(values[2])};
    for (const EntityId document : idsIn(values[3])) {
      budget.keep(location.assignedId.size());
      locations_.try_emplace(document, location);
    }
  } else if (entity.is("APPLIED_DOCUMENT_REFERENCE")) {
    const Values values = entity.attributes({"DOCUMENT_REFERENCE", "APPLIED_DOCUMENT_REFERENCE"});
    for (const EntityId item : idsIn(values[2])) {
      budget.keep(0);
      applied_.emplace(idOf(values[0]), item);
    }
  } else if (entity.is(withDocuments)) {
    for (const EntityId document : idsIn(entity.attributes({"PRODUCT_DEFINITION", withDocuments})[4])) {
      budget.keep(0);
      associated_.emplace(document, entity.id());
    }
  }
}

Reference Documents::referenceOf(const Document& document, bool isAssociated) const {
  const bool isLocated = locations_.contains(document.entity);
  if (physical_.contains(document.entity) || !(document.isFile || isAssociated || isLocated)) return {};
  const Location location = lookUp(locations_, document.entity);
  const std::string source = lookUp(sources_, location.source);
  // Writers differ in which of these holds the file's name, and put a title or a number in the others.
  const std::vector<std::string> names{location.assignedId, source, document.id, document.name};
  auto name = std::find_if(names.begin(), names.end(), hasExtension);
  if (name == names.end() && !document.isFile) return {};
  if (name == names.end()) name = names.begin() + (location.assignedId.empty() ? 2 : 0);
  if (name->empty()) return {};
  const std::string path = withSource(*name, source);
  const std::string scheme = schemeOf(path);
  if (scheme.empty() || scheme == "file") return {.text = path, .uri = !scheme.empty()};
  // A copy of a file that is published on the web may lie beside this one.
  return schemeOf(*name).empty() ? Reference{.text = *name, .optional = true} : Reference{};
}

std::vector<Documents::File> Documents::files(const Assembly& assembly) const {
  std::map<EntityId, std::set<EntityId>> described;
  for (const auto& [document, item] : applied_) described[document].insert(assembly.productOf(item));
  // A managed document is a product of its own, whose definition lists the files.
  std::map<EntityId, EntityId> managed;
  for (const auto& [document, product] : assembly.documentProducts) managed[product] = document;
  std::set<EntityId> listed;
  limits::Budget budget;
  for (const auto& [document, definition] : associated_) {
    listed.insert(document);
    const EntityId product = assembly.productOf(definition);
    const std::set<EntityId> products =
        managed.contains(product) ? described[managed[product]] : std::set{product};
    constexpr std::size_t bytesOfASetNode = 48;
    budget.keep(products.size() * bytesOfASetNode);
    described[document].insert(products.begin(), products.end());
  }
  std::vector<File> files;
  for (const Document& document : documents_) {
    files.push_back(
        {referenceOf(document, listed.contains(document.entity)), std::move(described[document.entity])});
    described.erase(document.entity);
    budget.keep(files.back().reference.text.size());
  }
  return files;
}

}  // namespace tranca::formats::step
