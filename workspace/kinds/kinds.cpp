#include "tranca/workspace/kinds/kinds.hpp"

#include <fmt/format.h>

#include "tranca/workspace/kinds/group_transaction.hpp"
#include "tranca/workspace/kinds/long_transaction.hpp"
#include "tranca/workspace/kinds/user_transaction.hpp"

namespace tranca::workspace {

Kinds Kinds::standard() {
  Kinds kinds;
  kinds.add<ShortTransaction>("short").add<LongTransaction>("long");
  kinds.add<UserTransaction>("user").add<GroupTransaction>("group");
  return kinds;
}

std::unique_ptr<Transaction> Kinds::make(Context& context, TransactionRecord record) const {
  if (const auto maker = makers_.find(record.kind); maker != makers_.end()) {
    return maker->second(context, std::move(record));
  }
  std::vector<std::string> names;
  names.reserve(makers_.size());
  for (const auto& [name, maker] : makers_) names.push_back(name);
  refuse(ErrorCode::invalidRequest, "'{}' is no kind of transaction. Use one of: {}.", record.kind,
         fmt::join(names, ", "));
}

}  // namespace tranca::workspace
