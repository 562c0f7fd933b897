// `nukc report`: reads the options, then becomes the Python process that does the work (analysis/).
#include <fmt/format.h>
#include <unistd.h>

#include <boost/program_options/value_semantic.hpp>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "cli/command.hpp"
#include "harness/python.hpp"
#include "nukc/error.hpp"

namespace nukc::cli {
namespace {

po::options_description report_options() {
  const auto one = [](const char* name) { return po::value<std::string>()->value_name(name); };
  const auto many = [](const char* name) { return po::value<Arguments>()->value_name(name); };
  po::options_description options;
  auto add = options.add_options();
  add("out", one("FOLDER"), "where to write; by default DIR/report, if there is one DIR");
  add("print", one("FORMAT"), "write no files, and print the main table as markdown, csv or latex");
  add("rows", one("A,B"),
      "the main table's rows: algorithm, experiment, and columns of runs.csv such as family, n or polish");
  add("columns", one("A,B"), "the same for its columns");
  add("measure", one("A,B"),
      "what its cells hold: factor, or STATISTIC:COLUMN with mean, median, geomean, min, max or sum; by "
      "default mean:ratio,max:ratio,factor,median:seconds");
  add("algorithm", many("LABEL"), "keep only this algorithm; repeat it for several, in the order to show");
  add("where", many("COLUMN=VALUE"), "keep only such instances; repeat it for more columns or values");
  add("baseline", one("LABEL"), "pair each algorithm with this one, instead of all with all");
  add("published", one("FILE.csv"), "set the dilations beside the published values in this file");
  add("per-instance", one("WHAT"),
      "print the table with a row for each instance, with each algorithm's value or ratio");
  add("name", many("LABEL=NAME"),
      "show an algorithm, family, file, instance, experiment or column under this name; repeat it");
  add("latex-name", many("LABEL=LATEX"), "the same for LaTeX tables, as markup that is not escaped");
  add("names", one("FILE.csv"), "read such names from a file with the columns label, name and latex");
  add("label-prefix", one("TEXT"),
      "what LaTeX labels start with, before the table's name, such as tab:road:");
  return options;
}

/// A Python that the user or pip's script names may have the package itself.
void require_analysis_package() {
  if (!harness::chosen_python().empty()) return;
  const std::filesystem::path folder = harness::python_package_folder();
  if (std::error_code error; std::filesystem::is_directory(folder / "nukc_analysis", error)) return;
  throw InputError(fmt::format(
      "{}: the Python package nukc_analysis is not there; install nukc with `cmake --install` rather than "
      "by copying the program",
      folder.string()));
}

}  // namespace

int report_command(const Arguments& arguments) {
  const Usage usage{
      .synopsis = "nukc report DIR [DIR ...] [options]",
      .description =
          "Writes tables, figures, paired comparisons and one HTML page for the result folder DIR, which\n"
          "may be unfinished, and prints the main table. Several folders are reported as one.",
      .example = "nukc report out --rows n --columns algorithm --measure median:seconds --print latex",
      .operands = {"DIR"},
      .rest = "MORE"};
  const auto values = parse(arguments, usage, report_options());
  if (!values) return kSuccess;

  require_analysis_package();
  Arguments words = harness::python_command(
      "nukc_analysis.command",
      "reports need pandas, matplotlib and SciPy (on Debian: apt install python3-pandas python3-matplotlib "
      "python3-scipy), or NUKC_PYTHON set to a Python that has them");
  for (const auto& [name, value] : *values) {
    const auto* several = boost::any_cast<Arguments>(&value.value());
    for (const std::string& text : several != nullptr ? *several : Arguments{value.as<std::string>()}) {
      words.push_back(fmt::format("{}={}", name, text));
    }
  }
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  execvp(pointers[0], pointers.data());
  throw InputError(fmt::format("cannot run {}: {}; install Python 3, or name it in NUKC_PYTHON", words[0],
                               std::generic_category().message(errno)));
}

}  // namespace nukc::cli
