#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "tranca/workspace/transaction.hpp"

namespace tranca::workspace {

/// The kinds of transaction that a project knows, by name.
class Kinds {
 public:
  /// T1: short, long, user and group.
  static Kinds standard();

  /// `Kind` inherits from Transaction, and has its constructor.
  template <class Kind>
  Kinds& add(const std::string& name) {
    makers_[name] = [](Context& context, TransactionRecord record) {
      return std::make_unique<Kind>(context, std::move(record));
    };
    return *this;
  }

  /// Throws `invalid_request` for an unknown kind.
  std::unique_ptr<Transaction> make(Context& context, TransactionRecord record) const;

 private:
  std::map<std::string, std::function<std::unique_ptr<Transaction>(Context&, TransactionRecord)>> makers_;
};

}  // namespace tranca::workspace
