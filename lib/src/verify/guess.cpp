#include "verify/guess.hpp"

#include "metric/best_balls.hpp"
#include "metric/rough_frame.hpp"
#include "util/memory.hpp"

namespace nukc {
namespace {

std::vector<BallChoice> choices_for_every(std::size_t stride, std::size_t points, const PointSpace& space,
                                          std::span<const Ball> balls, double enough) {
  std::vector<BallChoice> choices;
  reserve_large(choices, points / stride + 1);
  for (Index point = 0; point < points; point += stride) choices.push_back({point});
  Pacer silent;
  choose_best_balls(space, balls, all_indices(balls.size()), enough, choices, silent);
  return choices;
}

/// Moves the choice of the given rank among the worst to its place, and the worse ones before it.
void rank_worst(std::vector<BallChoice>& choices, std::size_t rank) {
  std::ranges::nth_element(choices, choices.begin() + static_cast<std::ptrdiff_t>(rank), std::greater(),
                           &BallChoice::stretch);
}

/// A stretch a little below the dilation, from a sample.
double likely_below_dilation(const PointSpace& space, std::span<const Ball> balls, const Instance& instance) {
  constexpr std::size_t kStride = 61;
  constexpr double kDeviations = 4;
  std::vector<BallChoice> sample = choices_for_every(kStride, instance.size(), space, balls, 0);
  const double expected = static_cast<double>(instance.outliers()) / kStride;
  const auto rank = static_cast<std::size_t>(expected + kDeviations * std::sqrt(expected));
  if (rank >= sample.size()) return 0;
  rank_worst(sample, rank);
  return sample[rank].stretch < kInfinity ? sample[rank].stretch : 0;
}

}  // namespace

bool is_worth_guessing(const PointSpace& space, std::size_t centers) {
  // Below the first a k-d tree is as quick, and below the second any search is over in a millisecond.
  constexpr std::size_t kFewestDimensions = 4;
  constexpr double kFewestTerms = 1e6;
  return space.dimension() >= kFewestDimensions && space.dimension() <= RoughFrame::kMostDimensions &&
         static_cast<double>(space.size() * space.dimension()) * static_cast<double>(centers) >= kFewestTerms;
}

std::optional<Guesses> guess_centers(const Instance& instance, const std::vector<Center>& centers,
                                     bool nearest) {
  const auto* space = dynamic_cast<const PointSpace*>(&Space::of(instance.metric()));
  if (space == nullptr || !is_worth_guessing(*space, centers.size())) return std::nullopt;
  std::vector<Ball> balls;
  balls.reserve(centers.size());
  for (const auto [point, ball_class] : centers) {
    balls.push_back({point, std::abs(instance.classes()[ball_class].radius)});
  }
  const double enough = nearest ? 0 : likely_below_dilation(*space, balls, instance);
  std::vector<BallChoice> choices = choices_for_every(1, instance.size(), *space, balls, enough);
  Guesses guesses{large_vector<Index>(choices.size()), all_indices(choices.size())};
  for (const BallChoice& choice : choices) {
    guesses.centers[choice.point] = choice.ball == BallChoice::kNone ? 0 : choice.ball;
  }
  // The others stay in their order, in which the memory is quickest.
  rank_worst(choices, instance.outliers());
  const std::span worst(choices.data(), instance.outliers() + 1);
  std::ranges::sort(worst, {}, &BallChoice::point);
  for (std::size_t i = 0; i < worst.size(); ++i) std::swap(guesses.order[i], guesses.order[worst[i].point]);
  return guesses;
}

Guesses guesses_from_owners(const std::vector<Center>& centers, const std::vector<Center>& its_centers,
                            std::span<const Index> owners) {
  std::vector<Index> places(its_centers.size());
  std::ranges::transform(its_centers, places.begin(), [&](const Center& center) {
    return std::ranges::lower_bound(centers, center.point, {}, &Center::point) - centers.begin();
  });
  Guesses guesses{large_vector<Index>(owners.size())};
  std::ranges::transform(owners, guesses.centers.begin(), [&](Index owner) { return places[owner]; });
  return guesses;
}

}  // namespace nukc
