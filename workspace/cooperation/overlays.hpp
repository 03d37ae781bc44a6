#pragma once

#include <optional>

#include "tranca/workspace/cooperation/offer.hpp"

// X4, X5: copies and borrowed objects. Each is a head that overlays its workspace's view. It names the
// holder's own version if that can no longer change, and else a snapshot with a number of its own.
namespace tranca::workspace {

enum class Written { no, yes };

std::optional<Head> overlayOf(Store& store, TransactionId transaction, ObjectId object);
/// Whether the overlay's version is its own, to be written in place and discarded with it.
bool isOwnedByOverlay(Store& store, const Head& overlay);
/// A copy, or with `loan` a borrowed object.
void putOverlay(Store& store, const Version& version, WorkspaceId workspace, std::optional<LoanId> loan,
                Written written);
void discardOverlay(Context& context, const Head& overlay);
/// Returns whether there was one.
bool discardCopy(Context& context, TransactionId transaction, ObjectId object);

/// Lays the holder's present state of the offered objects over the requester's view. Throws `dependency`
/// unless their references resolve there (X3).
void overlayOffer(Context& context, TransactionId requester, const Offer& offer, std::optional<LoanId> loan);

/// X4
Handover takeCopy(Context& context, TransactionId requester, const Target& target);

}  // namespace tranca::workspace
