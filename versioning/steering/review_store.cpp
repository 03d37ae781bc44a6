#include "tranca/versioning/steering/review_store.hpp"

#include "tranca/model/error.hpp"
#include "tranca/versioning/stores/archive.hpp"

namespace tranca::versioning {

ReviewPolicy ReviewStore::policy(WorkspaceId workspace) {
  ReviewPolicy policy;
  Rows rows = database_.query("SELECT policy FROM review_policies WHERE workspace = ?", workspace);
  if (rows.next()) delinearize(rows.get<std::string_view>(0), policy);
  return policy;
}

void ReviewStore::putPolicy(WorkspaceId workspace, const ReviewPolicy& policy) {
  database_.run("INSERT OR REPLACE INTO review_policies VALUES (?, ?)", workspace, Blob{linearize(policy)});
}

ProposalId ReviewStore::put(const Proposal& proposal) {
  const Proposal& p = proposal;
  return ProposalId{database_.insert(
      "INSERT OR REPLACE INTO proposals VALUES (nullif(?, 0), ?, ?, ?, ?, ?, ?, ?, ?)", p.id, p.transaction,
      p.into, p.state, p.round, p.proposed, p.commit, p.message, Blob{linearize(p)})};
}

Proposal ReviewStore::get(ProposalId id) {
  Rows rows = database_.query("SELECT * FROM proposals WHERE id = ?", id);
  if (!rows.next()) {
    refuse(ErrorCode::notFound, "This project has no proposal {}. List its proposals to find the id.",
           toString(id));
  }
  Proposal p;
  std::string_view details;
  rows.read(p.id, p.transaction, p.into, p.state, p.round, p.proposed, p.commit, p.message, details);
  delinearize(details, p);
  return p;
}

std::optional<Proposal> ReviewStore::openOf(TransactionId transaction) {
  static_assert(static_cast<int>(ProposalState::open) == 0);
  const auto id =
      database_.value<ProposalId>("SELECT id FROM proposals WHERE state = 0 AND txn = ?", transaction);
  if (!id) return std::nullopt;
  return get(*id);
}

std::vector<ProposalId> ReviewStore::list(std::optional<ProposalState> state,
                                          std::optional<TransactionId> transaction, ProposalId before,
                                          std::size_t limit) {
  constexpr Sql ofOpen =
      "SELECT id FROM proposals INDEXED BY open_proposals WHERE state = 0 AND (?2 IS NULL OR txn = ?2)"
      " AND id < ?3 ORDER BY id DESC LIMIT ?4";
  constexpr Sql ofAll =
      "SELECT id FROM proposals WHERE (?1 IS NULL OR state = ?1) AND (?2 IS NULL OR txn = ?2) AND id < ?3"
      " ORDER BY id DESC LIMIT ?4";
  return database_.column<ProposalId>(state == ProposalState::open ? ofOpen : ofAll, state, transaction,
                                      before, limit);
}

CommentId ReviewStore::insert(ProposalId proposal, const Comment& comment) {
  return CommentId{database_.insert("INSERT INTO comments VALUES (NULL, ?, ?, ?, ?, ?, ?)", comment.author,
                                    comment.time, comment.round, comment.object, comment.text, proposal)};
}

std::vector<Comment> ReviewStore::comments(ProposalId proposal, CommentId after, std::size_t limit) {
  Rows rows = database_.query("SELECT * FROM comments WHERE proposal = ? AND id > ? ORDER BY id LIMIT ?",
                              proposal, after, limit);
  std::vector<Comment> comments;
  while (rows.next()) {
    Comment& c = comments.emplace_back();
    rows.read(c.id, c.author, c.time, c.round, c.object, c.text);
  }
  return comments;
}

bool ReviewStore::hasCommented(ProposalId proposal, const UserName& user) {
  return database_.value<int>("SELECT 1 FROM comments WHERE proposal = ? AND author = ?", proposal, user)
      .has_value();
}

}  // namespace tranca::versioning
