#include "point_data.hpp"

#include <cstdio>
#include <filesystem>

#include "metric/point_space.hpp"
#include "util/random.hpp"

namespace nukc {
namespace {

PointData read_fashion_mnist() {
  constexpr std::size_t kHeader = 16;
  constexpr std::size_t kImages = 60'000;
  PointData data{.dimension = 784};
  const std::string path = "/usr/share/datasets/fashion-mnist/train-images-idx3-ubyte.gz";
  std::FILE* const pipe = std::filesystem::exists(path) ? popen(("gzip -dc " + path).c_str(), "r") : nullptr;
  if (pipe == nullptr) return data;
  std::vector<unsigned char> bytes(kHeader + kImages * data.dimension);
  const bool whole = std::fread(bytes.data(), 1, bytes.size(), pipe) == bytes.size();
  pclose(pipe);
  if (whole) data.coordinates.assign(bytes.begin() + kHeader, bytes.end());
  return data;
}

}  // namespace

Metric PointData::metric() const {
  return Space::wrap(std::make_shared<PointSpace>(coordinates, dimension, Norm::euclidean));
}

PointData uniform_points(std::size_t size, std::size_t dimension) {
  Random random(1);
  PointData data{std::vector<float>(size * dimension), dimension};
  for (float& value : data.coordinates) value = static_cast<float>(random.uniform());
  return data;
}

PointData clustered_points(std::size_t size, std::size_t dimension) {
  constexpr std::array kWidths{0.01, 0.03, 0.08};
  const PointData middles = uniform_points(40, dimension);
  Random random(2);
  PointData data{.dimension = dimension};
  for (std::size_t point = 0; point < size; ++point) {
    const std::size_t cluster = random.below(middles.size());
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const double radius = std::sqrt(-2 * std::log(1 - random.uniform()));
      const double normal = radius * std::cos(random.uniform(0, 2 * std::numbers::pi));
      const double middle = middles.coordinates[cluster * dimension + axis];
      data.coordinates.push_back(static_cast<float>(middle + kWidths.at(cluster % kWidths.size()) * normal));
    }
  }
  return data;
}

const PointData& fashion_mnist() {
  static const PointData kData = read_fashion_mnist();
  return kData;
}

}  // namespace nukc
