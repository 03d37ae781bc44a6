#include "tranca/client/remote/transfer/upload.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"
#include "tranca/client/remote/transfer/parcel.hpp"

namespace tranca::client {
namespace {

std::string ticketSource(const std::string& ticket) { return Json{{"upload", ticket}}.dump(); }

class Uploader {
 public:
  Uploader(Server& server, const Route& workspace, FileTree& tree, Receipts& receipts)
      : server_(server), workspace_(workspace), tree_(tree), receipts_(receipts) {}

  std::vector<std::string> send(const std::vector<Upload>& files) {
    std::vector<Parcel> parcels;
    std::uint64_t bytes = 0;
    for (const Upload& file : files) bytes += parcels.emplace_back(pack(file)).bytesToSend();
    Progress progress("Sending", bytes);
    for (Parcel& parcel : parcels) {
      if (parcel.bytesToSend() > bundleBytes) sendAhead(parcel, progress);
    }
    std::vector<std::string> tickets;
    for (Receipt& receipt : deliverAll(parcels, progress)) tickets.push_back(std::move(receipt.ticket));
    return tickets;
  }

 private:
  Parcel pack(const Upload& upload) {
    Parcel parcel{&upload};
    if (!upload.object || upload.stamp.size < deltaFromBytes) {
      addUnheld(parcel, {0, upload.stamp.size});
      return parcel;
    }
    const VersionId base{*upload.object, numberFrom(server_.get(workspace_ / "objects" / *upload.object))};
    const auto held = chunksOnServer(server_, workspace_, base);
    for (const Piece& piece : piecesOf(chunksOnDisk(openUnchanged(tree_, upload)), held)) {
      if (!piece.heldAt) {
        addUnheld(parcel, piece);
        continue;
      }
      const Json source{{"object", toString(base.object)},
                        {"version", base.number.value},
                        {"offset", *piece.heldAt},
                        {"length", piece.length}};
      parcel.parts.push_back({piece, source.dump()});
    }
    if (parcel.parts.empty()) parcel.parts.emplace_back();  // Emptied meanwhile, which deliver() will see.
    return parcel;
  }

  /// Cuts the piece to what one request carries, and looks for each cut among the receipts.
  void addUnheld(Parcel& parcel, Piece rest) {
    do {
      const Piece piece{rest.offset, std::min(rest.length, bundleBytes)};
      const auto ticket =
          receipts_.empty() ? std::nullopt : receipts_.ticketFor(openUnchanged(tree_, *parcel.file), piece);
      parcel.parts.push_back({piece, ticket ? ticketSource(*ticket) : ""});
      rest = {rest.offset + piece.length, rest.length - piece.length};
    } while (rest.length > 0);
  }

  /// Delivers a large file's new parts as if each were a file, so that an interruption costs one request.
  void sendAhead(Parcel& parcel, Progress& progress) {
    std::vector<Parcel> runs;
    for (const Parcel::Part& part : parcel.parts) {
      if (part.source.empty()) runs.push_back({parcel.file, {part}});
    }
    const auto receipts = deliverAll(runs, progress);
    auto receipt = receipts.begin();
    for (Parcel::Part& part : parcel.parts) {
      if (part.source.empty()) part.source = ticketSource((receipt++)->ticket);
    }
  }

  std::vector<Receipt> deliverAll(std::span<const Parcel> parcels, Progress& progress) {
    std::vector<Receipt> all;
    inBundles(parcels, std::mem_fn(&Parcel::bytesToSend), [&](std::span<const Parcel> some) {
      receipts_.keep(std::exchange(unkept_, {}));
      unkept_ = deliver(server_, workspace_, tree_, some, progress);
      all.insert(all.end(), unkept_.begin(), unkept_.end());
    });
    return all;
  }

  Server& server_;
  const Route& workspace_;
  FileTree& tree_;
  Receipts& receipts_;
  std::vector<Receipt> unkept_;  ///< Written only before a further request, so most uploads write none.
};

}  // namespace

std::vector<std::string> upload(Server& server, const Route& workspace, FileTree& tree,
                                const std::vector<Upload>& files) {
  Receipts receipts(tree.root() / stateFolderName / "receipts");
  try {
    auto tickets = Uploader(server, workspace, tree, receipts).send(files);
    receipts.clear();
    return tickets;
  } catch (const Failure& failure) {
    // A ticket may have expired, or be another user's.
    if (receipts.empty() || !(failure.is(ErrorCode::invalidRequest) || failure.is(Fault::badAnswer))) throw;
  }
  receipts.clear();
  return upload(server, workspace, tree, files);
}

}  // namespace tranca::client
