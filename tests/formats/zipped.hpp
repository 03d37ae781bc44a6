#pragma once

#include <zlib.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tranca::test {

inline std::string littleEndianBytes(std::uint64_t value, int count) {
  std::string bytes;
  for (; count > 0; --count, value >>= 8) bytes += static_cast<char>(value & 0xFF);
  return bytes;
}

/// A zip file with one stored entry, which may lie about its unpacked size.
inline std::string zipped(const std::string& name, std::string_view content,
                          std::optional<std::uint32_t> declaredSize = std::nullopt) {
  const auto number = littleEndianBytes;
  const std::string shared =
      number(20, 2) + std::string(8, '\0') +
      number(crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size()), 4) +
      number(content.size(), 4) + number(declaredSize.value_or(content.size()), 4) + number(name.size(), 4);
  const std::string entry = "PK\3\4" + shared + name + std::string(content);
  const std::string directory = "PK\1\2" + number(20, 2) + shared + std::string(14, '\0') + name;
  return entry + directory + "PK\5\6" + number(0, 4) + number(1, 2) + number(1, 2) +
         number(directory.size(), 4) + number(entry.size(), 4) + number(0, 2);
}

}  // namespace tranca::test
