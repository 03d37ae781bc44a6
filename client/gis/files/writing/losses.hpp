#pragma once

#include "tranca/client/gis/files/writing/writers.hpp"

namespace tranca::client {

/// G9: how `back`, which was read from the file that `layer` was written to, differs from it. Each is a
/// phrase for a person. A number in a wider or narrower type is no loss while its value is the same.
std::vector<std::string> lossesBetween(const SourceLayer& layer, const SourceLayer& back, VectorFormat format,
                                       const Writing& writing);

}  // namespace tranca::client
