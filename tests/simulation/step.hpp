#pragma once

#include <cstdint>
#include <vector>

#include "tranca/model/names.hpp"

namespace tranca::workspace::simulation {

enum class Op {
  beginUser,
  beginGroup,
  beginScript,
  amend,
  permit,
  checkOut,
  await,
  cancel,
  release,
  create,
  write,
  rename,
  compose,
  erase,
  removeVersion,
  freeze,
  link,
  unlink,
  checkIn,
  commit,
  abort,
  copy,
  dropCopy,
  borrow,
  giveBack,
  take,
  setPolicy,
  propose,
  approve,
  withdraw,
  split,
  join,
  savepoint,
  rollBack,
  dropSavepoint,
  restore,
  undo,
  compensate,
  takeBaseline,
  dropBaseline,
  setEnvironment,
  dropEnvironment,
  propagate,
  passTime,
  restart,
};
constexpr auto namesOf(Op /*tag*/) {
  return words("begin-user", "begin-group", "begin-script", "amend", "permit", "check-out", "await", "cancel",
               "release", "create", "write", "rename", "compose", "erase", "remove-version", "freeze", "link",
               "unlink", "check-in", "commit", "abort", "copy", "drop-copy", "borrow", "give-back", "take",
               "set-policy", "propose", "approve", "withdraw", "split", "join", "savepoint", "roll-back",
               "drop-savepoint", "restore", "undo", "compensate", "take-baseline", "drop-baseline",
               "set-environment", "drop-environment", "propagate", "pass-time", "restart");
}

/// Who acts and on what is drawn from `seed` when the step is run, so any part of a list is a valid list.
struct Step {
  Op op = Op::restart;
  std::uint64_t seed = 0;
};

/// SplitMix64. The standard distributions differ between libraries, and a seed must replay anywhere.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }
  std::size_t below(std::size_t limit) { return next() % limit; }
  bool percent(unsigned chance) { return below(100) < chance; }
  template <class Range>
  auto pick(const Range& range) {
    return *std::next(range.begin(), static_cast<std::ptrdiff_t>(below(range.size())));
  }

 private:
  std::uint64_t state_;
};

/// One episode: a few assemblies are published, and then anything can happen.
std::vector<Step> episode(std::uint64_t seed, std::size_t length);

}  // namespace tranca::workspace::simulation
