#pragma once

#include <optional>
#include <span>
#include <vector>

#include "metric/point_space.hpp"
#include "nukc/verify.hpp"

namespace nukc {

/// Advice from the algorithms' quick search, which spares the verifier most of its own. The verifier measures
/// each center that it is offered, so wrong advice costs time and changes no verdict.
struct Guesses {
  /// For each point, a position in the list of centers.
  std::vector<Index> centers;

  /// All points, with those first that seem to be outliers or to set the dilation; or empty.
  std::vector<Index> order;
};

/// False where the verifier's own searches are as quick.
bool is_worth_guessing(const PointSpace& space, std::size_t centers);

/// None unless they are worth it. Each center's `point` is a place. Unless `nearest`, a point that is served
/// well may get any center that does so.
std::optional<Guesses> guess_centers(const Instance& instance, const std::vector<Center>& centers,
                                     bool nearest);

/// From an algorithm that knows each point's owner, as a position in `its_centers`. Those are `centers`,
/// which are of one class and ascend, in another order.
Guesses guesses_from_owners(const std::vector<Center>& centers, const std::vector<Center>& its_centers,
                            std::span<const Index> owners);

/// The verdict of verify(), whatever the guesses.
Verification verify_guessed(const Instance& instance, const std::vector<Center>& centers,
                            const std::optional<Guesses>& guesses, std::size_t extra_balls = 0);

}  // namespace nukc
