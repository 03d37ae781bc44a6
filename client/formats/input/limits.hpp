#pragma once

#include <cstddef>
#include <cstdint>

/// A file past one of these is a fault. docs/formats.md lists them.
namespace tranca::formats::limits {

/// Levels of XML elements, JSON values and parentheses, and of a STEP assembly.
inline constexpr std::size_t nesting = 256;
/// Distinct references of one file.
inline constexpr std::size_t references = 100'000;
inline constexpr std::size_t pathBytes = 4096;
/// The one entry of a zip file that is read.
inline constexpr std::uint64_t unpackedBytes = std::uint64_t{1} << 30;
/// One STEP entity, XML tag or other piece that has to be held whole.
inline constexpr std::size_t pieceBytes = std::size_t{256} << 20;
/// What is kept of one STEP or IFC file.
inline constexpr std::uint64_t keptBytes = std::uint64_t{2} << 30;

}  // namespace tranca::formats::limits
