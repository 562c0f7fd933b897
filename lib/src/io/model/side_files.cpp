#include "io/model/side_files.hpp"

#include <algorithm>

#include "io/formats/registry.hpp"
#include "util/files.hpp"
#include "util/numbers.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// Returns what `read` makes of the file, and hands its remarks on to the input.
template <class Read>
auto read_beside(Reading& input, const std::string& path, Read read) {
  Reading reading{.name = path == "-" ? "standard input" : path, .input = &input};
  Source source(reading, input.held_side_file ? std::move(*input.held_side_file) : read_file(path));
  auto result = read(source);
  reading.note_comments();
  std::ranges::move(reading.data.notes, std::back_inserter(input.data.notes));
  std::ranges::move(reading.data.warnings, std::back_inserter(input.data.warnings));
  return result;
}

Places read_places(Reading& input, const std::string& path, bool with_classes) {
  return read_beside(input, path, [&](Source& source) {
    const bool has_coordinates = input.data.metric->dimension() > 0;
    const bool by_name = is_plain_table(source) && (!has_coordinates || lists_names(input, source.table()));
    if (!by_name && !has_coordinates) {
      source.reading().fail("{} has no coordinates, so this must be a list of its names", input.name);
    }
    Places read = by_name ? read_named_places(input, source, with_classes)
                          : read_further_points(input, source, with_classes);
    for (const double ball_class : read.classes) {
      if (is_whole(ball_class) && ball_class <= UINT32_MAX) continue;
      source.reading().fail("the class {} is not a position in --radii, from 0", ball_class);
    }
    return read;
  });
}

void set_fixed(Dataset& data, const std::string& path, Places fixed) {
  data.model.fixed.clear();
  for (std::size_t i = 0; i < fixed.places.size(); ++i) {
    data.model.fixed.push_back(
        {fixed.places[i], fixed.classes.empty() ? 0 : static_cast<std::size_t>(fixed.classes[i])});
  }
  data.model.fixed_labels = std::move(fixed.labels);
  data.fixed_file = path;
  data.fixed_have_classes = !fixed.classes.empty();
}

void settle_weights(Reading& input) {
  const std::string& asked = input.options.weights;
  std::vector<double>& weights = input.data.model.weights;
  if (!input.attribute.values.empty()) {
    weights = std::move(input.attribute.values);
    return;
  }
  std::error_code error;
  if (asked != "-" && !std::filesystem::exists(asked, error)) {
    input.fail("--weights: there is no file {}, and this input has no column of that name for its points",
               shown(asked));
  }
  weights = read_beside(input, asked, [&](Source& source) { return read_weights(input, source); });
}

}  // namespace

void read_side_files(Reading& input) {
  const ReadOptions& options = input.options;
  if (!options.weights.empty()) settle_weights(input);
  // Both files may name any site of the input, so the model changes only once both are read.
  Places sites = options.sites.empty() ? Places() : read_places(input, options.sites, false);
  if (!options.fixed.empty()) set_fixed(input.data, options.fixed, read_places(input, options.fixed, true));
  if (options.sites.empty()) return;
  input.data.model.sites = std::move(sites.places);
  input.data.model.site_labels = std::move(sites.labels);
}

}  // namespace nukc::io
