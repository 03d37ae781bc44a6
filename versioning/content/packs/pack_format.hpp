#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tranca/versioning/content/record.hpp"

// The bytes of a pack, as docs/storage.md describes them.

namespace tranca::versioning {

inline constexpr std::size_t packHeaderSize = 16;

/// What the pack is called in storage and in messages.
std::string packName(PackId pack);
/// Nothing for a name that is no pack's.
std::optional<PackId> packNamed(std::string_view name);

std::string packHeader();
/// Throws `internal` unless `header` begins a pack that this program can read.
void checkPackHeader(PackId pack, std::string_view header);

/// What precedes the record's payload. It says all that the index does, so that a pack describes itself.
std::string recordHeader(const Record& record);
std::size_t recordHeaderSize(Encoding encoding);

/// The payload of the `chunkList` record of `whole`.
std::string encodeChunkList(const Content& whole, const std::vector<Content>& chunks);
/// Nothing if `payload` is damaged or belongs to other content.
std::optional<std::vector<Content>> decodeChunkList(const Content& whole, std::string_view payload);

}  // namespace tranca::versioning
