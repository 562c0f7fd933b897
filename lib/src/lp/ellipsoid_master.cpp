#include "lp/ellipsoid.hpp"
#include "lp/master.hpp"

namespace nukc {
namespace {

/// Every inequality is loosened by ε. The solutions may be a single point, but the loosened set then still
/// holds a ball of radius ε/2W around it, so a smaller ellipsoid refutes.
class EllipsoidMaster final : public CoverageMaster {
 public:
  EllipsoidMaster(const Problem& problem, Context& context)
      : CoverageMaster(problem, context),
        tolerance_(coverage_tolerance(problem.clients)),
        variables_(number_variables()),
        ellipsoid_(std::max<std::size_t>(1, dimension_)) {
    Ellipsoid::Row required;
    for (Index client = 0; client < problem.clients.size(); ++client) {
      Ellipsoid::Row sum;
      for (const auto& of_class : variables_) {
        if (of_class[client] == kZero) continue;
        rows_.push_back({{{of_class[client], -1}}, 0});
        sum.emplace_back(of_class[client], 1);
        required.emplace_back(of_class[client], -static_cast<double>(problem.clients.weight(client)));
      }
      rows_.push_back({std::move(sum), 1});
    }
    rows_.push_back({std::move(required), -static_cast<double>(problem.required)});
  }

  std::optional<Coverage> next_proposal() override {
    while (!empty_) {
      const Inequality* broken = most_broken();
      if (broken == nullptr) return at_center();
      shrink(*broken);
    }
    return std::nullopt;
  }

  /// The cut is kept: checking it again is far cheaper than the rounding step that found it.
  void add(const Cut& cut) override {
    Inequality& added = rows_.emplace_back(Inequality{.limit = static_cast<double>(cut.limit)});
    for (const auto [client, ball_class, coefficient] : cut.terms) {
      const std::size_t variable = variables_[ball_class][client];
      if (variable != kZero) added.row.emplace_back(variable, static_cast<double>(coefficient));
      if (coefficient < 0) all_weight_ -= coefficient;
    }
  }

 private:
  static constexpr std::size_t kZero = std::numeric_limits<std::size_t>::max();

  struct Inequality {
    Ellipsoid::Row row;
    double limit;
  };

  /// A coverage that no ball can give is zero, and no variable.
  std::vector<std::vector<std::size_t>> number_variables() {
    std::vector<std::vector<std::size_t>> variables;
    for (const Balls& balls : problem_.balls) {
      std::vector<std::size_t>& of_class = variables.emplace_back(problem_.clients.size(), kZero);
      for (Index client = 0; client < of_class.size() && balls.count > 0; ++client) {
        if (balls.sites->hits(problem_.clients.point(client), balls.radius).size() > 0) {
          of_class[client] = dimension_++;
        }
      }
    }
    return variables;
  }

  [[nodiscard]] const Inequality* most_broken() const {
    const Inequality* worst = nullptr;
    double worst_excess = tolerance_;
    for (const Inequality& inequality : rows_) {
      double excess = -inequality.limit;
      for (const auto& [variable, coefficient] : inequality.row) {
        excess += coefficient * ellipsoid_.center()[variable];
      }
      if (excess <= worst_excess) continue;
      worst = &inequality;
      worst_excess = excess;
    }
    return worst;
  }

  void shrink(const Inequality& broken) {
    context_.check_time();
    context_.count(Counter::ellipsoid_steps);
    const double least_radius = tolerance_ / (2 * static_cast<double>(all_weight_ + 1));
    empty_ = !ellipsoid_.cut(broken.row, broken.limit + tolerance_) ||
             ellipsoid_.is_smaller_than_ball(least_radius);
  }

  [[nodiscard]] Coverage at_center() const {
    Coverage coverage;
    for (const auto& of_class : variables_) {
      std::vector<double>& values = coverage.by_class.emplace_back();
      for (const std::size_t variable : of_class) {
        values.push_back(variable == kZero ? 0 : ellipsoid_.center()[variable]);
      }
    }
    return coverage;
  }

  double tolerance_;
  Weight all_weight_ = problem_.clients.total();
  std::size_t dimension_ = 0;
  std::vector<std::vector<std::size_t>> variables_;
  Ellipsoid ellipsoid_;
  std::vector<Inequality> rows_;
  bool empty_ = false;
};

}  // namespace

std::unique_ptr<CoverageMaster> make_ellipsoid_master(const Problem& problem, Context& context) {
  return std::make_unique<EllipsoidMaster>(problem, context);
}

}  // namespace nukc
