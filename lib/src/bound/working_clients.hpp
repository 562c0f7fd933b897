#pragma once

#include "bound/prices.hpp"

namespace nukc {

/// The rows of a bound: some of the clients, which with the whole outlier budget are a relaxation. Many
/// outliers would swallow such a subset. Each row then stands for a *cell*, the clients nearest to it within
/// a radius, and has their weight.
class WorkingClients {
 public:
  /// `problem` must outlive it.
  explicit WorkingClients(const Problem& problem)
      : problem_(problem),
        clients_(problem.clients),
        has_outliers_(problem.spare() > 0),
        in_a_cell_(clients_.size()) {}

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] std::vector<Index> points() const;

  /// With 0 a row stands for its own client alone.
  void set_cell_radius(double radius) { radius_ = radius; }
  [[nodiscard]] double cell_radius() const { return radius_; }

  /// A client that a fixed ball reaches at this dilation pays no price. It must be no row, and joins no cell.
  void set_dilation(double dilation) { dilation_ = dilation; }
  [[nodiscard]] bool is_fixed(Index client) const {
    return problem_.fixed_stretch(clients_.point(client)) <= dilation_;
  }

  [[nodiscard]] Index client(Index row) const { return rows_[row]; }

  /// Whether a client is a row, lies in a cell, or is fixed.
  [[nodiscard]] bool holds(Index client) const { return in_a_cell_[client] || is_fixed(client); }

  /// Makes a row of a client, unless it holds that already or the client has no weight.
  void add(Index client);

  /// Keeps the given rows, in that order.
  void keep_only(std::span<const Index> rows);

  /// Deals out the clients to the present rows, and returns the weight of each.
  std::vector<float> form_cells(const Context& context);

  /// Turns the amounts of the rows, whose cells have been formed, into prices. An amount goes to as few of
  /// the cell's clients as can bear it, at up to their weight each. If that would make more than `most`
  /// prices, they get one together, with a margin.
  [[nodiscard]] std::vector<Price> prices(std::span<const float> amounts, std::size_t most) const;

 private:
  void hold_cell_of(Index client);

  const Problem& problem_;
  const Clients& clients_;
  bool has_outliers_;
  std::vector<Index> rows_;
  std::vector<bool> in_a_cell_;
  double radius_ = 0;
  double dilation_ = 0;

  /// By row, its other clients. Empty with no outliers or a radius of 0.
  std::vector<std::vector<Neighbor>> cells_;
};

}  // namespace nukc
