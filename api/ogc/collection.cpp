#include "tranca/api/ogc/collection.hpp"

#include "tranca/api/gis/properties.hpp"
#include "tranca/api/http/public_url.hpp"
#include "tranca/api/ogc/links.hpp"
#include "tranca/model/bytes/digest.hpp"

namespace tranca::api {
namespace {

// Not a percent sign, which some clients would encode again and others decode.
constexpr char layerEscape = '.';

std::string unescapedLayer(std::string_view text) {
  std::string layer;
  while (!text.empty()) {
    const auto byte =
        text.front() == layerEscape && text.size() >= 3 ? parseUnsigned(text.substr(1, 2), 16) : std::nullopt;
    layer += byte ? static_cast<char>(*byte) : text.front();
    text.remove_prefix(byte ? 3 : 1);
  }
  return layer;
}

}  // namespace

std::string toString(const CollectionId& id) {
  return toString(id.object) + '_' + percentEncoded(id.layer, layerEscape);
}

CollectionId collectionOf(const Parameters& given) {
  const std::string_view text = given.placeholder("collection");
  const std::size_t mark = text.find('_');
  const auto object = parseId<ObjectId>(text.substr(0, mark));
  if (object && mark != std::string_view::npos) {
    CollectionId id{*object, unescapedLayer(text.substr(mark + 1))};
    if (!id.layer.empty() && toString(id) == text) return id;
  }
  refuse(ErrorCode::notFound, "There is no collection \"{}\". Use an `id` from /collections.", text);
}

std::string collectionUrl(Call& call, const CollectionId& id) {
  return serviceUrl(call) + "/collections/" + toString(id);
}

bool mayWrite(Call& call) {
  const WorkspaceId id = call.parameters().workspace();
  return call.read([&](workspace::ProjectReader& reader) {
    reader.workspace(id);
    try {
      reader.requireWritable(id);
      return true;
    } catch (const Error& error) {
      if (error.code() == ErrorCode::internal) throw;
      return false;
    }
  });
}

std::string etagOf(const FeatureVersion& feature) {
  JsonWriter json;
  writeProperties(json, feature);
  const Digest state = Digest::of(json.take() + feature.state.geometry.wkb());
  return fmt::format("\"{}.{}\"", feature.number.value, state.hex().substr(0, 16));
}

}  // namespace tranca::api
