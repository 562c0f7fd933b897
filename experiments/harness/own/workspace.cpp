#include "harness/own/workspace.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "harness/own/imports.hpp"
#include "harness/plan/placeholders.hpp"
#include "harness/posix.hpp"
#include "harness/python.hpp"

namespace nukc::harness {

std::filesystem::path temporary_folder() {
  const char* const base = std::getenv("TMPDIR");
  return std::filesystem::absolute(base != nullptr && *base != 0 ? base : "/tmp");
}

Workspace::Workspace(Variant variant, std::uint64_t seed, std::string folder,
                     const std::filesystem::path& parent)
    : variant_(std::move(variant)), seed_(seed), folder_(std::move(folder)) {
  path_ = (parent / "nukc-XXXXXX").string();
  if (::mkdtemp(path_.data()) == nullptr) fail_to("make a folder in " + parent.string());
  write_import_hook(path_);
}

Workspace::~Workspace() {
  std::error_code error;
  std::filesystem::remove_all(path_, error);
}

int Workspace::start() const {
  if (variant_.is_function()) return become(function_command(instance_file()));
  TextMap values = variant_.options;
  values["instance"] = instance_file();
  values["seed"] = std::to_string(seed_);
  std::vector<std::string> arguments = variant_.command;
  for (std::string& argument : arguments) argument = fill_placeholders(argument, values);
  return become(std::move(arguments));
}

int Workspace::start_serving() const { return become(function_command("")); }

TextMap Workspace::imports() const { return noted_imports(path_, folder_); }

std::vector<std::string> Workspace::function_command(const std::string& instance) const {
  JsonObject offered;
  for (const char* name : {"time_limit", "threads"}) offered.raw(name, value_of(variant_.options, name));
  std::vector<std::string> arguments = python_command(
      "nukc._runner",
      "a function needs NumPy and the Python package nukc; NUKC_PYTHON can name a Python that has them");
  arguments.push_back(JsonObject()
                          .text("function", variant_.function)
                          .raw("arguments", variant_.arguments)
                          .raw("offered", offered.str())
                          .raw("seed", std::to_string(seed_))
                          .text("instance", instance)
                          .str());
  return arguments;
}

int Workspace::become(std::vector<std::string> arguments) const {
  for (const char* name : {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"}) {
    ::setenv(name, value_of(variant_.options, "threads").c_str(), 1);
  }
  // Else the order of a set of strings would differ from run to run.
  if (variant_.is_function()) ::setenv("PYTHONHASHSEED", "0", 0);
  enable_import_hook(path_);
  if (::chdir(folder_.c_str()) == 0) become_program(std::move(arguments));
  fmt::print(stderr, "cannot enter {}\n", folder_);
  return 1;
}

}  // namespace nukc::harness
