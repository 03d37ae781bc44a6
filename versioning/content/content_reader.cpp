#include "tranca/versioning/content/content_reader.hpp"

#include <algorithm>
#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/content_index.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"

namespace tranca::versioning {
namespace {

[[noreturn]] void throwDamaged(const Digest& sha256, std::string_view fault) {
  refuse(ErrorCode::internal,
         "The stored content {} is damaged: {}. Upload the same file again, or restore a backup.",
         sha256.hex(), fault);
}

// Checked before a damaged row can decide how much is allocated or how long a chain is followed.
bool isPlausible(const Record& record) {
  return record.content.size <= maxWholeSize && record.payload.length <= record.content.size &&
         record.depth <= maxDeltaDepth && record.base.has_value() == (record.depth > 0);
}

}  // namespace

void ContentReader::read(const Content& content, ByteRange range, const ByteSink& sink) {
  readChunks(content, range,
             [&](std::string_view piece, const std::optional<Digest>& /*chunk*/) { sink(piece); });
}

void ContentReader::readChunks(
    const Content& content, ByteRange range,
    const std::function<void(std::string_view, const std::optional<Digest>&)>& sink) {
  if (range.offset >= content.size) return;
  const std::uint64_t end = range.offset + std::min(range.length, content.size - range.offset);
  const auto parts = content.size > maxWholeSize ? listedChunks(content) : std::vector{content};
  std::uint64_t start = 0;
  for (const Content& part : parts) {
    const std::uint64_t from = std::max(start, range.offset);
    const std::uint64_t to = std::min(start + part.size, end);
    if (from < to) {
      const bool whole = to - from == part.size && to < content.size;
      sink(std::string_view(load(part)).substr(from - start, to - from),
           whole ? std::optional(part.sha256) : std::nullopt);
    }
    start += part.size;
  }
}

std::string ContentReader::readAll(const Content& content) {
  if (content.size <= maxWholeSize) return load(content);
  std::string bytes;
  read(content, {}, [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

std::vector<Content> ContentReader::chunks(const Content& content) {
  return content.size > maxWholeSize ? listedChunks(content) : chunksOf(load(content));
}

Record ContentReader::require(const Digest& sha256) {
  const auto record = findRecord(index_, sha256);
  if (!record) throwDamaged(sha256, "it is not in the index");
  if (!isPlausible(*record)) throwDamaged(sha256, "its row in the index is impossible");
  return *record;
}

std::vector<Content> ContentReader::listedChunks(const Content& content) {
  auto listed = decodeChunkList(content, findChunkList(index_, content.sha256).value_or(""));
  if (!listed) store_.noteDamaged(content.sha256);
  if (!listed) throwDamaged(content.sha256, "its list of chunks is missing or wrong");
  return std::move(*listed);
}

std::string ContentReader::load(const Content& whole) {
  try {
    return assemble(whole);
  } catch (const Error&) {
    store_.noteDamaged(whole.sha256);
    throw;
  }
}

std::string ContentReader::assemble(const Content& whole) {
  std::vector chain{require(whole.sha256)};
  while (chain.back().base) {
    const Record base = require(*chain.back().base);
    if (base.depth >= chain.back().depth) throwDamaged(whole.sha256, "its chain of deltas does not end");
    chain.push_back(base);
  }
  const PackId pack = chain.front().payload.pack;
  std::string bytes;
  for (; !chain.empty(); chain.pop_back()) bytes = decode(chain.back(), bytes);
  if (Content{Digest::of(bytes), bytes.size()} != whole) {
    throwDamaged(whole.sha256, fmt::format("what {} holds for it has another hash", packName(pack)));
  }
  return bytes;
}

std::string ContentReader::payloadOf(const Record& record) {
  try {
    return store_.read(record.payload, pack_);
  } catch (const Error&) {
    // A collection may have moved it since it was looked up.
    const Record moved = require(record.content.sha256);
    if (moved.payload.pack == record.payload.pack) throw;
    return payloadOf(moved);
  }
}

std::string ContentReader::decode(const Record& record, std::string_view base) {
  std::string payload = payloadOf(record);
  if (record.encoding == Encoding::raw) return payload;
  auto bytes = decoder_.decompress(payload, record.content.size, base);
  if (!bytes) {
    throwDamaged(record.content.sha256,
                 fmt::format("what {} holds for it does not decompress", packName(record.payload.pack)));
  }
  return std::move(*bytes);
}

}  // namespace tranca::versioning
