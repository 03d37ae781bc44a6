#pragma once

#include <optional>
#include <vector>

#include "tranca/model/transaction.hpp"
#include "tranca/versioning/sqlite/database.hpp"

namespace tranca::versioning {

class LoanStore {
 public:
  explicit LoanStore(Database& database) : database_(database) {}

  LoanId insert(const Loan& loan);
  void setState(LoanId id, LoanState state);

  std::optional<Loan> find(LoanId id);
  TransactionId lenderOf(LoanId id);
  // These list active loans only, oldest first.
  std::vector<Loan> givenBy(TransactionId lender);
  std::vector<Loan> takenBy(TransactionId borrower);
  std::vector<Loan> overdue(Time now);

 private:
  Database& database_;
};

}  // namespace tranca::versioning
