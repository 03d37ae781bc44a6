#include "tranca/api/routes/routes.hpp"

namespace tranca::api {
namespace {

std::vector<Route> gatherRoutes() {
  std::vector<Route> all;
  const auto mount = [&all](std::string_view subject, const std::string& base, std::vector<Route> routes) {
    for (Route& route : routes) {
      route.subject = subject;
      route.path.insert(0, base);
      all.push_back(std::move(route));
    }
  };
  const std::string project = "/v1/projects/{project}";
  const std::string transaction = project + "/transactions/{transaction}";
  const std::string workspace = project + "/workspaces/{workspace}";
  mount("Server", "", serverRoutes());
  mount("Server", "", monitoringRoutes());
  mount("Accounts", "/v1", accountRoutes());
  mount("Accounts", "/v1", tokenRoutes());
  mount("Accounts", "/v1", sessionRoutes());
  mount("Projects", "/v1/projects", projectRoutes());
  mount("Transactions", project + "/transactions", transactionRoutes());
  mount("Transactions", project + "/transactions", checkInRoutes());
  mount("Overview", project, overviewRoutes());
  mount("Locks", project, lockRoutes());
  mount("Locks", transaction + "/requests", queueRoutes());
  mount("Cooperation", transaction, cooperationRoutes());
  mount(reviewSubject, project, reviewRoutes());
  mount(reviewSubject, project + "/proposals/{proposal}", proposalRoutes());
  mount(reviewSubject, project + "/proposals/{proposal}/objects/{object}", proposedChangeRoutes());
  mount("Split and join", transaction, regroupingRoutes());
  mount("Undoing", transaction + "/savepoints", savepointRoutes());
  mount("Undoing", workspace, revertRoutes());
  mount("Log", project, logRoutes());
  mount("Log", project, auditRoutes());
  mount("Webhooks", project + "/webhooks", webhookRoutes());
  mount("Objects", workspace + "/objects", objectRoutes());
  mount("History and composition", workspace, historyRoutes());
  mount("Equivalence", workspace, equivalenceRoutes());
  mount("Baselines", project + "/baselines", baselineRoutes());
  mount("Environments", project + "/environments", environmentRoutes());
  mount("Change propagation", workspace + "/objects/{object}", propagationRoutes());
  mount("Content", workspace, contentRoutes());
  mount("Bulk", workspace, uploadRoutes());
  mount("Bulk", workspace, downloadRoutes());
  mount("Bulk", workspace, batchRoutes());
  mount(datasetSubject, workspace, layerRoutes());
  mount(datasetSubject, workspace + "/objects/{object}/layers/{layer}", featureRoutes());
  mount(datasetSubject, workspace, featureHistoryRoutes());
  const std::string items = workspace + "/ogc/collections/{collection}/items";
  mount(ogcSubject, workspace + "/ogc", ogcServiceRoutes());
  mount(ogcSubject, workspace + "/ogc/collections", ogcCollectionRoutes());
  mount(ogcSubject, items, ogcItemRoutes());
  mount(ogcSubject, items, ogcEditRoutes());
  mount(ogcSubject, items, ogcOptionRoutes());
  return all;
}

}  // namespace

const std::vector<Route>& allRoutes() {
  static const std::vector<Route> routes = gatherRoutes();
  return routes;
}

}  // namespace tranca::api
