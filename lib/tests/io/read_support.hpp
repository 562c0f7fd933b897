// Reads text as if it were a file.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "frontend/dataset.hpp"
#include "nukc/error.hpp"
#include "util/files.hpp"

namespace nukc::io {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline Dataset parsed(const std::string& text, const ReadOptions& options = {}) {
  return parse_dataset("data.txt", text, options);
}

inline Instance instance_in(const std::string& text, const ReadOptions& options = {}) {
  Dataset data = parsed(text, options);
  return make_instance(data, options);
}

inline std::string sample_bytes(const std::string& name) {
  return read_file(std::filesystem::path(NUKC_SAMPLE_FOLDER) / name);
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string error_from(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

inline std::string refusal(const std::string& text, const ReadOptions& options = {}) {
  return error_from([&] { parsed(text, options); });
}

/// These give nothing for refused text, after a failure that says why.
inline std::vector<double> coordinates_in(const std::string& text, const ReadOptions& options = {}) {
  const std::string error = refusal(text, options);
  EXPECT_EQ(error, "no error");
  if (error != "no error") return {};
  const Metric metric = *parsed(text, options).metric;
  return {metric.coordinates().begin(), metric.coordinates().end()};
}

/// The upper triangle, row by row.
inline std::vector<double> distances_in(const std::string& text, const ReadOptions& options = {}) {
  const std::string error = refusal(text, options);
  EXPECT_EQ(error, "no error");
  if (error != "no error") return {};
  const Metric metric = *parsed(text, options).metric;
  std::vector<double> distances;
  for (Index from = 0; from < metric.size(); ++from) {
    for (Index to = from + 1; to < metric.size(); ++to) distances.push_back(metric.distance(from, to));
  }
  return distances;
}

}  // namespace nukc::io
