// The graphs of the DIMACS and PACE challenges: a line "p PROBLEM VERTICES EDGES", then one for each edge.
#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// DIMACS begins the line of an edge with a letter, and PACE does not.
constexpr std::string_view kGraphProblems = "sp edge edges col ds tw td tdp tww cep vc";

}  // namespace

bool is_dimacs(Source& source) {
  Lines lines(source.text());
  while (lines.next() && first_words<1>(lines.text())[0] == "c") continue;
  const auto words = first_words<4>(lines.text());
  return words[0] == "p" && among_words(words[1], kGraphProblems) && to_integer(words[3]);
}

void read_dimacs(Source& source) {
  Reading& reading = source.reading();
  Lines lines(source.text());
  lines.next("c");
  const auto header = first_words<4>(lines.text());
  if (header[0] != "p") reading.fail_on(lines.number(), "{} is not the 'p' line", shown(lines.text()));
  NumberedEdges edges(reading, lines.number(), header[2], header[3], lines.rest().size());
  std::size_t vertex_lines = 0;
  while (lines.next("c")) {
    const auto [kind, rest] = first_words<1>(lines.text());
    if (kind == "n") {
      ++vertex_lines;
    } else if (kind == "a" || kind == "e" || to_integer(kind)) {
      edges.add(lines.number(), to_integer(kind) ? lines.text() : rest, NumberedEdges::Length::optional,
                kind == "a" ? Way::as_asked : Way::both);
    } else {
      reading.fail_on(lines.number(), "{} is not an edge", shown(lines.text()));
    }
  }
  edges.finish(Repeats::shortest_counts);
  if (vertex_lines > 0) {
    reading.note("not used: {} with a value for a vertex", counted(vertex_lines, "'n' line"));
  }
}

}  // namespace nukc::io
