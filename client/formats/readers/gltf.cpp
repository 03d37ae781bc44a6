#include <nlohmann/json.hpp>

#include <istream>
#include <limits>

#include "tranca/formats/containers/nesting.hpp"
#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/source.hpp"
#include "tranca/formats/input/text.hpp"
#include "tranca/formats/readers/readers.hpp"

namespace tranca::formats {
namespace {

/// Passes on `length` bytes of JSON with long strings cut short. The parser holds each string whole, and a
/// data: URI can be as large as the model.
class ShortenedJson : public std::streambuf {
 public:
  ShortenedJson(Source& source, std::uint64_t length) : source_(source), unread_(length) {}

 protected:
  int_type underflow() override {
    block_.clear();
    while (block_.empty()) {
      const std::string_view bytes = source_.take(std::min<std::uint64_t>(unread_, limits::pathBytes));
      if (bytes.empty()) return traits_type::eof();
      unread_ -= bytes.size();
      for (const char byte : bytes) {
        if (keeps(byte)) block_ += byte;
      }
    }
    setg(block_.data(), block_.data(), block_.data() + block_.size());
    return traits_type::to_int_type(block_[0]);
  }

 private:
  bool keeps(char byte) {
    if (escapeLeft_ > 0) {
      escapeLeft_ = escapeLeft_ == 1 && byte == 'u' ? 4 : escapeLeft_ - 1;
    } else if (byte == '"') {
      inString_ = !inString_;
      cutting_ = false;
      held_ = 0;
    } else if (byte == '\\') {
      escapeLeft_ = 1;
    } else if (inString_ && held_ > 8 * limits::pathBytes && (byte & 0xC0) != 0x80) {
      // The cut falls between characters, and leaves enough to be too long for a path.
      cutting_ = true;
    }
    if (!cutting_) limits::checkPiece(++held_);
    return !cutting_;
  }

  Source& source_;
  std::uint64_t unread_;
  std::string block_;
  std::size_t held_ = 0;
  int escapeLeft_ = 0;
  bool inString_ = false;
  bool cutting_ = false;
};

class GltfDocument : public nlohmann::json::json_sax_t {
 public:
  explicit GltfDocument(Findings& findings) : findings_(findings) {}

  bool string(std::string& value) override {
    // Shaders are of glTF 1.0, where these three are objects rather than arrays.
    const bool isResource = keys_.size() == 3 && keys_[2] == "uri" &&
                            (keys_[0] == "buffers" || keys_[0] == "images" || keys_[0] == "shaders");
    if (!isResource) return true;
    const std::string scheme = schemeOf(value);
    if (scheme.empty() || scheme == "file") findings_.mention({.text = value, .uri = true});
    return true;
  }

  bool key(std::string& name) override {
    keys_.back() = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    throw Fault("it is not valid JSON in UTF-8");
  }

  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const std::string& /*text*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }

 private:
  bool enter() {
    keys_.emplace_back();
    limits::checkNesting(keys_.size());
    return true;
  }

  bool leave() {
    keys_.pop_back();
    return true;
  }

  Findings& findings_;
  Nesting keys_;
};

void readGltfJson(Source& source, std::uint64_t length, Findings& findings) {
  ShortenedJson buffer(source, length);
  std::istream stream(&buffer);
  GltfDocument document(findings);
  nlohmann::json::sax_parse(stream, &document);
}

}  // namespace

void readGltf(const Input& input, Findings& findings) {
  Source source(input.content);
  readGltfJson(source, std::numeric_limits<std::uint64_t>::max(), findings);
}

void readGlb(const Input& input, Findings& findings) {
  Source source(input.content);
  // The magic, the version and the file's length; then the length and the type of the first chunk.
  const std::string_view header = source.take(20);
  if (header.size() < 20 || !header.starts_with("glTF")) throw Fault("it does not start with a GLB header");
  const std::uint64_t version = littleEndian(header.substr(4, 4));
  if (version != 1 && version != 2)
    throw Fault("it is GLB version " + std::to_string(version) + ", not 1 or 2");
  if (version == 2 && !header.ends_with("JSON")) throw Fault("its first chunk is not JSON");
  readGltfJson(source, littleEndian(header.substr(12, 4)), findings);
}

}  // namespace tranca::formats
