// Three formats with a header and numbered vertices: OR-Library's pmed, DIMACS, and Matrix Market.
#include <algorithm>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "io/text.hpp"
#include "io/values.hpp"

namespace nukc::io {
namespace {

/// The first `Count` words, then whatever follows them.
template <std::size_t Count>
std::array<std::string_view, Count + 1> first_words(std::string_view text) {
  std::array<std::string_view, Count + 1> words;
  for (std::size_t i = 0; i < Count; ++i) words[i] = take_word(text);
  words[Count] = trim(text);
  return words;
}

/// Matrix Market lists a dense array column by column, and of a symmetric one the lower triangle.
void read_market_array(Reading& reading, Lines lines, bool symmetric) {
  const auto size = first_words<2>(lines.text());
  const std::size_t rows = to_integer(size[0]).value_or(0);
  const std::size_t columns = to_integer(size[1]).value_or(0);
  if (rows == 0 || columns == 0 || !size[2].empty() || (symmetric && rows != columns)) {
    reading.fail_on(lines.number(), "{} is not the numbers of rows and columns", shown(lines.text()));
  }
  std::vector<double> values;
  while (lines.next("%")) {
    std::string_view rest = lines.text();
    while (!rest.empty()) {
      const std::string_view word = take_word(rest);
      const auto value = to_number(word);
      if (!value) reading.fail_on(lines.number(), "{} is not a number", shown(word));
      values.push_back(*value);
    }
  }
  const Triangle triangle{.upper = true, .diagonal = true};
  if (std::max(rows, columns) > values.size() ||
      values.size() != (symmetric ? triangle.entries(rows) : rows * columns)) {
    reading.fail("the header promises {} rows of {}, but the file holds {}", rows, columns,
                 counted(values.size(), "number"));
  }
  if (symmetric) {
    if (reading.options.format != "points") reading.options.format = "matrix";
    return set_array(reading, mirror(values, rows, triangle), rows, rows);
  }
  std::vector<double> by_rows(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) by_rows[i % rows * columns + i / rows] = values[i];
  set_array(reading, std::move(by_rows), rows, columns);
}

}  // namespace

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

void read_pmed(Reading& reading, std::string_view text) {
  Lines lines(text);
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

bool is_dimacs(std::string_view text) {
  Lines lines(text);
  while (lines.next() && first_words<1>(lines.text())[0] == "c") continue;
  const auto words = first_words<4>(lines.text());
  return words[0] == "p" && (words[1] == "sp" || words[1] == "edge" || words[1] == "col") &&
         to_integer(words[3]);
}

void read_dimacs(Reading& reading, std::string_view text) {
  Lines lines(text);
  lines.next("c");
  const auto header = first_words<4>(lines.text());
  NumberedEdges edges(reading, lines.number(), header[2], header[3], lines.rest().size());
  while (lines.next("c")) {
    const auto [kind, rest] = first_words<1>(lines.text());
    if (kind != "a" && kind != "e") reading.fail_on(lines.number(), "{} is not an edge", shown(lines.text()));
    edges.add(lines.number(), rest, NumberedEdges::Length::optional, kind == "a" ? Way::as_asked : Way::both);
  }
  edges.finish(Repeats::shortest_counts);
}

bool is_matrix_market(std::string_view text) {
  return lower_case(text.substr(0, 1000)).find("%matrixmarket") != std::string::npos;
}

void read_matrix_market(Reading& reading, std::string_view text) {
  Lines lines(text);
  lines.next();
  const std::string banner = lower_case(lines.text());
  const auto [mark, object, storage, field, symmetry, extra] = first_words<5>(banner);
  if (object != "matrix" || (storage != "coordinate" && storage != "array") || !extra.empty() ||
      (field != "real" && field != "double" && field != "integer" && field != "pattern") ||
      (symmetry != "general" && symmetry != "symmetric")) {
    reading.fail_on(lines.number(),
                    "{} is not the banner of a real, integer or pattern matrix, general or symmetric",
                    shown(lines.text()));
  }
  if (!lines.next("%")) reading.fail("the line with the matrix's size is missing");
  const std::string& format = reading.options.format;
  if (storage == "array") {
    if (format == "edges") {
      reading.fail("a dense array is not an edge list; pass --format matrix or --format points");
    }
    return read_market_array(reading, lines, symmetry == "symmetric");
  }
  if (format == "points" || format == "matrix") {
    reading.fail("a sparse matrix is read as a graph; pass --format edges");
  }
  const auto size = first_words<3>(lines.text());
  if (size[0] != size[1] || !size[3].empty()) {
    reading.fail_on(lines.number(), "{} is not the size of a square matrix and its number of entries",
                    shown(lines.text()));
  }
  NumberedEdges edges(reading, lines.number(), size[0], size[2], lines.rest().size());
  const auto length = field == "pattern" ? NumberedEdges::Length::none : NumberedEdges::Length::required;
  const Way way = symmetry == "symmetric" ? Way::both : Way::as_asked;
  while (lines.next("%")) edges.add(lines.number(), lines.text(), length, way);
  edges.finish(Repeats::refused);
}

}  // namespace nukc::io
