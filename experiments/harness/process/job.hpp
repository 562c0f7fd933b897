// A run as a worker gets it, and how the worker does it.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "harness/plan/plan.hpp"
#include "harness/process/isolate.hpp"
#include "harness/store/record.hpp"

namespace nukc::harness {

struct Job {
  Source source;
  Variant variant;
  std::uint64_t seed = 1;
  Limits limits;
  std::string folder;  ///< where an external program starts
  bool is_reference = false;
  std::string trace;  ///< the file to write, if any
};

/// One line with its end. A run that asks for a trace writes it into the folder `traces`, unless that is
/// empty.
std::string job_line(const Experiment& experiment, const Run& run, const std::filesystem::path& traces);
Job job_from(std::string_view line);

struct Loaded {
  Instance instance;
  Facts facts;
};

/// Throws InputError, also if a file is no longer what was planned.
Loaded load(const Source& source, std::uint64_t seed);

/// Whatever the run does, this gives a record. It throws only what is not the run's fault: Abandoned, or
/// InputError for a lack of processes or of disk space. A run that is suspended starts again.
Record perform(const Job& job, const std::function<bool()>& abandoned);

}  // namespace nukc::harness
