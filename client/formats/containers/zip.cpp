#include "tranca/formats/containers/zip.hpp"

#include <minizip/unzip.h>

#include <array>
#include <istream>
#include <memory>

#include "tranca/formats/input/limits.hpp"
#include "tranca/formats/input/text.hpp"

namespace tranca::formats {
namespace {

constexpr const char* damagedZip = "it is a damaged zip file";

std::istream& streamOf(voidpf handle) { return *static_cast<std::istream*>(handle); }

long seekInZip(voidpf /*opaque*/, voidpf handle, ZPOS64_T offset, int origin) {
  // No file is this long, and a stream's own sums must not overflow.
  if (offset > ZPOS64_T{1} << 60) return -1;
  std::istream& stream = streamOf(handle);
  const auto from = origin == ZLIB_FILEFUNC_SEEK_END   ? std::ios::end
                    : origin == ZLIB_FILEFUNC_SEEK_CUR ? std::ios::cur
                                                       : std::ios::beg;
  stream.clear();
  return stream.seekg(static_cast<std::streamoff>(offset), from) ? 0 : -1;
}

zlib_filefunc64_def zipAccessTo(std::istream& archive) {
  zlib_filefunc64_def access{};
  access.opaque = &archive;
  access.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
  access.zread_file = [](voidpf, voidpf handle, void* room, uLong size) {
    return static_cast<uLong>(
        streamOf(handle).read(static_cast<char*>(room), static_cast<std::streamsize>(size)).gcount());
  };
  access.ztell64_file = [](voidpf, voidpf handle) { return static_cast<ZPOS64_T>(streamOf(handle).tellg()); };
  access.zseek64_file = seekInZip;
  access.zclose_file = [](voidpf, voidpf) { return 0; };
  access.zerror_file = [](voidpf, voidpf handle) { return streamOf(handle).fail() ? 1 : 0; };
  return access;
}

unz_file_info64 goToEntry(unzFile zip, std::string_view wanted) {
  const std::string key = lowerCase(wanted);
  int status = unzGoToFirstFile(zip);
  for (; status == UNZ_OK; status = unzGoToNextFile(zip)) {
    unz_file_info64 entry{};
    std::array<char, 1024> bytes{};
    if (unzGetCurrentFileInfo64(zip, &entry, bytes.data(), bytes.size() - 1, nullptr, 0, nullptr, 0) !=
        UNZ_OK) {
      throw Fault(damagedZip);
    }
    const std::string name = lowerCase(bytes.data());
    if (name.starts_with("__macosx/")) continue;
    if (name == key || extensionOf(name) == key) return entry;
  }
  if (status != UNZ_END_OF_LIST_OF_FILE) throw Fault(damagedZip);
  throw Fault("it holds no " + std::string(wanted) + " file");
}

}  // namespace

Source openZipEntry(std::istream& archive, std::string_view wanted) {
  zlib_filefunc64_def access = zipAccessTo(archive);
  unzFile opened = unzOpen2_64("", &access);
  if (opened == nullptr) throw Fault("it is not a zip file, or its end is missing");
  const std::shared_ptr<void> zip(opened, unzClose);
  const unz_file_info64 entry = goToEntry(opened, wanted);
  if ((entry.flag & 1) != 0) throw Fault("it is encrypted");
  // Minizip stops at the declared size, so an entry cannot unpack to more by lying about it.
  if (entry.uncompressed_size > limits::unpackedBytes) {
    throw Fault("it unpacks to over " + std::to_string(limits::unpackedBytes >> 30) + " GiB");
  }
  if (entry.compression_method != 0 && entry.compression_method != Z_DEFLATED) {
    throw Fault("it is packed by a method other than deflate");
  }
  if (unzOpenCurrentFile(opened) != UNZ_OK) throw Fault(damagedZip);
  return Source([zip, ended = false](std::span<char> room) mutable -> std::size_t {
    if (ended) return 0;
    const int count = unzReadCurrentFile(zip.get(), room.data(), static_cast<unsigned>(room.size()));
    ended = count <= 0;
    // Closing verifies the checksum.
    if (count < 0 || (ended && unzCloseCurrentFile(zip.get()) != UNZ_OK)) throw Fault(damagedZip);
    return static_cast<std::size_t>(count);
  });
}

}  // namespace tranca::formats
