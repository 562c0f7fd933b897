// The ways to a Subject: from a file, from memory, from a family, or from another one with more in it.
#include "frontend/instance_terms.hpp"
#include "generators/families.hpp"
#include "python/binding/binding.hpp"
#include "util/values.hpp"

namespace nukc::binding {
namespace {

using Names = std::vector<std::string>;

SharedSubject subject_of(const std::string& name, io::Dataset data) {
  return std::make_shared<Subject>(name, std::move(data));
}

/// The pieces are joined here, which spares Python a copy of a large array.
std::string joined(const std::vector<py::buffer>& pieces) {
  std::string bytes;
  for (const py::buffer& piece : pieces) {
    const py::buffer_info view = piece.request();
    bytes.append(static_cast<const char*>(view.ptr), view.size * view.itemsize);
  }
  return bytes;
}

SharedSubject from_path(const std::string& path, const options::Typed& typed) {
  return without_gil([&] { return subject_of(path, io::read_dataset(path, options::read_options(typed))); });
}

SharedSubject from_bytes(const std::string& name, const std::vector<py::buffer>& pieces,
                         const options::Typed& typed, Names labels, Names site_labels, Names axes) {
  std::string bytes = joined(pieces);
  return without_gil([&] {
    return subject_of(name, io::parse_dataset(name, std::move(bytes), options::read_options(typed),
                                              {std::move(labels), std::move(site_labels), std::move(axes)}));
  });
}

SharedSubject from_edges(const std::string& name, std::size_t vertices, const Array<Index>& from,
                         const Array<Index>& to, const Array<double>& lengths, bool directed,
                         const options::Typed& typed, Names labels) {
  io::HeldGraph graph{.vertices = vertices, .directed = directed, .labels = std::move(labels)};
  for (py::ssize_t i = 0; i < lengths.size(); ++i) {
    graph.edges.push_back({from.at(i), to.at(i), lengths.at(i)});
  }
  return without_gil([&] {
    return subject_of(name, io::graph_dataset(name, std::move(graph), options::read_options(typed)));
  });
}

py::tuple from_family(const std::string& family, const Parameters& parameters, const std::string& seed) {
  const Generated generated =
      without_gil([&] { return generate(family, parameters, io::parse_integer(seed, "--seed")); });
  const Instance& instance = generated.instance;
  io::Dataset data{.metric = instance.metric(),
                   .metric_name = instance.metric().name(),
                   .labels = instance.model().labels,
                   .budget = io::budget_of(instance),
                   .model = instance.model()};
  return py::make_tuple(pose(family, std::move(data), {}), generated.optimum);
}

SharedSubject with_side_file(const Subject& subject, const options::Typed& typed,
                             const std::optional<std::vector<py::buffer>>& pieces) {
  std::optional<std::string> bytes = pieces ? std::optional(joined(*pieces)) : std::nullopt;
  return without_gil([&] {
    return subject_of(subject.name, io::with_side_file(subject.name, subject.fresh_data(),
                                                       options::read_options(typed), std::move(bytes)));
  });
}

SharedSubject with_weights(const Subject& subject, const Array<double>& weights) {
  io::Dataset data = subject.fresh_data();
  data.model.weights.assign(weights.data(), weights.data() + weights.size());
  return subject_of(subject.name, std::move(data));
}

/// `positions` count the sites of a table of costs, and otherwise the points. Their names go to `labels`.
std::vector<Index> places_at(const io::Dataset& data, const std::vector<Index>& positions, Names& labels) {
  const bool costs = data.metric->name() == "costs";
  const Index first = data.metric->points() < data.metric->size() ? data.metric->points() : 0;
  const Names& known = costs ? data.model.site_labels : data.labels;
  std::vector<Index> places;
  labels.clear();
  for (const Index position : positions) {
    places.push_back(costs ? data.model.sites.at(position) : first + position);
    labels.push_back(known.empty() ? std::to_string(position) : known.at(position));
  }
  return places;
}

SharedSubject with_sites(const Subject& subject, const std::vector<Index>& positions) {
  io::Dataset data = subject.fresh_data();
  data.model.sites = places_at(subject.data, positions, data.model.site_labels);
  return subject_of(subject.name, std::move(data));
}

SharedSubject with_fixed(const Subject& subject, const std::vector<Index>& positions) {
  io::Dataset data = subject.fresh_data();
  data.model.fixed.clear();
  for (const Index place : places_at(subject.data, positions, data.model.fixed_labels)) {
    data.model.fixed.push_back({place});
  }
  data.fixed_file = positions.empty() ? "" : "fixed";
  data.fixed_have_classes = false;
  return subject_of(subject.name, std::move(data));
}

SharedSubject with_fixed_classes(const Subject& subject, const std::vector<std::size_t>& classes) {
  io::Dataset data = subject.fresh_data();
  for (std::size_t i = 0; i < classes.size(); ++i) data.model.fixed.at(i).ball_class = classes[i];
  data.fixed_file = "fixed";
  data.fixed_have_classes = true;
  return subject_of(subject.name, std::move(data));
}

}  // namespace

void bind_sources(py::module_& core) {
  core.def("from_path", from_path);
  core.def("from_bytes", from_bytes);
  core.def("from_edges", from_edges);
  core.def("from_family", from_family);
  core.def("with_side_file", with_side_file);
  core.def("with_weights", with_weights);
  core.def("with_sites", with_sites);
  core.def("with_fixed", with_fixed);
  core.def("with_fixed_classes", with_fixed_classes);
  core.def("with_budget", [](const Subject& subject, const options::Typed& typed) {
    return pose(subject.name, subject.fresh_data(), typed);
  });
}

}  // namespace nukc::binding
