#pragma once

#include "tranca/versioning/sqlite/migrations.hpp"

namespace tranca::versioning {

const Schema& projectSchema();

}  // namespace tranca::versioning
