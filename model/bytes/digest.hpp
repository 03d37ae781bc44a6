#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct evp_md_ctx_st;

namespace tranca {

/// A SHA-256 hash.
struct Digest {
  std::array<char, 32> bytes{};

  static Digest of(std::string_view data);
  /// Nothing unless `hex` is 64 hexadecimal digits.
  static std::optional<Digest> parse(std::string_view hex);

  std::string hex() const;
  std::string_view view() const { return {bytes.data(), bytes.size()}; }
  auto operator<=>(const Digest&) const = default;
};

/// Hashes a stream piece by piece.
class Hasher {
 public:
  Hasher();
  /// The copy goes on from the same bytes.
  Hasher(const Hasher& other);
  Hasher(Hasher&&) noexcept = default;
  Hasher& operator=(const Hasher& other) { return *this = Hasher(other); }
  Hasher& operator=(Hasher&&) noexcept = default;
  ~Hasher() = default;

  void update(std::string_view data);
  /// The hash of everything since the last call.
  Digest finish();

 private:
  std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> context_;
};

/// Names a version's bytes.
struct Content {
  Digest sha256;
  std::uint64_t size = 0;

  auto operator<=>(const Content&) const = default;
};

}  // namespace tranca
