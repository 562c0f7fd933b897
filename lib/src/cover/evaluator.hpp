#pragma once

#include <memory>

#include "core/measure.hpp"

namespace nukc {

/// The dilation at which any better solution covers.
double just_below(double dilation);

/// What a look at all clients says of some centers.
struct Evaluation {
  double dilation = 0;

  /// The clients that are served worst, by slot. Each `ball` is a position among the centers, which the fixed
  /// balls follow.
  std::vector<Served> worst;
};

/// Measures one solution after another on all clients of a problem, at a cost that falls with the number of
/// clients that it has to list.
class Evaluator {
 public:
  /// `problem` has unscaled radii, and must outlive it.
  explicit Evaluator(const Problem& problem);

  /// Lists at least the clients with a stretch above `floor`, and those that decide the dilation.
  Evaluation evaluate(const Centers& centers, double floor, const Context& context);

  /// Lists all clients.
  Evaluation evaluate(const Centers& centers, const Context& context) {
    return evaluate(centers, -1, context);
  }

 private:
  const Problem& problem_;
  std::unique_ptr<Survey> survey_;
};

/// All clients, as they are served with a ball of the class on every site.
Evaluation from_every_site(const Problem& problem, std::size_t ball_class, const Context& context);

/// The dilation with a largest ball on every site, which is a lower bound on any distances; 0 where that
/// would take long.
double bound_from_sites(const Problem& problem, const Context& context);

/// Clients to bring into a working set: of those with a stretch above `dilation` that are not `known`, the
/// worst of each ball, and about `more` others that are spread apart.
std::vector<Index> worst_served(const Problem& problem, std::span<const Served> listed, double dilation,
                                const std::vector<bool>& known, std::size_t more);

}  // namespace nukc
