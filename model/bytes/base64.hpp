#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tranca {

// RFC 4648, with padding.

std::string toBase64(std::string_view bytes);
/// Nothing for text in any other form.
std::optional<std::string> fromBase64(std::string_view text);

}  // namespace tranca
