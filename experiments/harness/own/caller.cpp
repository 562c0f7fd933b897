#include "harness/own/caller.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "harness/own/answer.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// Writing an instance waits for the disk, which would take several times as long as a call.
std::filesystem::path folder_for_small_files() {
  constexpr const char* kInMemory = "/dev/shm";
  return ::access(kInMemory, W_OK | X_OK) == 0 ? kInMemory : temporary_folder();
}

}  // namespace

Caller::Caller(const Variant& variant, std::uint64_t seed, const std::string& folder, const Limits& limits)
    : variant_(variant), limits_(limits), workspace_(variant, seed, folder, folder_for_small_files()) {}

void Caller::prepare(const Oversight& oversight) {
  if (!variant_.is_function() || (python_ && python_->awaits_request())) return;
  python_.reset();
  python_ = std::make_unique<Resident>([&] { return workspace_.start_serving(); });
  const Confinement confinement{limits_.load_seconds, {}, limits_.memory_mb, oversight};
  Ending ending = python_->ask("", confinement);
  if (Record record; !take_readiness(ending, confinement, record)) {
    python_.reset();
    throw InputError(fmt::format("cannot load {}: {}", io::printable(variant_.function), record.message));
  }
}

Record Caller::operator()(const Instance& instance, const Oversight& oversight) {
  prepare(oversight);
  write_instance(workspace_.instance_file(), instance);
  const Confinement confinement{*solve_options(variant_, 0).time_limit, {}, limits_.memory_mb, oversight};
  const Ending ending = python_ ? python_->ask(workspace_.instance_file() + "\n", confinement)
                                : isolate([&] { return workspace_.start(); }, confinement);
  Record record;
  if (take_ending(variant_, ending, confinement, record)) {
    take_answer(variant_, instance, ending.output, record);
  }
  return record;
}

}  // namespace nukc::harness
