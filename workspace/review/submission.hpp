#pragma once

#include "tranca/model/steering/review.hpp"
#include "tranca/workspace/publishing/cargo.hpp"

// R2: records what a check-in would move, so exactly that it can be told later whether it still would.
namespace tranca::workspace {

Submission submissionOf(Store& store, const TransactionRecord& transaction, const Cargo& cargo);

/// What the transaction has now of all that the proposal is about.
Submission presentSubmission(Store& store, const TransactionRecord& transaction, const Proposal& proposal);

/// A proposal of `submission`, with its labels and authors. It is not stored.
Proposal draftProposal(Store& store, const TransactionRecord& transaction, Submission submission);

}  // namespace tranca::workspace
