#include "client/references/drawings.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace tranca::test {
namespace {

/// Takes the entity numbers from `at` to `at` + 2, of which the last is the definition.
std::string stepProduct(int at, const std::string& name) {
  return fmt::format(
      "#{0}=PRODUCT('{3}','{3}','',());\n#{1}=PRODUCT_DEFINITION_FORMATION('','',#{0});\n"
      "#{2}=PRODUCT_DEFINITION('','',#{1},$);\n",
      at, at + 1, at + 2, name);
}

}  // namespace

std::string stepNaming(const Parts& parts, const std::string& name) {
  std::string data = stepProduct(1, name);
  int next = 4;
  for (const auto& [path, quantity] : parts) {
    std::string written;
    for (const char c : path) written.append(c == '\\' || c == '\'' ? 2 : 1, c);
    const int definition = next + 2;
    data += stepProduct(next, written);
    data += fmt::format(
        "#{0}=DOCUMENT_FILE('{3}','','',$,'',$);\n#{1}=APPLIED_DOCUMENT_REFERENCE(#{0},'',(#{2}));\n",
        next + 3, next + 4, definition, written);
    next += 5;
    for (int usage = 0; usage < quantity; ++usage)
      data += fmt::format("#{}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#3,#{},$);\n", next++, definition);
  }
  return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n" + data +
         "ENDSEC;\nEND-ISO-10303-21;\n";
}

Parts partsOf(const User& user, const std::string& file) {
  const auto nodes = nlohmann::json::parse(user.ok({"tree", "--json", "--", file})).at("nodes");
  Parts parts;
  for (const auto& edge : nodes.at(0).at("components")) {
    for (const auto& node : nodes) {
      if (node.at("object") == edge.at("object")) parts[node.at("path")] = edge.at("quantity");
    }
  }
  return parts;
}

Arguments warningsOf(const User& user, Arguments arguments) {
  arguments.emplace_back("--json");
  Arguments warnings;
  for (const auto& warning :
       nlohmann::json::parse(user.ok(arguments)).value("warnings", nlohmann::json::array())) {
    warnings.push_back(warning.value("code", "") + ' ' + warning.value("path", ""));
    if (warning.contains("reference")) warnings.back() += ' ' + warning.value("reference", "");
  }
  return warnings;
}

std::string refusalOf(const User& user, const Arguments& arguments) {
  const Outcome outcome = user.run(arguments);
  EXPECT_EQ(outcome.exitCode, 1) << outcome;
  return outcome.err + outcome.out;
}

}  // namespace tranca::test
