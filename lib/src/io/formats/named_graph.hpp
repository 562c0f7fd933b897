// A graph whose vertices have names and whose edges have attributes, one of which may be the length.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/formats/graphs.hpp"
#include "io/formats/numbering.hpp"

namespace nukc::io {

class NamedGraph {
 public:
  explicit NamedGraph(Reading& reading);

  Index add_vertex(std::string_view name) { return vertices_.number(name); }
  void add_edge(std::size_t line, std::string_view from, std::string_view to, Way way);

  /// Gives the last edge an attribute.
  void set(std::string_view name, std::string_view value);

  /// For the edges that lack the attribute.
  void set_default(std::string_view name, std::string_view value);

  /// Sets the metric and the labels, and says what is not used. --columns may name the length.
  void finish();

 private:
  struct Link {
    Index from = 0;
    Index to = 0;
    std::size_t line = 0;
    Way way = Way::as_asked;
  };

  struct Attribute {
    std::vector<std::pair<std::size_t, double>> values;  ///< each with its edge, in their order
    std::optional<double> fallback;
    std::size_t text_line = 0;  ///< of the first value that is no number
    std::string text;
  };

  Attribute& attribute(std::string_view name);
  const Attribute* length_attribute();

  Reading& reading_;
  Numbering vertices_;
  std::vector<Link> links_;
  std::map<std::string, Attribute, std::less<>> attributes_;
};

}  // namespace nukc::io
