#include "io/dataset.hpp"

#include <algorithm>

#include "io/decode.hpp"
#include "io/files.hpp"
#include "io/formats/formats.hpp"
#include "io/text.hpp"
#include "io/triangles.hpp"
#include "io/values.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"

namespace nukc {
namespace io {
namespace {

void check_choice(std::string_view option, std::string& value, const std::vector<std::string>& choices) {
  value = lower_case(value);
  if (!value.empty() && std::ranges::count(choices, value) == 0) {
    throw InputError(unknown_name(option, value, choices));
  }
}

ReadOptions checked_options(ReadOptions options) {
  check_choice("format", options.format, {"points", "matrix", "edges", "tsplib", "pmed", "npy", "json"});
  check_choice("--header value", options.header, {"yes", "no"});
  check_choice("--decimal value", options.decimal, {"point", "comma"});
  if (!options.metric.empty()) parse_norm(options.metric);
  if (options.metric_closure && options.assume_metric) {
    throw InputError("--metric-closure and --assume-metric exclude each other");
  }
  return options;
}

void read_text(Reading& reading, std::string_view text) {
  std::string_view format = reading.options.format;
  const bool any = format.empty();
  const bool tabular = any || format == "points" || format == "matrix" || format == "edges";
  if (text.find_first_not_of(" \t\n") == std::string_view::npos) reading.fail("the file is empty");
  if (format == "json" || (any && is_json(text))) return read_instance_json(reading, text);
  if (tabular && is_matrix_market(text)) return read_matrix_market(reading, text);
  if ((any || format == "edges") && is_dimacs(text)) return read_dimacs(reading, text);
  if (format == "tsplib" || (any && (lower_case(reading.name).ends_with(".tsp") || is_tsplib(text)))) {
    return read_tsplib(reading, text);
  }
  const PmedFit pmed = any && reading.options.columns.empty() ? pmed_fit(text) : PmedFit::no;
  if (format == "pmed" || pmed == PmedFit::whole) return read_pmed(reading, text);

  const Table table = sniff_table(reading, text);
  if (pmed == PmedFit::wrong_length && !lower_case(reading.name).ends_with(".edges")) {
    reading.fail(
        "this looks like a pmed file with another number of edges than its first line promises; if it is "
        "not one, pass --format edges or --format points");
  }
  if (any) format = detect_table_format(reading, table);
  if (format == "matrix") return read_matrix_table(reading, table);
  if (format == "edges") return read_edge_table(reading, table);
  read_point_table(reading, table);
}

}  // namespace

Dataset parse_dataset(const std::string& name, std::string bytes, const ReadOptions& options) {
  Reading reading{name, checked_options(options)};
  const std::string& format = reading.options.format;
  if (format == "npy" || is_npy(bytes)) {
    if (!format.empty() && format != "npy" && format != "points" && format != "matrix") {
      reading.fail("this is a .npy file, not {}", format);
    }
    read_npy(reading, bytes);
  } else {
    read_text(reading, decode_text(reading, std::move(bytes)));
  }
  if (reading.data.metric_name.empty()) reading.data.metric_name = reading.data.metric->name();
  settle_triangles(reading);
  return std::move(reading.data);
}

Dataset read_dataset(const std::filesystem::path& path, const ReadOptions& options) {
  checked_options(options);
  return parse_dataset(path == "-" ? "standard input" : path.string(), read_file(path), options);
}

Instance make_instance(Dataset& data, const ReadOptions& options) {
  if (!options.cover.empty() && !options.outliers.empty()) {
    throw InputError("--outliers and --cover exclude each other");
  }
  const auto chosen = [](const std::string& option, const std::string& file) {
    return option.empty() ? file : option;
  };
  const std::string counts = chosen(options.counts, data.budget.counts);
  std::string radii = chosen(options.radii, data.budget.radii);
  // One count over a file's several radii asks for plain k-center.
  if (options.radii.empty() && !options.counts.empty() && split_list(counts).size() == 1 &&
      split_list(radii).size() > 1) {
    radii.clear();
  }
  const std::size_t points = data.metric->size();
  const std::size_t outliers = options.cover.empty()
                                   ? parse_outliers(chosen(options.outliers, data.budget.outliers), points)
                                   : parse_cover(options.cover, points);
  return {*data.metric, parse_classes(radii, counts), outliers, std::move(data.labels)};
}

std::optional<Sketch> sketch_of(const Dataset& data) {
  const std::size_t dimension = data.metric->dimension();
  if (dimension == 0) return data.sketch;
  Sketch sketch{.norm = parse_norm(data.metric->name()), .dimension = dimension};
  if (sketch.norm == Norm::angular) sketch.norm.reset();
  const auto coordinates = data.metric->coordinates();
  sketch.places.reserve(data.metric->size());
  for (std::size_t at = 0; at < coordinates.size(); at += dimension) {
    sketch.places.push_back({coordinates[at], dimension > 1 ? coordinates[at + 1] : 0});
  }
  return sketch;
}

}  // namespace io

Input read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  io::Dataset data = io::read_dataset(path, options);
  return {io::make_instance(data, options), std::move(data.notes), std::move(data.warnings)};
}

}  // namespace nukc
