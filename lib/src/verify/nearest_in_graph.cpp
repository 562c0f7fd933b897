#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <numeric>

#include "metric/graph_space.hpp"
#include "metric/path_length.hpp"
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

/// Boost also asks whether an arc is shorter than the empty path.
template <class Length>
struct Shorter {
  bool operator()(const Length& path, const Length& other) const { return path < other; }
  bool operator()(double arc, const Length& path) const { return arc < path.value; }
};

/// The graph with one more vertex for each list, which leads to its centers at no cost.
VerifiedGraph with_start_vertices(const GraphSpace& graph, const std::vector<CenterList>& lists) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<VerifiedArc> arcs;
  reserve_large(ends, 2 * graph.edges().size() + graph.size());
  reserve_large(arcs, ends.capacity());
  for (const auto [from, to, length] : graph.edges()) {
    ends.emplace_back(from, to);
    if (!graph.has_two_sides()) ends.emplace_back(to, from);
    arcs.resize(ends.size(), {length});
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
template <class Length>
std::vector<Nearest> search_from(const VerifiedGraph& joined, Index start, const CenterList& list,
                                 std::vector<double>& least_stretch) {
  std::vector<Nearest> nearest = large_vector<Nearest>(least_stretch.size());
  for (Index center = 0; center < list.points.size(); ++center) nearest[list.points[center]].center = center;
  InheritCenter visitor;
  visitor.nearest = &nearest;
  std::vector<Length> lengths = large_vector<Length>(num_vertices(joined));
  const auto length_of = [&](VerifiedGraph::edge_descriptor arc) {
    const Index from = source(arc, joined);
    const bool outdone = from != start && exceeds(lengths[from].value / list.radius, least_stretch[from]);
    return outdone ? kInfinity : joined[arc].length;
  };
  const auto extended = [](const Length& path, double arc) {
    return path.value < kInfinity && arc < kInfinity ? path.plus(arc) : Length();
  };
  boost::dijkstra_shortest_paths_no_color_map(
      joined, start, boost::dummy_property_map(), lengths.data(),
      boost::make_function_property_map<VerifiedGraph::edge_descriptor>(length_of),
      get(boost::vertex_index, joined), Shorter<Length>(), extended, Length(), Length{.value = 0}, visitor);
  for (Index vertex = 0; vertex < nearest.size(); ++vertex) {
    const double distance = nearest[vertex].distance = lengths[vertex].value;
    if (list.radius > 0) least_stretch[vertex] = std::min(least_stretch[vertex], distance / list.radius);
  }
  return nearest;
}

}  // namespace

std::vector<NearestFinder> nearest_in_graph(const GraphSpace& graph, std::vector<CenterList> lists) {
  // With one-way edges a site's place lies beyond its vertex.
  for (CenterList& list : lists) {
    for (Index& center : list.points) center -= static_cast<Index>(graph.facts().first_side);
  }
  const VerifiedGraph joined = with_start_vertices(graph, lists);
  std::vector<Index> by_falling_radius(lists.size());
  std::iota(by_falling_radius.begin(), by_falling_radius.end(), 0);
  std::ranges::stable_sort(by_falling_radius, std::greater(), [&](Index i) { return lists[i].radius; });
  std::vector<double> least_stretch = large_vector(graph.size(), kInfinity);
  std::vector<NearestFinder> finders(lists.size());
  const auto search =
      has_short_sums(graph.size(), graph.edges()) ? search_from<PathLength> : search_from<WidePathLength>;
  for (const Index i : by_falling_radius) {
    finders[i] = [nearest = search(joined, graph.size() + i, lists[i], least_stretch)](Index point, double) {
      return nearest[point];
    };
  }
  return finders;
}

}  // namespace nukc
