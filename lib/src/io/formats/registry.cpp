#include "io/formats/registry.hpp"

#include "io/formats/formats.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

enum class FormatKind {
  wrapper,  ///< its reader leaves other content in the source, with which the search begins again
  whole,
  table,  ///< detect_table_format() weighs the evidence for these against each other
};

struct Format {
  std::string_view name;  ///< empty for what is only recognized
  FormatKind kind;
  bool (*fits)(Source&);
  void (*read)(Source&);

  /// The evidence always counts without --format. It also counts under these values of it, where "side"
  /// stands for a file of sites, fixed centers or weights, and "any" for all.
  std::string_view also_under;

  std::string_view content;
  std::string_view evidence;
};

template <void (*Read)(Reading&, const Table&)>
void from_table(Source& source) {
  Read(source.reading(), source.table());
}

// The first that fits is taken. Binary formats come first, since looking at the text fails on them.
// clang-format off
constexpr Format kFormats[] = {
    {"gzip", FormatKind::wrapper, is_gzip, unwrap_gzip, "any", "any other format, [compressed](#compressed-files-and-archives)", "its signature"},
    {"xlsx", FormatKind::wrapper, is_xlsx, unwrap_xlsx, "any", "a table in an [Excel workbook](#compressed-files-and-archives)", "the members of the archive"},
    {"npz", FormatKind::wrapper, is_npz, unwrap_zip, "any", "an [archive](#compressed-files-and-archives) of NumPy arrays", "the members of the archive"},
    {"zip", FormatKind::wrapper, is_zip, unwrap_zip, "any", "any other format, in an [archive](#compressed-files-and-archives)", "its signature"},
    {"npy", FormatKind::whole, is_npy, read_npy, "any", "a [NumPy array](#numpy-arrays-and-vectors)", "its signature"},
    {"fvecs", FormatKind::whole, is_fvecs, read_fvecs, "points side", "[vectors](#numpy-arrays-and-vectors) for nearest-neighbor search", "the same dimension before each vector, or the ending `.fvecs`, `.ivecs` or `.bvecs`"},
    {"", FormatKind::whole, is_foreign_binary, refuse_foreign, "any"},
    {"geojson", FormatKind::wrapper, is_geojson, unwrap_geojson, "json points side", "[GeoJSON](#json) points", "its `type`"},
    {"osrm", FormatKind::whole, is_osrm, read_osrm, "json matrix costs", "a [table from OSRM](#json)", "the key `durations` or `distances`"},
    {"records", FormatKind::wrapper, is_records, unwrap_records, "json points matrix adjacency edges costs side", "a table as [JSON records or lines](#json)", "a list of objects or of lists"},
    {"json", FormatKind::whole, is_json, read_instance_json, "side", "an [instance file](#instance-files)", "its opening brace"},
    {"graphml", FormatKind::whole, is_graphml, read_graphml, "edges", "a graph in [GraphML](#networkx-and-graphml)", "its root element"},
    {"mtx", FormatKind::whole, is_matrix_market, read_matrix_market, "points matrix adjacency edges side", "[Matrix Market](#graphs-with-numbered-vertices)", "its banner"},
    {"dimacs", FormatKind::whole, is_dimacs, read_dimacs, "edges", "a [DIMACS or PACE](#graphs-with-numbered-vertices) graph", "its `p` line"},
    {"tsplib", FormatKind::whole, is_tsplib, read_tsplib, "side", "[TSPLIB](#tsplib)", "its keys, or the ending `.tsp`"},
    {"pmed", FormatKind::whole, is_pmed, read_pmed, "", "an [OR-Library graph](#pmed)", "a first line that fits the edges below it"},
    {"metis", FormatKind::whole, is_metis, read_metis, "", "a [METIS](#graphs-with-numbered-vertices) graph", "a first line that fits the lists below it, or the ending `.graph` or `.metis`"},
    {"adjlist", FormatKind::whole, is_adjlist, read_adjlist, "", "an [adjacency list](#networkx-and-graphml)", "the comments that NetworkX writes, or the ending `.adjlist`"},
    {"networkx", FormatKind::whole, is_networkx, read_networkx, "edges", "an [edge list from NetworkX](#networkx-and-graphml)", "attributes in braces, or tuples as vertices"},
    {"obj", FormatKind::whole, is_obj, read_obj, "side", "the vertices of a Wavefront OBJ mesh", "its `v` lines"},
    {"", FormatKind::whole, is_foreign_text, refuse_foreign, ""},
    {"points", FormatKind::table, nullptr, from_table<read_point_table>, "", "a [table of points](#tables-of-points)", "the names of its columns, or being none of the others"},
    {"matrix", FormatKind::table, nullptr, from_table<read_matrix_table>, "", "a [distance matrix](#distance-matrices)", "the same names on rows and columns, or a triangular shape"},
    {"adjacency", FormatKind::table, nullptr, from_table<read_matrix_table>, "", "a [matrix of edges](#distance-matrices), with 0 for none", "the option alone"},
    {"edges", FormatKind::table, nullptr, from_table<read_edge_table>, "", "an [edge list or a table of pairs](#edge-lists-and-tables-of-pairs)", "names that recur, a header such as `source,target`, or the ending `.edges`, `.edge`, `.edgelist`, `.el` or `.ncol`"},
    {"costs", FormatKind::table, nullptr, from_table<read_cost_table>, "", "a [table of costs](#tables-of-costs)", "the option alone"},
};
// clang-format on

/// Null for a table of which the options say nothing.
const Format* first_fitting_format(Source& source) {
  const Reading& reading = source.reading();
  const std::string_view asked = reading.input != nullptr ? "side" : std::string_view(reading.options.format);
  for (const Format& format : kFormats) {
    if (!asked.empty() && format.name == asked) return &format;
    const bool counts = asked.empty() || format.also_under == "any" || among_words(asked, format.also_under);
    if (counts && format.fits != nullptr && !source.is_tabulated() && format.fits(source)) return &format;
  }
  return nullptr;
}

const Format* innermost_format(Source& source) {
  const Format* format = first_fitting_format(source);
  for (; format != nullptr && format->kind == FormatKind::wrapper; format = first_fitting_format(source)) {
    std::string& asked = source.reading().options.format;
    if (asked == format->name) asked.clear();
    format->read(source);
  }
  return format;
}

}  // namespace

void read_source(Source& source) {
  if (const Format* format = innermost_format(source)) return format->read(source);
  const std::string_view name = source.reading().input != nullptr ? "points" : detect_table_format(source);
  std::ranges::find(kFormats, name, &Format::name)->read(source);
}

bool is_plain_table(Source& source) {
  const Format* format = innermost_format(source);
  return format == nullptr || format->kind == FormatKind::table;
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const bool tables : {true, false}) {
    for (const Format& format : kFormats) {
      if (!format.name.empty() && (format.kind == FormatKind::table) == tables) {
        names.emplace_back(format.name);
      }
    }
  }
  return names;
}

std::string formats_as_markdown() {
  std::string text = "| `--format` | reads | detected by |\n| --- | --- | --- |\n";
  for (const std::string& name : format_names()) {
    const Format& format = *std::ranges::find(kFormats, name, &Format::name);
    text += fmt::format("| `{}` | {} | {} |\n", name, format.content, format.evidence);
  }
  return text;
}

}  // namespace nukc::io
