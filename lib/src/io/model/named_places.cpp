// Sites and fixed centers that a file names among the places of the input.
#include <algorithm>

#include "io/model/name_table.hpp"
#include "io/model/side_files.hpp"
#include "io/table/names.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

/// The places on which a center may stand.
PlaceNames center_places(const Reading& input) {
  const Metric& metric = *input.data.metric;
  const Model& model = input.data.model;
  const bool two_sides = metric.points() < metric.size();
  PlaceNames names(input, metric.name() == "costs" ? "site" : metric.edges().empty() ? "point" : "vertex");
  if (metric.name() != "costs") {
    names.add_points(two_sides ? metric.points() : 0);
  } else if (model.site_labels.empty()) {
    for (Index place = metric.points(); place < metric.size(); ++place) {
      names.add(std::to_string(place - metric.points()), place);
    }
  }
  for (Index i = 0; i < model.site_labels.size(); ++i) names.add(model.site_labels[i], model.sites[i]);
  for (Index i = 0; i < model.fixed_labels.size(); ++i) {
    names.add(model.fixed_labels[i], model.fixed[i].point);
  }
  return names;
}

}  // namespace

Places read_named_places(const Reading& input, Source& source, bool with_classes) {
  Places places;
  const Beside beside = with_classes ? Beside::ball_class : Beside::nothing;
  for (NamedRow& row : read_name_table(source, center_places(input), beside)) {
    places.places.push_back(row.place);
    places.labels.push_back(std::move(row.name));
    if (row.value) places.classes.push_back(*row.value);
  }
  source.reading().note("{}, by name", counted(places.places.size(), with_classes ? "fixed center" : "site"));
  return places;
}

bool lists_names(const Reading& input, const Table& table) {
  const std::vector<const SampleRow*> rows = table.content();
  const std::string_view last = trim(rows.back()->text());
  if (has_letter(last) && std::ranges::count(input.data.labels, last) > 0) return true;
  const auto heads = [&](auto test) { return std::ranges::any_of(rows[0]->cells, test); };
  const auto is_coordinate = [](const std::string& name) {
    return role_of(name) == Role::axis || role_of(name) == Role::latitude || role_of(name) == Role::longitude;
  };
  if (rows.back()->positions > 0 || (rows[0]->numbers == 0 && heads(is_coordinate))) return false;
  // A name may be a number, where one number cannot be a position.
  const std::size_t most = heads([](const std::string& name) { return lower_case(name) == "class"; }) +
                           (input.data.metric->dimension() > 1);
  return std::ranges::all_of(rows, [&](const SampleRow* row) { return row->numbers <= most; });
}

}  // namespace nukc::io
