#include "tranca/client/folder/encoding.hpp"

#include <bit>
#include <charconv>
#include <cstring>
#include <type_traits>

#include "tranca/client/failure.hpp"

namespace tranca::client {
namespace {

constexpr std::string_view formatName = "tranca working folder ";
/// Raise it with any change to fields(), and go on reading the older ones.
constexpr int formatVersion = 1;

static_assert(std::endian::native == std::endian::little, "numbers are stored as they lie in memory");

/// Stored as its bytes: it has no padding, and any bytes are a value of it.
template <class Value>
concept Flat = std::has_unique_object_representations_v<Value> || std::is_same_v<Value, Box>;

/// The one list of each record's fields, for both directions.
template <class Archive, class Record>
void fields(Archive& archive, Record& it) {
  using Type = std::remove_const_t<Record>;
  if constexpr (std::is_same_v<Type, Base>) {
    archive(it.version, it.content);
  } else if constexpr (std::is_same_v<Type, Entry>) {
    archive(it.object, it.path, it.base, it.stamp, it.lock, it.permits, it.heldAs, it.released, it.saved,
            it.written, it.checkedIn, it.checkedInPath, it.dataset);
  } else if constexpr (std::is_same_v<Type, DatasetHolding>) {
    archive(it.locks, it.lent, it.featuresSaved);
  } else if constexpr (std::is_same_v<Type, RegionLock>) {
    archive(it.region, it.mode, it.permits);
  } else if constexpr (std::is_same_v<Type, HeldRegion>) {
    archive(it.region, it.heldAs);
  } else if constexpr (std::is_same_v<Type, Region>) {
    archive(it.layer, it.area, it.feature);
  } else if constexpr (std::is_same_v<Type, Viewpoint>) {
    archive(it.parameter, it.value);
  } else if constexpr (std::is_same_v<Type, Step>) {
    archive(it.object, it.action, it.before, it.after, it.found);
  } else {
    archive(it.server, it.lineage, it.project, it.viewpoint, it.onlyObjects, it.onlyFolders, it.area,
            it.group, it.transaction, it.interrupted, it.entries, it.deleted, it.seenEvents, it.notices);
  }
}

class Encoder {
 public:
  template <class... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }
  std::string finish() { return std::move(bytes_); }

 private:
  template <class Value>
  void put(const Value& value) {
    if constexpr (Flat<Value>) {
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else {
      fields(*this, value);
    }
  }
  void put(const std::string& text) {
    put(std::uint64_t{text.size()});
    bytes_ += text;
  }
  template <class Value>
  void put(const std::optional<Value>& value) {
    put(value.has_value());
    if (value) put(*value);
  }
  template <class Value>
  void put(const std::vector<Value>& values) {
    put(std::uint64_t{values.size()});
    for (const Value& value : values) put(value);
  }
  template <class Value>
  void put(const std::map<ObjectId, Value>& values) {
    put(std::uint64_t{values.size()});
    for (const auto& [object, value] : values) (*this)(object, value);
  }

  std::string bytes_ = fmt::format("{}{}\n", formatName, formatVersion);
};

[[noreturn]] void failAsDamaged() {
  fail(Fault::badState,
       "The records in this folder's .tranca are damaged. Your files are untouched: clone the project into a "
       "new folder and copy your edits there.");
}

class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {
    if (take(formatName.size()) != formatName) failAsDamaged();
    const std::string_view number = take(rest_.find('\n') + 1);
    int version = 0;
    std::from_chars(number.data(), number.data() + number.size(), version);
    if (version < 1) failAsDamaged();
    if (version > formatVersion) {
      fail(Fault::badState,
           "This working folder has format {}, and this tranca knows formats up to {}. Install a newer "
           "tranca.",
           version, formatVersion);
    }
  }

  template <class... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }
  template <class Value>
  Value whole() {
    auto value = next<Value>();
    if (!rest_.empty()) failAsDamaged();
    return value;
  }

 private:
  std::string_view take(std::uint64_t count) {
    if (count > rest_.size()) failAsDamaged();
    const std::string_view bytes = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return bytes;
  }
  template <class Value>
  Value next() {
    Value value{};
    get(value);
    return value;
  }

  template <class Value>
  void get(Value& value) {
    if constexpr (Flat<Value>) {
      std::memcpy(&value, take(sizeof value).data(), sizeof value);
    } else {
      fields(*this, value);
    }
  }
  void get(bool& flag) { flag = next<char>() != 0; }
  void get(Mode& mode) { mode = next<int>() == static_cast<int>(Mode::derive) ? Mode::derive : Mode::read; }
  void get(HeldAs& heldAs) {
    const auto number = next<unsigned>();
    if (number >= namesOf(HeldAs{}).size()) failAsDamaged();
    heldAs = static_cast<HeldAs>(number);
  }
  void get(std::string& text) { text = take(next<std::uint64_t>()); }
  template <class Value>
  void get(std::optional<Value>& value) {
    if (next<bool>()) value = next<Value>();
  }
  template <class Value>
  void get(std::vector<Value>& values) {
    for (auto count = next<std::uint64_t>(); count > 0; --count) get(values.emplace_back());
  }
  template <class Value>
  void get(std::map<ObjectId, Value>& values) {
    for (auto count = next<std::uint64_t>(); count > 0; --count) {
      get(values.try_emplace(values.end(), next<ObjectId>())->second);
    }
  }

  std::string_view rest_;
};

template <class Value>
std::string encodeWhole(const Value& value) {
  Encoder encoder;
  encoder(value);
  return encoder.finish();
}

}  // namespace

std::string encode(const State& state) { return encodeWhole(state); }
std::string encode(const std::vector<Step>& steps) { return encodeWhole(steps); }
State decodeState(std::string_view bytes) { return Decoder(bytes).whole<State>(); }
std::vector<Step> decodeSteps(std::string_view bytes) { return Decoder(bytes).whole<std::vector<Step>>(); }

}  // namespace tranca::client
