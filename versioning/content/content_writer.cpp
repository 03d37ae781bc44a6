#include "tranca/versioning/content/content_writer.hpp"

#include <utility>

#include "tranca/model/error.hpp"
#include "tranca/versioning/content/content_reader.hpp"
#include "tranca/versioning/content/packs/pack_format.hpp"

namespace tranca::versioning {
namespace {

// Below this, a delta saves about as much as a version's rows take, and its chain costs more to read than all
// else.
constexpr std::size_t deltaFromPayload = 1024;

}  // namespace

void ContentWriter::write(std::string_view piece) {
  hasher_.update(piece);
  size_ += piece.size();
  if (size_ <= maxWholeSize) {
    head_ += piece;
    return;
  }
  const ByteSink stage = [this](std::string_view chunk) { stageChunk(chunk); };
  // Its memory goes too: a long upload would hold megabytes that it never uses again.
  chunker_.feed(std::exchange(head_, {}), stage);
  chunker_.feed(piece, stage);
}

void ContentWriter::write(std::string_view piece, const std::optional<Digest>& chunk) {
  if (!chunk || size_ <= maxWholeSize || !chunker_.atBoundary()) return write(piece);
  hasher_.update(piece);
  size_ += piece.size();
  stageChunk(piece, *chunk);
}

bool ContentWriter::beginWith(const Content& start) {
  auto state = size_ == 0 ? store_.hashStates().find(start.sha256) : std::nullopt;
  // To rely on a list is to rely on its chunks.
  if (!state || !relyOn(start.sha256)) return false;
  ContentReader reader(store_, index_);
  chunks_ = reader.chunks(start);
  // The last chunk ended only because the bytes did.
  const std::string last = reader.readAll(chunks_.back());
  chunks_.pop_back();
  chunker_.feed(last, [this](std::string_view chunk) { stageChunk(chunk); });
  hasher_ = std::move(*state);
  size_ = start.size;
  return true;
}

Content ContentWriter::endFile(const std::optional<Content>& predecessor) {
  if (size_ > maxWholeSize) store_.hashStates().keep(Hasher(hasher_).finish(), hasher_);
  const Content content{hasher_.finish(), std::exchange(size_, 0)};
  if (content.size <= maxWholeSize) {
    stageWhole(content, head_, predecessor);
  } else {
    chunker_.finish([this](std::string_view chunk) { stageChunk(chunk); });
    stageChunkList(content);
  }
  head_.clear();
  chunks_.clear();
  return content;
}

StagedContent ContentWriter::finish() {
  return {.records = stager_.finish(),
          .chunkLists = std::move(chunkLists_),
          .mended = std::move(mended_),
          .reliance = reliance_};
}

bool ContentWriter::isStored(const Digest& sha256) {
  return stager_.has(sha256) || (!mended_.contains(sha256) && relyOn(sha256).has_value());
}

std::optional<Record> ContentWriter::relyOn(const Digest& sha256) {
  return store_.reliances().add(*reliance_, sha256) ? findRecord(index_, sha256) : std::nullopt;
}

void ContentWriter::stageWhole(const Content& content, std::string_view bytes,
                               const std::optional<Content>& predecessor) {
  // A replacement stands alone, since its predecessor may be a delta on it.
  const bool mends = store_.isDamaged(content.sha256);
  if (mends) mended_.insert(content.sha256);
  if (isStored(content.sha256)) return;
  Encoded encoded = encoder_.encode(bytes);
  Record record{.content = content};
  const bool mayBeDelta = predecessor && !mends && encoded.payload.size() >= deltaFromPayload;
  if (const auto base = mayBeDelta ? loadBase(*predecessor) : std::nullopt) {
    // A delta makes every read of it load its base too, so it has to earn that.
    const Encoded delta = encoder_.encodeDelta(bytes, base->bytes);
    if (delta.payload.size() < encoded.payload.size() - encoded.payload.size() / 4) {
      encoded = delta;
      record.base = base->record.content.sha256;
      record.depth = base->record.depth + 1;
    }
  }
  record.encoding = encoded.encoding;
  stager_.add(record, encoded.payload);
}

void ContentWriter::stageChunk(std::string_view chunk, const Digest& sha256) {
  chunks_.push_back({sha256, chunk.size()});
  stageWhole(chunks_.back(), chunk, std::nullopt);
}

void ContentWriter::stageChunkList(const Content& content) {
  if (store_.isDamaged(content.sha256)) mended_.insert(content.sha256);
  if (isStored(content.sha256)) return;
  const std::string& list = chunkLists_[content.sha256] = encodeChunkList(content, chunks_);
  stager_.add({.content = content, .encoding = Encoding::chunkList}, list);
}

std::optional<ContentWriter::Base> ContentWriter::loadBase(const Content& predecessor) {
  const auto record = relyOn(predecessor.sha256);
  if (!record || record->encoding == Encoding::chunkList || record->depth >= maxDeltaDepth)
    return std::nullopt;
  try {
    return Base{*record, ContentReader(store_, index_).readAll(record->content)};
  } catch (const Error&) {
    // Damage to an old version must not keep new work from being saved. Reading that version reports it.
    return std::nullopt;
  }
}

}  // namespace tranca::versioning
