#pragma once

#include "tranca/formats/reader.hpp"
#include "tranca/formats/step/assembly.hpp"

namespace tranca::formats::step {

/// The external references of a STEP file.
class Documents {
 public:
  struct File {
    /// Its text is empty for a document that is no local file.
    Reference reference;
    /// The products that the file describes.
    std::set<EntityId> products;
  };

  void take(const Entity& entity, limits::Budget& budget);

  /// In the order of the file. `assembly` is finished.
  std::vector<File> files(const Assembly& assembly) const;

 private:
  struct Document {
    EntityId entity;
    std::string id;
    std::string name;
    bool isFile;
  };

  struct Location {
    std::string assignedId;
    EntityId source = noEntity;
  };

  void takeLink(const Entity& entity, limits::Budget& budget);
  Reference referenceOf(const Document& document, bool isAssociated) const;

  std::vector<Document> documents_;
  std::map<EntityId, Location> locations_;
  std::map<EntityId, std::string> sources_;
  /// The documents that are on paper.
  std::set<EntityId> physical_;
  /// Pairs of a document and what it is applied to, as AP214 and AP242 link them.
  std::set<std::pair<EntityId, EntityId>> applied_;
  /// Pairs of a document and a definition that lists it, as AP203 links them.
  std::set<std::pair<EntityId, EntityId>> associated_;
};

}  // namespace tranca::formats::step
