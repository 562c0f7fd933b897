// The module itself: its errors, and the lists of options, algorithms and families.
#include "frontend/factors.hpp"
#include "generators/families.hpp"
#include "nukc/solve.hpp"
#include "python/binding/binding.hpp"
#include "util/numbers.hpp"
#include "util/suggest.hpp"

namespace nukc::binding {
namespace {

py::list option_rows(const std::vector<options::Option>& declared) {
  py::list rows;
  for (const options::Option& each : declared) rows.append(py::make_tuple(each.name, each.value, each.help));
  return rows;
}

py::list algorithm_rows() {
  const auto most = [](std::size_t classes) {
    return classes == AlgorithmInfo::kAnyNumber ? std::nullopt : std::optional(classes);
  };
  py::list rows;
  for (const AlgorithmInfo& info : algorithms()) {
    rows.append(py::make_tuple(info.name, info.summary, info.source, most(info.max_classes),
                               most(info.max_classes_with_outliers), info.factor, info.uses_master,
                               info.uses_iterations, info.uses_extra_balls, info.uses_net));
  }
  return rows;
}

/// What is not among an algorithm's row.
py::dict algorithm_has(const std::string& name) {
  const AlgorithmInfo& info = algorithm_info({.algorithm = name});
  return py::dict(py::arg("partitions") = info.partitions, py::arg("uses_lp") = info.uses_lp,
                  py::arg("uses_inner") = info.uses_inner, py::arg("uses_trace") = info.uses_trace);
}

py::list family_rows() {
  py::list rows;
  for (const FamilyInfo& family : families()) {
    py::dict defaults;
    for (const ParameterInfo& each : family.parameters) defaults[to_str(each.name)] = each.default_value;
    rows.append(py::make_tuple(family.name, family.idea, defaults));
  }
  return rows;
}

void translate_input_error(std::exception_ptr failure) {
  try {
    if (failure) std::rethrow_exception(std::move(failure));
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, to_str(error.what()).ptr());
  }
}

}  // namespace

py::object exception_of(const py::error_already_set& raised) {
  if (raised.trace()) PyException_SetTraceback(raised.value().ptr(), raised.trace().ptr());
  return raised.value();
}

py::str to_str(std::string_view text) {
  PyObject* const decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<py::ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::list to_strs(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(to_str(text));
  return list;
}

}  // namespace nukc::binding

// NOLINTNEXTLINE: the macro's own code breaks several rules
PYBIND11_MODULE(_core, core) {
  using namespace nukc::binding;
  py::register_local_exception_translator(translate_input_error);
  core.attr("version") = NUKC_VERSION;
  core.attr("input_options") = option_rows(nukc::options::for_input());
  core.attr("algorithm_options") = option_rows(nukc::options::for_algorithm());
  core.attr("judging_tolerance") = nukc::kJudgingTolerance;
  core.def("algorithm_has", algorithm_has);
  core.def("algorithms", algorithm_rows);
  core.def("families", family_rows);
  core.def("unknown_name", nukc::unknown_name);
  bind_subject(core);
  bind_sources(core);
  bind_solving(core);
  bind_parts(core);
  bind_output(core);
}
