#include "harness/process/job.hpp"

#include <fmt/format.h>

#include "frontend/factors.hpp"
#include "frontend/instance_terms.hpp"
#include "generators/families.hpp"
#include "harness/process/stage.hpp"
#include "nukc/error.hpp"
#include "options/trace_file.hpp"
#include "util/files.hpp"
#include "util/values.hpp"

namespace nukc::harness {
namespace {

Facts facts_of(const Instance& instance) {
  const Model& model = instance.model();
  const FactorSetting setting = setting_of(instance);
  const io::Budget budget = io::budget_of(instance);
  Facts facts{.points = instance.size(),
              .classes = setting.classes,
              .outliers = instance.outliers(),
              .radii = budget.radii,
              .counts = budget.counts,
              .sites = model.sites.size(),
              .fixed = model.fixed.size(),
              .apart = setting.apart,
              .two_sided = instance.metric().points() < instance.metric().size()};
  if (budget.outliers != std::to_string(facts.outliers)) facts.outlier_budget = budget.outliers;
  if (!model.weights.empty()) facts.total_weight = io::total_weight(instance);
  if (model.objective) facts.objective = model.objective->ball_class ? "count" : "outliers";
  if (model.objective && model.objective->ball_class) ++facts.classes;
  return facts;
}

void require_unchanged(const std::string& name, Digest found, const std::string& planned) {
  if (to_hex(found) == planned) return;
  throw InputError(fmt::format("{} has changed since `nukc run` planned the sweep", name));
}

void take_result(const Result& result, Record& record) {
  record.outcome = outcome_of(result);
  record.message = result.message;
  record.cut_short = result.cut_short;
  record.dilation = result.dilation;
  record.covered = result.covered;
  record.extra_balls = result.extra_balls;
  if (result.status != Status::unsupported && record.facts->objective.empty()) {
    record.lower_bound = result.lower_bound;
  }
  if (result.minimum) {
    record.minimum = result.minimum->value;
    record.minimum_bound = result.minimum->bound;
  }
  if (record.has_solution() && record.facts->total_weight) record.covered_weight = result.covered_weight;
  record.guarantee = result.guarantee;
  record.seconds = result.seconds;
  record.stats = result.stats;
  std::erase_if(*record.stats, [](const auto& counter) { return counter.second == 0; });
  if (record.has_solution()) record.centers = centers_json(result.centers);
}

void solve_here(const Job& job, const Loaded& loaded, Record& record) {
  if (job.is_reference && loaded.facts.optimum) {
    record.outcome = Outcome::optimal;
    record.message = "known from the construction";
    record.lower_bound = record.dilation = *loaded.facts.optimum;
    return;
  }
  SolveOptions options = solve_options(job.variant, job.seed);
  if (!job.trace.empty()) {
    std::error_code shows_in_the_first_write;
    std::filesystem::create_directory(std::filesystem::path(job.trace).parent_path(),
                                      shows_in_the_first_write);
    options.on_trace = options::trace_to_file(job.trace);
  }
  const double earlier_cpu_seconds = own_cpu_seconds();
  const Result result = solve(loaded.instance, options);
  record.cpu_seconds = own_cpu_seconds() - earlier_cpu_seconds;
  take_result(result, record);
}

Record perform_once(const Job& job, const Oversight& oversight) {
  if (job.variant.is_external()) return perform_external(job, oversight);
  Record record = with_instance(job, hard_time_limit(job.variant), oversight,
                                [&](const Loaded& loaded, Record& own) { solve_here(job, loaded, own); });
  if (job.is_reference) {
    record.time_limit = job.limits.reference_seconds;
    record.memory_limit_mb = job.limits.memory_mb;
  }
  return record;
}

/// A run's own clock goes on while it is suspended, so only a new start gives it its whole time. But a
/// scheduler that shares a node in time slices may suspend every attempt, so there must be a last one.
constexpr int kAttemptsIfSuspended = 3;

struct Suspended : std::exception {};

/// Takes from the record of a suspended run what the suspension may have falsified.
void discount_suspension(Record& record) {
  record.seconds.reset();
  record.load_seconds.reset();
  if (record.outcome == Outcome::timeout) record.outcome = Outcome::crashed;
  record.message = fmt::format("suspended in each of {} attempts{}{}", kAttemptsIfSuspended,
                               record.message.empty() ? "" : "; ", record.message);
}

}  // namespace

std::string job_line(const Experiment& experiment, const Run& run, const std::filesystem::path& traces) {
  const bool is_traced = run.variant != nullptr && !run.variant->is_external() && !traces.empty() &&
                         run.variant->options.contains("trace");
  const Variant search{.name = "auto",
                       .options = {{"time_limit", fmt::format("{}", experiment.limits.reference_seconds)}}};
  return JsonObject()
             .raw("source", to_json(*run.source))
             .raw("variant", to_json(run.variant != nullptr ? *run.variant : search))
             .text("seed", std::to_string(run.seed))
             .raw("limits", to_json(experiment.limits))
             .text("folder", experiment.folder)
             .flag("is_reference", run.variant == nullptr)
             .text("trace", is_traced ? (traces / (to_hex(run.key) + ".jsonl")).string() : "")
             .str() +
         "\n";
}

Job job_from(std::string_view line) {
  const JsonFile file("a job", line);
  const JsonView json = file.root();
  return {source_from(json.object("source").value()),
          variant_from(json.object("variant").value()),
          io::parse_integer(json.text("seed"), "seed"),
          limits_from(json.object("limits").value()),
          json.text("folder"),
          json.flag("is_reference"),
          json.text("trace")};
}

Loaded load(const Source& source, std::uint64_t seed) {
  if (!source.family.empty()) {
    const Generated generated = generate(source.family, source.parameters, seed);
    Loaded loaded{generated.instance, facts_of(generated.instance)};
    loaded.facts.optimum = generated.optimum;
    return loaded;
  }
  std::string bytes = io::read_file(source.path);
  require_unchanged(source.file, digest_of(bytes), source.digest);
  const ReadOptions options = read_options(source);
  io::Dataset data = io::parse_dataset(source.file, std::move(bytes), options);
  const Instance instance = io::make_instance(data, options);
  // After the reading, so that a change meanwhile is noticed too.
  for (const auto& [key, path] : source.side_paths) {
    require_unchanged(source.parameters.at(key), digest_of_file(path), source.side_digests.at(key));
  }
  Loaded loaded{instance, facts_of(instance)};
  for (const std::string& warning : data.warnings) {
    loaded.facts.warning += (loaded.facts.warning.empty() ? "" : "; ") + warning;
  }
  return loaded;
}

Record perform(const Job& job, const std::function<bool()>& abandoned) {
  for (int attempt = 1; attempt < kAttemptsIfSuspended; ++attempt) {
    try {
      return perform_once(job, {abandoned, [] { throw Suspended(); }});
    } catch (const Suspended&) {
      continue;
    }
  }
  bool was_suspended = false;
  Record record = perform_once(job, {abandoned, [&] { was_suspended = true; }});
  if (was_suspended) discount_suspension(record);
  return record;
}

}  // namespace nukc::harness
