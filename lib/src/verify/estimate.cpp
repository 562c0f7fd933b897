#include "verify/estimate.hpp"

#include "metric/best_balls.hpp"
#include "util/random.hpp"
#include "verify/guess.hpp"
#include "verify/nearest.hpp"

namespace nukc {
namespace {

// Nanoseconds, from the slower kinds of input with a million points.
constexpr double kPerEdge = 600;
constexpr double kPerVertexAndClass = 300;
constexpr double kPerLookupAmongFew = 150;
constexpr double kPerLookupAmongMany = 700;
constexpr double kPerStepOfWork = 1.5;

// Multiples of time. The first is a point's share outside the searches, mostly to fetch it from memory.
constexpr double kPointOverDistance = 5;
constexpr double kExactOverRough = 8;
constexpr double kTreeSearchOverGuess = 20;

/// Above this, the centers leave the cache, and neighboring points seldom share one.
constexpr std::size_t kFewCenters = 1000;

/// Nanoseconds for each point.
struct GuessTimes {
  double nearest;
  double near_enough;
};

/// How well boxes prune, and how soon a center is near enough, depends on the data. So a few points try it on
/// evenly spaced centers.
GuessTimes try_guesses(const PointSpace& space, std::size_t centers, std::size_t outliers) {
  constexpr std::size_t kTrials = 96;
  std::vector<Ball> balls(centers);
  for (std::size_t i = 0; i < centers; ++i) balls[i] = {static_cast<Index>(i * space.size() / centers), 1};
  std::vector<BallChoice> choices;
  const auto work_for = [&](std::size_t points, double enough) {
    Random random(1);
    choices.resize(points);
    for (BallChoice& choice : choices) choice = {static_cast<Index>(random.below(space.size()))};
    const WorkBudget work(0);
    Pacer silent;
    choose_best_balls(space, balls, all_indices(centers), enough, choices, silent);
    return static_cast<double>(work.used());
  };
  const double setup = work_for(1, 0);
  const double nearest = work_for(1 + kTrials, 0) - setup;
  std::ranges::sort(choices, std::greater(), &BallChoice::stretch);
  const double near_enough =
      work_for(1 + kTrials, choices[1 + kTrials * outliers / space.size()].stretch) - setup;
  return {kPerStepOfWork * nearest / kTrials, kPerStepOfWork * near_enough / kTrials};
}

/// Each point gets a guess and one distance, and each outlier a search.
double nanoseconds_with_guesses(const PointSpace& space, std::size_t centers, std::size_t outliers) {
  // A quicker verification never shortens a run, so it is not worth a trial.
  constexpr double kHarmless = 3e8;
  const auto dimension = static_cast<double>(space.dimension());
  const double distance = 10 + dimension / 5;
  const double scan = static_cast<double>(centers) * distance;
  const auto total = [&](GuessTimes guess) {
    const double search =
        is_worth_a_tree(space.dimension(), centers) ? kTreeSearchOverGuess * guess.nearest : scan;
    return static_cast<double>(space.size()) * (guess.near_enough + kPointOverDistance * distance) +
           static_cast<double>(outliers + 1) * search;
  };
  const double unpruned = kPerLookupAmongFew + scan / kExactOverRough;
  const double most = total({unpruned, unpruned});
  return most < kHarmless ? most : total(try_guesses(space, centers, outliers));
}

}  // namespace

double seconds_to_verify(const Instance& instance) {
  std::size_t centers = instance.model().fixed.size();
  double lookups = centers > 0 || instance.model().objective ? static_cast<double>(instance.size()) : 0;
  for (const BallClass& balls : instance.classes()) {
    centers = std::min(instance.size(), centers + std::min(instance.size(), balls.count));
    lookups += balls.count > 0 ? static_cast<double>(instance.size()) : 0;
  }
  const auto edges = static_cast<double>(instance.metric().edges().size());
  if (edges > 0) return 1e-9 * (kPerEdge * edges + kPerVertexAndClass * lookups);
  const auto* space = dynamic_cast<const PointSpace*>(&Space::of(instance.metric()));
  if (space != nullptr && is_worth_guessing(*space, centers)) {
    return 1e-9 * nanoseconds_with_guesses(*space, centers, instance.outliers());
  }
  return 1e-9 * lookups * (centers > kFewCenters ? kPerLookupAmongMany : kPerLookupAmongFew);
}

}  // namespace nukc
