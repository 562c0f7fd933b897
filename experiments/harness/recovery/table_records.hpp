// The journal's records, from runs.csv and provenance.json. They have all that the tables show, and so lack
// only the centers and the files that Python imported.
#pragma once

#include <string>

#include "harness/store/folder.hpp"
#include "harness/store/journal.hpp"

namespace nukc::harness {

/// If `folder` has lost its plan or its journal, lets `journal` read its rows, and returns them as the text
/// of a journal's file. Otherwise the text is empty. Writes nothing, and throws InputError.
std::string take_table_rows(const ResultFolder& folder, Journal& journal);

/// One without members if the folder has none. Throws InputError.
JsonFile stored_provenance(const ResultFolder& folder);

}  // namespace nukc::harness
