#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "tranca/model/bytes/digest.hpp"
#include "tranca/model/gis/region.hpp"
#include "tranca/model/ids.hpp"
#include "tranca/model/lock_mode.hpp"
#include "tranca/model/time.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace tranca::versioning {

/// Marks bytes to be stored as a blob and not as text.
struct Blob {
  std::string_view bytes;
};

/// Throws the Error for a connection's last failure.
[[noreturn]] void throwSqliteError(sqlite3* handle);

/// A running statement. It converts numbers, enums, ids, times, text, digests, boxes and optionals of those.
class Rows {
 public:
  /// Gives `statement` back to `home` when done.
  Rows(sqlite3_stmt* statement, std::vector<sqlite3_stmt*>& home) : statement_(statement), home_(&home) {}
  Rows(Rows&& other) noexcept;
  ~Rows();

  bool next();

  /// Parameters count from 1. The value is copied.
  template <class T>
  void bind(int index, const T& value) {
    if constexpr (std::is_same_v<T, std::nullopt_t>) {
      bindNull(index);
    } else if constexpr (requires { value.has_value(); }) {
      value ? bind(index, *value) : bindNull(index);
    } else if constexpr (std::is_same_v<T, Blob>) {
      bindBlob(index, value.bytes);
    } else if constexpr (std::is_same_v<T, Digest>) {
      bindBlob(index, value.view());
    } else if constexpr (std::is_same_v<T, Box>) {
      bindBlob(index, {reinterpret_cast<const char*>(&value), sizeof value});
    } else if constexpr (std::is_same_v<T, double>) {
      bindReal(index, value);
    } else if constexpr (std::is_same_v<T, UserName>) {
      bindText(index, value.text);
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      bindText(index, value);
    } else {
      bindInteger(index, toInteger(value));
    }
  }

  /// Columns count from 0. A string_view lasts until next().
  template <class T>
  T get(int column) const {
    if constexpr (requires(T value) { value.has_value(); }) {
      return isNull(column) ? T{} : T{get<typename T::value_type>(column)};
    } else if constexpr (std::is_same_v<T, Digest>) {
      Digest digest;
      bytes(column).copy(digest.bytes.data(), digest.bytes.size());
      return digest;
    } else if constexpr (std::is_same_v<T, Box>) {
      Box box;
      bytes(column).copy(reinterpret_cast<char*>(&box), sizeof box);
      return box;
    } else if constexpr (std::is_same_v<T, UserName>) {
      return UserName{std::string(bytes(column))};
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
      return T{bytes(column)};
    } else {
      return fromInteger<T>(integer(column));
    }
  }

  /// Reads the columns, from the first, into `fields`.
  template <class... Fields>
  void read(Fields&... fields) const {
    int column = 0;
    ((fields = get<Fields>(column++)), ...);
  }

 private:
  template <class T>
  static std::int64_t toInteger(const T& value) {
    if constexpr (std::is_same_v<T, Time>) {
      return value.time_since_epoch().count();
    } else if constexpr (std::is_same_v<T, Permits>) {
      return value.bits;
    } else if constexpr (requires { value.value; }) {
      return value.value;
    } else {
      return static_cast<std::int64_t>(value);
    }
  }

  template <class T>
  static T fromInteger(std::int64_t value) {
    if constexpr (std::is_same_v<T, Time>) {
      return Time{Duration{value}};
    } else if constexpr (std::is_same_v<T, Permits>) {
      Permits permits;
      permits.bits = static_cast<std::uint8_t>(value);
      return permits;
    } else {
      return static_cast<T>(value);
    }
  }

  void check(int result) const;
  void bindNull(int index);
  void bindInteger(int index, std::int64_t value);
  void bindReal(int index, double value);
  void bindText(int index, std::string_view text);
  void bindBlob(int index, std::string_view blob);
  bool isNull(int column) const;
  std::int64_t integer(int column) const;
  std::string_view bytes(int column) const;

  sqlite3_stmt* statement_;
  std::vector<sqlite3_stmt*>* home_;
};

}  // namespace tranca::versioning
