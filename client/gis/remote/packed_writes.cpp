#include "tranca/client/gis/remote/packed_writes.hpp"

#include <cstdint>

#include "tranca/model/gis/value_codec.hpp"

namespace tranca::client {

std::string packedStart(const LayerSchema& schema) {
  std::string body;
  packValue(body, std::int64_t{std::ssize(schema.fields)});
  for (const Field& field : schema.fields) packBytes(body, field.name);
  return body;
}

void packWrite(std::string& body, const FeatureWrite& write, const LayerSchema& schema) {
  packValue(body, static_cast<std::int64_t>(write.op));
  packValue(body, write.id ? Value{write.id->value} : Value{});
  packValue(body, write.base ? Value{write.base->value} : Value{});
  write.geometry ? packBytes(body, write.geometry->wkb()) : packValue(body, {});
  packValue(body, std::int64_t{std::ssize(write.properties)});
  std::size_t place = 0;
  for (const auto& [name, value] : write.properties) {
    while (schema.fields.at(place).name != name) ++place;
    packValue(body, static_cast<std::int64_t>(place++));
    packValue(body, value);
  }
}

}  // namespace tranca::client
