// GraphML, as NetworkX, OSMnx, igraph and Gephi write it.
#include <algorithm>
#include <set>

#include "io/formats/formats.hpp"
#include "io/formats/named_graph.hpp"
#include "io/xml.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(Reading& reading) : reading_(reading), graph_(reading) {}

  void read(std::string_view text) {
    parse_xml(
        reading_, "", text, [&](const XmlTag& tag) { open(tag); },
        [&](std::string_view name, std::string_view content) { close(name, content); });
    graph_.finish();
    use_names_as_labels();
    if (!unused_.empty()) {
      reading_.note("attributes of vertices that are not used: {}", listed({unused_.begin(), unused_.end()}));
    }
    const auto lacks_way_back = [&](const auto& arc) { return !arcs_.contains({arc.second, arc.first}); };
    if (!reading_.direction() && std::ranges::any_of(arcs_, lacks_way_back)) {
      reading_.warn("the graph is directed, but each edge is taken both ways; {}", kDirectionAdvice);
    }
  }

 private:
  void open(const XmlTag& tag) {
    const std::string parent = path_.empty() ? "" : path_.back();
    path_.emplace_back(tag.name);
    if (tag.name == "key") {
      const std::string_view name = tag.attribute("attr.name");
      key_ = keys_[std::string(tag.attribute("id"))] = name.empty() ? tag.attribute("id") : name;
      key_is_for_edges_ = !among_words(tag.attribute("for"), "node graph graphml port");
    } else if (tag.name == "graph") {
      if (parent == "graphml" && std::exchange(has_graph_, true)) {
        reading_.fail_on(tag.line, "a second graph; give each a file of its own");
      }
      if (parent == "graphml") directed_ = tag.attribute("edgedefault") == "directed";
    } else if (tag.name == "node" && parent == "graph") {
      if (tag.attribute("id").empty()) reading_.fail_on(tag.line, "the node has no id");
      vertex_ = graph_.add_vertex(tag.attribute("id"));
    } else if (tag.name == "edge" && parent == "graph") {
      add_edge(tag);
    } else if (tag.name == "hyperedge") {
      reading_.fail_on(tag.line, "a hyperedge has no length between two vertices");
    } else if (tag.name == "data") {
      const auto key = keys_.find(tag.attribute("key"));
      key_ = key != keys_.end() ? std::string_view(key->second) : tag.attribute("key");
    }
  }

  void add_edge(const XmlTag& tag) {
    const std::string_view ends[] = {tag.attribute("source"), tag.attribute("target")};
    const bool one_way = tag.attribute("directed").empty() ? directed_ : tag.attribute("directed") == "true";
    graph_.add_edge(tag.line, ends[0], ends[1], one_way ? Way::as_asked : Way::both);
    if (one_way) arcs_.emplace(graph_.add_vertex(ends[0]), graph_.add_vertex(ends[1]));
  }

  void close(std::string_view name, std::string_view content) {
    path_.pop_back();
    const auto is_within = [&](std::string_view parent, std::string_view grandparent) {
      return path_.size() > 1 && path_.back() == parent && path_[path_.size() - 2] == grandparent;
    };
    Lines lines(content);
    const std::string_view value = lines.next() ? lines.text() : "";
    if (name == "default" && is_within("key", "graphml") && key_is_for_edges_) {
      graph_.set_default(key_, value);
    }
    if (name != "data") return;
    if (is_within("edge", "graph")) graph_.set(key_, value);
    if (!is_within("node", "graph")) return;
    unused_.insert(shown(key_));
    if (key_ == "name" || key_ == "label") names_[key_][vertex_] = value;
  }

  /// igraph and Gephi number the vertices, and keep their names in an attribute.
  void use_names_as_labels() {
    std::vector<std::string>& labels = reading_.data.labels;
    for (const auto& [key, names] : names_) {
      std::set<std::string_view> distinct;
      for (const auto& [vertex, name] : names) distinct.insert(name);
      if (distinct.size() < labels.size() || distinct.contains("")) continue;
      for (const auto& [vertex, name] : names) labels[vertex] = name;
      unused_.erase(shown(key));
      return reading_.note("labels from the attribute {}", shown(key));
    }
  }

  Reading& reading_;
  NamedGraph graph_;
  std::vector<std::string> path_;                         ///< the open elements
  std::map<std::string, std::string, std::less<>> keys_;  ///< each attribute's name by its id
  std::string key_;
  bool key_is_for_edges_ = false;
  bool has_graph_ = false;
  bool directed_ = false;
  Index vertex_ = 0;
  std::map<std::string, std::map<Index, std::string>> names_;
  std::set<std::string> unused_;
  std::set<std::pair<Index, Index>> arcs_;
};

}  // namespace

bool is_graphml(Source& source) {
  constexpr std::size_t kLongestPreamble = 1 << 14;  // a license may stand in a comment above the root
  Lines lines(source.text());
  const std::string_view head = source.text().substr(0, kLongestPreamble);
  return lines.next() && lines.text().starts_with('<') &&
         (head.find("<graphml") != std::string_view::npos || head.find(":graphml") != std::string_view::npos);
}

void read_graphml(Source& source) { GraphmlReader(source.reading()).read(source.text()); }

}  // namespace nukc::io
