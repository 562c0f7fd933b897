// The answer of OSRM's table service, whose form openrouteservice shares: a row for each source.
#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/no_route.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

std::vector<std::string> osrm_tables(const JsonDocument& json) {
  std::vector<std::string> keys = {"durations", "distances"};
  std::erase_if(keys, [&](const std::string& key) {
    const auto table = json.member(JsonDocument::kRoot, key);
    return !table || json.kind(*table) != JsonKind::array;
  });
  return keys;
}

/// Longitude and latitude of each waypoint in turn; none if the service was told to leave them out.
std::vector<double> osrm_locations(const JsonDocument& json, std::string_view key) {
  std::vector<double> numbers;
  const auto list = json.member(JsonDocument::kRoot, key);
  if (!list) return numbers;
  for (const auto waypoint : json.items(*list)) {
    const auto location =
        json.kind(waypoint) == JsonKind::object ? json.member(waypoint, "location") : std::nullopt;
    if (!location) continue;
    for (const auto number : json.items(*location)) numbers.push_back(json.number(number));
  }
  return numbers;
}

}  // namespace

bool is_osrm(Source& source) {
  const JsonDocument* json = source.json();
  return json != nullptr && json->kind(JsonDocument::kRoot) == JsonKind::object &&
         !json->member(JsonDocument::kRoot, "format_version") && !osrm_tables(*json).empty();
}

void read_osrm(Source& source) {
  Reading& reading = source.reading();
  if (!is_osrm(source)) reading.fail(R"(a table from OSRM is a JSON object with "durations" or "distances")");
  const JsonDocument& json = *source.json();
  const std::vector<std::string> keys = osrm_tables(json);
  if (keys.size() > 1 && reading.options.part.empty()) {
    reading.note("the distances are not used; --part distances takes them");
    reading.options.part = keys[0];
  }
  const std::string& key = keys[reading.choose_part("table", keys)];
  auto [values, columns] = json.rows(*json.member(JsonDocument::kRoot, key), kNoValue);
  const std::size_t rows = values.size() / columns;
  if (reading.options.format != "costs") {
    const std::vector<double> sources = osrm_locations(json, "sources");
    const std::vector<double> destinations = osrm_locations(json, "destinations");
    if (rows != columns || (!sources.empty() && !destinations.empty() && sources != destinations)) {
      reading.fail(
          "the sources are not the destinations; --format costs takes each source as a point and each "
          "destination as a site");
    }
    reading.options.format = "matrix";
  }
  set_array(reading, std::move(values), rows, columns);
}

}  // namespace nukc::io
