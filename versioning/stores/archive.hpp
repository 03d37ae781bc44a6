#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tranca/model/event.hpp"
#include "tranca/model/gis/schema.hpp"
#include "tranca/model/steering/review.hpp"
#include "tranca/model/transaction.hpp"
#include "tranca/model/version.hpp"

// Linearizes the parts of a record that have no column of their own, as Boost text archives. Every archive
// starts with its format number, and reading a newer one throws `internal`. Boost trusts the lengths in an
// archive, so read only what the server wrote itself.
namespace tranca::versioning {

struct SavedWork;

/// All but the path and content.
std::string linearize(const State& state);
void delinearize(std::string_view archive, State& state);

/// All but the sequence number, time, type, actor and transaction.
std::string linearize(const Event& event);
void delinearize(std::string_view archive, Event& event);

/// The items and the outcome.
std::string linearize(const QueuedRequest& request);
void delinearize(std::string_view archive, QueuedRequest& request);

/// The objects.
std::string linearize(const Loan& loan);
void delinearize(std::string_view archive, Loan& loan);

std::string linearize(const LayerSchema& schema);
void delinearize(std::string_view archive, LayerSchema& schema);

std::string linearize(const std::vector<Region>& regions);
void delinearize(std::string_view archive, std::vector<Region>& regions);

std::string linearize(const ReviewPolicy& policy);
void delinearize(std::string_view archive, ReviewPolicy& policy);

/// What it proposes, its authors and its approvals.
std::string linearize(const Proposal& proposal);
void delinearize(std::string_view archive, Proposal& proposal);

std::string linearize(const SavedWork& work);
void delinearize(std::string_view archive, SavedWork& work);

}  // namespace tranca::versioning
