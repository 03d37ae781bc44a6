#include "tranca/client/remote/transfer/bundle_reader.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"

namespace tranca::client {

std::string BundleReader::line() {
  constexpr std::size_t longestLine = 4096;
  std::string text;
  while (!text.ends_with('\n') && text.size() < longestLine) {
    fill();
    text += take(std::min(unread_.find('\n'), unread_.size() - 1) + 1);
  }
  return text;
}

std::optional<Content> BundleReader::nextEntry() { return contentFrom(Json::parse(line())); }

void BundleReader::readBytes(std::uint64_t size, const ByteSink& sink) {
  while (size > 0) {
    fill();
    const std::string_view piece = take(size);
    sink(piece);
    size -= piece.size();
  }
}

void BundleReader::close() {
  if (!Json::parse(line()).contains("end") || !unread_.empty() || !connection_->read(buffer_).empty()) {
    fail(Fault::badAnswer, "The server sent more files than were asked for. Try again.");
  }
}

void BundleReader::fill() {
  if (unread_.empty()) unread_ = connection_->read(buffer_);
  if (unread_.empty()) connection_->lost("the files were cut off");
}

std::string_view BundleReader::take(std::uint64_t most) {
  const std::string_view piece = unread_.substr(0, most);
  unread_.remove_prefix(piece.size());
  return piece;
}

}  // namespace tranca::client
