// What the readers of graphs share.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/reading.hpp"

namespace nukc::io {

/// What to do when an edge is listed again, in either direction, with another length.
enum class Repeats {
  shortest_counts,  ///< with a warning
  last_counts,
  refused,
};

/// Whether --direction gives an edge one. Some formats say of an edge that it has none.
enum class Way { as_asked, both };

/// Gathers edges with the lines that they stand on.
class EdgeList {
 public:
  explicit EdgeList(Reading& reading) : reading_(reading) {}

  /// `length` is none where `text` is not a number. Fails unless it is finite and not negative.
  void add(std::size_t line, Index from, Index to, std::optional<double> length, std::string_view text,
           Way way = Way::as_asked);

  /// Sets the metric, and says what was read. Loops are dropped.
  void finish(std::size_t vertices, Repeats repeats);

 private:
  struct Listed {
    Edge edge;
    std::size_t line = 0;
  };

  Reading& reading_;
  std::vector<Listed> listed_;
  std::size_t loops_ = 0;
};

/// Sets the metric, with one-way edges if --direction asks for them and any edge lacks its way back.
void set_graph(Reading& reading, std::size_t vertices, std::vector<Edge> edges);

/// The lines "u v [length]" below a header that numbers the vertices from 1 and promises a number of edges.
class NumberedEdges {
 public:
  /// Fails if the file, of which `bytes_left` follow the header, is too short for the promise.
  NumberedEdges(Reading& reading, std::size_t line, std::string_view vertices, std::string_view edges,
                std::size_t bytes_left);

  enum class Length { none, required, optional };
  void add(std::size_t line, std::string_view text, Length length, Way way);

  void finish(Repeats repeats);

 private:
  Reading& reading_;
  EdgeList edges_;
  std::uint64_t vertices_ = 0;
  std::uint64_t promised_ = 0;
  std::uint64_t seen_ = 0;
};

}  // namespace nukc::io
