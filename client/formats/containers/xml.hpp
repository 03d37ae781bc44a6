#pragma once

#include <string_view>

#include "tranca/formats/containers/nesting.hpp"
#include "tranca/formats/input/source.hpp"

namespace tranca::formats {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  /// Empty if the attribute is absent.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const Nesting& nesting, const XmlAttributes& attributes) = 0;
  /// `text` is the first 64 KiB of what an element without children holds.
  virtual void close(const Nesting& nesting, std::string_view text) = 0;
};

/// Streams a document whose outermost element must be `root`. Entity declarations are refused.
void parseXml(Source& source, std::string_view root, XmlHandler& handler);

}  // namespace tranca::formats
