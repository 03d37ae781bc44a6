#include "assets.hpp"

#include <charconv>
#include <vector>

// The assembler takes in megabytes at once, where the compiler would need minutes for an array.
asm(".pushsection .rodata\n"
    "trancaConsoleBegin: .incbin \"" TRANCA_CONSOLE_ARCHIVE
    "\"\n"
    "trancaConsoleEnd:\n"
    ".popsection");
extern "C" const char trancaConsoleBegin[];
extern "C" const char trancaConsoleEnd[];

namespace tranca::api {
namespace {

/// A tar file is a header block for each file, then its bytes in whole blocks.
std::vector<Asset> unpackTar(std::string_view tar) {
  constexpr std::size_t block = 512;
  constexpr std::size_t sizeField = 124;
  constexpr std::size_t sizeDigits = 11;
  std::vector<Asset> assets;
  while (tar.size() >= block && tar.front() != '\0') {
    std::size_t size = 0;
    std::from_chars(&tar[sizeField], &tar[sizeField + sizeDigits], size, 8);
    assets.push_back({tar.substr(0, tar.find('\0')), tar.substr(block, size)});
    tar.remove_prefix(block + (size + block - 1) / block * block);
  }
  return assets;
}

}  // namespace

std::span<const Asset> consoleAssets() {
  static const std::vector<Asset> assets = unpackTar({trancaConsoleBegin, trancaConsoleEnd});
  return assets;
}

}  // namespace tranca::api
