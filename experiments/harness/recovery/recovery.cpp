#include "harness/recovery/recovery.hpp"

#include <fmt/format.h>

#include "harness/recovery/code_search.hpp"
#include "harness/recovery/table_experiment.hpp"
#include "harness/shared_paths.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

Places places_around(const ResultFolder& folder, const Paths& data) {
  if (folder.has_plan() || (is_there(folder / "runs.csv") && is_there(folder / "experiment.toml"))) {
    return {folder.path(), data};
  }
  throw InputError(fmt::format(
      "{} has no plan.json, and no runs.csv with its experiment.toml; `nukc run` makes a result folder",
      folder.path().string()));
}

template <class Item, class Key>
const Item& one_with_id(const std::vector<Item>& items, const std::string& id, const Key& key_of) {
  std::vector<const Item*> found;
  for (const Item& item : items) {
    if (to_hex(key_of(item)).starts_with(id)) found.push_back(&item);
  }
  if (found.size() == 1) return *found.front();
  throw InputError(fmt::format("{} have an id that begins with {}; `nukc runs` lists the ids",
                               found.empty() ? "no runs" : io::counted(found.size(), "run"), io::shown(id)));
}

Experiment cut_down_to_run(Experiment experiment, const std::string& id) {
  const Plan plan(experiment);
  const Run& run = one_with_id(plan.runs(), id, [](const Run& each) { return each.key; });
  experiment.blocks = {{{*run.source}, {*run.variant}, {run.seed}}};
  experiment.repetitions = run.repetition;
  return experiment;
}

}  // namespace

Recovery::Recovery(const ResultFolder& folder, const Paths& data)
    : folder_(folder),
      places_(places_around(folder, data)),
      experiment_(folder.has_plan() ? folder.stored_experiment()
                                    : experiment_of_table(folder, places_, files_)) {
  const bool knows_its_place = !experiment_.result_folder.empty();
  const std::string stored = folder.has_plan() ? to_json(experiment_) : "";
  find_inputs();
  // While code is missing the folder still counts as moved, so that the next command looks again.
  if (missing_code_.empty() && (knows_its_place || to_json(experiment_) != stored)) {
    experiment_.result_folder = places_.result_folder().string();
  }
  differs_ = to_json(experiment_) != stored;
}

Recovery::Recovery(const ResultFolder& folder, const Paths& data, const std::string& id)
    : folder_(folder), places_(places_around(folder, data)) {
  if (folder.has_plan()) {
    experiment_ = cut_down_to_run(folder.stored_experiment(), id);
  } else {
    const StoredTable table(folder / "runs.csv");
    const auto& line = one_with_id(table.lines(), id, [](const auto& each) { return each.id("run"); });
    experiment_ = cut_down_to_run(experiment_of_line(folder, places_, line), to_hex(line.id("run")));
  }
  find_inputs();
}

void Recovery::find_inputs() {
  for (Block& block : experiment_.blocks) {
    for (Source& source : block.sources) {
      const bool is_settled =
          source.file.empty() || (is_in_place() && places_.data().empty() && has_its_files(source));
      if (!is_settled) files_.find(source);
    }
  }
  if (!is_in_place() || !is_folder(experiment_.folder)) {
    missing_code_ = find_code(folder_, places_, experiment_);
  }
}

std::string Recovery::obstacle(const Run& run) {
  const auto [known, is_new] = file_obstacles_.try_emplace(run.source);
  if (is_new) known->second = files_.obstacle(*run.source);
  if (!known->second.empty() || run.variant == nullptr) return known->second;
  return missing_code_.contains(run.variant->label) ? missing_code(*run.variant) : "";
}

}  // namespace nukc::harness
