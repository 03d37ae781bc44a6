#include "tranca/workspace/reading/paging.hpp"

#include <charconv>

#include "tranca/model/error.hpp"

namespace tranca::workspace {

std::string toCursor(const Position& position) {
  std::string cursor = fmt::format("{}_{}_", position.major, position.minor);
  for (const char byte : position.text) cursor += fmt::format("{:02x}", static_cast<unsigned char>(byte));
  return cursor;
}

Position positionOf(const PageRequest& page) {
  Position position;
  if (page.cursor.empty()) return position;
  const char* const end = page.cursor.data() + page.cursor.size();
  const char* next = std::from_chars(page.cursor.data(), end, position.major).ptr;
  if (next != end) next = std::from_chars(next + 1, end, position.minor).ptr;
  if (next != end) ++next;
  for (; end - next >= 2; next += 2) {
    unsigned byte = 0;
    std::from_chars(next, next + 2, byte, 16);
    position.text += static_cast<char>(byte);
  }
  if (toCursor(position) != page.cursor) {
    refuse(ErrorCode::invalidRequest,
           "The cursor is not one that this server gave. Use a page's 'next' as it is.");
  }
  return position;
}

}  // namespace tranca::workspace
