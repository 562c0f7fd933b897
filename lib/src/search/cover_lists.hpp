#pragma once

#include <vector>

#include "core/context.hpp"

namespace nukc {

/// Which balls cover which *rows* at a falling dilation. A row is a client that has been brought in.
class CoverLists {
 public:
  /// `problem` has unscaled radii, and must outlive it.
  CoverLists(const Problem& problem, double dilation);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] std::size_t class_count() const { return classes_.size(); }
  [[nodiscard]] std::size_t row_count() const { return clients_.size(); }
  [[nodiscard]] const std::vector<Index>& clients() const { return clients_; }

  /// The positions of the class's sites that cover a row, and the rows that a site covers.
  [[nodiscard]] const std::vector<Index>& sites_of(std::size_t ball_class, Index row) const {
    return classes_[ball_class].rows[row].sites;
  }
  [[nodiscard]] const std::vector<Index>& rows_of(std::size_t ball_class, Index site) const {
    return classes_[ball_class].columns[site];
  }

  /// Returns the client's row.
  Index add_row(Index client);

  /// Lowers the dilation, and returns the rows that are out of date until they are trimmed.
  std::vector<Index> lower(double dilation);
  void trim(Index row);

 private:
  struct Row {
    std::vector<Index> sites;
    std::vector<double> distances;
    double farthest = 0;
  };
  struct OfClass {
    double reach;
    std::vector<Row> rows;
    std::vector<std::vector<Index>> columns;
  };

  const Problem& problem_;
  std::vector<OfClass> classes_;
  std::vector<Index> clients_;
  std::vector<Neighbor> near_;
  std::size_t entries_ = 0;
  std::size_t checked_entries_ = 0;
};

}  // namespace nukc
