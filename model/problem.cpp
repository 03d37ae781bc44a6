#include "tranca/model/problem.hpp"

#include <algorithm>
#include <cctype>

namespace tranca {

std::string titleOfCode(std::string_view code) {
  std::string title(code);
  std::ranges::replace(title, '_', ' ');
  if (!title.empty())
    title.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(title.front())));
  return title;
}

int statusOf(ErrorCode code) {
  switch (code) {
    case ErrorCode::invalidRequest:
    case ErrorCode::invalidPath:
      return 400;
    case ErrorCode::unauthenticated:
      return 401;
    case ErrorCode::forbidden:
      return 403;
    case ErrorCode::notFound:
      return 404;
    case ErrorCode::preconditionFailed:
      return 412;
    case ErrorCode::tooLarge:
      return 413;
    case ErrorCode::rateLimited:
      return 429;
    case ErrorCode::internal:
      return 500;
    case ErrorCode::overloaded:
      return 503;
    case ErrorCode::storageFull:
      return 507;
    default:
      return 409;
  }
}

}  // namespace tranca
