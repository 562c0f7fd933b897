// Matrix Market: a sparse matrix as a graph, and a dense one as an array.
#include <algorithm>

#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "io/formats/matrices.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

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

bool is_matrix_market(Source& source) {
  return lower_case(source.text().substr(0, 1000)).find("%matrixmarket") != std::string::npos;
}

void read_matrix_market(Source& source) {
  Reading& reading = source.reading();
  Lines lines(source.text());
  lines.next();
  const std::string banner = lower_case(lines.text());
  const auto [mark, object, storage, field, symmetry, extra] = first_words<5>(banner);
  if (object != "matrix" || (storage != "coordinate" && storage != "array") || !extra.empty() ||
      !among_words(field, "real double integer unsigned-integer pattern") ||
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
