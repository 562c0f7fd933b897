#include "harness/recovery/table_experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "harness/plan/experiment_file.hpp"
#include "harness/recovery/code_search.hpp"
#include "harness/recovery/table_records.hpp"
#include "harness/table/selection.hpp"
#include "nukc/error.hpp"
#include "util/text.hpp"

namespace nukc::harness {
namespace {

/// One line for each instance that is a file.
Selection file_instances(const Selection& lines) {
  Selection first_lines;
  std::unordered_set<Digest> seen;
  for (const StoredTable::Line* line : lines) {
    if (!line->text("file").empty() && seen.insert(line->id("instance_id")).second) {
      first_lines.push_back(line);
    }
  }
  return first_lines;
}

/// Those of `instances` that the pattern and the parameters of `outline` give.
std::vector<Source> sources_in(const Selection& instances, const Source& outline) {
  std::vector<Source> sources;
  Source source = outline;
  for (const StoredTable::Line* line : instances) {
    source.file = line->text("file");
    source.id = line->id("instance_id");
    if (instance_name({.source = &source}) == line->text("instance") &&
        pattern_matches(outline.file, source.file)) {
      sources.push_back(source);
    }
  }
  return sources;
}

/// Adds the files that have no row yet. Nothing can vouch for their content, so they are taken only from a
/// folder of --data, or from one that has another input.
void add_unseen_files(const Source& outline, const Paths& folders, std::vector<Source>& sources) {
  FileDigests digests;
  for (const std::filesystem::path& folder :
       std::filesystem::path(outline.file).is_absolute() && folders.empty() ? Paths{"/"} : folders) {
    try {
      Source with_sides = outline;
      for (const char* key : kSideFileKeys) add_side_file(key, folder, digests, with_sides);
      for (Source& source : sources_matching(with_sides, folder, digests)) {
        if (std::ranges::count(sources, source.file, &Source::file) == 0) {
          sources.push_back(std::move(source));
        }
      }
    } catch (const InputError&) {
      continue;
    }
    std::ranges::sort(sources, {}, &Source::file);
    return;
  }
}

/// The folders of --data, and those in which the paths of the files that were found begin.
Paths folders_with_inputs(const Selection& instances, const Experiment& outline, const Places& places,
                          FileSearch& files) {
  Paths folders = places.data();
  for (const Block& block : outline.blocks) {
    for (const Source& pattern : block.sources) {
      for (Source& source : sources_in(instances, pattern)) {
        if (!files.find(source) || !source.path.ends_with("/" + source.file)) continue;
        const std::filesystem::path folder = source.path.substr(0, source.path.size() - source.file.size());
        if (std::ranges::count(folders, folder) == 0) folders.push_back(folder);
      }
    }
  }
  return folders;
}

/// With `folders`, a pattern also gets the files there that have no row.
void fill_in_sources(const Selection& instances, const std::optional<Paths>& folders, Block& block) {
  std::vector<Source> all;
  for (const Source& outline : block.sources) {
    std::vector<Source> sources =
        outline.file.empty() ? std::vector{outline} : sources_in(instances, outline);
    if (folders && !outline.file.empty()) {
      add_unseen_files(outline, *folders, sources);
      if (sources.empty()) {
        throw InputError(
            fmt::format("{}: no row has {}, and it was not found with its further files; --data FOLDER says "
                        "where to look",
                        block.place, io::shown(outline.file)));
      }
    }
    all.insert(all.end(), sources.begin(), sources.end());
  }
  block.sources = std::move(all);
}

/// The digest with which `variant` gives the id of its rows; without a row, that of the first code to be
/// found.
std::string code_digest_in(const Selection& lines, Variant variant, const Experiment& experiment,
                           const Places& places) {
  const auto found =
      std::ranges::find(lines, variant.label, [](const auto* line) { return line->text("algorithm"); });
  const auto gives_id = [&](const std::string& digest) {
    const StoredTable::Line& line = **found;
    variant.digest = digest;
    return run_key(line.id("instance_id"), variant, experiment.limits, line.count("seed"),
                   line.count("repetition")) == line.id("run");
  };
  if (found != lines.end() && gives_id(code_digest({}, {}))) return variant.digest;
  for (const CodeFolder& folder : code_folders(experiment, places)) {
    const std::optional<std::string> digest = folder.digest_for(variant);
    if (digest && (found == lines.end() || gives_id(*digest))) return *digest;
  }
  throw InputError(missing_code(variant));
}

void fill_in_code(const Selection& lines, const Places& places, Experiment& experiment) {
  TextMap digests;
  for (Block& block : experiment.blocks) {
    for (Variant& variant : block.variants) {
      if (!variant.is_external()) continue;
      std::string& digest = digests[variant.label];
      if (digest.empty()) digest = code_digest_in(lines, variant, experiment, places);
      variant.digest = digest;
    }
  }
}

void require_planned(const Selection& lines, const Plan& plan) {
  std::unordered_set<Digest> keys;
  for (const Run& run : plan.runs()) keys.insert(run.key);
  for (const StoredTable::Line* line : lines) {
    if (keys.contains(line->id("run"))) continue;
    line->fail(
        "the folder's experiment.toml does not give this run, so one of the two files was edited; "
        "`nukc run` takes a changed experiment");
  }
}

}  // namespace

Experiment experiment_of_table(const ResultFolder& folder, const Places& places, FileSearch& files) {
  const StoredTable table(folder / "runs.csv");
  const Selection lines = lines_where(table, {});
  const Selection instances = file_instances(lines);
  const JsonFile provenance = stored_provenance(folder);
  const std::uint64_t planned = provenance.root().count("planned_runs");
  Experiment experiment = folder.stored_outline();
  // The name defaults to that of the file, which the copy has lost.
  if (experiment.name == "experiment") experiment.name = provenance.root().text("name");
  const auto has_no_row = [&](const Block& block) {
    return std::ranges::any_of(block.sources, [&](const Source& outline) {
      return !outline.file.empty() && sources_in(instances, outline).empty();
    });
  };
  std::optional<Paths> folders;
  if (lines.size() < planned || std::ranges::any_of(experiment.blocks, has_no_row)) {
    folders = folders_with_inputs(instances, experiment, places, files);
  }
  for (Block& block : experiment.blocks) fill_in_sources(instances, folders, block);
  fill_in_code(lines, places, experiment);
  const Plan plan(experiment);
  require_planned(lines, plan);
  if (plan.runs().size() < planned && !instances.empty()) {
    throw InputError(
        fmt::format("{} was planned with {} runs, but the files that were found give only {}; --data FOLDER "
                    "says where the others are",
                    io::printable(folder.path().string()), planned, plan.runs().size()));
  }
  return experiment;
}

Experiment experiment_of_line(const ResultFolder& folder, const Places& places,
                              const StoredTable::Line& line) {
  const Selection lines{&line};
  Experiment experiment = folder.stored_outline();
  for (Block& block : experiment.blocks) {
    fill_in_sources(file_instances(lines), std::nullopt, block);
    std::erase_if(block.variants, [&](const Variant& variant) {
      return variant.is_external() && variant.label != line.text("algorithm");
    });
  }
  fill_in_code(lines, places, experiment);
  require_planned(lines, Plan(experiment));
  return experiment;
}

}  // namespace nukc::harness
