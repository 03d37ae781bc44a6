#pragma once

namespace tranca::workspace {

struct Context;
class Transaction;

/// U4: discards the unfinished step, and undoes each commit of the transaction with another, newest first.
/// The caller then aborts it.
void compensate(Context& context, Transaction& transaction);

}  // namespace tranca::workspace
