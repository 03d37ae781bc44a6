#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tranca/workspace/environments/resolver.hpp"
#include "tranca/workspace/view/lens.hpp"

namespace tranca::workspace {

/// E2: shows the versions that an environment chooses as the current ones.
class EnvironmentLens final : public Lens {
 public:
  explicit EnvironmentLens(Resolver resolver) : resolver_(std::move(resolver)) {}

  const Resolver& resolver() const { return resolver_; }

  std::string title() const override;
  std::optional<Head> head(ObjectId object) const override { return resolver_.resolve(object).head; }
  void scan(const versioning::PathPosition& first,
            const versioning::HeadStore::Visitor& visit) const override;
  bool covers(ObjectId /*object*/) const override { return true; }
  bool follows(ObjectId object) const override { return resolver_.resolve(object).current; }
  bool retains(const versioning::Placement& placement) const override;

 private:
  struct Stretch {
    std::vector<Head> candidates;                 ///< In path order.
    std::optional<versioning::PathPosition> end;  ///< Where the next stretch begins, if there is one.
  };

  Stretch stretchFrom(const versioning::PathPosition& first, std::size_t length) const;
  const std::vector<Head>& directHeads() const;

  Resolver resolver_;
  mutable std::optional<std::vector<Head>> direct_;  ///< In path order; read at the first scan.
};

}  // namespace tranca::workspace
