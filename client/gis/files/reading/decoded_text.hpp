#pragma once

#include <fstream>
#include <memory>
#include <streambuf>

#include "tranca/client/gis/files/reading/source.hpp"

namespace tranca::client {

/// What iconv calls the encoding that people call `name`, such as "1252" or "utf8". Nothing if it has none.
std::optional<std::string> encodingNamed(std::string name);

/// A text file as UTF-8 without a byte-order mark. Its encoding is the one that it marks, else that of the
/// options, else UTF-16 or UTF-8. Reading throws `invalid_request` at bytes that are no such text.
class DecodedText : public std::streambuf {
 public:
  explicit DecodedText(const Source& source);

 protected:
  int_type underflow() override;

 private:
  void readMore();

  const Source* source_;
  std::ifstream file_;
  std::string encoding_;
  std::unique_ptr<void, int (*)(void*)> converter_;
  std::string raw_;
  std::string decoded_;
  std::int64_t line_ = 1;
};

}  // namespace tranca::client
