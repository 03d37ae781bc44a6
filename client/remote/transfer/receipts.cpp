#include "tranca/client/remote/transfer/receipts.hpp"

#include <fstream>

namespace tranca::client {
namespace {

constexpr std::string_view receiptFormat = "receipt-1";

}  // namespace

Receipts::Receipts(std::filesystem::path file) : file_(std::move(file)) {
  std::ifstream lines(file_);
  std::string format;
  std::string hash;
  Receipt receipt;
  while (lines >> format >> receipt.inode >> receipt.content.size >> hash >> receipt.ticket &&
         format == receiptFormat) {
    receipt.content.sha256 = Digest::parse(hash).value_or(Digest{});
    kept_[receipt.inode] = receipt;
  }
}

std::optional<Receipt> Receipts::of(const File& file) const {
  const auto found = kept_.find(file.stamp().inode);
  if (found == kept_.end()) return std::nullopt;
  Receipt receipt = found->second;
  Hasher hasher;
  readPiece(file, 0, receipt.content.size, [&](std::string_view bytes) { hasher.update(bytes); });
  receipt.hashed = hasher;
  return hasher.finish() == receipt.content.sha256 ? std::optional(std::move(receipt)) : std::nullopt;
}

void Receipts::keep(const std::vector<Receipt>& receipts) {
  std::ofstream lines(file_, std::ios::app);
  for (const auto& [inode, content, ticket, hashed] : receipts) {
    lines << receiptFormat << ' ' << inode << ' ' << content.size << ' ' << content.sha256.hex() << ' '
          << ticket << '\n';
  }
}

void Receipts::clear() {
  kept_.clear();
  std::error_code absent;
  std::filesystem::remove(file_, absent);
}

}  // namespace tranca::client
