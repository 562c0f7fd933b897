#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include "verify/nearest.hpp"

namespace nukc {
namespace {

struct VerifiedArc {
  double length = 0;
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

/// The graph with one more vertex for each list, which leads to its centers at no cost.
VerifiedGraph with_start_vertices(const Metric& graph, const std::vector<std::vector<Index>>& lists) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<VerifiedArc> arcs;
  for (const auto [from, to, length] : graph.edges()) {
    ends.insert(ends.end(), {{from, to}, {to, from}});
    arcs.insert(arcs.end(), 2, {length});
  }
  auto start = static_cast<Index>(graph.size());
  for (const std::vector<Index>& centers : lists) {
    for (const Index center : centers) ends.emplace_back(start, center);
    ++start;
  }
  arcs.resize(ends.size());
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(), start};
}

}  // namespace

std::vector<NearestFinder> nearest_in_graph(const Metric& graph,
                                            const std::vector<std::vector<Index>>& lists) {
  const VerifiedGraph joined = with_start_vertices(graph, lists);
  // Extra digits, so that the order of a sum hardly ever shows in the result.
  std::vector<long double> lengths(num_vertices(joined));
  std::vector<NearestFinder> finders;
  for (const std::vector<Index>& centers : lists) {
    std::vector<Nearest> nearest(graph.size());
    for (Index center = 0; center < centers.size(); ++center) nearest[centers[center]].center = center;
    InheritCenter visitor;
    visitor.nearest = &nearest;
    boost::dijkstra_shortest_paths_no_color_map(joined, static_cast<Index>(graph.size() + finders.size()),
                                                boost::weight_map(get(&VerifiedArc::length, joined))
                                                    .distance_map(lengths.data())
                                                    .distance_combine(std::plus<long double>())
                                                    .distance_inf(static_cast<long double>(kInfinity))
                                                    .visitor(visitor));
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      nearest[vertex].distance = static_cast<double>(lengths[vertex]);
    }
    finders.emplace_back([nearest = std::move(nearest)](Index point, double) { return nearest[point]; });
  }
  return finders;
}

}  // namespace nukc
