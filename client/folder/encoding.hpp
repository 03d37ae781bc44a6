#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tranca/client/folder/state.hpp"
#include "tranca/client/folder/update/step.hpp"

// The files in .tranca: a line of text with the format's version, then the fields in binary, since every
// command loads them all.
namespace tranca::client {

std::string encode(const State& state);
std::string encode(const std::vector<Step>& steps);

// These throw `bad_state` for bytes that are damaged or of a newer format.
State decodeState(std::string_view bytes);
std::vector<Step> decodeSteps(std::string_view bytes);

}  // namespace tranca::client
