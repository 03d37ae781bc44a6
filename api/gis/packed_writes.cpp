#include "tranca/api/gis/packed_writes.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "tranca/api/dispatch/call.hpp"
#include "tranca/api/dispatch/problem.hpp"
#include "tranca/model/gis/value_codec.hpp"

namespace tranca::api {
namespace {

/// A property of three bytes takes a hundred in memory, so the limit on a body does not bound that.
constexpr std::size_t mostPropertyBytes = std::size_t{256} << 20U;

bool isUtf8Value(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; })) return true;
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
  return utf8proc_decompose(bytes, std::ssize(text), nullptr, 0, utf8proc_option_t{}) >= 0;
}

class PackedWriteReader {
 public:
  PackedWriteReader(std::string_view body, const LayerSchema& schema) : body_(body), rest_(body) {
    const std::size_t count = takeBelow(schema.fields.size() + 1, "a number of fields that the layer has");
    while (fields_.size() < count) {
      const auto name = takeOrNull<std::string>("the name of a field");
      if (!name || name->size() > longestName || !isUtf8Value(*name)) reject("the name of a field");
      const auto index = schema.indexOf(*name);
      if (!index) {
        refuse(ErrorCode::invalidRequest, "The layer has no field '{}'. Add it to the schema first.", *name);
      }
      if (std::ranges::count(fields_, &schema.fields[*index]) > 0) reject("a field that is not named yet");
      fields_.push_back(&schema.fields[*index]);
    }
  }

  bool done() const { return rest_.empty(); }

  FeatureWrite next() {
    FeatureWrite write;
    write.op = static_cast<FeatureOp>(takeBelow(namesOf(FeatureOp{}).size(), "an operation from 0 to 3"));
    const bool inserts = write.op == FeatureOp::insert;
    const bool erases = write.op == FeatureOp::erase;
    if (const auto id = takeOrNull<std::int64_t>("an id or null")) write.id = FeatureId{*id};
    if (const auto base = takeOrNull<std::int64_t>("a base version or null")) {
      if (inserts || *base < 1) reject(inserts ? "null, as an insert has no base" : "a version from 1 up");
      write.base = VersionNumber{*base};
    }
    if (const auto wkb = takeOrNull<std::string>("well-known binary or null")) {
      if (erases) reject("null, as a deletion has no geometry");
      write.geometry = Geometry::fromWkb(*wkb);
    }
    const std::size_t count = erases ? takeBelow(1, "0, as a deletion has no properties")
                                     : takeBelow(fields_.size() + 1, "a number of the named fields");
    write.properties.reserve(count);
    for (std::size_t least = 0; write.properties.size() < count;) {
      const std::size_t place = takeBelow(fields_.size(), "the place of a named field");
      if (place < std::exchange(least, place + 1)) reject("a place above the one before");
      write.properties.emplace_back(fields_[place]->name, takeValueOf(*fields_[place]));
    }
    return write;
  }

 private:
  static constexpr std::size_t longestName = 255;

  [[noreturn]] void reject(std::string_view wanted) const {
    refuse(ErrorCode::invalidRequest,
           "The packed body is cut off or wrong at byte {}, which must begin {}. Correct it, or send JSON to "
           "the route `features`.",
           start_, wanted);
  }

  Value take(std::string_view wanted) {
    start_ = body_.size() - rest_.size();
    auto value = unpackValue(rest_);
    if (!value) reject(wanted);
    return std::move(*value);
  }

  template <class T>
  std::optional<T> takeOrNull(std::string_view wanted) {
    Value value = take(wanted);
    if (T* found = std::get_if<T>(&value)) return std::move(*found);
    if (!std::holds_alternative<std::monostate>(value)) reject(wanted);
    return std::nullopt;
  }

  std::size_t takeBelow(std::size_t limit, std::string_view wanted) {
    const std::int64_t number = takeOrNull<std::int64_t>(wanted).value_or(-1);
    if (number < 0 || std::cmp_greater_equal(number, limit)) reject(wanted);
    return static_cast<std::size_t>(number);
  }

  Value takeValueOf(const Field& field) {
    propertyBytes_ += sizeof(std::pair<std::string, Value>) + field.name.size();
    if (propertyBytes_ > mostPropertyBytes)
      refuse(ErrorCode::tooLarge, "The request has too many properties. Send fewer operations at a time.");
    Value value = take("a value");
    requireFits(field, value);
    const auto* text = std::get_if<std::string>(&value);
    if (text != nullptr && field.type != FieldType::blob && !isUtf8Value(*text))
      refuse(ErrorCode::invalidRequest, "The text for the field '{}' is not UTF-8. Convert it.", field.name);
    // JSON can tell no NaN from another.
    if (auto* real = std::get_if<double>(&value); real != nullptr && std::isnan(*real)) *real = std::nan("");
    return value;
  }

  std::string_view body_;
  std::string_view rest_;
  std::size_t start_ = 0;  ///< Of the value that was taken last.
  std::vector<const Field*> fields_;
  std::size_t propertyBytes_ = 0;
};

}  // namespace

std::vector<FeatureWrite> readPackedWrites(Call& call, const LayerSchema& schema) {
  const std::string body = call.exchange().body().readAll();
  PackedWriteReader reader(body, schema);
  std::vector<FeatureWrite> writes;
  while (!reader.done()) {
    call.requireWithinBatch(writes.size() + 1, "operations");
    try {
      writes.push_back(reader.next());
    } catch (const Error& error) {
      throw inOperation(error, writes.size());
    }
  }
  return writes;
}

}  // namespace tranca::api
