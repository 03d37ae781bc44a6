#include "tranca/formats/input/descriptor_buffer.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace tranca::formats {

DescriptorBuffer::int_type DescriptorBuffer::underflow() {
  ssize_t count = 0;
  do {
    count = ::pread(descriptor_, buffer_.data(), buffer_.size(), end_);
  } while (count < 0 && errno == EINTR);
  // The stream catches this and turns bad.
  if (count < 0) throw std::system_error(errno, std::generic_category());
  end_ += count;
  setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
  return count == 0 ? traits_type::eof() : traits_type::to_int_type(buffer_[0]);
}

DescriptorBuffer::pos_type DescriptorBuffer::seekoff(off_type offset, std::ios_base::seekdir from,
                                                     std::ios_base::openmode mode) {
  if (from == std::ios_base::cur) offset += end_ - (egptr() - gptr());
  if (from == std::ios_base::end) {
    struct stat status {};
    if (::fstat(descriptor_, &status) != 0) return {-1};
    offset += status.st_size;
  }
  return seekpos(offset, mode);
}

DescriptorBuffer::pos_type DescriptorBuffer::seekpos(pos_type position, std::ios_base::openmode /*mode*/) {
  if (position < 0) return {-1};
  end_ = position;
  setg(nullptr, nullptr, nullptr);
  return position;
}

}  // namespace tranca::formats
