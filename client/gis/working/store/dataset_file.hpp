#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>

#include "tranca/client/gis/working/store/header.hpp"
#include "tranca/client/gis/working/store/sql.hpp"

namespace tranca::client {

// A GeoPackage as a file, with those that SQLite keeps beside it.

inline constexpr std::array sideFileEndings{"-wal", "-shm", "-journal"};

/// An empty -wal file counts as none, since reading makes one.
FileStamps stampsOf(const std::filesystem::path& file);

/// Lets the client write a read-only file for as long as it lives.
class WritePermission {
 public:
  explicit WritePermission(std::filesystem::path file);
  WritePermission(const WritePermission&) = delete;
  WritePermission& operator=(const WritePermission&) = delete;
  ~WritePermission();

 private:
  std::filesystem::path file_;
  std::optional<mode_t> before_;
};

/// SQLite gives the side files the permissions that the database had then, and cannot write without them.
void makeSideFilesWritable(const std::filesystem::path& file);

/// Has SQLite undo a write that was cut off.
void undoCutOffWrite(const std::filesystem::path& file);

/// Moves what is in the side files into the file, so that it can be renamed or removed. False if a program
/// has it open and keeps them.
bool closeSideFiles(const std::filesystem::path& file);

/// For a file that is about to be replaced: SQLite would apply the old side files to the new one.
void removeSideFiles(const std::filesystem::path& file);

}  // namespace tranca::client
