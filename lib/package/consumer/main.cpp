#include <iostream>
#include <nukc/nukc.hpp>

int main() {
  // Six points on a line, for one ball of radius 3 and one of radius 1.
  const auto metric = nukc::Metric::from_points({0, 6, 12, 50, 52, 54}, 1);
  const nukc::Instance instance(metric, {{.radius = 3, .count = 1}, {.radius = 1, .count = 1}});
  const nukc::Result result = nukc::solve(instance);
  std::cout << nukc::to_string(result.status) << ' ' << result.dilation << '\n';
}
