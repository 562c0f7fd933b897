#include <fmt/format.h>

#include <cstdio>
#include <exception>
#include <iostream>
#include <new>

#include "cli/command.hpp"
#include "harness/process/workers.hpp"
#include "nukc/error.hpp"
#include "util/suggest.hpp"

namespace nukc::cli {

// Each is defined in the file of its name.
int algorithms_command(const Arguments& arguments);
int explain_command(const Arguments& arguments);
int families_command(const Arguments& arguments);
int generate_command(const Arguments& arguments);
int hunt_command(const Arguments& arguments);
int repeat_command(const Arguments& arguments);
int runs_command(const Arguments& arguments);
int solve_command(const Arguments& arguments);
int verify_command(const Arguments& arguments);
int report_command(const Arguments& arguments);

// In run_command.cpp.
int merge_command(const Arguments& arguments);
int resume_command(const Arguments& arguments);
int run_command(const Arguments& arguments);
int worker_command();

namespace {

struct Command {
  const char* name;
  const char* summary;
  int (*run)(const Arguments&);
};

constexpr Command kCommands[] = {
    {"solve", "place the balls on a file of points, distances or edges", solve_command},
    {"verify", "measure a solution from any source", verify_command},
    {"explain", "draw the steps of an algorithm's run as a page", explain_command},
    {"generate", "write an instance of a random or adversarial family", generate_command},
    {"hunt", "search for an instance on which an algorithm does worst", hunt_command},
    {"run", "do the runs of an experiment file, here or on Slurm", run_command},
    {"resume", "do the runs that a result folder lacks", resume_command},
    {"merge", "rewrite a result folder's runs.csv, and print its table", merge_command},
    {"runs", "list, select and sort the rows of a result folder", runs_command},
    {"repeat", "do one row of a result folder again", repeat_command},
    {"report", "write tables, figures and an HTML page for a result folder", report_command},
    {"families", "list the families, with their parameters", families_command},
    {"algorithms", "list the algorithms, with their factors and sources", algorithms_command},
};

void print_overview(std::FILE* stream) {
  fmt::print(stream,
             "Usage: nukc COMMAND [options]\n\nCover points with balls of several radii.\n\nCommands:\n");
  for (const Command& command : kCommands) fmt::print(stream, "  {:<12}{}\n", command.name, command.summary);
  fmt::print(stream,
             "\n`nukc COMMAND --help` describes one; `nukc --version` gives the version.\n\n"
             "Example:\n  nukc solve points.csv --radii 3,1 --counts 2,10 --outliers 5%\n");
}

int dispatch(const Arguments& words) {
  if (words.empty()) {
    print_overview(stderr);
    return kBadInput;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    print_overview(stdout);
    return kSuccess;
  }
  if (words[0] == "--version") {
    fmt::print("nukc {}\n", NUKC_VERSION);
    return kSuccess;
  }
  if (words == Arguments{harness::kWorkerCommand}) return worker_command();
  std::vector<std::string> names;
  for (const Command& command : kCommands) {
    if (words[0] == command.name) return command.run({words.begin() + 1, words.end()});
    names.emplace_back(command.name);
  }
  throw InputError(unknown_name("command", words[0], names));
}

}  // namespace
}  // namespace nukc::cli

int main(int argc, char** argv) {
  using namespace nukc::cli;
  try {
    const int code = dispatch({argv + 1, argv + argc});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw nukc::InputError("cannot write to standard output");
    }
    return code;
  } catch (const nukc::InputError& error) {
    std::cerr << "nukc: " << error.what() << '\n';
    return kBadInput;
  } catch (const std::bad_alloc&) {
    std::cerr << "nukc: out of memory\n";
    return kLimitReached;
  } catch (const std::exception& error) {
    std::cerr << "nukc: internal error: " << error.what() << '\n';
    return kInternalError;
  }
}
