// The points of a GeoJSON file, as a table of their properties with the geometry in a column of its own.
#include "io/formats/formats.hpp"
#include "io/table/record_table.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// A member that is there and not null, of a value that is an object.
std::optional<JsonDocument::Value> geo_member(const JsonDocument& json, JsonDocument::Value value,
                                              std::string_view key) {
  const auto found = json.kind(value) == JsonKind::object ? json.member(value, key) : std::nullopt;
  return found && json.kind(*found) != JsonKind::null ? found : std::nullopt;
}

std::string geo_type(const JsonDocument& json, JsonDocument::Value value) {
  const auto type = geo_member(json, value, "type");
  return type && json.kind(*type) == JsonKind::string ? json.string(*type) : "";
}

/// What goes before a point in well-known text. The standard has longitude and latitude alone, but GIS
/// programs name other systems, as in "urn:ogc:def:crs:EPSG::25832".
std::string reference_system(const JsonDocument& json) {
  std::optional<JsonDocument::Value> value = JsonDocument::kRoot;
  for (const char* key : {"crs", "properties", "name"}) {
    if (value) value = geo_member(json, *value, key);
  }
  const std::string name = value ? json.string(*value) : "CRS84";
  if (name.find("CRS8") != std::string::npos) return "SRID=4326;";
  const std::string code = name.substr(name.rfind(':') + 1);
  return to_integer(code) ? "SRID=" + code + ";" : "";
}

/// The positions of a geometry. A feature among others may have one alone, since its properties count once.
std::vector<JsonDocument::Value> geo_positions(const JsonDocument& json, JsonDocument::Value geometry,
                                               bool alone) {
  const std::string type = geo_type(json, geometry);
  const auto coordinates = geo_member(json, geometry, "coordinates");
  if (type != "Point" && type != "MultiPoint") {
    json.fail(geometry, fmt::format("{} is not a Point; give each shape a point first, such as its centroid",
                                    shown(type)));
  }
  if (!coordinates) json.fail(geometry, "the point has no coordinates");
  auto positions = type == "Point" ? std::vector{*coordinates} : json.items(*coordinates);
  if (positions.size() != 1 && !alone) {
    json.fail(geometry, fmt::format("{} in one feature; split it into a feature for each",
                                    counted(positions.size(), "point")));
  }
  return positions;
}

void add_feature(RecordTable& table, const JsonDocument& json, JsonDocument::Value feature, bool alone,
                 const std::string& system) {
  const auto geometry =
      geo_type(json, feature) == "Feature" ? geo_member(json, feature, "geometry") : feature;
  if (!geometry) json.fail(feature, "the feature has no geometry");
  const auto properties = geo_member(json, feature, "properties");
  for (const auto position : geo_positions(json, *geometry, alone)) {
    std::string point = system + "POINT (";
    if (json.items(position).size() < 2) json.fail(position, "a position has two or three numbers");
    for (const auto number : json.items(position)) point += fmt::format("{} ", json.number(number));
    point.back() = ')';
    table.add_cell("geometry", std::move(point));
    const auto id = geo_member(json, feature, "id");
    if (id && !(properties && geo_member(json, *properties, "id"))) table.add_value("id", *id);
    if (properties && json.kind(*properties) == JsonKind::object) {
      for (const auto& [key, value] : json.members(*properties)) {
        table.add_value(lower_case(key) == "geometry" ? "properties.geometry" : std::string(key), value);
      }
    }
    table.end_record();
  }
}

}  // namespace

bool is_geojson(Source& source) {
  const JsonDocument* json = source.json();
  if (json == nullptr) return false;
  if (json->kind(JsonDocument::kRoot) == JsonKind::array) {
    const auto items = json->items(JsonDocument::kRoot);
    return !items.empty() && geo_type(*json, items[0]) == "Feature";
  }
  return among_words(geo_type(*json, JsonDocument::kRoot),
                     "FeatureCollection Feature GeometryCollection Point MultiPoint LineString "
                     "MultiLineString Polygon MultiPolygon");
}

void unwrap_geojson(Source& source) {
  Reading& reading = source.reading();
  if (!is_geojson(source)) {
    reading.fail(R"(this is not GeoJSON, which has a "type" such as "FeatureCollection")");
  }
  const JsonDocument& json = *source.json();
  const std::string type = geo_type(json, JsonDocument::kRoot);
  std::optional<JsonDocument::Value> list;
  if (type.empty()) list = JsonDocument::kRoot;
  if (type.ends_with("Collection")) {
    list = geo_member(json, JsonDocument::kRoot, type == "FeatureCollection" ? "features" : "geometries");
    if (!list) reading.fail("the {} is empty", type);
  }
  const auto features = list ? json.items(*list) : std::vector{JsonDocument::kRoot};
  const std::string system = reference_system(json);
  RecordTable table(source);
  for (const auto feature : features) add_feature(table, json, feature, features.size() == 1, system);
  table.finish("feature");
  reading.options.format = "points";
  if (reading.options.columns.empty()) reading.options.columns = "geometry";
}

}  // namespace nukc::io
