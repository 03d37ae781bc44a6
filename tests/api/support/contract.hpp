#pragma once

#include <string>
#include <vector>

#include "api/support/http_client.hpp"

namespace tranca::test {

/// Holds real traffic against an OpenAPI document. It knows only the keywords that ours uses, and reports
/// any other as a fault, so that none is silently ignored.
class Contract {
 public:
  using Faults = std::vector<std::string>;

  explicit Contract(Json document) : document_(std::move(document)) {}

  const Json& document() const { return document_; }
  /// Checks the answer; and the request too if the server accepted it.
  Faults faultsOf(const HttpRequest& request, const HttpResponse& response) const;
  Faults faultsOf(const Json& value, const Json& schema, const std::string& where = "$") const;
  /// Follows a $ref.
  const Json& resolved(const Json& node) const;

 private:
  const Json* operationOf(const HttpRequest& request) const;
  void checkQuery(const std::string& target, const Json& operation, Faults& faults) const;
  void checkBody(const std::string& body, const Json& media, Faults& faults) const;
  void check(const Json& value, const Json& reference, const std::string& where, Faults& faults) const;
  void checkFields(const Json& value, const Json& schema, const std::string& where, Faults& faults) const;
  bool satisfies(const Json& value, const std::string& keyword, const Json& argument) const;

  Json document_;
};

struct BundleEntry {
  Json line;
  std::string bytes;
};

/// Adds `size` to each line, and the closing line.
std::string packBundle(const std::vector<BundleEntry>& entries);
/// Throws unless the bundle is whole.
std::vector<BundleEntry> unpackBundle(std::string_view bundle);
/// The `data` of each message of a server-sent stream. Throws unless each has its `seq` as its `id`.
Json unpackEvents(const std::string& stream);

}  // namespace tranca::test
