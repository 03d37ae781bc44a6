#pragma once

#include "tranca/model/steering/review.hpp"
#include "tranca/versioning/steering/review_store.hpp"
#include "tranca/workspace/publishing/cargo.hpp"

namespace tranca::workspace {

struct Context;

/// R4: stands before one check-in.
class Gate {
 public:
  /// Throws `review_required` unless the parent's policy lets the cargo in.
  Gate(Context& context, const TransactionRecord& transaction, const Cargo& cargo);

  /// After the check-in: closes the proposal that it fulfilled, or left nothing of.
  void close(std::optional<CommitNumber> commit);

 private:
  void requireApproval(Submission submission) const;

  Context& context_;
  const TransactionRecord& transaction_;
  versioning::ReviewStore reviews_;
  std::optional<Proposal> open_;
  bool proposed_ = false;  ///< The cargo is exactly that of `open_`.
};

/// Closes the transaction's open proposal, if it has one.
void withdrawProposal(Context& context, TransactionId transaction);

}  // namespace tranca::workspace
