#pragma once

#include <vector>

#include "tranca/api/dispatch/route.hpp"

namespace tranca::api {

/// The whole API.
const std::vector<Route>& allRoutes();

// Its parts, one to a file. Their paths are relative to where allRoutes() puts them.
std::vector<Route> serverRoutes();
std::vector<Route> monitoringRoutes();
std::vector<Route> webhookRoutes();
std::vector<Route> accountRoutes();
std::vector<Route> tokenRoutes();
std::vector<Route> sessionRoutes();
std::vector<Route> overviewRoutes();
std::vector<Route> projectRoutes();
std::vector<Route> transactionRoutes();
std::vector<Route> checkInRoutes();
std::vector<Route> lockRoutes();
std::vector<Route> queueRoutes();
std::vector<Route> cooperationRoutes();
std::vector<Route> reviewRoutes();
std::vector<Route> proposalRoutes();
std::vector<Route> proposedChangeRoutes();
std::vector<Route> regroupingRoutes();
std::vector<Route> savepointRoutes();
std::vector<Route> revertRoutes();
std::vector<Route> logRoutes();
std::vector<Route> auditRoutes();
std::vector<Route> objectRoutes();
std::vector<Route> historyRoutes();
std::vector<Route> equivalenceRoutes();
std::vector<Route> baselineRoutes();
std::vector<Route> environmentRoutes();
std::vector<Route> propagationRoutes();
std::vector<Route> contentRoutes();
std::vector<Route> uploadRoutes();
std::vector<Route> downloadRoutes();
std::vector<Route> batchRoutes();
std::vector<Route> layerRoutes();
std::vector<Route> featureRoutes();
std::vector<Route> featureHistoryRoutes();
std::vector<Route> ogcServiceRoutes();
std::vector<Route> ogcCollectionRoutes();
std::vector<Route> ogcItemRoutes();
std::vector<Route> ogcEditRoutes();
std::vector<Route> ogcOptionRoutes();

}  // namespace tranca::api
