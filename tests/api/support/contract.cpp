#include "api/support/contract.hpp"

#include <Poco/RegularExpression.h>
#include <Poco/String.h>
#include <Poco/StringTokenizer.h>

#include <algorithm>
#include <set>
#include <stdexcept>

namespace tranca::test {
namespace {

constexpr std::string_view closingLine = "{\"end\":true}\n";

bool pathFits(const std::string& pattern, const std::string& path) {
  return std::ranges::equal(
      Poco::StringTokenizer(pattern, "/"), Poco::StringTokenizer(path, "/"),
      [](const auto& left, const auto& right) { return left.starts_with('{') || left == right; });
}

bool hasType(const Json& value, const std::string& type) {
  return type == "integer" ? value.is_number_integer() : type == value.type_name();
}

bool hasFormat(const Json& value, const Json& format) {
  static const Poco::RegularExpression time(R"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z)");
  return format != "date-time" || time.match(value.get<std::string>());
}

}  // namespace

const Json& Contract::resolved(const Json& node) const {
  if (!node.contains("$ref")) return node;
  return document_.at(Json::json_pointer(node["$ref"].get<std::string>().substr(1)));
}

const Json* Contract::operationOf(const HttpRequest& request) const {
  const std::string method = request.method == "HEAD" ? "get" : Poco::toLower(request.method);
  const std::string path = request.target.substr(0, request.target.find('?'));
  for (const auto& [pattern, operations] : document_.at("paths").items()) {
    if (pathFits(pattern, path) && operations.contains(method)) return &operations[method];
  }
  return nullptr;
}

Contract::Faults Contract::faultsOf(const HttpRequest& request, const HttpResponse& response) const {
  const Json* operation = operationOf(request);
  if (operation == nullptr) {
    if (response.status != 404 && response.status != 405) return {"the route is served but not described"};
    return faultsOf(response.json(), document_["components"]["schemas"]["Problem"]);
  }
  const std::string status = std::to_string(response.status);
  if (!operation->at("responses").contains(status)) return {"the status " + status + " is not described"};
  const Json& described = resolved(operation->at("responses")[status]);

  Faults faults;
  const std::string type = response.header("Content-Type");
  if (!described.contains("content")) {
    if (!response.body.empty()) faults.emplace_back("the answer should have no body");
  } else if (!described["content"].contains(type)) {
    faults.push_back("the type " + type + " is not described");
  } else if (request.method != "HEAD") {
    checkBody(response.body, described["content"][type], faults);
  }
  if (described.contains("headers") != response.headers.contains("ETag"))
    faults.emplace_back("ETag is amiss");
  if (response.status >= 300) return faults;
  checkQuery(request.target, *operation, faults);
  if (operation->contains("requestBody") && !request.body.empty()) {
    checkBody(request.body, operation->at("requestBody")["content"].front(), faults);
  }
  return faults;
}

void Contract::checkQuery(const std::string& target, const Json& operation, Faults& faults) const {
  if (target.find('?') == std::string::npos) return;
  for (const std::string& pair : Poco::StringTokenizer(target.substr(target.find('?') + 1), "&")) {
    const bool described = std::ranges::any_of(operation["parameters"], [&](const Json& reference) {
      const Json& parameter = resolved(reference);
      return parameter["in"] == "query" && parameter["name"] == pair.substr(0, pair.find('='));
    });
    if (!described) faults.push_back("the parameter " + pair + " is not described");
  }
}

void Contract::checkBody(const std::string& body, const Json& media, Faults& faults) const {
  if (media.contains("x-entry")) {
    for (const BundleEntry& entry : unpackBundle(body)) check(entry.line, media["x-entry"], "entry", faults);
  } else if (media.contains("x-event")) {
    for (const Json& event : unpackEvents(body)) check(event, media["x-event"], "event", faults);
  } else if (!media["schema"].contains("format")) {
    check(Json::parse(body), media["schema"], "$", faults);
  }
}

Contract::Faults Contract::faultsOf(const Json& value, const Json& schema, const std::string& where) const {
  Faults faults;
  check(value, schema, where, faults);
  return faults;
}

void Contract::check(const Json& value, const Json& reference, const std::string& where,
                     Faults& faults) const {
  const Json& schema = resolved(reference);
  if (value.is_null() && schema.value("nullable", false)) return;
  if (schema.contains("type") && !hasType(value, schema["type"])) {
    faults.push_back(where + " is no " + schema["type"].dump());
    return;
  }
  for (auto rule = schema.begin(); rule != schema.end(); ++rule) {
    if (!satisfies(value, rule.key(), *rule)) faults.push_back(where + " fails " + rule.key());
  }
  if (schema.contains("additionalProperties")) checkFields(value, schema, where, faults);
  if (!schema.contains("items")) return;
  for (const Json& item : value) check(item, schema["items"], where + "[]", faults);
}

void Contract::checkFields(const Json& value, const Json& schema, const std::string& where,
                           Faults& faults) const {
  const Json& others = schema["additionalProperties"];
  for (auto field = value.begin(); field != value.end(); ++field) {
    const std::string place = where + "." + field.key();
    if (schema.contains("properties") && schema["properties"].contains(field.key())) {
      check(*field, schema["properties"][field.key()], place, faults);
    } else if (others.is_object()) {
      check(*field, others, place, faults);
    } else if (others == false) {
      faults.push_back(place + " is not described");
    }
  }
}

bool Contract::satisfies(const Json& value, const std::string& keyword, const Json& argument) const {
  static const std::set<std::string> elsewhere{"type",     "items",   "properties", "additionalProperties",
                                               "nullable", "default", "description"};
  if (elsewhere.contains(keyword)) return true;
  if (keyword == "required") {
    return std::ranges::all_of(argument,
                               [&](const Json& name) { return value.contains(name.get<std::string>()); });
  }
  if (keyword == "oneOf") {
    return std::ranges::count_if(argument, [&](const Json& one) { return faultsOf(value, one).empty(); }) ==
           1;
  }
  if (keyword == "enum") return std::find(argument.begin(), argument.end(), value) != argument.end();
  if (keyword == "format") return hasFormat(value, argument);
  if (keyword == "pattern") return Poco::RegularExpression(argument).match(value.get<std::string>());
  if (keyword == "minimum") return value >= argument;
  if (keyword == "maximum") return value <= argument;
  if (keyword == "maxItems") return value.size() <= argument.get<std::size_t>();
  if (keyword == "minLength") return value.get<std::string>().size() >= argument.get<std::size_t>();
  if (keyword == "maxLength") return value.get<std::string>().size() <= argument.get<std::size_t>();
  return false;
}

std::string packBundle(const std::vector<BundleEntry>& entries) {
  std::string bundle;
  for (const BundleEntry& entry : entries) {
    Json line = entry.line;
    line["size"] = entry.bytes.size();
    bundle.append(line.dump()).append("\n").append(entry.bytes);
  }
  return bundle.append(closingLine);
}

std::vector<BundleEntry> unpackBundle(std::string_view bundle) {
  std::vector<BundleEntry> entries;
  while (bundle != closingLine) {
    const std::size_t end = bundle.find('\n');
    if (end == std::string_view::npos) throw std::runtime_error("the bundle is cut off");
    const Json line = Json::parse(bundle.substr(0, end));
    entries.push_back({line, std::string(bundle.substr(end + 1, line.at("size")))});
    bundle.remove_prefix(end + 1 + entries.back().bytes.size());
  }
  return entries;
}

Json unpackEvents(const std::string& stream) {
  Json events = Json::array();
  std::string id;
  for (const std::string& line : Poco::StringTokenizer(stream, "\n")) {
    if (line.starts_with("id: ")) {
      id = line.substr(4);
    } else if (line.starts_with("data: ")) {
      events.push_back(Json::parse(line.substr(6)));
      if (events.back().at("seq").dump() != id) throw std::runtime_error("an event's id is not its seq");
    } else if (!line.empty() && !line.starts_with(':')) {
      throw std::runtime_error("the stream has a stray line: " + line);
    }
  }
  return events;
}

}  // namespace tranca::test
