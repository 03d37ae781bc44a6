#pragma once

#include <algorithm>
#include <functional>
#include <iterator>

#include "api/support/fixture.hpp"

namespace tranca::test {

/// In public, at version 1: the gearbox has a shaft, and that 4 bolts, both dynamically. A file holds its
/// name and version.
class Configured : public ApiTest {
 protected:
  using Lines = std::vector<std::string>;

  /// One commit by ana, of what `work` does in the workspace that it is given.
  void commit(const std::function<void(const std::string&)>& work) const {
    const std::string own = begin("ana");
    work(own);
    post("ana", transactionPath(own, "/commit"));
  }
  std::string baseOf(const std::string& object) const {
    return "?base=" + get("ana", objectPath("public", object))["version"].dump();
  }
  void revise(const std::string& object, const std::string& bytes) const {
    commit([&](const std::string& own) {
      succeed("ana", "PUT", objectPath(own, object, "/content" + baseOf(object)), bytes);
    });
  }
  void amend(const std::string& object, const Json& change) const {
    commit([&](const std::string& own) {
      succeed("ana", "PATCH", objectPath(own, object, baseOf(object)), change.dump());
    });
  }
  std::string assemble(const std::string& path, const std::vector<Json>& components) const {
    std::string id;
    commit([&](const std::string& own) {
      id =
          post("ana", workspacePath(own, "/objects"), {{"path", path}, {"components", components}})["object"];
    });
    return id;
  }
  static Json uses(const std::string& object, int quantity = 1) {
    return {{"object", object}, {"quantity", quantity}};
  }
  static Json pins(const std::string& object, int version) {
    return {{"object", object}, {"version", version}};
  }

  /// "bolt 1" for each version.
  static Lines versionsIn(const Json& items) {
    Lines lines;
    for (const Json& item : items)
      lines.push_back(item["path"].get<std::string>() + ' ' + item["version"].dump());
    return lines;
  }
  /// Read two at a time, to see that the pages fit together.
  Lines listing(const std::string& query, const std::string& workspace = "public") const {
    Lines lines;
    const std::string route = workspacePath(workspace, "/objects?limit=2&" + query);
    for (Json page = get("ana", route);;
         page = get("ana", route + "&cursor=" + page["next"].get<std::string>())) {
      std::ranges::move(versionsIn(page["items"]), std::back_inserter(lines));
      if (page["next"].is_null()) return lines;
    }
  }
  Json nodesOf(const std::string& object, const std::string& query = "",
               const std::string& workspace = "public") const {
    return get("ana", objectPath(workspace, object, "/tree" + query))["nodes"];
  }
  HttpResponse tryRemoving(const std::string& own, const std::string& object, const std::string& rest) const {
    post("ana", transactionPath(own, "/checkout"), {{"items", {{{"object", object}, {"mode", "derive"}}}}});
    return send("ana", "DELETE", objectPath(own, object, "/versions/" + rest));
  }

  const std::string bolt = publish("bolt", "bolt 1");
  const std::string shaft = assemble("shaft", {uses(bolt, 4)});
  const std::string gearbox = assemble("gearbox", {uses(shaft)});
};

}  // namespace tranca::test
