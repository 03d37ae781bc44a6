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
  while (lines >> format >> receipt.inode >> receipt.offset >> receipt.content.size >> hash >>
             receipt.ticket &&
         format == receiptFormat) {
    receipt.content.sha256 = Digest::parse(hash).value_or(Digest{});
    kept_[{receipt.inode, receipt.offset}] = receipt;
  }
}

std::optional<std::string> Receipts::ticketFor(const File& file, const Piece& piece) const {
  const auto found = kept_.find({file.stamp().inode, piece.offset});
  if (found == kept_.end() || found->second.content.size != piece.length) return std::nullopt;
  Hasher hasher;
  readPiece(file, piece.offset, piece.length, [&](std::string_view bytes) { hasher.update(bytes); });
  if (hasher.finish() != found->second.content.sha256) return std::nullopt;
  return found->second.ticket;
}

void Receipts::keep(const std::vector<Receipt>& receipts) {
  std::ofstream lines(file_, std::ios::app);
  for (const auto& [inode, offset, content, ticket] : receipts) {
    lines << receiptFormat << ' ' << inode << ' ' << offset << ' ' << content.size << ' '
          << content.sha256.hex() << ' ' << ticket << '\n';
  }
}

void Receipts::clear() {
  kept_.clear();
  std::error_code absent;
  std::filesystem::remove(file_, absent);
}

}  // namespace tranca::client
