#pragma once

#include <fcntl.h>

#include "tranca/service/data_folder.hpp"

namespace tranca::service {

/// A collection of garbage holds this exclusively, and a backup or check holds it shared, so that no pack
/// vanishes under them. It is the folder's own lock, which needs no file and so no right to write.
class UpkeepLock : public versioning::DiskFile {
 public:
  explicit UpkeepLock(const DataLayout& layout) : DiskFile(layout.root(), O_RDONLY | O_DIRECTORY) {}
};

}  // namespace tranca::service
