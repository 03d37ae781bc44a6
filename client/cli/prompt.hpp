#pragma once

#include <string>
#include <string_view>

namespace tranca::client {

/// Whether standard input is a terminal.
bool hasTerminal();

/// Asks on the terminal. Throws `usage`, naming `instead` as the option to use, if standard input is none.
std::string askLine(std::string_view question, std::string_view instead);
/// Asks on the terminal without showing what is typed.
std::string askSecret(std::string_view question, std::string_view instead);

/// The first line of standard input. Throws `usage` if it is empty.
std::string readInputLine();

}  // namespace tranca::client
