// Many calls of a function or a command on small instances, as a hunt makes them.
#pragma once

#include <memory>
#include <string>

#include "harness/own/workspace.hpp"
#include "harness/process/isolate.hpp"
#include "harness/store/record.hpp"

namespace nukc::harness {

/// A function's Python lives from call to call, and starts anew after it has died or been killed.
class Caller {
 public:
  /// `folder` is where the algorithm starts. Throws InputError.
  Caller(const Variant& variant, std::uint64_t seed, const std::string& folder, const Limits& limits);

  /// Imports a function, unless that is done. Throws InputError if it cannot be called, or Abandoned.
  void prepare(const Oversight& oversight = {});

  /// The verified answer within the variant's time limit, or why there is none. Throws as prepare() does.
  Record operator()(const Instance& instance, const Oversight& oversight = {});

  /// Ends a function's Python, with whatever the calls have left in it.
  void forget() { python_.reset(); }

 private:
  Variant variant_;
  Limits limits_;
  Workspace workspace_;
  std::unique_ptr<Resident> python_;
};

}  // namespace nukc::harness
