// How this program starts Python on one of the project's own packages.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace nukc::harness {

/// The value of NUKC_PYTHON. An empty one chooses nothing, just as if it were not set.
std::string chosen_python();

/// The build tree and an installation both hold the packages at the same place relative to the program.
/// After pip there is no such folder, and NUKC_PYTHON finds them by itself. Throws InputError.
std::filesystem::path python_package_folder();

/// The arguments that make Python call `main` of `module` with a list of any further arguments, and exit with
/// its result. If the import fails, it prints the cause and `advice`, and exits with 2.
std::vector<std::string> python_command(std::string_view module, std::string_view advice);

}  // namespace nukc::harness
