#include "tranca/versioning/content/packs/pack_format.hpp"

#include <charconv>
#include <cstdint>

#include "tranca/model/error.hpp"

namespace tranca::versioning {
namespace {

constexpr std::string_view packMagic = "TRANCAPK";
constexpr std::uint64_t packFormat = 1;
constexpr std::size_t digestWidth = sizeof(Digest::bytes);
constexpr std::size_t numberWidth = 8;
constexpr std::size_t chunkEntryWidth = digestWidth + numberWidth;

std::string toLittleEndian(std::uint64_t number) {
  std::string bytes;
  for (; bytes.size() < numberWidth; number >>= 8U) bytes += static_cast<char>(number & 0xffU);
  return bytes;
}

std::uint64_t fromLittleEndian(std::string_view bytes) {
  std::uint64_t number = 0;
  for (std::size_t at = numberWidth; at-- > 0;) number = number << 8U | static_cast<unsigned char>(bytes[at]);
  return number;
}

void appendContentName(std::string& bytes, const Content& content) {
  bytes.append(content.sha256.view()).append(toLittleEndian(content.size));
}

// The content's own hash could vouch for its list only after every chunk had been handed out.
Digest chunkListChecksum(const Content& whole, std::string_view entries) {
  std::string name;
  appendContentName(name, whole);
  Hasher hasher;
  hasher.update(name);
  hasher.update(entries);
  return hasher.finish();
}

}  // namespace

std::string packName(PackId pack) { return fmt::format("{:016x}.pack", pack.value); }

std::optional<PackId> packNamed(std::string_view name) {
  PackId pack;
  std::from_chars(name.data(), name.data() + name.size(), pack.value, 16);
  return packName(pack) == name ? std::optional{pack} : std::nullopt;
}

std::string packHeader() { return std::string(packMagic) + toLittleEndian(packFormat); }

void checkPackHeader(PackId pack, std::string_view header) {
  if (header.size() < packHeaderSize || !header.starts_with(packMagic)) {
    refuse(ErrorCode::internal, "{} is not a Tranca pack. Have an administrator restore it from a backup.",
           packName(pack));
  }
  const std::uint64_t format = fromLittleEndian(header.substr(packMagic.size()));
  if (format > packFormat) {
    refuse(ErrorCode::internal,
           "The pack {} has format {}, but this program reads formats up to {}. Install a newer Tranca.",
           packName(pack), format, packFormat);
  }
}

std::string recordHeader(const Record& record) {
  std::string header(1, static_cast<char>(record.encoding));
  header += toLittleEndian(record.payload.length);
  appendContentName(header, record.content);
  if (record.base) header += record.base->view();
  return header;
}

std::size_t recordHeaderSize(Encoding encoding) {
  return 1 + numberWidth + chunkEntryWidth + (encoding == Encoding::delta ? digestWidth : 0);
}

std::string encodeChunkList(const Content& whole, const std::vector<Content>& chunks) {
  std::string payload;
  for (const Content& chunk : chunks) appendContentName(payload, chunk);
  payload += chunkListChecksum(whole, payload).view();
  return payload;
}

std::optional<std::vector<Content>> decodeChunkList(const Content& whole, std::string_view payload) {
  if (payload.size() % chunkEntryWidth != digestWidth) return std::nullopt;
  std::string_view entries = payload.substr(0, payload.size() - digestWidth);
  if (!payload.ends_with(chunkListChecksum(whole, entries).view())) return std::nullopt;
  std::vector<Content> chunks(entries.size() / chunkEntryWidth);
  for (Content& chunk : chunks) {
    entries.copy(chunk.sha256.bytes.data(), digestWidth);
    chunk.size = fromLittleEndian(entries.substr(digestWidth));
    entries.remove_prefix(chunkEntryWidth);
  }
  return chunks;
}

}  // namespace tranca::versioning
