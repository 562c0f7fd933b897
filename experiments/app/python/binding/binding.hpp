// What the parts of `nukc._core` share. The package's Python code is the only caller; _core.pyi has the
// types.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <memory>
#include <mutex>
#include <span>

#include "frontend/held_data.hpp"
#include "frontend/outcomes.hpp"
#include "options/options.hpp"

namespace nukc::binding {

namespace py = pybind11;

template <class Value>
using Array = py::array_t<Value, py::array::c_style | py::array::forcecast>;

/// What a Python `Instance` holds. It does not change once it is made.
struct Subject {
  Subject(std::string source, io::Dataset read) : name(std::move(source)), data(std::move(read)) {}

  std::string name;
  io::Dataset data;

  /// None while there are no counts.
  std::optional<Instance> instance;

  /// Throws the InputError for missing counts.
  [[nodiscard]] const Instance& posed() const;

  /// To make another subject of. It has none of the warnings, which have been told.
  [[nodiscard]] io::Dataset fresh_data() const;

  /// Built at the first call.
  [[nodiscard]] const io::BallFinder& balls() const;

 private:
  mutable std::once_flag indexed_;
  mutable std::optional<io::BallFinder> balls_;
};
using SharedSubject = std::shared_ptr<Subject>;

/// The subject with the budget in `typed` over its own.
SharedSubject pose(const std::string& name, io::Dataset data, const options::Typed& typed);

/// Short enough that Ctrl-C seems to work at once.
inline constexpr std::chrono::milliseconds kPollInterval(20);

/// The exception itself, with its traceback.
py::object exception_of(const py::error_already_set& raised);

/// A file's bytes need not be UTF-8.
py::str to_str(std::string_view text);
py::list to_strs(std::span<const std::string> texts);

template <class Value, class Items, class Project = std::identity>
Array<Value> to_array(const Items& items, Project project = {}) {
  Array<Value> array(static_cast<py::ssize_t>(std::size(items)));
  Value* next = array.mutable_data();
  for (const auto& item : items) *next++ = static_cast<Value>(std::invoke(project, item));
  return array;
}

/// Returns what `work` does, and lets other Python threads run meanwhile. The lock is not taken back in a
/// destructor, which would abort the process if it ends a daemon thread at exit.
template <class Work>
auto without_gil(const Work& work) {
  std::optional<decltype(work())> outcome;
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    outcome.emplace(work());
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (!outcome) std::rethrow_exception(failure);
  return std::move(*outcome);
}

/// Returns what `measure` does, and names the subject if that turns out to be out of range.
template <class Measure>
auto naming(const Subject& subject, const Measure& measure) {
  try {
    return measure();
  } catch (const OutOfRange& error) {
    throw InputError(subject.name + ": " + error.what());
  }
}

void bind_subject(py::module_& core);
void bind_sources(py::module_& core);
void bind_solving(py::module_& core);
void bind_parts(py::module_& core);
void bind_output(py::module_& core);

}  // namespace nukc::binding
