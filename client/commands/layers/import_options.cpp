#include "tranca/client/commands/layers/import_options.hpp"

#include "tranca/client/disk/file.hpp"
#include "tranca/client/failure.hpp"
#include "tranca/client/gis/files/gdal/crs.hpp"
#include "tranca/client/gis/files/reading/decoded_text.hpp"

namespace tranca::client {
namespace {

std::optional<CoordinateSystem> systemTyped(const std::string& typed) {
  if (typed == "none") return std::nullopt;
  const bool inFile = lowerCase(typed).ends_with(".prj");
  auto crs = coordinateSystemNamed(inFile               ? readWhole(typed).value_or("")
                                   : parseNumber(typed) ? "EPSG:" + typed
                                                        : typed);
  if (!crs)
    fail(Fault::usage,
         "'{}' is no known coordinate system. Give a code such as EPSG:2193, a .prj file, or none.", typed);
  return crs;
}

std::optional<char> markTyped(const Arguments& given, const std::string& option, std::string_view allowed,
                              std::string_view choices) {
  static const std::map<std::string, char> names{{"comma", ','}, {"point", '.'}, {"semicolon", ';'},
                                                 {"tab", '\t'},  {"\\t", '\t'},  {"space", ' '}};
  const auto typed = given.find(option);
  if (!typed) return std::nullopt;
  const char mark = names.contains(*typed) ? names.at(*typed) : typed->size() == 1 ? typed->front() : '\0';
  if (allowed.find(mark) == std::string_view::npos)
    fail(Fault::usage, "'{}' will not do for {}. Give {}.", *typed, option, choices);
  return mark;
}

void requireSensibleOptions(const Arguments& given, VectorFormat format) {
  for (const char* option : {"--x", "--y", "--wkt", "--table", "--delimiter", "--decimal", "--header-line"}) {
    if (given.has(option) && format != VectorFormat::csv)
      fail(Fault::usage, "{} is only for CSV. Leave it out.", option);
  }
  if (given.has("--encoding") && !isShapefile(format) && !isUntyped(format))
    fail(Fault::usage, "A {} is always UTF-8. Leave out --encoding.", nameOf(format));
  if (given.has("--x") != given.has("--y") || (given.has("--x") && given.text("--x") == given.text("--y")))
    fail(Fault::usage, "--x and --y name two columns. Give both.");
  for (const auto& [one, other] :
       {std::pair{"--x", "--wkt"}, {"--x", "--table"}, {"--wkt", "--table"}, {"--key", "--by-content"}}) {
    if (given.has(one) && given.has(other))
      fail(Fault::usage, "{} and {} exclude each other. Give one.", one, other);
  }
}

}  // namespace

ReadOptions readOptionsFrom(const Arguments& given, VectorFormat format) {
  requireSensibleOptions(given, format);
  ReadOptions options{
      .layer = given.text("--layer"),
      .crsGiven = given.has("--crs"),
      .x = given.text("--x"),
      .y = given.text("--y"),
      .wkt = given.text("--wkt"),
      .table = given.has("--table"),
      .delimiter = markTyped(given, "--delimiter", ",;\t |:", "comma, semicolon, tab, space, | or :"),
      .decimal = markTyped(given, "--decimal", ".,", "point or comma"),
      .headerLine = given.number("--header-line")};
  if (options.crsGiven) options.crs = systemTyped(given.text("--crs"));
  if (const auto typed = given.find("--encoding")) {
    options.encoding = encodingNamed(*typed).value_or("");
    if (options.encoding.empty())
      fail(Fault::usage, "'{}' is no known encoding. Give one such as UTF-8, CP1252 or SHIFT_JIS.", *typed);
  }
  return options;
}

}  // namespace tranca::client
