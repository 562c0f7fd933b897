// An adjacency list, as NetworkX writes it: on each line a vertex, and then its neighbors.
#include "io/formats/formats.hpp"
#include "io/formats/named_graph.hpp"
#include "util/text.hpp"

namespace nukc::io {

bool is_adjlist(Source& source) {
  // NetworkX writes its command line, and then the time.
  Lines lines(source.text());
  return source.has_ending(".adjlist") ||
         (lines.next() && lines.text()[0] == '#' && lines.next() && lines.text().starts_with("# GMT "));
}

void read_adjlist(Source& source) {
  Reading& reading = source.reading();
  reading.allow_options("an adjacency list", "");
  NamedGraph graph(reading);
  const std::string_view text = source.text();
  Lines top(text);
  const char separator = top.next("#") && top.text().find(',') != std::string_view::npos ? ',' : ' ';
  for (Rows rows(reading, text, separator); rows.next();) {
    if (rows.marked()) {
      reading.pass_over_comment(rows.line());
      continue;
    }
    if (rows.text().find_first_of("{(:") != std::string_view::npos || rows.cell(0).empty()) {
      reading.fail_on(rows.line(),
                      "{} is not a line of an adjacency list with plain names; in NetworkX, write the graph "
                      "with write_edgelist",
                      shown(rows.text()));
    }
    graph.add_vertex(rows.cell(0));
    for (std::size_t i = 1; i < rows.extent() && !rows.cell(i).starts_with('#'); ++i) {
      graph.add_edge(rows.line(), rows.cell(0), rows.cell(i), Way::as_asked);
    }
  }
  graph.finish();
}

}  // namespace nukc::io
