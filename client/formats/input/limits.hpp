#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "tranca/formats/input/fault.hpp"

/// A file past one of these is a fault. docs/formats.md lists them.
namespace tranca::formats::limits {

/// Levels of XML elements, JSON values and parentheses, and of an assembly.
inline constexpr std::size_t nesting = 256;
/// Distinct references of one file.
inline constexpr std::size_t references = 100'000;
inline constexpr std::size_t pathBytes = 4096;
/// The one entry of a zip file that is read.
inline constexpr std::uint64_t unpackedBytes = std::uint64_t{1} << 30;
/// One STEP entity, XML tag or other piece that has to be held whole.
inline constexpr std::size_t pieceBytes = std::size_t{128} << 20;
/// What a reader keeps of one file until it has seen the end.
inline constexpr std::uint64_t keptBytes = std::uint64_t{2} << 30;

inline void checkNesting(std::size_t depth) {
  if (depth > nesting) throw Fault("it is nested more than " + std::to_string(nesting) + " levels deep");
}

inline void checkPiece(std::size_t bytes) {
  if (bytes > pieceBytes) throw Fault("one item in it is over " + std::to_string(pieceBytes >> 20) + " MiB");
}

/// Counts towards keptBytes.
class Budget {
 public:
  /// For one entry of a container, which holds `bytes` of its own.
  void keep(std::size_t bytes) {
    constexpr std::size_t overhead = 96;
    kept_ += bytes + overhead;
    if (kept_ > keptBytes) throw Fault("it needs over " + std::to_string(keptBytes >> 30) + " GiB of memory");
  }

 private:
  std::uint64_t kept_ = 0;
};

}  // namespace tranca::formats::limits
