#pragma once

#include <string_view>
#include <vector>

#include "tranca/client/cli/command.hpp"

namespace tranca::client {

/// Commands under one heading of the help.
struct Chapter {
  std::string_view title;
  Commands commands;
};

const std::vector<Chapter>& allCommands();

// One for each file below this folder.
Commands accountCommands();
Commands adminCommands();
Commands webhookCommands();
Commands groupCommands();
Commands cloneCommands();
Commands statusCommands();
Commands updateCommands();
Commands recoverCommands();
Commands checkoutCommands();
Commands addCommands();
Commands moveCommands();
Commands removeCommands();
Commands checkinCommands();
Commands structureCommands();
Commands propagateCommands();
Commands baselineCommands();
Commands environmentCommands();
Commands linkCommands();
Commands layerImportCommands();
Commands layerExportCommands();
Commands historyCommands();
Commands treeCommands();
Commands diffCommands();
Commands lockCommands();
Commands handoverCommands();
Commands permitCommands();
Commands inboxCommands();
Commands reviewCommands();
Commands reviewDiffCommands();
Commands reviewPolicyCommands();
Commands regroupingCommands();
Commands savepointCommands();
Commands revertCommands();
Commands listingCommands();
Commands watchCommands();
Commands auditCommands();
Commands completionCommands();

}  // namespace tranca::client
