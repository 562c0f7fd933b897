// What an instance tells of itself: its budget, its model and its distances.
#include <fmt/format.h>

#include <cmath>

#include "frontend/instance_json.hpp"
#include "frontend/instance_terms.hpp"
#include "python/binding/binding.hpp"
#include "util/values.hpp"

namespace nukc::binding {
namespace {

std::size_t count_sites(const io::Dataset& data) {
  return data.model.sites.empty() ? data.points() : data.model.sites.size();
}

Index checked_position(std::int64_t position, std::size_t size, std::string_view noun) {
  if (position < 0 || std::cmp_greater_equal(position, size)) {
    throw py::index_error(
        fmt::format("there is no {} {}; there are {}, numbered from 0", noun, position, size));
  }
  return static_cast<Index>(position);
}

/// The place from which a query starts: that of a "point", a "site" or a "fixed center".
Index origin_place(const Subject& subject, std::int64_t position, const std::string& kind) {
  const io::Dataset& data = subject.data;
  if (kind == "fixed center") {
    return data.model.fixed[checked_position(position, data.model.fixed.size(), kind)].point;
  }
  if (kind == "site") {
    const Index site = checked_position(position, count_sites(data), "site");
    return data.model.sites.empty() ? site : data.model.sites[site];
  }
  if (data.metric->points() < data.metric->size()) {
    throw InputError(
        "with costs or one-way distances only a site and a point have a distance; use "
        "site_distances() or site_ball()");
  }
  return checked_position(position, data.points(), "point");
}

double pair_distance(const Subject& subject, std::int64_t from, std::int64_t to) {
  return subject.data.metric->distance(origin_place(subject, from, "point"),
                                       origin_place(subject, to, "point"));
}

Array<double> distance_row(const Subject& subject, std::int64_t from, const std::string& kind) {
  const Index place = origin_place(subject, from, kind);
  const std::vector<double> row = without_gil([&] { return subject.data.metric->distances_from(place); });
  return to_array<double>(std::span(row).first(subject.data.points()));
}

Array<std::int64_t> ball_members(const Subject& subject, std::int64_t from, const std::string& kind,
                                 double radius) {
  if (!(radius >= 0)) throw InputError(fmt::format("the radius {} is not a number from 0 up", radius));
  const Index place = origin_place(subject, from, kind);
  return to_array<std::int64_t>(without_gil([&] { return subject.balls().within(place, radius); }));
}

/// Of all places, in one row. It keeps the subject alive.
py::object coordinates_view(const py::object& self) {
  const std::span<const double> values = self.cast<const Subject&>().data.metric->coordinates();
  if (values.empty()) return py::none();
  py::object view = Array<double>(static_cast<py::ssize_t>(values.size()), values.data(), self);
  view.attr("setflags")(py::arg("write") = false);
  return view;
}

py::tuple budget_texts(const Subject& subject) {
  const io::Budget& budget = subject.data.budget;
  return py::make_tuple(budget.radii, budget.counts, budget.outliers, budget.dilation);
}

py::tuple fixed_arrays(const Subject& subject) {
  const std::vector<Center>& fixed = subject.data.model.fixed;
  return py::make_tuple(to_array<std::int64_t>(fixed, &Center::point),
                        to_array<std::int64_t>(fixed, &Center::ball_class));
}

}  // namespace

const Instance& Subject::posed() const {
  if (instance) return *instance;
  throw InputError(
      "counts are missing: say how many balls each radius has, as in radii=[3, 1], counts=[2, 10]");
}

io::Dataset Subject::fresh_data() const {
  io::Dataset copy = data;
  copy.warnings.clear();
  return copy;
}

const io::BallFinder& Subject::balls() const {
  std::call_once(indexed_, [&] { balls_.emplace(*data.metric, data.points()); });
  return balls_.value();
}

SharedSubject pose(const std::string& name, io::Dataset data, const options::Typed& typed) {
  const ReadOptions asked = options::read_options(typed);
  auto subject = std::make_shared<Subject>(name, std::move(data));
  io::Budget& budget = subject->data.budget;
  const bool has_budget =
      !(asked.counts + budget.counts + asked.radii + asked.outliers + asked.cover + asked.dilation).empty();
  if (!has_budget) return subject;
  if (subject->data.fixed_file == "fixed" && !subject->data.fixed_have_classes &&
      io::split_list(asked.counts.empty() ? budget.counts : asked.counts).size() > 1) {
    throw InputError("fixed: with several radii, give each center's position in them as fixed_classes");
  }
  subject->instance = io::make_instance(subject->data, asked);
  subject->data.labels = subject->instance->model().labels;
  budget = io::budget_of(*subject->instance);
  return subject;
}

void bind_subject(py::module_& core) {
  py::class_<Subject, SharedSubject>(core, "Subject")
      .def("name", [](const Subject& self) { return to_str(self.name); })
      .def("points", [](const Subject& self) { return self.data.points(); })
      .def("site_count", [](const Subject& self) { return count_sites(self.data); })
      .def("dimension", [](const Subject& self) { return self.data.metric->dimension(); })
      .def("is_metric", [](const Subject& self) { return self.data.metric->obeys_triangle_inequality(); })
      .def("metric", [](const Subject& self) { return to_str(self.data.metric_name); })
      .def("labels", [](const Subject& self) { return to_strs(self.data.labels); })
      .def("site_labels", [](const Subject& self) { return to_strs(self.data.model.site_labels); })
      .def("axes", [](const Subject& self) { return to_strs(self.data.axes); })
      .def("notes", [](const Subject& self) { return to_strs(self.data.notes); })
      .def("warnings", [](const Subject& self) { return to_strs(self.data.warnings); })
      .def("weights", [](const Subject& self) { return to_array<double>(self.data.model.weights); })
      .def("sites", [](const Subject& self) { return to_array<std::int64_t>(self.data.model.sites); })
      .def("fixed", fixed_arrays)
      .def("coordinates", coordinates_view)
      .def("budget", budget_texts)
      .def("distance", pair_distance)
      .def("distances", distance_row)
      .def("ball", ball_members)
      .def("file_content", [](const Subject& self) { return py::bytes(io::instance_json(self.posed())); })
      .def("write", [](const Subject& self, const std::string& path) { write_instance(path, self.posed()); });
}

}  // namespace nukc::binding
