#pragma once

#include <string_view>
#include <vector>

#include "tranca/workspace/request/context.hpp"

// X5, X6
namespace tranca::workspace {

Loan takeLoan(Context& context, TransactionId borrower, const Target& target, Duration limit);
/// Throws unless it is an active loan that `borrower` has taken.
Loan returnableLoan(Context& context, TransactionId borrower, LoanId id);
Loan returnLoan(Context& context, Loan loan, Changes changes);
/// What the borrower has becomes a copy.
void expireLoan(Context& context, const Loan& loan);

/// Throws `on_loan`.
void requireNotOnLoan(Context& context, ObjectId object);
[[noreturn]] void refuseOnLoan(Context& context, LoanId id, ObjectId object);
/// Throws `loan_outstanding` if `lender` has lent one of `objects`. `deed` completes "You cannot ...".
void requireNotLent(Context& context, TransactionId lender, const std::vector<ObjectId>& objects,
                    std::string_view deed);
[[noreturn]] void refuseOutstanding(Context& context, const Loan& loan, std::string_view deed);

}  // namespace tranca::workspace
