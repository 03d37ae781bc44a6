#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tranca::client {

/// One way to read a reference, as a path with '/' and without '.' or '..'.
struct Spelling {
  enum class Anchor {
    inside,   ///< `path` starts at the top of the working folder.
    above,    ///< It climbs out of the working folder; `path` is what follows the climb.
    foreign,  ///< It is absolute, and `path` starts at the root of some machine or share.
  };

  Anchor anchor = Anchor::inside;
  std::string path;

  bool operator==(const Spelling&) const = default;
};

/// What `written` can mean in the file at `from`, likeliest first: "a%20b" is a name before it is
/// percent-encoded, unless it is known to be a `uri`.
std::vector<Spelling> spellingsOf(std::string_view written, std::string_view from, bool uri = false);

/// What two paths share if they are one name. Unlike foldCase(), it takes text that is not UTF-8.
std::string keyOf(std::string_view path);

}  // namespace tranca::client
