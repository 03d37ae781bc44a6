#include "tranca/api/server.hpp"

#include "tranca/api/dispatch/dispatcher.hpp"
#include "tranca/api/routes/routes.hpp"
#include "tranca/api/webhooks/couriers.hpp"
#include "tranca/service/service.hpp"
#include "tranca/service/upkeep/gc_line.hpp"

namespace tranca::api {
namespace {

ListenOptions listenOptionsOf(const service::Configuration& configuration) {
  return {.address = configuration.listen,
          .maxConnections = configuration.maxConnections,
          .limits = {configuration.connectionTimeout, configuration.headTimeout},
          .drainTime = configuration.drainTime,
          .tlsCertificate = configuration.tlsCertificate,
          .tlsKey = configuration.tlsKey,
          .allowPlainHttp = configuration.allowPlainHttp};
}

}  // namespace

struct Server::Parts {
  Parts(const std::filesystem::path& folder, const service::Configuration& configuration, const Clock& clock)
      : service(folder, configuration, clock),
        couriers(service),
        dispatcher(service, allRoutes()),
        listener(listenOptionsOf(configuration), dispatcher) {}

  service::Service service;
  service::GcLine gcLine{service};
  Couriers couriers;
  Dispatcher dispatcher;
  Listener listener;
};

Server::Server(const std::filesystem::path& folder, const service::Configuration& configuration,
               const Clock& clock)
    : parts_(std::make_unique<Parts>(folder, configuration, clock)) {
  parts_->service.metrics().watchConnections(
      [&listener = parts_->listener] { return listener.openConnections(); });
}

Server::~Server() {
  parts_->service.metrics().watchConnections({});
  parts_->service.endWaits();
}

std::string Server::url() const { return parts_->listener.url(); }

}  // namespace tranca::api
