#pragma once

#include <memory>
#include <optional>
#include <ostream>
#include <thread>

#include "tranca/service/data_folder.hpp"
#include "tranca/service/upkeep/gc.hpp"

// How `trancad gc` reaches the server that has its folder: a local socket, named after the folder's inode in
// the abstract namespace, so that it needs no room on the disk and leaves nothing behind. Only root and the
// server's own user are heard, and only the folder's owner or root is believed.

namespace tranca::service {

class LocalSocket;

/// The server's end. It collects for one caller at a time, and stops early when it is destroyed.
class GcLine {
 public:
  explicit GcLine(Service& service);
  ~GcLine();

 private:
  void serve(const std::stop_token& stop);

  Service& service_;
  std::unique_ptr<LocalSocket> socket_;
  std::jthread thread_;
};

/// Whether the collection went well; nothing if no server listens.
std::optional<bool> askServerToCollect(const DataLayout& layout, const GcOrder& order, std::ostream& report);

}  // namespace tranca::service
