#include "tranca/workspace/baselines/naming.hpp"

#include "tranca/model/error.hpp"

namespace tranca::workspace {

// The names appear in URLs and on command lines, and no two may look alike.
void requireConfigurationName(std::string_view kind, std::string_view name) {
  constexpr std::size_t longest = 64;
  constexpr std::string_view allowed = "._-0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const bool wellFormed = !name.empty() && name.find_first_not_of(allowed) == std::string_view::npos &&
                          name.find_first_of("._-") != 0;
  if (wellFormed && name.size() <= longest) return;
  refuse(ErrorCode::invalidRequest,
         "\"{}\" cannot be the name of the {}. Use up to {} ASCII letters, digits and . _ -, beginning with "
         "a letter or digit.",
         name, kind, longest);
}

std::string firstNameAndCount(const std::vector<std::string>& names) {
  return fmt::format("'{}'{}", names.front(),
                     names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : "");
}

}  // namespace tranca::workspace
