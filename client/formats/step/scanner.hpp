#pragma once

#include <optional>

#include "tranca/formats/input/source.hpp"
#include "tranca/formats/step/entity.hpp"

namespace tranca::formats::step {

/// Streams the entities of a STEP or IFC file, holding one at a time.
class Scanner {
 public:
  /// Reads the header.
  explicit Scanner(std::istream& content);

  /// The first name of FILE_SCHEMA, without its object identifier.
  const std::string& schema() const { return schema_; }
  bool isIfc() const { return schema_.starts_with("IFC"); }

  /// Valid until the next call; nothing at the end of the file. The text of an entry of the REFERENCE section
  /// is `<uri>`.
  std::optional<Entity> next();

 private:
  void readStatement();
  void keepPlainRun(std::size_t& depth);
  void readString();
  bool quoteIsLetter();
  void readUri();
  void skipComment();
  int need(const char* place);
  void keep(int byte);

  Source source_;
  std::string schema_;
  /// In upper case outside strings, without spaces, comments and the semicolon.
  std::string statement_;
  std::uint64_t line_ = 1;
};

}  // namespace tranca::formats::step
