#pragma once

#include <memory>
#include <optional>

#include "exact/node_lp.hpp"

namespace nukc {

/// Where a step-by-step decision stands.
enum class Standing : std::uint8_t { open, solved, refuted };

/// Decides a covering model, depth first, on GLPK's simplex. GLPK's own tree search cannot pause, and
/// branches on single columns. Where most columns are gone, the node is reduced and searched as a model
/// of its own.
class BranchAndBound {
 public:
  BranchAndBound(CoverModel model, const Context& context);

  /// Works on one node. After an exception the object is of no further use.
  Standing advance(Context& context);

  /// Once solved.
  [[nodiscard]] const Centers& solution() const { return solution_; }

 private:
  /// A node whose second side, with `columns` closed, is still to come.
  struct Pending {
    NodeLp::Checkpoint checkpoint;
    std::vector<Index> columns;
  };

  Standing visit(Context& context);
  Standing visit_remainder(Context& context);
  Standing take_integral_solution();
  Standing backtrack();

  CoverModel model_;
  std::optional<NodeLp> lp_;
  std::vector<Pending> pending_;
  std::unique_ptr<BranchAndBound> remainder_;
  Centers solution_;
  bool at_root_ = true;
};

}  // namespace nukc
