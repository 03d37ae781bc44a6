#include "tranca/formats/containers/xml.hpp"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>

#include "tranca/formats/input/limits.hpp"

namespace tranca::formats {
namespace {

constexpr std::size_t xmlBlockBytes = std::size_t{64} << 10;

/// Teaches Expat a single-byte code page.
int describeCodePage(void* /*data*/, const char* name, XML_Encoding* encoding) {
  if (converted("<", name) != "<") return XML_STATUS_ERROR;
  for (int byte = 0; byte < 256; ++byte) {
    const std::string text = converted(std::string(1, static_cast<char>(byte)), name).value_or("");
    const int lead = text.empty() ? -1 : static_cast<unsigned char>(text[0]);
    int codePoint = text.size() < 2 ? lead : lead & (0x7F >> text.size());
    for (std::size_t at = 1; at < text.size(); ++at) codePoint = codePoint << 6 | (text[at] & 0x3F);
    encoding->map[byte] = text.size() > 3 ? -1 : codePoint;
  }
  return XML_STATUS_OK;
}

class XmlParser {
 public:
  XmlParser(bool isUnicode, std::string_view root, XmlHandler& handler)
      : parser_(XML_ParserCreate(isUnicode ? "UTF-8" : nullptr), XML_ParserFree),
        root_(root),
        handler_(handler) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&XmlParser::open>, guarded<&XmlParser::close>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&XmlParser::characters>);
    XML_SetEntityDeclHandler(parser_.get(),
                             [](void* self, auto...) { guarded<&XmlParser::refuseEntity>(self); });
    XML_SetUnknownEncodingHandler(parser_.get(), describeCodePage, nullptr);
  }

  void parse(Source& source) {
    for (bool last = false; !last;) {
      // Expat scans an unfinished tag again with each block, so blocks grow with it to keep the time linear.
      const std::string_view block = source.take(std::max(xmlBlockBytes, pending_));
      last = block.empty();
      pending_ += block.size();
      if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), last) != XML_STATUS_OK)
        fail();
      limits::checkPiece(pending_);
    }
  }

 private:
  /// Calls a member for Expat, through which no exception may pass.
  template <auto member, typename... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    self.pending_ = 0;
    try {
      (self.*member)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    if (nesting_.empty() && name != root_) throw Fault("its XML does not start with <" + root_ + ">");
    nesting_.emplace_back(std::string_view(name).substr(0, limits::pathBytes));
    limits::checkNesting(nesting_.size());
    text_.clear();
    handler_.open(nesting_, XmlAttributes(attributes));
  }

  void close(const char* /*name*/) {
    handler_.close(nesting_, text_);
    nesting_.pop_back();
  }

  void characters(const char* text, int length) {
    text_.append(text, std::min(static_cast<std::size_t>(length), xmlBlockBytes - text_.size()));
  }

  void refuseEntity() { throw Fault("its XML declares entities"); }

  [[noreturn]] void fail() const {
    if (failure_) std::rethrow_exception(failure_);
    throw Fault("its XML is broken at line " + std::to_string(XML_GetCurrentLineNumber(parser_.get())) +
                ": " + XML_ErrorString(XML_GetErrorCode(parser_.get())));
  }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::string root_;
  XmlHandler& handler_;
  Nesting nesting_;
  std::string text_;
  /// Bytes given to Expat since it last reported anything.
  std::size_t pending_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (name == pair[0]) return pair[1];
  }
  return {};
}

void parseXml(Source& source, std::string_view root, XmlHandler& handler) {
  XmlParser(source.isUnicode(), root, handler).parse(source);
}

}  // namespace tranca::formats
