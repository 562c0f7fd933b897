#pragma once

#include <functional>
#include <map>
#include <span>
#include <unordered_map>

#include "core/context.hpp"
#include "cover/shelled_ball.hpp"

namespace nukc {

/// What to do about sites so near a ball's rim that single precision cannot place them.
enum class Rim : std::uint8_t {
  exact,     ///< measure them
  included,  ///< for a lower bound, which stays true if balls cover too much
  excluded,  ///< for a search on distances that are rough anyway
};

/// Finds the sites near working clients, again and again at changing radii. Where that is costly, in many
/// dimensions and in large graphs, it asks for many balls at once and keeps them while there is room.
class Neighborhoods {
 public:
  Neighborhoods(Rim rim, double most_bytes) : rim_(rim), most_bytes_(most_bytes) {}

  /// Takes a position in the list of balls, and that ball's members. It must start no query of its own.
  using Visit = std::function<void(std::size_t, const Hits&)>;

  /// Visits each ball once, in any order. One that is kept is found `headroom` times as large, so that it
  /// serves larger radii too. `sites` must outlive this object, or be forgotten.
  void visit(const PointSet& sites, std::span<const Ball> balls, double headroom, const Visit& visit,
             const Context& context);

  /// For a set that is about to go.
  void forget(const PointSet& sites);

  /// Forgets the balls around all other points.
  void keep_only(std::span<const Index> centers);

  [[nodiscard]] bool is_full() const { return bytes_ >= most_bytes_; }

 private:
  using Kept = std::unordered_map<Index, ShelledBall>;

  const Hits& members(const PointSet& sites, const ShelledBall& kept, Ball ball);

  Rim rim_;
  double most_bytes_;
  double bytes_ = 0;
  std::map<const PointSet*, Kept> kept_;
  Hits hits_;
};

}  // namespace nukc
