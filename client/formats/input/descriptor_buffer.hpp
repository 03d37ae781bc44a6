#pragma once

#include <array>
#include <streambuf>

namespace tranca::formats {

/// Reads and seeks in an open regular file without moving the descriptor's own offset.
class DescriptorBuffer : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) {}

 protected:
  int_type underflow() override;
  pos_type seekoff(off_type offset, std::ios_base::seekdir from, std::ios_base::openmode mode) override;
  pos_type seekpos(pos_type position, std::ios_base::openmode mode) override;

 private:
  int descriptor_;
  /// Where in the file the buffered bytes end.
  off_type end_ = 0;
  std::array<char, std::size_t{16} << 10> buffer_{};
};

}  // namespace tranca::formats
