#pragma once

#include <stdexcept>
#include <string>

#include "api/support/http_client.hpp"

namespace tranca::test {

/// Someone with a token. A route without a leading slash is under the project "plant".
class Caller {
 public:
  Caller(const std::string& url, std::string token)
      : address_(url.substr(url.find("//") + 2)), token_(std::move(token)) {}

  HttpResponse send(HttpRequest request) const {
    if (!request.target.starts_with('/')) request.target.insert(0, "/v1/projects/plant/");
    request.headers["Authorization"] = "Bearer " + token_;
    return fetch(address_, request);
  }

  /// Gives the answer's body, and throws at a refusal.
  std::string succeed(const HttpRequest& request) const {
    const HttpResponse response = send(request);
    if (response.status >= 300) throw std::runtime_error(request.target + ": " + response.body);
    return response.body;
  }
  Json get(const std::string& route) const { return Json::parse(succeed({"GET", route})); }
  Json post(const std::string& route, const Json& body = Json::object()) const {
    return Json::parse(succeed({"POST", route, body.dump()}));
  }

  /// The items of all pages.
  Json list(const std::string& route) const {
    Json items = Json::array();
    const std::string more = route + (route.find('?') == std::string::npos ? "?cursor=" : "&cursor=");
    for (Json page = get(route);; page = get(more + page.at("next").get<std::string>())) {
      items.insert(items.end(), page.at("items").begin(), page.at("items").end());
      if (page.at("next").is_null()) return items;
    }
  }

 private:
  std::string address_;
  std::string token_;
};

}  // namespace tranca::test
