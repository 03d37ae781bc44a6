#pragma once

#include <vector>

#include "tranca/workspace/request/context.hpp"

namespace tranca::workspace {

/// Whether a reference surely leads to a part without components. `heads` are all that the part has.
bool endsAtLeaf(const Component& component, const std::vector<versioning::Head>& heads);

/// C2: throws `too_large` if new references of `object` make a chain of references longer than the limit.
/// All pending work counts, so no check-in can make one. `nested` are the new references of which
/// endsAtLeaf() is false. They may go as deep as those in `settled` do, whatever the limit is by now.
void requireShallow(Context& context, ObjectId object, const Path& path, const std::vector<Component>& nested,
                    const std::vector<Component>& settled);

}  // namespace tranca::workspace
