#include "harness/slurm/client.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "harness/posix.hpp"
#include "harness/process/isolate.hpp"
#include "io/text.hpp"
#include "nukc/error.hpp"

namespace nukc::harness::slurm {
namespace {

std::string output_of(const std::vector<std::string>& command) {
  constexpr double kPatienceSeconds = 300;
  const auto start = [&]() -> int {
    // A user's defaults for these could hide a job that is still there.
    for (const char* name : {"SQUEUE_PARTITION", "SQUEUE_STATES", "SQUEUE_ACCOUNT", "SQUEUE_QOS"}) {
      ::unsetenv(name);
    }
    become_program(command);
  };
  const Ending ending = isolate(start, {.seconds = kPatienceSeconds});
  if (ending.succeeded()) return ending.output;
  const std::string said = ending.errors.substr(0, ending.errors.find_last_not_of('\n') + 1);
  throw InputError(fmt::format("Slurm's {} failed: {}", command[0], said.empty() ? "no answer" : said));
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

std::vector<std::string> queued_jobs(const std::string& name) {
  const std::string listing = output_of({"squeue", "--all", "--noheader", "--format=%F", "--name=" + name,
                                         fmt::format("--user={}", ::getuid())});
  std::set<std::string> jobs;
  for (io::Lines lines(listing); lines.next();) jobs.emplace(lines.text());
  return {jobs.begin(), jobs.end()};
}

std::string submit(const std::vector<std::string>& arguments) {
  std::vector<std::string> command{"sbatch", "--parsable"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  const std::string answer = output_of(command);
  std::string job;
  for (io::Lines lines(answer); lines.next();) job = lines.text().substr(0, lines.text().find(';'));
  if (job.empty()) throw InputError("Slurm's sbatch submitted no job");
  return job;
}

void cancel(const std::string& job) { output_of({"scancel", job}); }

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
