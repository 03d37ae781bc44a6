#pragma once

#include "tranca/client/output/progress.hpp"
#include "tranca/client/remote/transfer/download.hpp"

namespace tranca::client {

/// Whether it pays to fetch the file in pieces.
bool isLarge(const Download& file);

/// Goes on from what the target has, and takes from the similar file whatever that has. Does not sync.
void downloadLarge(Server& server, const Route& workspace, const Download& file, Progress& progress);

/// Throws `bad_answer`.
[[noreturn]] void failAsDamaged(const Download& file);

}  // namespace tranca::client
