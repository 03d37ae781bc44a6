#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "tranca/model/time.hpp"
#include "tranca/service/configuration.hpp"

namespace tranca::api {

/// All of trancad but its command line: serves a data folder over HTTP for as long as it lives.
class Server {
 public:
  /// Throws Error if the folder or the address cannot be had. The clock must outlive the server.
  Server(const std::filesystem::path& folder, const service::Configuration& configuration,
         const Clock& clock);
  /// Ends waits and streams, gives the requests under way time to finish, and closes the folder.
  ~Server();

  /// http[s]://HOST:PORT
  std::string url() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace tranca::api
