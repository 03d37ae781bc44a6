#include "tranca/client/remote/transfer/upload.hpp"

#include <nlohmann/json.hpp>

#include "tranca/client/failure.hpp"
#include "tranca/client/remote/records.hpp"
#include "tranca/client/remote/transfer/bundle.hpp"
#include "tranca/client/remote/transfer/parcel.hpp"

namespace tranca::client {
namespace {

class Uploader {
 public:
  Uploader(Server& server, const Route& workspace, FileTree& tree, Receipts& receipts)
      : server_(server), workspace_(workspace), tree_(tree), receipts_(receipts) {}

  std::vector<std::string> send(const std::vector<Upload>& files) {
    std::vector<Parcel> parcels;
    std::uint64_t bytes = 0;
    for (const Upload& file : files) {
      skipDelivered(parcels.emplace_back(pack(file)));
      bytes += parcels.back().bytesToSend();
    }
    Progress progress("Sending", bytes);
    for (Parcel& parcel : parcels) sendAhead(parcel, progress);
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

  /// Cuts the piece to what one request carries.
  static void addUnheld(Parcel& parcel, Piece rest) {
    do {
      const Piece piece{rest.offset, std::min(rest.length, bundleBytes)};
      parcel.parts.push_back({piece});
      rest = {rest.offset + piece.length, rest.length - piece.length};
    } while (rest.length > 0);
  }

  void skipDelivered(Parcel& parcel) {
    if (receipts_.empty()) return;
    if (auto receipt = receipts_.of(openUnchanged(tree_, *parcel.file)))
      parcel.beginWith(std::move(*receipt));
  }

  /// Delivers ever longer beginnings of a large file, each on top of the last, so that an interruption costs
  /// one request. The server lists the chunks of each, so the steps must grow with the file.
  void sendAhead(Parcel& parcel, Progress& progress) {
    constexpr std::uint64_t beginningPerStep = 32;
    for (std::uint64_t step = bundleBytes; parcel.bytesToSend() > step;) {
      Parcel beginning{parcel.file, {}, parcel.hashed};
      for (std::uint64_t bytes = 0; bytes < step;) {
        const Parcel::Part& part = beginning.parts.emplace_back(parcel.parts[beginning.parts.size()]);
        if (part.source.empty()) bytes += part.piece.length;
      }
      parcel.beginWith(deliverAll({&beginning, 1}, progress).front());
      step = std::max(step, parcel.parts.front().piece.length / beginningPerStep);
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
