#include "tranca/versioning/stores/loan_store.hpp"

#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {
namespace {

std::vector<Loan> readLoans(Rows rows) {
  std::vector<Loan> loans;
  while (rows.next()) {
    Loan& loan = loans.emplace_back();
    std::string_view objects;
    rows.read(loan.id, loan.lender, loan.borrower, loan.state, loan.since, loan.expires, objects);
    delinearize(objects, loan);
  }
  return loans;
}

}  // namespace

LoanId LoanStore::insert(const Loan& loan) {
  return LoanId{database_.insert("INSERT INTO loans VALUES (NULL, ?, ?, ?, ?, ?, ?)", loan.lender,
                                 loan.borrower, loan.state, loan.since, loan.expires, Blob{linearize(loan)})};
}

void LoanStore::setState(LoanId id, LoanState state) {
  database_.run("UPDATE loans SET state = ? WHERE id = ?", state, id);
}

std::optional<Loan> LoanStore::find(LoanId id) {
  auto found = readLoans(database_.query("SELECT * FROM loans WHERE id = ?", id));
  if (found.empty()) return std::nullopt;
  return std::move(found.front());
}

TransactionId LoanStore::lenderOf(LoanId id) {
  return database_.value<TransactionId>("SELECT lender FROM loans WHERE id = ?", id).value();
}

std::vector<Loan> LoanStore::givenBy(TransactionId lender) {
  return readLoans(database_.query("SELECT * FROM loans WHERE state = 0 AND lender = ? ORDER BY id", lender));
}

std::vector<Loan> LoanStore::takenBy(TransactionId borrower) {
  return readLoans(
      database_.query("SELECT * FROM loans WHERE state = 0 AND borrower = ? ORDER BY id", borrower));
}

std::vector<Loan> LoanStore::overdue(Time now) {
  return readLoans(
      database_.query("SELECT * FROM loans WHERE state = 0 AND expires <= ? ORDER BY expires, id", now));
}

}  // namespace tranca::versioning
