// The experiment of a folder that has no plan.json. experiment.toml gives its outline, and the ids in
// runs.csv stand in for the digests of its files.
#pragma once

#include "harness/recovery/file_search.hpp"
#include "harness/store/folder.hpp"
#include "harness/table/stored_table.hpp"

namespace nukc::harness {

// Both throw InputError rather than give an experiment that lacks a row.

/// All of it, with the runs that the table lacks.
Experiment experiment_of_table(const ResultFolder& folder, const Places& places, FileSearch& files);

/// The part that has the run of this line. No input file is read.
Experiment experiment_of_line(const ResultFolder& folder, const Places& places,
                              const StoredTable::Line& line);

}  // namespace nukc::harness
