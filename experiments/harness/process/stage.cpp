#include "harness/process/stage.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <system_error>
#include <typeinfo>

#include "frontend/outcomes.hpp"
#include "harness/posix.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

// AddressSanitizer maps terabytes, so there the watch on resident memory has to do alone.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define NUKC_MAPS_TERABYTES
#endif
#elif defined(__SANITIZE_ADDRESS__)
#define NUKC_MAPS_TERABYTES
#endif

namespace nukc::harness {
namespace {

/// Makes an allocation past the limit fail at once, and lets the library see what it has to live with.
void limit_allocations([[maybe_unused]] double memory_mb) {
#ifndef NUKC_MAPS_TERABYTES
  rlimit limit{};
  ::getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min(limit.rlim_cur, static_cast<rlim_t>(memory_mb * kMebibyte));
  ::setrlimit(RLIMIT_DATA, &limit);
#endif
}

std::string over_memory_limit(double memory_mb) { return fmt::format("needs more than {} MiB", memory_mb); }

/// In the new process. Prints the record once when the instance is loaded, and again at the end.
int load_and_step(const Job& job, const std::function<void(const Loaded&, Record&)>& step) {
  limit_allocations(job.limits.memory_mb);
  Record record;
  const auto fail = [&](Outcome outcome, std::string message) {
    record.outcome = outcome;
    record.message = std::move(message);
  };
  try {
    const double start = now();
    const Loaded loaded = load(job.source, job.seed);
    record.load_seconds = now() - start;
    record.facts = loaded.facts;
    record.cpu_seconds = own_cpu_seconds();
    write_all(STDOUT_FILENO, to_line(record), "a result");
    record.cpu_seconds.reset();
    step(loaded, record);
  } catch (const std::bad_alloc&) {
    fail(Outcome::out_of_memory, over_memory_limit(job.limits.memory_mb));
  } catch (const InputError& error) {
    fail(Outcome::bad_input, error.what());
  } catch (const std::exception& error) {
    // A plain logic_error is the library's own finding that an answer does not hold.
    const bool is_refuted = record.facts && typeid(error) == typeid(std::logic_error);
    fail(is_refuted ? Outcome::invalid : Outcome::crashed, error.what());
  }
  write_all(STDOUT_FILENO, to_line(record), "a result");
  return 0;
}

/// The end of `text` on one line, after a colon; empty for blank text.
std::string last_words(std::string_view text) {
  constexpr std::size_t kMostBytes = 300;
  std::string words(text.substr(text.size() - std::min(text.size(), kMostBytes)));
  std::ranges::replace(words, '\n', ' ');
  return io::trim(words).empty() ? "" : ": " + io::printable(io::trim(words));
}

}  // namespace

Outcome outcome_of(const Result& result) {
  if (result.out_of_memory) return Outcome::out_of_memory;
  const bool glpk_failed = result.message.find(kGlpkFailed) != std::string::npos;
  if (glpk_failed && result.status == Status::unsupported) return Outcome::solver_abort;
  return outcome_named(to_string(result.status));
}

double hard_time_limit(const Variant& variant) { return 1 + *solve_options(variant, 0).time_limit * 1.1; }

void explain_failure(const Ending& ending, const Confinement& confinement, Record& record) {
  using Cause = Ending::Cause;
  const auto conclude = [&](Outcome outcome, std::string message) {
    record.outcome = outcome;
    record.message = std::move(message);
  };
  record.cut_short = ending.cause == Cause::out_of_time;
  if (record.cut_short) return conclude(Outcome::timeout, "killed for not stopping at the time limit");
  if (ending.cause == Cause::too_much_output) return conclude(Outcome::invalid, "killed for endless output");
  if (ending.cause == Cause::out_of_memory) {
    return conclude(Outcome::out_of_memory, over_memory_limit(confinement.memory_mb));
  }
  if (ending.cause == Cause::killed_for_memory) {
    return conclude(Outcome::out_of_memory, "killed by the kernel for lack of memory");
  }
  // In a user's program, GLPK writes to standard output unless it is told otherwise.
  constexpr std::string_view kGlpkMark = "Error detected in file";
  const std::string& said =
      ending.output.find(kGlpkMark) != std::string::npos ? ending.output : ending.errors;
  const auto says = [&](std::string_view words) { return said.find(words) != std::string::npos; };
  if (says("no memory available") || says("std::bad_alloc") || says("AddressSanitizer: out of memory")) {
    return conclude(Outcome::out_of_memory, "an allocation failed" + last_words(said));
  }
  if (says(kGlpkMark)) return conclude(Outcome::solver_abort, "GLPK aborted" + last_words(said));
  const std::string how = ending.cause == Cause::signaled
                              ? fmt::format("signal {} ({})", ending.code, ::strsignal(ending.code))
                              : fmt::format("exit code {}", ending.code);
  conclude(Outcome::crashed, how + last_words(said));
}

Record with_instance(const Job& job, double seconds, const Oversight& oversight,
                     const std::function<void(const Loaded&, Record&)>& step) {
  const Confinement confinement{job.limits.load_seconds, seconds, job.limits.memory_mb, oversight};
  Ending ending = isolate([&] { return load_and_step(job, step); }, confinement);
  Record record;
  if (ending.output.find('\n') != std::string::npos) record = record_from(take_line(ending.output));
  if (ending.succeeded() && !ending.output.empty()) record = record_from(take_line(ending.output));
  if (!ending.succeeded()) {
    explain_failure(ending, confinement, record);
    (record.facts ? record.seconds : record.load_seconds) = ending.seconds;
    if (record.cpu_seconds) record.cpu_seconds = std::max(0.0, ending.cpu_seconds - *record.cpu_seconds);
  }
  if (!record.facts && record.outcome != Outcome::bad_input) record.message.insert(0, "while loading: ");
  record.peak_memory_mb = ending.peak_memory_mb;
  return record;
}

std::string centers_json(const std::vector<Center>& centers) {
  return io::json_array(centers, [](const Center& center) {
    return fmt::format(R"({{"point": {}, "class": {}}})", center.point, center.ball_class);
  });
}

}  // namespace nukc::harness
