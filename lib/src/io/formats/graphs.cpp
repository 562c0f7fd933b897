#include "io/formats/graphs.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {

void EdgeList::add(std::size_t line, Index from, Index to, std::optional<double> length,
                   std::string_view text, Way way) {
  if (!length || !std::isfinite(*length)) {
    reading_.fail_on(line, "the length {} is not a finite number", shown(text));
  }
  loops_ += from == to;
  if (from == to) return;
  if (*length < 0) reading_.fail_on(line, "the length {} is negative", text);
  if (!reading_.direction() && from > to) std::swap(from, to);
  listed_.push_back({{from, to, *length}, line});
  if (reading_.direction() && way == Way::both) listed_.push_back({{to, from, *length}, line});
}

void EdgeList::finish(std::size_t vertices, Repeats repeats) {
  std::ranges::sort(listed_, {}, [](const Listed& e) { return std::tuple(e.edge.from, e.edge.to, e.line); });
  std::vector<Edge> edges;
  bool warned = false;
  for (std::size_t i = 0; i < listed_.size(); ++i) {
    const auto& [edge, line] = listed_[i];
    if (edges.empty() || edges.back().from != edge.from || edges.back().to != edge.to) {
      edges.push_back(edge);
      continue;
    }
    double& length = edges.back().length;
    if (length != edge.length && repeats != Repeats::last_counts && !warned) {
      const std::string clash =
          fmt::format("the edge between {} and {} has length {} on line {} and {} on line {}",
                      reading_.point_name(edge.from), reading_.point_name(edge.to), length,
                      listed_[i - 1].line, edge.length, line);
      const std::string advice = reading_.direction() ? "" : fmt::format("; {}", kDirectionAdvice);
      if (repeats == Repeats::refused) reading_.fail("the matrix is asymmetric: {}{}", clash, advice);
      reading_.warn("{}; the shortest counts{}", clash, advice);
      warned = true;
    }
    length = repeats == Repeats::last_counts ? edge.length : std::min(length, edge.length);
  }
  listed_ = std::vector<Listed>();
  const bool unit = std::ranges::all_of(edges, [](const Edge& edge) { return edge.length == 1; });
  reading_.note(
      "a graph of {} {} and {}{}, shortest-path distance", vertices, vertices == 1 ? "vertex" : "vertices",
      counted(edges.size(), reading_.direction() ? "one-way edge" : "edge"), unit ? " of length 1" : "");
  if (loops_ > 0) reading_.data.notes.back() += fmt::format("; {} left out", counted(loops_, "loop"));
  set_graph(reading_, vertices, std::move(edges));
}

void set_graph(Reading& reading, std::size_t vertices, std::vector<Edge> edges) {
  if (const auto direction = reading.direction()) {
    const auto key = [](const Edge& edge) { return std::tuple(edge.from, edge.to, edge.length); };
    std::vector<Edge> sorted = edges;
    std::ranges::sort(sorted, {}, key);
    const auto leads_back = [&](const Edge& edge) {
      return std::ranges::binary_search(sorted, std::tuple(edge.to, edge.from, edge.length), {}, key);
    };
    if (!std::ranges::all_of(edges, leads_back)) {
      return reading.set_metric([&] { return Metric::from_arcs(vertices, std::move(edges), *direction); });
    }
    std::erase_if(edges, [](const Edge& edge) { return edge.from > edge.to; });
  }
  reading.set_metric([&] { return Metric::from_graph(vertices, std::move(edges)); });
}

NumberedEdges::NumberedEdges(Reading& reading, std::size_t line, std::string_view vertices,
                             std::string_view edges, std::size_t bytes_left)
    : reading_(reading), edges_(reading) {
  reading.allow_options("this graph format", "");
  vertices_ = to_integer(vertices).value_or(0);
  if (vertices_ == 0 || !to_integer(edges)) {
    reading.fail_on(line, "{} and {} are not the numbers of vertices and edges", shown(vertices),
                    shown(edges));
  }
  promised_ = *to_integer(edges);
  if (promised_ > bytes_left / 3) {
    reading.fail_on(line, "the header promises {}, more than the file can hold", counted(promised_, "edge"));
  }
  if (vertices_ > kMaxPoints) {
    reading.fail_on(line, "{} vertices are past the limit of {}", vertices_, kMaxPoints);
  }
  if (vertices_ > 2 * promised_ + kMaxUnlistedVertices) {
    reading.fail_on(line, "the header promises {} vertices for {}; the limit is {} vertices without an edge",
                    vertices_, counted(promised_, "edge"), kMaxUnlistedVertices);
  }
}

void NumberedEdges::add(std::size_t line, std::string_view text, Length length, Way way) {
  if (++seen_ > promised_) {
    reading_.fail_on(line, "more than the {} that the header promises", counted(promised_, "edge"));
  }
  std::string_view rest = text;
  Index ends[2] = {};
  for (Index& end : ends) {
    const std::string_view word = take_word(rest);
    const std::uint64_t vertex = to_integer(word).value_or(0);
    if (vertex < 1 || vertex > vertices_) {
      reading_.fail_on(line, "{} is not a vertex from 1 to {}", shown(word), vertices_);
    }
    end = vertex - 1;
  }
  const std::string_view word = take_word(rest);
  if (length == (word.empty() ? Length::required : Length::none) || !take_word(rest).empty()) {
    reading_.fail_on(line, "{} is not two vertices{}", shown(text),
                     length == Length::none ? "" : " and a length");
  }
  edges_.add(line, ends[0], ends[1], word.empty() ? 1 : to_number(word), word, way);
}

void NumberedEdges::finish(Repeats repeats) {
  if (seen_ < promised_) {
    reading_.fail("the header promises {}, but the file holds {}", counted(promised_, "edge"), seen_);
  }
  reading_.number_labels(vertices_);
  edges_.finish(vertices_, repeats);
}

}  // namespace nukc::io
