#include "tranca/client/references/showing/bill_of_materials.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

#include "tranca/client/disk/file.hpp"
#include "tranca/client/output/text.hpp"
#include "tranca/client/references/showing/inner_products.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/model/error.hpp"

namespace tranca::client {
namespace {

constexpr std::string_view billHeader = "path,product,version,kind,quantity\r\n";

std::string csvCell(std::string_view text) {
  std::string cell = printable(text);
  // A spreadsheet runs what starts like a formula, even after blanks and within quotes.
  const std::size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && cell.find_first_of("=+-@") == first) cell.insert(0, "'");
  // Where the semicolon is the separator, it could start a cell of its own.
  if (cell.find_first_of("\",;") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string billRow(const Json& node, std::string_view product, bool assembly, std::uint64_t quantity) {
  return fmt::format("{},{},{},{},{}\r\n", csvCell(textOf(node, "path")), csvCell(product),
                     numberFrom(node).value, assembly ? "assembly" : "part", quantity);
}

bool isWritableBill(const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  const fs::file_status status = fs::symlink_status(file);
  if (!is_regular_file(status) || (status.permissions() & fs::perms::owner_write) == fs::perms::none)
    return false;
  std::string start(billHeader.size(), '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start == billHeader || fs::is_empty(file);
}

}  // namespace

std::string billOfMaterials(const Json& nodes) {
  std::string text(billHeader);
  for (const Json& node : nodes) {
    const auto total = node.at("total").get<std::uint64_t>();
    text += billRow(node, "", !node.at("components").empty() || node.contains("products"), total);
    for (const Json& product : node.value("products", Json::array())) {
      text += billRow(node, textOf(product, "name"), !product.at("parts").empty(),
                      plusProduct(0, total, product.at("total").get<std::uint64_t>()));
    }
  }
  return text;
}

void writeBillOfMaterials(const Json& nodes, const std::filesystem::path& file) {
  if (exists(symlink_status(file)) && !isWritableBill(file)) {
    refuse(ErrorCode::alreadyExists,
           "'{}' exists, and is read-only or no bill of materials. Choose another name, or check it out.",
           file.string());
  }
  replaceDurably(absolute(file), billOfMaterials(nodes));
}

}  // namespace tranca::client
