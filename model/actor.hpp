#pragma once

#include "tranca/model/ids.hpp"
#include "tranca/model/names.hpp"

namespace tranca {

/// A1. Each role may do all that the ones before it may.
enum class Role { reader, designer, lead, admin };
constexpr auto namesOf(Role /*tag*/) { return words("reader", "designer", "lead", "admin"); }

/// A member of a project, making a request.
struct Actor {
  UserName name;
  Role role = Role::reader;
};

}  // namespace tranca
