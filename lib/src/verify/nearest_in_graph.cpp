#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <numeric>

#include "util/memory.hpp"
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
VerifiedGraph with_start_vertices(const Metric& graph, const std::vector<CenterList>& lists) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<VerifiedArc> arcs;
  reserve_large(ends, 2 * graph.edges().size() + graph.size());
  reserve_large(arcs, ends.capacity());
  for (const auto [from, to, length] : graph.edges()) {
    ends.insert(ends.end(), {{from, to}, {to, from}});
    arcs.insert(arcs.end(), 2, {length});
  }
  auto start = static_cast<Index>(graph.size());
  for (const CenterList& list : lists) {
    for (const Index center : list.points) ends.emplace_back(start, center);
    ++start;
  }
  arcs.resize(ends.size());
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), arcs.begin(), start};
}

/// `least_stretch` is each vertex's least distance per radius in the lists so far, whose radii are no smaller
/// than this one's. Where one of those serves a vertex better, it also does all along each path from there,
/// so the search need not go on. Without that, each class would cost a search of the whole graph.
std::vector<Nearest> search_from(const VerifiedGraph& joined, Index start, const CenterList& list,
                                 std::vector<double>& least_stretch) {
  std::vector<Nearest> nearest = large_vector<Nearest>(least_stretch.size());
  for (Index center = 0; center < list.points.size(); ++center) nearest[list.points[center]].center = center;
  InheritCenter visitor;
  visitor.nearest = &nearest;
  // Extra digits, so that the order of a sum hardly ever shows in the result.
  std::vector<long double> lengths = large_vector<long double>(num_vertices(joined));
  const auto length_of = [&](VerifiedGraph::edge_descriptor arc) {
    const Index from = source(arc, joined);
    const bool outdone =
        from != start && exceeds(static_cast<double>(lengths[from]) / list.radius, least_stretch[from]);
    return outdone ? kInfinity : joined[arc].length;
  };
  boost::dijkstra_shortest_paths_no_color_map(
      joined, start,
      boost::weight_map(boost::make_function_property_map<VerifiedGraph::edge_descriptor>(length_of))
          .distance_map(lengths.data())
          .distance_combine(std::plus<long double>())
          .distance_inf(static_cast<long double>(kInfinity))
          .visitor(visitor));
  for (Index vertex = 0; vertex < nearest.size(); ++vertex) {
    const double distance = nearest[vertex].distance = static_cast<double>(lengths[vertex]);
    if (list.radius > 0) least_stretch[vertex] = std::min(least_stretch[vertex], distance / list.radius);
  }
  return nearest;
}

}  // namespace

std::vector<NearestFinder> nearest_in_graph(const Metric& graph, const std::vector<CenterList>& lists) {
  const VerifiedGraph joined = with_start_vertices(graph, lists);
  std::vector<Index> by_falling_radius(lists.size());
  std::iota(by_falling_radius.begin(), by_falling_radius.end(), 0);
  std::ranges::stable_sort(by_falling_radius, std::greater(), [&](Index i) { return lists[i].radius; });
  std::vector<double> least_stretch = large_vector(graph.size(), kInfinity);
  std::vector<NearestFinder> finders(lists.size());
  for (const Index i : by_falling_radius) {
    finders[i] = [nearest = search_from(joined, graph.size() + i, lists[i], least_stretch)](
                     Index point, double) { return nearest[point]; };
  }
  return finders;
}

}  // namespace nukc
