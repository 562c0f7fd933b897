#include "nukc/metric.hpp"

#include <fmt/format.h>

#include "metric/clamping.hpp"
#include "metric/cost_space.hpp"
#include "metric/graph_space.hpp"
#include "metric/matrix_space.hpp"
#include "metric/point_space.hpp"
#include "nukc/error.hpp"
#include "util/numbers.hpp"

namespace nukc {
namespace {

class FunctionSpace final : public Space {
 public:
  FunctionSpace(Facts facts, std::function<double(Index, Index)> function)
      : Space(std::move(facts)), function_(std::move(function)) {
    if (!function_) throw InputError("the distance function is empty");
    clamp_to(clamp_distances(*this), {.from_below = true, .from_above = true});
  }

  [[nodiscard]] double distance(Index from, Index to) const override {
    if (from == to) return 0;
    // One order of the arguments, in case the function rounds differently in the other.
    const double value = function_(std::min(from, to), std::max(from, to));
    if (!(value >= 0)) {
      throw InputError(fmt::format("the distance from point {} to point {} is {}", from, to, value));
    }
    return value;
  }

 private:
  std::function<double(Index, Index)> function_;
};

void require_point(const Space& space, Index point) {
  if (point >= space.size()) {
    throw InputError(fmt::format("there is no point {} among {}", point, space.size()));
  }
}

}  // namespace

Metric::Metric(std::shared_ptr<const Space> space) : space_(std::move(space)) {}

Metric Metric::from_points(std::vector<double> coordinates, std::size_t dimension, Norm norm) {
  return Metric(std::make_shared<PointSpace>(std::move(coordinates), dimension, norm));
}

Metric Metric::from_matrix(std::vector<double> entries, AssumeMetric assume) {
  return Metric(make_matrix_space(std::move(entries), assume));
}

Metric Metric::from_graph(std::size_t vertices, std::vector<Edge> edges) {
  return Metric(std::make_shared<GraphSpace>(vertices, std::move(edges)));
}

Metric Metric::from_function(std::size_t size, std::function<double(Index, Index)> distance, std::string name,
                             AssumeMetric assume) {
  return Metric(std::make_shared<FunctionSpace>(
      Space::Facts{size, std::move(name), assume == AssumeMetric::yes}, std::move(distance)));
}

Metric Metric::from_costs(std::vector<double> costs, std::size_t sites) {
  return Metric(make_cost_space(std::move(costs), sites));
}

Metric Metric::from_arcs(std::size_t vertices, std::vector<Edge> arcs, Direction direction) {
  if (direction == Direction::to_center) {
    for (Edge& arc : arcs) std::swap(arc.from, arc.to);
  }
  return Metric(std::make_shared<GraphSpace>(vertices, std::move(arcs), Ways::one));
}

std::size_t Metric::size() const { return space_->size(); }

std::size_t Metric::points() const { return space_->has_two_sides() ? space_->facts().first_side : size(); }

double Metric::distance(Index from, Index to) const {
  require_point(*space_, std::max(from, to));
  return space_->distance(from, to);
}

std::vector<double> Metric::distances_from(Index from) const {
  require_point(*space_, from);
  std::vector<double> row(size());
  space_->distances(from, all_indices(size()), kInfinity, row);
  return row;
}

std::string Metric::name() const { return space_->facts().name; }

bool Metric::obeys_triangle_inequality() const { return space_->is_metric(); }

std::optional<Triple> Metric::broken_triangle() const { return space_->facts().broken_triangle; }

Metric Metric::closure() const {
  if (space_->has_two_sides()) throw InputError("costs and one-way distances have no metric closure");
  return obeys_triangle_inequality() ? *this : Metric(metric_closure(*space_));
}

std::size_t Metric::dimension() const {
  const auto* points = dynamic_cast<const PointSpace*>(space_.get());
  return points != nullptr ? points->given_dimension() : 0;
}

std::span<const double> Metric::coordinates() const {
  const auto* points = dynamic_cast<const PointSpace*>(space_.get());
  return points != nullptr ? points->given() : std::span<const double>();
}

std::span<const Edge> Metric::edges() const {
  const auto* graph = dynamic_cast<const GraphSpace*>(space_.get());
  return graph != nullptr ? graph->edges() : std::span<const Edge>();
}

}  // namespace nukc
