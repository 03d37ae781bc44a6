#include "tranca/client/references/showing/inner_products.hpp"

#include <nlohmann/json.hpp>

#include <limits>
#include <ranges>

namespace tranca::client {
namespace {

struct InnerProduct {
  std::map<std::string, std::uint64_t> parts;
  std::size_t usersLeft = 0;
  std::uint64_t total = 0;
  std::size_t index = 0;
  bool root = false;
  bool inside = false;  ///< Some usage of it names no other file.
};

using InnerProducts = std::map<std::string, InnerProduct>;

InnerProducts productsIn(const Json& summary) {
  InnerProducts products;
  try {
    for (const Json& edge : summary.value("assembly", Json::array())) {
      const auto child = edge.at("child").get<std::string>();
      const auto [part, fresh] = products[edge.at("parent").get<std::string>()].parts.try_emplace(child);
      part->second = plusProduct(part->second, edge.at("quantity").get<std::uint64_t>(), 1);
      if (fresh) ++products[child].usersLeft;
      if (!edge.contains("external")) products[child].inside = true;
    }
  } catch (const Json::exception&) {
    products.clear();
  }
  return products;
}

/// Takes out the parts that other files describe, and the assemblies that hold nothing else. `order` has each
/// product before its parts.
void dropExternal(InnerProducts& products, std::vector<std::string>& order) {
  for (const std::string& name : std::views::reverse(order)) {
    InnerProduct& product = products.at(name);
    const bool stays = product.parts.empty() && product.inside;
    std::erase_if(product.parts, [&](const auto& part) { return !products.contains(part.first); });
    if (!stays && product.parts.empty()) products.erase(name);
  }
  std::erase_if(order, [&](const std::string& name) { return !products.contains(name); });
}

}  // namespace

Json innerProductsOf(const Json& summary, bool hasFiles) {
  InnerProducts products = productsIn(summary);
  std::vector<std::string> order;
  for (auto& [name, product] : products) {
    if (product.usersLeft > 0) continue;
    product.total = 1;
    product.root = true;
    order.push_back(name);
  }
  for (std::size_t next = 0; next < order.size(); ++next) {
    const InnerProduct& assembly = products.at(order[next]);
    for (const auto& [name, quantity] : assembly.parts) {
      InnerProduct& part = products.at(name);
      part.total = plusProduct(part.total, assembly.total, quantity);
      if (--part.usersLeft == 0) order.push_back(name);
    }
  }
  Json list = Json::array();
  if (order.size() < products.size()) return list;
  if (hasFiles) dropExternal(products, order);
  for (std::size_t index = 0; index < order.size(); ++index) products.at(order[index]).index = index;
  for (const std::string& name : order) {
    const InnerProduct& product = products.at(name);
    Json parts = Json::array();
    for (const auto& [part, quantity] : product.parts)
      parts.push_back({{"product", products.at(part).index}, {"quantity", quantity}});
    list.push_back({{"name", name}, {"total", product.total}, {"root", product.root}, {"parts", parts}});
  }
  return list;
}

std::uint64_t plusProduct(std::uint64_t sum, std::uint64_t one, std::uint64_t other) {
  constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();
  return other != 0 && one > (largest - sum) / other ? largest : sum + one * other;
}

}  // namespace tranca::client
