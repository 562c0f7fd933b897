#include "sampling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace nukc::generators {

double portable_log(double value) {
  int exponent = 0;
  double fraction = std::frexp(value, &exponent);
  if (fraction < std::numbers::sqrt2 / 2) {
    fraction *= 2;
    --exponent;
  }
  // log f = 2 (s + s^3/3 + s^5/5 + …), and |s| < 0.172 makes eleven terms enough.
  const double s = (fraction - 1) / (fraction + 1);
  double sum = 0;
  for (int power = 21; power > 0; power -= 2) sum = sum * s * s + 1.0 / power;
  return 2 * s * sum + exponent * std::numbers::ln2;
}

double normal(Random& random) {
  while (true) {
    const double x = random.uniform(-1, 1);
    const double y = random.uniform(-1, 1);
    const double square = x * x + y * y;
    if (square > 0 && square < 1) return x * std::sqrt(-2 * portable_log(square) / square);
  }
}

double euclidean_length(std::span<const double> vector) {
  return std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
}

void on_unit_sphere(std::span<double> point, Random& random) {
  double length = 0;
  while (length == 0) {
    for (double& x : point) x = normal(random);
    length = euclidean_length(point);
  }
  for (double& x : point) x /= length;
}

void in_unit_ball(std::span<double> point, Random& random) {
  on_unit_sphere(point, random);
  // The largest of d uniform values is distributed as the d-th root of one.
  double length = 0;
  for (std::size_t i = 0; i < point.size(); ++i) length = std::max(length, random.uniform());
  for (double& x : point) x *= length;
}

std::vector<Index> permutation(std::size_t n, Random& random) {
  std::vector<Index> order(n);
  std::iota(order.begin(), order.end(), Index{0});
  random.shuffle(order);
  return order;
}

std::vector<Edge> uniform_tree(std::size_t n, std::size_t max_length, Random& random) {
  const std::vector<Index> name = permutation(n, random);
  std::vector<Edge> edges;
  edges.reserve(n - 1);
  for (std::size_t vertex = 1; vertex < n; ++vertex) {
    const std::size_t parent = std::min(random.below(n), vertex - 1);
    edges.push_back({name[parent], name[vertex], static_cast<double>(1 + random.below(max_length))});
  }
  return edges;
}

}  // namespace nukc::generators
