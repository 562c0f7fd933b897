#include "io/formats/tsplib_file.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "io/formats/formats.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) {
    if (c >= 'a' && c <= 'z') c -= 'a' - 'A';
  }
  return upper;
}

/// Splits "KEY : value" at the first colon or blank.
std::pair<std::string, std::string_view> key_and_value(std::string_view line) {
  const std::size_t end = std::min(line.find_first_of(": \t"), line.size());
  std::string_view value = trim(line.substr(end));
  if (value.starts_with(':')) value = trim(value.substr(1));
  return {upper_case(line.substr(0, end)), value};
}

bool is_tsplib_key(std::string_view key) {
  constexpr std::string_view kKeys[] = {"NAME",
                                        "TYPE",
                                        "COMMENT",
                                        "DIMENSION",
                                        "CAPACITY",
                                        "EDGE_WEIGHT_TYPE",
                                        "EDGE_WEIGHT_FORMAT",
                                        "EDGE_DATA_FORMAT",
                                        "NODE_COORD_TYPE",
                                        "DISPLAY_DATA_TYPE"};
  return std::ranges::count(kKeys, key) > 0;
}

}  // namespace

bool is_tsplib(Source& source) {
  if (source.has_ending(".tsp")) return true;
  Lines lines(source.text());
  std::size_t keys = 0;
  for (std::size_t seen = 0; seen < kLinesOfEvidence && lines.next(); ++seen) {
    const auto [key, value] = key_and_value(lines.text());
    if (key == "EDGE_WEIGHT_TYPE" || key == "NODE_COORD_SECTION" || key == "EDGE_WEIGHT_SECTION") return true;
    keys += is_tsplib_key(key) && lines.text().find(':') != std::string_view::npos;
    if (key == "DIMENSION" && keys > 1) return true;
  }
  return false;
}

TsplibFile::TsplibFile(Reading& reading, std::string_view text) : reading_(reading) {
  std::vector<Line>* section = nullptr;
  std::vector<std::string> unknown;
  Lines lines(text);
  while (lines.next("#")) {
    std::string_view rest = lines.text();
    if (section != nullptr && (is_digit(rest[0]) || to_number(take_word(rest)))) {
      section->push_back({lines.text(), lines.number()});
      continue;
    }
    auto [key, value] = key_and_value(lines.text());
    if (key == "EOF") break;
    if (key.ends_with("_SECTION")) {
      if (has(key)) reading.fail_on(lines.number(), "a second {}", shown(key));
      section = &sections_[key];
      if (!value.empty()) section->push_back({value, lines.number()});
    } else if (is_tsplib_key(key)) {
      section = nullptr;
      const std::string word = upper_case(take_word(value));
      if (key != "COMMENT" && key != "NAME" && values_.emplace(key, word).first->second != word) {
        reading.fail_on(lines.number(), "a second {}", key);
      }
    } else if (lines.text().find(':') != std::string_view::npos) {
      section = nullptr;
      unknown.push_back(shown(key));
    } else {
      reading.fail_on(lines.number(), "{} is neither a TSPLIB key nor the data of a section",
                      shown(lines.text()));
    }
  }
  if (lines.next("#")) reading.warn("the text after EOF, from line {}, is not read", lines.number());
  if (!unknown.empty()) reading.warn("keys that TSPLIB does not have are not read: {}", listed(unknown));
  if (!values_.contains("DIMENSION")) reading.fail("DIMENSION is missing");
  size_ = to_integer(value("DIMENSION")).value_or(0);
  if (size_ == 0 || size_ > kMaxPoints) {
    reading.fail("DIMENSION {} is not from 1 to the limit of {}", shown(value("DIMENSION")), kMaxPoints);
  }
}

std::string TsplibFile::value(const std::string& key) const {
  const auto found = values_.find(key);
  return found == values_.end() ? "" : found->second;
}

const std::vector<TsplibFile::Line>& TsplibFile::lines_of(const std::string& section) const {
  if (!has(section)) reading_.fail("{} is missing", section);
  return sections_.at(section);
}

TsplibNodes TsplibFile::nodes(const std::string& section, std::size_t dimension) const {
  const std::vector<Line>& lines = lines_of(section);
  if (lines.size() != size_) {
    reading_.fail("DIMENSION promises {}, but {} holds {}", counted(size_, "node"), section, lines.size());
  }
  TsplibNodes nodes{.dimension = dimension};
  std::unordered_set<std::uint64_t> ids;
  for (auto [rest, line] : lines) {
    const std::string_view id = take_word(rest);
    if (!to_integer(id)) reading_.fail_on(line, "{} is not a node's number", shown(id));
    if (!ids.insert(*to_integer(id)).second) reading_.fail_on(line, "node {} is listed twice", id);
    TsplibNode place = {};
    std::size_t count = 0;
    for (; !rest.empty(); ++count) {
      const std::string_view word = take_word(rest);
      const auto value = to_number(word);
      // Past this size a double holds no fractions to round.
      if (!value || !(std::abs(*value) < 1e15)) {
        reading_.fail_on(line, "{} is not a number of size below 1e15", shown(word));
      }
      if (count < place.size()) place[count] = *value;
    }
    if (nodes.dimension == 0) nodes.dimension = count == 3 ? 3 : 2;
    if (count != nodes.dimension) {
      reading_.fail_on(line, "node {} has {}, not {}", id, counted(count, "coordinate"), nodes.dimension);
    }
    nodes.places.push_back(place);
    nodes.ids.push_back(std::to_string(*to_integer(id)));
  }
  return nodes;
}

std::vector<double> TsplibFile::numbers(const std::string& section, std::size_t count) const {
  std::vector<double> numbers;
  for (auto [rest, line] : lines_of(section)) {
    while (!rest.empty()) {
      const std::string_view word = take_word(rest);
      const auto value = to_number(word);
      if (!value) reading_.fail_on(line, "{} is not a number", shown(word));
      numbers.push_back(*value);
    }
  }
  if (numbers.size() != count) {
    reading_.fail("DIMENSION {} promises {}, but {} holds {}", size_, counted(count, "number"), section,
                  numbers.size());
  }
  return numbers;
}

}  // namespace nukc::io
