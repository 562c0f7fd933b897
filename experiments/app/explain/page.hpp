// The page of `nukc explain`: HTML with its pictures inline, and no script.
#pragma once

#include <string>

#include "explain/events.hpp"
#include "frontend/dataset.hpp"
#include "nukc/solve.hpp"

namespace nukc::explain {

struct Subject {
  std::string title;

  /// The algorithm with its options.
  std::string flags;
  const io::Dataset& data;
  const Instance& instance;
  const Result& result;

  /// Whether one probe has run in place of the bisection.
  bool is_one_probe = false;
};

std::string page(const Subject& subject, const Story& story);

}  // namespace nukc::explain
