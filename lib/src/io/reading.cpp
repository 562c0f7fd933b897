#include "io/reading.hpp"

#include <algorithm>
#include <utility>

#include "metric/point_space.hpp"
#include "nukc/error.hpp"
#include "util/fail.hpp"
#include "util/limits.hpp"
#include "util/memory.hpp"
#include "util/suggest.hpp"
#include "util/text.hpp"

namespace nukc::io {

Norm parse_norm(std::string_view name) {
  constexpr std::pair<const char*, Norm> kNorms[] = {{"euclidean", Norm::euclidean},
                                                     {"manhattan", Norm::manhattan},
                                                     {"chebyshev", Norm::chebyshev},
                                                     {"haversine", Norm::haversine},
                                                     {"angular", Norm::angular}};
  std::vector<std::string> names;
  for (const auto& [known, norm] : kNorms) {
    if (lower_case(name) == known) return norm;
    names.emplace_back(known);
  }
  throw InputError(unknown_name("metric", printable(name.substr(0, 60)), names));
}

void Reading::fail_at(std::string_view place, std::string_view cause) const { fail_in(name, place, cause); }

void Reading::pass_over_comment(std::size_t line, std::string_view like_data) {
  constexpr std::size_t kMostWarnings = 3;
  if (!like_data.empty() && data.warnings.size() < kMostWarnings) {
    warn(
        "line {} has the form of data, but is left out as a comment: {}; to keep it, remove the mark or, in "
        "a table, put the first cell in double quotes",
        line, shown(like_data));
  }
  if (comments++ == 0 || line < first_comment) first_comment = line;
}

void Reading::note_comments() {
  if (comments == 1) note("line {} is a comment, and is not read as data", first_comment);
  if (comments > 1) {
    note("{} lines with # or % are not read as data; the first is line {}", comments, first_comment);
  }
  comments = 0;
}

std::size_t Reading::choose_part(std::string_view noun, const std::vector<std::string>& names) {
  const std::size_t part = std::ranges::find(names, options.part) - names.begin();
  if (part < names.size() && !options.part.empty()) {
    options.part.clear();
  } else if (names.size() != 1 || (!options.part.empty() && noun != "file")) {
    // The one file in an archive may have parts of its own.
    std::vector<std::string> choices;
    choices.reserve(names.size());
    for (const std::string& each : names) choices.push_back("--part " + as_argument(each));
    if (input != nullptr) fail("there are {}; give a file with just one", counted(names.size(), noun));
    fail("there {}; pass one of {}",
         options.part.empty() ? "are " + counted(names.size(), noun)
                              : fmt::format("is no {} {}", noun, shown(options.part)),
         listed(choices));
  }
  const std::size_t chosen = std::min(part, names.size() - 1);
  note("reading the {} {}", noun, shown(names[chosen]));
  return chosen;
}

void Reading::require_bytes(std::size_t bytes, const char* purpose) const {
  try {
    require_memory(static_cast<double>(bytes), purpose);
  } catch (const TooLarge& shortage) {
    fail_at("", shortage.what());
  }
}

std::optional<Direction> Reading::direction() const {
  if (options.direction.empty()) return std::nullopt;
  return options.direction == "to-center" ? Direction::to_center : Direction::from_center;
}

void Reading::allow_options(std::string_view kind, std::string_view used) const {
  const std::pair<const char*, const std::string&> given[] = {{"--metric", options.metric},
                                                              {"--columns", options.columns},
                                                              {"--label", options.label},
                                                              {"--header", options.header},
                                                              {"--decimal", options.decimal}};
  for (const auto& [option, value] : given) {
    if (!value.empty() && used.find(option) == std::string_view::npos) {
      fail("{} does not apply to {}", option, kind);
    }
  }
}

std::optional<Norm> Reading::asked_norm() const {
  if (options.metric.empty()) return std::nullopt;
  return parse_norm(options.metric);
}

template <class Value>
void Reading::set_points(std::vector<Value> coordinates, std::size_t dimension, Norm norm) {
  if (coordinates.empty()) fail("there are no points");
  if (dimension > kMaxColumns) fail("more than the limit of {} coordinates for a point", kMaxColumns);
  if (coordinates.size() / dimension > kMaxPoints) fail("more than the limit of {} points", kMaxPoints);
  set_metric(
      [&] { return Space::wrap(std::make_shared<PointSpace>(std::move(coordinates), dimension, norm)); });
}

template void Reading::set_points(std::vector<float>, std::size_t, Norm);
template void Reading::set_points(std::vector<double>, std::size_t, Norm);

void Reading::set_metric(const std::function<Metric()>& make) {
  try {
    data.metric = make();
  } catch (const InputError& error) {
    fail_at("", error.what());
  }
}

void Reading::number_labels(std::size_t points) {
  data.labels.reserve(points);
  for (std::size_t number = 1; number <= points; ++number) data.labels.push_back(std::to_string(number));
}

std::string Reading::point_name(std::size_t point) const {
  return point < data.labels.size() ? shown(data.labels[point]) : fmt::format("point {}", point);
}

}  // namespace nukc::io
