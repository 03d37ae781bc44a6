#include "simulation/step.hpp"

#include <map>

namespace tranca::workspace::simulation {

std::vector<Step> episode(std::uint64_t seed, std::size_t length) {
  std::map<Op, std::size_t> weights{
      {Op::beginUser, 7}, {Op::beginGroup, 3}, {Op::beginScript, 1}, {Op::amend, 1},   {Op::permit, 1},
      {Op::checkOut, 9},  {Op::await, 4},      {Op::cancel, 1},      {Op::release, 3}, {Op::create, 3},
      {Op::write, 6},     {Op::rename, 4},     {Op::compose, 7},     {Op::erase, 3},   {Op::removeVersion, 4},
      {Op::freeze, 2},    {Op::link, 2},       {Op::unlink, 1},      {Op::checkIn, 6}, {Op::commit, 2},
      {Op::abort, 1},     {Op::copy, 2},       {Op::dropCopy, 1},    {Op::borrow, 4},  {Op::giveBack, 3},
      {Op::take, 4},      {Op::passTime, 1},   {Op::restart, 1}};
  const std::map<Op, std::size_t> steering{{Op::setPolicy, 1}, {Op::propose, 5},  {Op::approve, 14},
                                           {Op::withdraw, 1},  {Op::split, 2},    {Op::join, 2},
                                           {Op::savepoint, 2}, {Op::rollBack, 3}, {Op::dropSavepoint, 1},
                                           {Op::restore, 2},   {Op::undo, 2},     {Op::compensate, 6}};
  weights.insert(steering.begin(), steering.end());
  weights.insert({{Op::takeBaseline, 1},
                  {Op::dropBaseline, 1},
                  {Op::setEnvironment, 3},
                  {Op::dropEnvironment, 1},
                  {Op::propagate, 8}});
  Dice dice(seed);
  // Each episode stresses some operations and lacks others, which reaches states that an even mix does not.
  std::vector<Op> urn;
  for (const auto& [op, weight] : weights) {
    urn.insert(urn.end(), weight * (op == Op::beginUser ? 2 : dice.pick(std::array{0U, 1U, 2U, 2U, 5U})), op);
  }
  std::vector<Op> ops{Op::beginUser};
  ops.insert(ops.end(), 2 + dice.below(5), Op::create);
  ops.push_back(Op::commit);
  ops.insert(ops.end(), dice.below(4), Op::beginGroup);
  while (ops.size() < length) ops.push_back(dice.pick(urn));

  std::vector<Step> steps;
  steps.reserve(ops.size());
  for (const Op op : ops) steps.push_back({op, dice.next()});
  return steps;
}

}  // namespace tranca::workspace::simulation
