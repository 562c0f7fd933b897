#include "io/table/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// The words of a canonical name.
std::vector<std::string> words_of_name(std::string name) {
  std::ranges::replace(name, '_', ' ');
  std::vector<std::string> words;
  for (std::string_view rest = name; !trim(rest).empty();) words.emplace_back(take_word(rest));
  return words;
}

/// "east" is an axis beside a unit, as in "east_km", but not in "sales_east".
std::string with_compass_as_axis(const std::string& name) {
  // A header may have 100,000 names, and hardly any needs the work below.
  const auto occurs = [&](const char* part) { return name.find(part) != std::string::npos; };
  if (!occurs("east") && !occurs("north") && !occurs("wert")) return name;
  const std::vector<std::string> words = words_of_name(name);
  const auto is_filler = [](const std::string& word) {
    return is_unit(word) || among_words(word, "miles feet utm grid coord coordinate pos position offset");
  };
  const bool alone = words.size() - std::ranges::count_if(words, is_filler) == 1;
  std::string changed;
  for (const std::string& word : words) {
    const bool x = among_words(word, "easting eastings rechtswert") || (alone && word == "east");
    const bool y = among_words(word, "northing northings hochwert") || (alone && word == "north");
    (changed += changed.empty() ? "" : "_") += x ? "x" : y ? "y" : word;
  }
  return changed;
}

/// What is left of a name without its word for an edge's end: "id" of "OriginID". None if it has no such
/// word.
std::optional<std::string> rest_of_end(const std::string& header, std::string_view ends,
                                       std::string_view marks) {
  const std::string name = canonical_name(header);
  for (const std::string_view stem : {"node", "node_", "vertex", "vertex_", "id", "id_"}) {
    if (name.starts_with(stem) && among_words(name.substr(stem.size()), marks)) return std::string(stem);
  }
  if (!has_word_of(name, ends) || role_of(header) == Role::latitude || role_of(header) == Role::longitude ||
      names_rank(header) || names_length_outright(header)) {
    return std::nullopt;
  }
  if (name == "input_id") return "id";  // as QGIS has it; "input" alone may be anything
  std::string rest;
  for (const std::string& word : words_of_name(name)) rest += among_words(word, ends) ? "" : word;
  return among_words(rest, "x y z") ? std::nullopt : std::optional(rest);
}

}  // namespace

bool has_word_of(std::string_view name, std::string_view words) {
  if (among_words(name, words)) return true;
  for (std::size_t gap = 0; (gap = name.find('_')) != std::string_view::npos; name.remove_prefix(gap + 1)) {
    if (among_words(name.substr(0, gap), words)) return true;
  }
  return among_words(name, words);
}

std::string without_number(std::string name) {
  name.erase(name.find_last_not_of("0123456789_") + 1);
  return name;
}

std::string unit_in(std::string_view header) {
  const std::size_t bracket = header.find_first_of("([");
  return bracket == std::string_view::npos ? "" : canonical_name(header.substr(bracket + 1));
}

bool has_column(const std::vector<std::string>& headers, std::string_view wanted) {
  const auto number = to_integer(wanted);
  return (number && *number >= 1 && *number <= headers.size()) ||
         (!wanted.empty() && std::ranges::count(headers, lower_case(wanted), lower_case) > 0);
}

std::string canonical_name(std::string_view header) {
  if (const std::size_t bracket = header.find_first_of("(["); bracket > 0) header = header.substr(0, bracket);
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::string name;
  char before = ' ';
  bool gap = false;
  for (const char c : header) {
    const bool in_word = is_lower(c) || is_upper(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
    gap |= !in_word || (is_upper(c) && is_lower(before));
    before = c;
    if (!in_word) continue;
    if (gap && !name.empty()) name += '_';
    name += c;
    gap = false;
  }
  name = lower_case(name);
  return with_compass_as_axis(name);
}

Role role_of(std::string_view header) {
  const std::string name = canonical_name(header);
  const std::string stem = without_number(name);
  const auto is_geographic = [&](std::string_view full, std::string_view words) {
    // Letter case may mislead about where words end, as in "lAt".
    return has_word_of(stem, words) || among_words(lower_case(header), words) ||
           lower_case(header).find(full) != std::string::npos;
  };
  if (is_geographic("latitud", "lat lats lattitude intptlat breite breitengrad широта Широта 纬度 緯度")) {
    return Role::latitude;
  }
  if (is_geographic("longitud",
                    "lon lons lng long longtitude intptlon intptlong länge laenge längengrad "
                    "laengengrad долгота Долгота 经度 経度")) {
    return Role::longitude;
  }
  if (among_words(name, "x y z")) return Role::axis;
  if (has_word_of(name, "name label title nom nombre")) return Role::name;
  if (header == "#" || among_words(stem, "i n no nr num number row point node vertex site station") ||
      has_word_of(
          name,
          "id fid gid uid uuid objectid osmid geoid idx index key code zip zipcode postcode postal plz fips "
          "unnamed")) {
    return Role::id;
  }
  if (among_words(name, "class cluster group category type target species")) return Role::group;
  if (has_word_of(name,
                  "elevation elev altitude alt height depth weight population pop demand capacity count "
                  "year date time timestamp phone price cost revenue sales value score rank")) {
    return Role::attribute;
  }
  return Role::unknown;
}

bool is_series(const std::vector<std::string>& headers) {
  return headers.size() > 1 && std::ranges::all_of(headers, [&](const std::string& header) {
           const std::string name = canonical_name(header);
           return !name.empty() && is_digit(name.back()) &&
                  without_number(name) == without_number(canonical_name(headers[0]));
         });
}

std::optional<std::array<std::size_t, 2>> find_edge_ends(const std::vector<std::string>& headers) {
  std::vector<std::pair<std::size_t, std::string>> found[2];
  constexpr std::size_t kMostPerEnd = 16;  // bounds the pairs to compare
  for (std::size_t column = 0; column < headers.size(); ++column) {
    const std::optional<std::string> rests[] = {
        rest_of_end(headers[column], "source src from origin tail input_id", "1 a"),
        rest_of_end(headers[column], "target dst dest destination to head", "2 b")};
    for (const std::size_t end : {0, 1}) {
      if (rests[end] && found[end].size() < kMostPerEnd) found[end].emplace_back(column, *rests[end]);
    }
  }
  // An origin's id goes with the destination's id, and not with its name.
  for (const bool alike : {true, false}) {
    for (const auto& [from, from_rest] : found[0]) {
      for (const auto& [to, to_rest] : found[1]) {
        if (from != to && (!alike || from_rest == to_rest)) return std::array{from, to};
      }
    }
  }
  return std::nullopt;
}

bool may_name_edge_ends(std::string_view from, std::string_view to) {
  constexpr std::pair<const char*, const char*> kPairs[] = {
      {"u", "v"},       {"i", "j"},     {"a", "b"},       {"o", "d"},         {"orig", "dest"},
      {"start", "end"}, {"in", "near"}, {"var1", "var2"}, {"input", "target"}};
  return std::ranges::any_of(kPairs, [&](const auto& pair) {
    return has_word_of(canonical_name(from), pair.first) && has_word_of(canonical_name(to), pair.second);
  });
}

bool names_rank(std::string_view header) { return has_word_of(canonical_name(header), "rank order"); }

bool names_length_outright(std::string_view header) {
  const std::string name = canonical_name(header);
  return among_words(name, "w d") ||
         has_word_of(name, "length len weight distance dist cost km miles minutes");
}

bool names_edge_length(std::string_view header) {
  const std::string name = canonical_name(header);
  if (names_rank(header) || has_word_of(name, "id speed per")) return false;
  // A bare "time" is as often the date of an edge.
  return names_length_outright(header) ||
         has_word_of(name,
                     "w distances duration traveltime kilometers kilometres meters metres seconds hours mins "
                     "impedance") ||
         (has_word_of(name, "time") && has_word_of(name, "travel drive driving walk walking trip total"));
}

bool is_unit(std::string_view cell) {
  return cell.starts_with('(') || cell.starts_with('[') ||
         cell.find_first_not_of("-=+| ") == std::string_view::npos ||
         among_words(lower_case(cell),
                     "m km cm mm ft mi deg degree degrees degrees_north degrees_east ° meters metres");
}

std::size_t find_column(const std::vector<std::string>& headers, std::string_view wanted,
                        std::string_view option) {
  for (const bool exact : {true, false}) {
    const auto matches = [&](const std::string& header) {
      return !wanted.empty() && (exact ? header == wanted : lower_case(header) == lower_case(wanted));
    };
    const auto count = std::ranges::count_if(headers, matches);
    if (count == 1) return std::ranges::find_if(headers, matches) - headers.begin();
    if (count > 1) {
      throw InputError(
          fmt::format("{}: several columns are named {}; give its number", option, shown(wanted)));
    }
  }
  if (const auto number = to_integer(wanted); number && *number >= 1 && *number <= headers.size()) {
    return *number - 1;
  }
  std::vector<std::string> names;
  for (const std::string& header : headers) {
    if (!header.empty()) names.push_back(shown(header));
  }
  throw InputError(fmt::format("{}: there is no column {}; give a number from 1 to {}{}{}", option,
                               shown(wanted), headers.size(), names.empty() ? "" : ", or one of ",
                               listed(names, 20)));
}

}  // namespace nukc::io
