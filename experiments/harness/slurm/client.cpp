#include "harness/slurm/client.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "harness/posix.hpp"
#include "harness/process/isolate.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::harness::slurm {
namespace {

/// A user's defaults for these could hide a job from squeue, or make scancel spare it and still succeed.
constexpr const char* kJobFilters[] = {
    "SQUEUE_ACCOUNT",  "SQUEUE_LICENSES", "SQUEUE_PARTITION",    "SQUEUE_QOS",   "SQUEUE_STATES",
    "SCANCEL_ACCOUNT", "SCANCEL_BATCH",   "SCANCEL_INTERACTIVE", "SCANCEL_NAME", "SCANCEL_PARTITION",
    "SCANCEL_QOS",     "SCANCEL_STATE",   "SCANCEL_USER",        "SCANCEL_WCKEY"};

std::string output_of(const std::vector<std::string>& command) {
  constexpr double kPatienceSeconds = 300;
  const auto start = [&]() -> int {
    for (const char* name : kJobFilters) ::unsetenv(name);
    become_program(command);
  };
  const Ending ending = isolate(start, {.seconds = kPatienceSeconds});
  if (ending.succeeded()) return ending.output;
  const std::string said = ending.errors.substr(0, ending.errors.find_last_not_of('\n') + 1);
  throw InputError(fmt::format("Slurm's {} failed: {}", command[0], said.empty() ? "no answer" : said));
}

std::string output_on(const std::string& cluster, std::vector<std::string> command) {
  if (!cluster.empty()) command.insert(command.begin() + 1, "--clusters=" + cluster);
  return output_of(command);
}

}  // namespace

std::size_t array_limit() {
  const std::string configuration = output_of({"scontrol", "show", "config"});
  std::size_t limit = 1001;  // Slurm's default
  for (const std::string_view name : {"MaxArraySize", "max_array_tasks"}) {
    const std::size_t at = configuration.find(name);
    if (at == std::string::npos) continue;
    const std::size_t value = std::strtoull(&configuration[configuration.find('=', at) + 1], nullptr, 10);
    limit = name == "MaxArraySize" ? value : std::min(limit, value);
  }
  if (limit == 0) {
    throw InputError("this Slurm site allows no job arrays; submit `nukc run --shard I/N` yourself");
  }
  return limit;
}

std::optional<BatchJob> queued_job(const std::string& name, const std::string& cluster) {
  const std::string listing = output_on(cluster, {"squeue", "--all", "--noheader", "--format=%F",
                                                  "--name=" + name, fmt::format("--user={}", ::getuid())});
  // Any other line, such as a heading "CLUSTER: north", is no job.
  for (io::Lines lines(listing); lines.next();) {
    if (io::to_integer(lines.text())) return BatchJob{std::string(lines.text()), cluster};
  }
  return std::nullopt;
}

BatchJob submit(const std::vector<std::string>& arguments) {
  std::vector<std::string> command{"sbatch", "--parsable"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const std::string answer = output_of(command);
  // The answer is "ID" or "ID;CLUSTER". A site's wrapper may print lines of its own around it.
  BatchJob job;
  for (io::Lines lines(answer); lines.next();) {
    const std::string_view line = lines.text();
    const std::string_view id = line.substr(0, line.find(';'));
    if (!io::to_integer(id)) continue;
    job = {std::string(id), std::string(line.substr(std::min(line.size(), id.size() + 1)))};
  }
  if (job.id.empty()) throw InputError("Slurm's sbatch submitted no job");
  return job;
}

void cancel(const BatchJob& job) { output_on(job.cluster, {"scancel", job.id}); }

std::string index_list(const std::vector<std::size_t>& indices) {
  std::string list;
  for (std::size_t first = 0, last = 0; first < indices.size(); first = ++last) {
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + 1) ++last;
    list += fmt::format("{}{}", first > 0 ? "," : "", indices[first]);
    if (last > first) list += fmt::format("-{}", indices[last]);
  }
  return list;
}

}  // namespace nukc::harness::slurm
