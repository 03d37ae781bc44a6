#include "tranca/client/gis/files/reading/decoded_text.hpp"

#include <iconv.h>

#include "tranca/client/disk/file.hpp"
#include "tranca/formats/input/encoding.hpp"

namespace tranca::client {
namespace {

constexpr std::size_t rawBlockBytes = 1 << 16;

/// Takes the mark off `start`.
std::string encodingOfStart(std::string& start, const std::string& given) {
  using namespace std::string_view_literals;
  for (const auto& [mark, encoding] : {std::pair{"\xEF\xBB\xBF"sv, "UTF-8"},
                                       {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                       {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                       {"\xFF\xFE"sv, "UTF-16LE"},
                                       {"\xFE\xFF"sv, "UTF-16BE"}}) {
    if (!start.starts_with(mark)) continue;
    while (start.starts_with(mark)) start.erase(0, mark.size());
    return encoding;
  }
  if (!given.empty()) return given;
  // Delimiters and digits have a zero byte in UTF-16, and no other text has any.
  const std::size_t zero = start.find('\0');
  if (zero == std::string::npos || start.find('\0', zero + 1) != zero + 2) return "UTF-8";
  return zero % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
}

}  // namespace

std::optional<std::string> encodingNamed(std::string name) {
  std::erase_if(
      name, [](char c) { return std::isalnum(static_cast<unsigned char>(c)) == 0 && c != '-' && c != '_'; });
  for (char& c : name) c = static_cast<char>(std::toupper(c));
  if (name.starts_with("ANSI") && name.size() > 4) name.erase(0, 4);
  if (name == "UTF8" || name == "65001" || name == "CP65001") name = "UTF-8";
  if (!name.empty() && name.find_first_not_of("0123456789") == std::string::npos)
    name = name.starts_with("8859") ? "ISO-8859-" + name.substr(4) : "CP" + name;
  if (name.empty() || !formats::converted("", name)) return std::nullopt;
  return name;
}

DecodedText::DecodedText(const Source& source)
    : source_(&source), file_(source.file, std::ios::binary), converter_(nullptr, iconv_close) {
  readMore();
  encoding_ = encodingOfStart(raw_, source.options.encoding);
  converter_.reset(iconv_open("UTF-8", encoding_.c_str()));
}

void DecodedText::readMore() {
  const std::size_t kept = raw_.size();
  raw_.resize(kept + rawBlockBytes);
  file_.read(raw_.data() + kept, rawBlockBytes);
  if (!file_ && !file_.eof()) failOnDisk("read", source_->file.string());
  raw_.resize(kept + static_cast<std::size_t>(file_.gcount()));
}

DecodedText::int_type DecodedText::underflow() {
  if (raw_.size() < rawBlockBytes) readMore();
  decoded_.resize(raw_.size() * 4 + 4);
  char* from = raw_.data();
  char* to = decoded_.data();
  std::size_t unread = raw_.size();
  std::size_t room = decoded_.size();
  const bool stopped = iconv(converter_.get(), &from, &unread, &to, &room) == static_cast<std::size_t>(-1);
  // A block may end inside a character.
  const bool invalid = stopped && (errno == EILSEQ || file_.eof());
  if (file_.eof()) iconv(converter_.get(), nullptr, nullptr, &to, &room);
  decoded_.resize(decoded_.size() - room);
  raw_.erase(0, raw_.size() - unread);
  const std::size_t zero = decoded_.find('\0');
  line_ += std::ranges::count(std::string_view(decoded_).substr(0, zero), '\n');
  if (invalid || zero != std::string::npos || !formats::isUtf8(decoded_)) {
    source_->reject("line {} is not text in {}. Name the file's encoding, as in --encoding CP1252.", line_,
                    encoding_);
  }
  setg(decoded_.data(), decoded_.data(), decoded_.data() + decoded_.size());
  return decoded_.empty() ? traits_type::eof() : traits_type::to_int_type(decoded_.front());
}

}  // namespace tranca::client
