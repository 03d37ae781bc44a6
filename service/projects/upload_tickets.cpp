#include "tranca/service/projects/upload_tickets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "tranca/service/accounts/secrets.hpp"

namespace tranca::service {
namespace {

std::string_view takeTicketPart(std::string_view& rest) {
  const std::string_view part = rest.substr(0, rest.find('.'));
  rest.remove_prefix(std::min(rest.size(), part.size() + 1));
  return part;
}

// Lenient, since the ticket is then made again from what was read, and compared.
template <class Number>
Number takeTicketNumber(std::string_view& rest) {
  const std::string_view part = takeTicketPart(rest);
  Number number = 0;
  std::from_chars(part.data(), part.data() + part.size(), number);
  return number;
}

}  // namespace

std::string UploadTickets::ticketFor(const Content& content, Time expires) const {
  constexpr std::size_t signatureDigits = 32;
  const std::string claim =
      fmt::format("{}.{}.{}", content.sha256.hex(), content.size, expires.time_since_epoch().count());
  const Digest signature =
      sign(signingKey_, fmt::format("upload {} {} {}", project_.value, user_.text, claim));
  return claim + '.' + signature.hex().substr(0, signatureDigits);
}

std::optional<Content> UploadTickets::redeem(std::string_view ticket) const {
  std::string_view rest = ticket;
  const auto hash = Digest::parse(takeTicketPart(rest));
  if (!hash) return std::nullopt;
  const Content content{*hash, takeTicketNumber<std::uint64_t>(rest)};
  const Time expires{Duration{takeTicketNumber<std::int64_t>(rest)}};
  if (expires <= now_ || !sameSecret(ticket, ticketFor(content, expires))) return std::nullopt;
  return content;
}

}  // namespace tranca::service
