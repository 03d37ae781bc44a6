#include "tranca/api/dispatch/download.hpp"

#include <algorithm>

#include "tranca/api/http/headers.hpp"
#include "tranca/api/http/public_url.hpp"
#include "tranca/versioning/content/content_reader.hpp"

namespace tranca::api {
namespace {

/// RFC 6266. Encoded, no name can end the header or add to it.
std::string attachmentNamed(std::string_view path) {
  std::string name;
  for (const char byte : path.substr(path.rfind('/') + 1))
    name += byte == '.' ? "." : percentEncoded({&byte, 1});
  return "attachment; filename*=UTF-8''" + name;
}

std::optional<ByteRange> requestedRange(const Call& call, const std::string& etag, std::uint64_t size) {
  const auto range = call.header("range");
  if (!range || call.header("if-range").value_or(etag) != etag) return std::nullopt;
  return rangeOf(*range, size);
}

void refuseRange(Call& call, std::uint64_t size) {
  const Error error(ErrorCode::invalidRequest,
                    fmt::format("The Range lies outside the content's {} bytes. Ask for one inside.", size));
  sendAnswer(call.exchange(), problemOf(error, 416), {{"Content-Range", fmt::format("bytes */{}", size)}});
}

void streamRange(Call& call, const ResponseHead& head, const Content& content, ByteRange range) {
  call.exchange().begin(head, range.length);
  if (call.exchange().wantsBody()) {
    auto index = call.host().connection();
    versioning::ContentReader(call.host().content(), index.database())
        .read(content, {range.offset, range.length}, responseSink(call));
  }
  call.exchange().finish();
}

void sendWholeOrPart(Call& call, const Content& content, const std::string& etag, const Path& path) {
  ResponseHead head{
      200,
      "application/octet-stream",
      {{"ETag", etag}, {"Accept-Ranges", "bytes"}, {"Content-Disposition", attachmentNamed(path.text())}}};
  const auto range = requestedRange(call, etag, content.size);
  if (!range) {
    streamRange(call, head, content, {0, content.size});
  } else if (range->length == 0) {
    refuseRange(call, content.size);
  } else {
    head.status = 206;
    const std::uint64_t last = range->offset + range->length - 1;
    head.headers.emplace_back("Content-Range",
                              fmt::format("bytes {}-{}/{}", range->offset, last, content.size));
    streamRange(call, head, content, *range);
  }
}

}  // namespace

void sendContent(Call& call, const Version& version) {
  const std::optional<Content>& content = version.state.content;
  if (!content) {
    refuse(ErrorCode::notFound, "Version {} of {} has no content. Read its attributes, or upload some.",
           version.id.number.value, version.state.path.text());
  }
  const std::string etag = version.etag();
  if (const auto expected = call.header("if-match"); expected && !listsTag(*expected, etag)) {
    refuse(ErrorCode::preconditionFailed, "{} has changed: its ETag is now {}. Read it from the start.",
           version.state.path.text(), etag);
  }
  if (hasCached(call.exchange().request(), etag)) {
    sendAnswer(call.exchange(), {.status = 304, .etag = etag});
  } else {
    sendWholeOrPart(call, *content, etag, version.state.path);
  }
}

ByteSink responseSink(Call& call) {
  return [&call](std::string_view piece) {
    call.keepStreaming();
    call.exchange().write(piece);
  };
}

}  // namespace tranca::api
