// The options that `solve` shares with other commands.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "frontend/dataset.hpp"
#include "frontend/outcomes.hpp"
#include "nukc/solve.hpp"
#include "options/options.hpp"
#include "output/placement.hpp"

namespace nukc::cli {

void add_options(const std::vector<options::Option>& declared, po::options_description& description);

options::Typed typed_options(const std::vector<options::Option>& declared, const po::variables_map& values);

ReadOptions input_options(const po::variables_map& values);

/// Prints the warnings about them.
SolveOptions algorithm_options(const po::variables_map& values);

/// The one of them that `verify` heeds too.
std::size_t extra_balls_option(const po::variables_map& values);

void add_output_options(po::options_description& options);

int solve_exit_code(Status status);

/// Prints the reader's notes and warnings on standard error.
void print_remarks(const io::Dataset& data);
void print_warnings(const std::vector<std::string>& warnings);

/// Returns what `measure` does, and names the input if that turns out to be out of range.
template <class Measure>
auto naming_input(const po::variables_map& values, const Measure& measure) {
  try {
    return measure();
  } catch (const OutOfRange& error) {
    const auto input = values["INPUT"].as<std::string>();
    throw InputError((input == "-" ? "standard input" : input) + ": " + error.what());
  }
}

/// Refuses a file that cannot be written, or that would replace an input or another output. Both lists are of
/// keys in `values`, and the files of the model count as inputs too.
void check_outputs(const po::variables_map& values, const std::vector<std::string>& outputs,
                   std::vector<std::string> inputs);

/// The name of the operand INPUT, for the top of a picture or a page.
std::string input_title(const po::variables_map& values);

/// The files of --assignments and --plot. Whatever can be refused is refused on construction, before a long
/// run.
class OutputFiles {
 public:
  /// `inputs` are the operands that name files to be read, which no output may replace.
  OutputFiles(const po::variables_map& values, std::vector<std::string> inputs);

  /// Fails if a plot is asked for and the data has no coordinates.
  void prepare(const io::Dataset& data);

  void write(const output::Placement& placement) const;

  /// Says that the files are left as they were.
  void skip() const;

 private:
  std::string assignments_;
  std::string plot_;
  std::string title_;
  std::optional<io::Sketch> sketch_;
  std::vector<std::string> axes_;
};

}  // namespace nukc::cli
