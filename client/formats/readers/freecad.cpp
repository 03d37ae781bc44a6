#include <set>

#include "tranca/formats/containers/xml.hpp"
#include "tranca/formats/containers/zip.hpp"
#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {
namespace {

/// Each object whose LinkedObject lies in another file is one use of it. Expressions, binders and joints
/// also name files, which the document needs but does not place.
class FreecadDocument : public XmlHandler {
 public:
  explicit FreecadDocument(Findings& findings) : findings_(findings) {}

  void open(const Nesting& nesting, const XmlAttributes& attributes) override {
    const std::string& element = nesting.back();
    if (endsIn(nesting, {"Objects", "Object"}) && attributes["type"] == "App::LinkElement") {
      budget_.keep(attributes["name"].size());
      arrayElements_.emplace(attributes["name"]);
    } else if (endsIn(nesting, {"ObjectData", "Object"})) {
      link_ = {};
      isArrayElement_ = arrayElements_.contains(attributes["name"]);
    } else if (element == "Property") {
      property_ = attributes["name"];
    } else if (element == "XLink" || element == "XLinkSub") {
      findings_.mention({.text = std::string(attributes["file"])});
      if (property_ == "LinkedObject") link_.text = attributes["file"];
    } else if (element == "Integer" && property_ == "ElementCount") {
      link_.quantity = std::max<std::uint64_t>(integerOf<std::uint64_t>(attributes["value"]).value_or(1), 1);
    }
  }

  void close(const Nesting& nesting, std::string_view /*text*/) override {
    // An array has counted its elements already.
    if (endsIn(nesting, {"ObjectData", "Object"}) && !isArrayElement_) findings_.count(link_);
  }

 private:
  Findings& findings_;
  limits::Budget budget_;
  std::set<std::string, std::less<>> arrayElements_;
  bool isArrayElement_ = false;
  std::string property_;
  Reference link_;
};

}  // namespace

void readFreecad(const Input& input, Findings& findings) {
  Source source = openZipEntry(input.content, "Document.xml");
  FreecadDocument document(findings);
  parseXml(source, "Document", document);
}

}  // namespace tranca::formats
