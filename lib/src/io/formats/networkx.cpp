// The edge lists of NetworkX that are no tables: with a Python dictionary of attributes after the two
// vertices, or with tuples as vertices.
#include "io/formats/formats.hpp"
#include "io/formats/named_graph.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

/// Removes and returns the text up to the first of `stops` that stands outside brackets and Python's quotes.
std::string_view take_python_until(std::string_view& text, std::string_view stops) {
  std::size_t depth = 0;
  char quote = 0;
  std::size_t at = 0;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != 0) {
      if (c == quote) quote = 0;
      at += c == '\\' && at + 1 < text.size();
    } else if (depth == 0 && stops.find(c) != std::string_view::npos) {
      break;
    } else if (c == '\'' || c == '"') {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      ++depth;
    } else if (depth > 0 && (c == ')' || c == ']' || c == '}')) {
      --depth;
    }
  }
  const std::string_view taken = text.substr(0, at);
  text.remove_prefix(at);
  return trim(taken);
}

/// Without quotes, and without the type that NumPy 2 puts around a number.
std::string_view python_value(std::string_view text) {
  if (text.size() > 1 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0]) {
    return text.substr(1, text.size() - 2);
  }
  const std::size_t open = text.find('(');
  const bool typed = text.starts_with("np.") && open != std::string_view::npos && text.ends_with(')');
  return typed ? text.substr(open + 1, text.size() - open - 2) : text;
}

struct NetworkxLine {
  std::string_view ends[2];
  std::string_view rest;

  explicit NetworkxLine(std::string_view line) : rest(line) {
    // The delimiter is the character before the dictionary, and a blank by default.
    const std::size_t brace = line.find('{');
    const bool delimited = brace != std::string_view::npos && brace > 0 &&
                           std::string_view(",;|\t").find(line[brace - 1]) != std::string_view::npos;
    const std::string_view stops = delimited ? line.substr(brace - 1, 1) : " \t";
    for (std::string_view& end : ends) {
      const bool tuple = rest.starts_with('(');
      end = tuple ? take_python_until(rest, stops) : rest.substr(0, rest.find_first_of(stops));
      rest = trim(rest.substr(std::min((tuple ? 0 : end.size()) + 1, rest.size())));
      end = trim(end);
    }
  }

  [[nodiscard]] bool has_tuples() const {
    const auto is_tuple = [](std::string_view end) { return end.starts_with('(') && end.ends_with(')'); };
    return is_tuple(ends[0]) && is_tuple(ends[1]);
  }
};

/// False unless `text` is a dictionary, with nothing after it but a comment.
bool set_python_attributes(NamedGraph& graph, std::string_view text) {
  if (!text.starts_with('{')) return false;
  text = trim(text.substr(1));
  while (!text.starts_with('}')) {
    const std::string_view key = take_python_until(text, ":}");
    if (!text.starts_with(':')) return false;
    text.remove_prefix(1);
    graph.set(python_value(key), python_value(take_python_until(text, ",}")));
    if (text.starts_with(',')) text = trim(text.substr(1));
  }
  text = trim(text.substr(1));
  return text.empty() || text[0] == '#';
}

bool has_python_dictionary(std::string_view line) {
  return line.ends_with("{}") || (line.find("{'") != std::string_view::npos && line.ends_with('}'));
}

}  // namespace

bool is_networkx(Source& source) {
  Lines lines(source.text());
  for (std::size_t seen = 0; seen < kLinesOfEvidence && lines.next("#%"); ++seen) {
    const NetworkxLine line(lines.text());
    if (line.rest.starts_with("{'") || line.rest.starts_with("{}")) return true;
    // A table's header would stand first, with no dictionary in it.
    if (seen == 0 && (line.has_tuples() || has_python_dictionary(lines.text()))) return true;
    if (line.ends[1].empty() || (!line.rest.empty() && !to_number(line.rest))) return false;
  }
  return false;
}

void read_networkx(Source& source) {
  Reading& reading = source.reading();
  NamedGraph graph(reading);
  for (Lines lines(source.text()); lines.next();) {
    const NetworkxLine line(lines.text());
    if (lines.text()[0] == '#' || lines.text()[0] == '%') {
      reading.pass_over_comment(lines.number(), has_python_dictionary(lines.text()) ? lines.text() : "");
      continue;
    }
    graph.add_edge(lines.number(), line.ends[0], line.ends[1], Way::as_asked);
    if (to_number(line.rest)) {
      graph.set("weight", line.rest);
    } else if (!line.rest.empty() && line.rest[0] != '#' && !set_python_attributes(graph, line.rest)) {
      reading.fail_on(lines.number(),
                      "{} is not two vertices and their attributes; if names hold spaces, write the list "
                      "with delimiter=','",
                      shown(lines.text()));
    }
  }
  graph.finish();
}

}  // namespace nukc::io
