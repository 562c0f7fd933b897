#include "exact/decision.hpp"

namespace nukc {
namespace {

/// A core pays because most sites are dominated on it. With few sites for many clients that saves little,
/// and the LP of all clients cuts the tree about ten times sooner.
bool wants_all_clients(const Problem& problem) {
  constexpr double kClientsPerSite = 3;
  constexpr double kMostEntries = 3e6;
  const auto clients = static_cast<double>(problem.clients.size());
  const auto sites = static_cast<double>(problem.balls.front().sites->size());
  const auto columns = sites * static_cast<double>(problem.balls.size());
  return problem.spare() == 0 && clients >= kClientsPerSite * sites && !problem.has_many_dimensions() &&
         clients * columns <= kMostEntries * static_cast<double>(problem.total_count());
}

}  // namespace

Decision::Decision(Problem problem, double dilation, const std::vector<Index>& core)
    : problem_(std::move(problem)),
      dilation_(dilation),
      evaluator_(problem_),
      in_core_(problem_.clients.size()) {
  for (const Index point : wants_all_clients(problem_) ? problem_.clients.points().points() : core) {
    const std::optional<Index> client = problem_.clients.points().position_of(point);
    if (client && problem_.fixed_stretch(point) > dilation) in_core_[*client] = true;
  }
  // In the index's order a ball's rows lie close together, which speeds up the tests of dominance.
  for (const Index client : problem_.clients.points().index().layout()) {
    if (in_core_[client]) core_.push_back(client);
  }
}

Standing Decision::advance(Context& context) {
  if (!tree_) {
    context.count(Counter::mip_solves);
    tree_ =
        std::make_unique<BranchAndBound>(build_model(problem_.scaled(dilation_), core_, context), context);
  }
  const Standing standing = tree_->advance(context);
  if (standing != Standing::solved) return standing;

  const Evaluation look = evaluator_.evaluate(solution(), dilation_, context);
  if (look.dilation <= dilation_) return Standing::solved;
  const std::vector<Index> missed =
      worst_served(problem_, look.worst, dilation_, in_core_, problem_.most_outliers());
  if (missed.empty()) throw std::logic_error("the covering model and its measure disagree on a distance");
  for (const Index client : missed) {
    in_core_[client] = true;
    core_.push_back(client);
  }
  tree_.reset();
  return Standing::open;
}

Verdict exact_probe(const Problem& problem, Context& context) {
  // The radii are scaled already, and a dilation of 1 leaves them exactly as they are.
  constexpr std::size_t kMostTakenWhole = 1000;
  const PointSet& clients = problem.clients.points();
  Decision decision(problem, 1, clients.size() <= kMostTakenWhole ? clients.points() : std::vector<Index>());
  Standing standing = Standing::open;
  while (standing == Standing::open) standing = decision.advance(context);
  if (standing == Standing::refuted) return std::nullopt;
  return decision.solution();
}

}  // namespace nukc
