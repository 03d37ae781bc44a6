#include "tranca/api/server.hpp"

#include "tranca/api/dispatch/dispatcher.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/service/service.hpp"
#include "tranca/service/upkeep/gc_line.hpp"

namespace tranca::api {

struct Server::Parts {
  Parts(const std::filesystem::path& folder, const service::Configuration& configuration, const Clock& clock)
      : service(folder, configuration, clock),
        dispatcher(service, allRoutes()),
        listener({configuration.listen, configuration.maxConnections, configuration.connectionTimeout},
                 dispatcher) {}

  service::Service service;
  service::GcLine gcLine{service};
  Dispatcher dispatcher;
  Listener listener;
};

Server::Server(const std::filesystem::path& folder, const service::Configuration& configuration,
               const Clock& clock)
    : parts_(std::make_unique<Parts>(folder, configuration, clock)) {}

Server::~Server() { parts_->service.endWaits(); }

std::string Server::url() const { return "http://" + parts_->listener.address(); }

}  // namespace tranca::api
