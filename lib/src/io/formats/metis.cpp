// The graphs of METIS: the numbers of vertices and edges, then a line of neighbors for each vertex.
#include <algorithm>
#include <tuple>

#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

struct MetisHeader {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t vertex_numbers = 0;  ///< a size and weights, which stand before the neighbors
  bool has_lengths = false;
};

struct MetisArc {
  Index from = 0;
  Index to = 0;
  double length = 1;
  std::size_t line = 0;

  [[nodiscard]] auto key() const { return std::tuple(from, to, length); }
};

std::optional<MetisHeader> metis_header(std::string_view line) {
  const auto [vertices, edges, flags, weights, extra] = first_words<4>(line);
  if (to_integer(vertices).value_or(0) == 0 || !to_integer(edges) || !extra.empty() || flags.size() > 3 ||
      flags.find_first_not_of("01") != std::string_view::npos || (!weights.empty() && !to_integer(weights))) {
    return std::nullopt;
  }
  // The digits say whether there are sizes of vertices, weights of vertices, and weights of edges.
  const std::uint64_t code = to_integer(flags).value_or(0);
  return MetisHeader{*to_integer(vertices), *to_integer(edges),
                     code / 100 + code / 10 % 10 * to_integer(weights).value_or(1), code % 10 == 1};
}

void add_metis_arcs(const Reading& reading, const MetisHeader& header, const Lines& lines, Index from,
                    std::vector<MetisArc>& arcs) {
  std::string_view rest = lines.text();
  for (std::size_t i = 0; i < header.vertex_numbers; ++i) {
    if (!to_number(take_word(rest))) reading.fail_on(lines.number(), "the vertex lacks its size or weight");
  }
  while (!rest.empty()) {
    const std::string_view word = take_word(rest);
    const std::uint64_t to = to_integer(word).value_or(0);
    if (to < 1 || to > header.vertices) {
      reading.fail_on(lines.number(), "{} is not a vertex from 1 to {}", shown(word), header.vertices);
    }
    const std::optional<double> length = header.has_lengths ? to_number(take_word(rest)) : 1;
    if (!(length >= 0)) reading.fail_on(lines.number(), "the edge to {} lacks a weight from 0 up", to);
    arcs.push_back({from, static_cast<Index>(to - 1), *length, lines.number()});
  }
}

/// Fails unless each edge stands at both of its ends, and their number is the header's.
std::pair<MetisHeader, std::vector<MetisArc>> parse_metis(const Reading& reading, std::string_view text) {
  Lines lines(text);
  lines.next("%");
  const auto header = metis_header(lines.text());
  if (!header) {
    reading.fail_on(lines.number(), "a METIS file begins with its numbers of vertices and edges, not {}",
                    shown(lines.text()));
  }
  std::vector<MetisArc> arcs;
  std::size_t vertex = 0;
  for (std::size_t last = lines.number(); lines.next(); last = lines.number()) {
    vertex += lines.number() - last - 1;  // a blank line is a vertex without neighbors
    if (lines.text()[0] == '%') continue;
    if (vertex >= header->vertices) {
      reading.fail_on(lines.number(), "more than the {} vertices that the METIS header promises",
                      header->vertices);
    }
    add_metis_arcs(reading, *header, lines, vertex++, arcs);
  }
  if (header->vertices - vertex > text.size() - text.find_last_not_of(" \t\n")) {
    reading.fail("the METIS header promises {} vertices, but the file holds {}", header->vertices, vertex);
  }
  std::ranges::sort(arcs, {}, &MetisArc::key);
  for (const MetisArc& arc : arcs) {
    if (std::ranges::binary_search(arcs, std::tuple(arc.to, arc.from, arc.length), {}, &MetisArc::key)) {
      continue;
    }
    reading.fail_on(arc.line, "in METIS, vertex {} must list the same edge back to {}", arc.to + 1,
                    arc.from + 1);
  }
  if (arcs.size() != 2 * header->edges) {
    reading.fail("the METIS header promises {}, but the file holds {}", counted(header->edges, "edge"),
                 arcs.size() / 2);
  }
  return {*header, std::move(arcs)};
}

}  // namespace

bool is_metis(Source& source) {
  Lines lines(source.text());
  const ReadOptions& options = source.reading().options;
  if (!lines.next("%") || !metis_header(lines.text()) || !(options.columns + options.metric).empty()) {
    return false;
  }
  if (source.has_ending(".graph .metis")) return true;
  try {
    // Fewer edges fit a short table of points by chance.
    constexpr std::size_t kFewestEdges = 2;
    return parse_metis(source.reading(), source.text()).first.edges >= kFewestEdges &&
           !source.has_ending(".edges");
  } catch (const InputError&) {
    return false;
  }
}

void read_metis(Source& source) {
  Reading& reading = source.reading();
  reading.allow_options("a METIS graph", "");
  const auto [header, arcs] = parse_metis(reading, source.text());
  EdgeList edges(reading);
  for (const auto& [from, to, length, line] : arcs) {
    if (from <= to) edges.add(line, from, to, length, "inf", Way::both);
  }
  reading.number_labels(header.vertices);
  edges.finish(header.vertices, Repeats::shortest_counts);
  reading.data.notes.back() +=
      fmt::format("; METIS format{}{}", header.has_lengths ? ", weights as lengths" : "",
                  header.vertex_numbers > 0 ? "; weights of vertices are not used" : "");
}

}  // namespace nukc::io
