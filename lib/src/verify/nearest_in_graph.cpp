#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include "verify/nearest.hpp"

namespace nukc {
namespace {

struct VerifiedArc {
  /// Extra digits, so that the order of a sum hardly ever shows in the result.
  long double length = 0;
};

using VerifiedGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, VerifiedArc,
                                                         boost::no_property, Index, std::size_t>;

/// Hands each vertex the center of the vertex from which it is reached.
struct InheritCenter : boost::default_dijkstra_visitor {
  std::vector<Nearest>* nearest = nullptr;

  void edge_relaxed(VerifiedGraph::edge_descriptor arc, const VerifiedGraph& graph) const {
    const Index from = source(arc, graph);
    if (from < nearest->size()) (*nearest)[target(arc, graph)].center = (*nearest)[from].center;
  }
};

}  // namespace

std::vector<Nearest> nearest_in_graph(const Metric& graph, const std::vector<Index>& centers) {
  // One search from an added vertex, which leads to every center at no cost.
  const auto start = static_cast<Index>(graph.size());
  std::vector<Nearest> nearest(start);
  std::vector<std::pair<Index, Index>> ends;
  std::vector<VerifiedArc> arcs;
  for (const auto [from, to, length] : graph.edges()) {
    ends.insert(ends.end(), {{from, to}, {to, from}});
    arcs.insert(arcs.end(), 2, {length});
  }
  for (Index center = 0; center < centers.size(); ++center) {
    ends.emplace_back(start, centers[center]);
    arcs.emplace_back();
    nearest[centers[center]].center = center;
  }
  const VerifiedGraph joined(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(),
                             start + 1);

  std::vector<long double> lengths(start + 1);
  InheritCenter visitor;
  visitor.nearest = &nearest;
  boost::dijkstra_shortest_paths_no_color_map(joined, start,
                                              boost::weight_map(get(&VerifiedArc::length, joined))
                                                  .distance_map(lengths.data())
                                                  .distance_inf(static_cast<long double>(kInfinity))
                                                  .visitor(visitor));
  for (Index vertex = 0; vertex < start; ++vertex)
    nearest[vertex].distance = static_cast<double>(lengths[vertex]);
  return nearest;
}

}  // namespace nukc
