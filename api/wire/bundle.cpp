#include "tranca/api/wire/bundle.hpp"

#include "tranca/api/json/reader.hpp"
#include "tranca/model/error.hpp"

namespace tranca::api {
namespace {

constexpr std::size_t bundleBufferBytes = 256 << 10;
constexpr std::size_t maxEntryLineBytes = 4096;

bool closesBundle(const JsonDocument& line) {
  if (line.end(0) != 2 || line.key(1) != "end") return false;
  const JsonValue end(line, 1);
  if (!end.boolean()) end.reject("must be true");
  return true;
}

}  // namespace

BundleReader::BundleReader(Body& body) : body_(body), buffer_(bundleBufferBytes) {}

bool BundleReader::fill() {
  if (unread_.empty()) unread_ = {buffer_.data(), body_.read(buffer_)};
  return !unread_.empty();
}

void BundleReader::requireMore() {
  if (fill()) return;
  refuse(ErrorCode::invalidRequest,
         R"(The bundle was cut off before its closing line {{"end":true}}. Send it again, whole.)");
}

std::string BundleReader::readLine() {
  std::string line;
  while (!line.ends_with('\n')) {
    requireMore();
    const std::size_t end = unread_.find('\n');
    const std::string_view piece = end == std::string_view::npos ? unread_ : unread_.substr(0, end + 1);
    line += piece;
    unread_.remove_prefix(piece.size());
    if (line.size() > maxEntryLineBytes) {
      refuse(ErrorCode::invalidRequest,
             "An entry's line is over {} bytes. Check the `size` of the one before.", maxEntryLineBytes);
    }
  }
  return line;
}

std::optional<JsonDocument> BundleReader::nextEntry() {
  JsonDocument line(readLine());
  if (!closesBundle(line)) return line;
  if (fill()) refuse(ErrorCode::invalidRequest, "Bytes follow the bundle's closing line. Remove them.");
  return std::nullopt;
}

void BundleReader::readBytes(std::uint64_t size, const std::function<void(std::string_view)>& sink) {
  while (size > 0) {
    requireMore();
    const std::string_view piece = unread_.substr(0, size);
    sink(piece);
    unread_.remove_prefix(piece.size());
    size -= piece.size();
  }
}

}  // namespace tranca::api
