// The p-median graphs of Beasley's OR-Library.
#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

enum class PmedFit { no, whole, wrong_length };

PmedFit pmed_fit(std::string_view text) {
  Lines lines(text);
  lines.next("#");
  const auto header = first_words<3>(lines.text());
  const auto vertices = to_integer(header[0]);
  const auto edges = to_integer(header[1]);
  const auto centers = to_integer(header[2]);
  if (!vertices || !edges || !centers || !header[3].empty() || *centers == 0 || *centers > *vertices) {
    return PmedFit::no;
  }
  std::size_t count = 0;
  while (lines.next("#")) {
    const auto words = first_words<3>(lines.text());
    for (const std::string_view end : {words[0], words[1]}) {
      if (const auto vertex = to_integer(end); !vertex || *vertex == 0 || *vertex > *vertices) {
        return PmedFit::no;
      }
    }
    if (!to_number(words[2]) || !words[3].empty()) return PmedFit::no;
    ++count;
  }
  if (count == 0 || *edges + 1 < *vertices) return PmedFit::no;
  return count == *edges ? PmedFit::whole : PmedFit::wrong_length;
}

}  // namespace

bool is_pmed(Source& source) {
  const PmedFit fit = source.reading().options.columns.empty() ? pmed_fit(source.text()) : PmedFit::no;
  if (fit == PmedFit::wrong_length && !source.has_ending(".edges .graph .metis")) {
    source.reading().fail(
        "this looks like a pmed file with another number of edges than its first line promises; if it is "
        "not one, pass --format edges or --format points");
  }
  return fit == PmedFit::whole;
}

void read_pmed(Source& source) {
  Reading& reading = source.reading();
  Lines lines(source.text());
  if (!lines.next("#")) reading.fail("there is no data");
  const auto header = first_words<3>(lines.text());
  if (!to_integer(header[2]) || !header[3].empty()) {
    reading.fail_on(lines.number(),
                    "a pmed file begins with its numbers of vertices, edges and centers, not {}",
                    shown(lines.text()));
  }
  NumberedEdges edges(reading, lines.number(), header[0], header[1], lines.rest().size());
  while (lines.next("#")) edges.add(lines.number(), lines.text(), NumberedEdges::Length::required, Way::both);
  edges.finish(Repeats::last_counts);
  reading.data.budget.counts = header[2];
  reading.data.notes.back() += fmt::format("; pmed format, with p = {}", header[2]);
}

}  // namespace nukc::io
