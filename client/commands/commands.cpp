#include "tranca/client/commands/commands.hpp"

namespace tranca::client {
namespace {

Commands joinedCommands(std::initializer_list<Commands> parts) {
  Commands all;
  for (const Commands& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace

const std::vector<Chapter>& allCommands() {
  static const std::vector<Chapter> chapters{
      {"Working folder", joinedCommands({cloneCommands(), statusCommands(), diffCommands(), updateCommands(),
                                         recoverCommands(), listingCommands()})},
      {"Changing files", joinedCommands({checkoutCommands(), addCommands(), moveCommands(), removeCommands(),
                                         checkinCommands()})},
      {"Splitting and undoing",
       joinedCommands({regroupingCommands(), savepointCommands(), revertCommands()})},
      {"Review", joinedCommands({reviewCommands(), reviewDiffCommands(), reviewPolicyCommands()})},
      {"Assemblies and equivalence", joinedCommands({treeCommands(), structureCommands(), linkCommands()})},
      {"Baselines and propagation",
       joinedCommands({baselineCommands(), environmentCommands(), propagateCommands()})},
      {"GIS data", joinedCommands({layerImportCommands(), layerExportCommands()})},
      {"Cooperation", joinedCommands({handoverCommands(), permitCommands(), inboxCommands()})},
      {"Who does what",
       joinedCommands({historyCommands(), lockCommands(), watchCommands(), auditCommands()})},
      {"People", joinedCommands({accountCommands(), groupCommands(), adminCommands(), webhookCommands()})},
      {"Shell", completionCommands()},
  };
  return chapters;
}

}  // namespace tranca::client
