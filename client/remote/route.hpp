#pragma once

#include <string>
#include <string_view>

#include "tranca/model/ids.hpp"

namespace tranca::client {

/// A path and query of the API, escaped as it is built: `api() / "users" / name`.
class Route {
 public:
  /// Adds a segment, and keeps the query.
  Route operator/(std::string_view segment) const;
  template <class Tag>
  Route operator/(Id<Tag> id) const {
    return *this / toString(id);
  }
  /// Adds a parameter to the query.
  Route with(std::string_view name, std::string_view value) const;

  std::string text() const { return path_ + query_; }

 private:
  std::string path_;
  std::string query_;
};

inline Route api() { return Route() / "v1"; }
inline Route projectRoute(std::string_view project) { return api() / "projects" / project; }

}  // namespace tranca::client
