// The steps behind `nukc.parts`. They run on the caller's thread, so that Ctrl-C reaches a user's own code
// too.
//
// No Python exception travels through the library. One that a signal's handler or a user's function raises is
// left pending, the step ends as Interrupted, and the binding that called it raises the exception again.
#include "frontend/parts.hpp"

#include <chrono>

#include "output/result_json.hpp"
#include "output/text_summary.hpp"
#include "python/binding/binding.hpp"

namespace nukc::binding {
namespace {

/// What Python holds of a problem.
struct HeldStage {
  parts::Handle handle;
};

using Pairs = std::vector<std::pair<Index, std::size_t>>;
using CutRows = std::tuple<Pairs, std::vector<std::int64_t>, std::int64_t>;

py::object exception_class(const char* name) { return py::module_::import("nukc.parts._stops").attr(name); }

parts::Attend attending_to_signals() {
  return [next = std::chrono::steady_clock::now() + kPollInterval]() mutable {
    if (std::chrono::steady_clock::now() < next) return;
    next = std::chrono::steady_clock::now() + kPollInterval;
    const py::gil_scoped_acquire lock;
    if (PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0) throw parts::Interrupted();
  };
}

/// Returns what a function that calls into Python does, from inside a step.
template <class Call>
auto calling_python(const Call& call) {
  const py::gil_scoped_acquire lock;
  try {
    return call();
  } catch (py::error_already_set& raised) {
    if (raised.matches(exception_class("OutOfTime"))) throw OutOfTime();
    if (raised.matches(exception_class("Undecided"))) throw Undecided(py::str(raised.value().attr("reason")));
    raised.restore();
    throw parts::Interrupted();
  }
}

/// Returns what a step does, while other threads run.
template <class Step>
auto stepping(const Step& step) {
  try {
    return without_gil(step);
  } catch (const OutOfTime&) {
    if (PyErr_Occurred() == nullptr) PyErr_SetNone(exception_class("OutOfTime").ptr());
  } catch (const Undecided& reason) {
    PyErr_SetObject(exception_class("Undecided").ptr(), to_str(reason.what()).ptr());
  }
  throw py::error_already_set();
}

parts::Centers centers_from(const Pairs& pairs) {
  parts::Centers centers;
  centers.reserve(pairs.size());
  for (const auto& [point, ball_class] : pairs) centers.push_back({point, ball_class});
  return centers;
}

Pairs pairs_from(const parts::Centers& centers) {
  Pairs pairs;
  pairs.reserve(centers.size());
  for (const auto& [point, ball_class] : centers) pairs.emplace_back(point, ball_class);
  return pairs;
}

template <class Step>
std::optional<Pairs> verdict_of(const Step& step) {
  const parts::Verdict verdict = stepping(step);
  return verdict ? std::optional(pairs_from(*verdict)) : std::nullopt;
}

parts::Inequality inequality_from(const CutRows& rows) {
  return {centers_from(std::get<0>(rows)), std::get<1>(rows), std::get<2>(rows)};
}

py::tuple proposal_rows(const parts::Proposal& proposal) {
  py::list coverage;
  for (const std::vector<double>& values : proposal.coverage) coverage.append(to_array<double>(values));
  return py::make_tuple(coverage, pairs_from(proposal.opened), proposal.openings);
}

/// The function must outlive it.
parts::Probe python_probe(const py::function& probe) {
  return [&probe](const parts::Handle& stage) {
    return calling_python([&]() -> parts::Verdict {
      const py::object pairs = probe(HeldStage{stage});
      return pairs.is_none() ? parts::Verdict() : centers_from(pairs.cast<Pairs>());
    });
  };
}

py::tuple stage_description(const HeldStage& stage) {
  const parts::Description its = parts::describe(*stage.handle);
  return py::make_tuple(its.dilation, to_array<double>(its.radii), to_array<std::int64_t>(its.counts),
                        to_array<std::int64_t>(its.points), to_array<std::int64_t>(its.weights), its.required,
                        its.tolerance);
}

py::object solve_coverage_lp(const HeldStage& stage, const std::vector<CutRows>& cuts) {
  std::vector<parts::Inequality> inequalities;
  std::ranges::transform(cuts, std::back_inserter(inequalities), inequality_from);
  const auto proposal = stepping([&] { return parts::coverage_lp(*stage.handle, inequalities); });
  return proposal ? py::object(proposal_rows(*proposal)) : py::none();
}

/// `round` returns a list of centers, or a cut as a tuple.
std::optional<Pairs> round_or_cut_with(const HeldStage& stage, const py::function& round) {
  using Rounded = std::variant<parts::Centers, parts::Inequality>;
  const auto in_python = [&](const parts::Proposal& proposal) {
    return calling_python([&]() -> Rounded {
      const py::object rounded = round(proposal_rows(proposal));
      if (py::isinstance<py::tuple>(rounded)) return inequality_from(rounded.cast<CutRows>());
      return centers_from(rounded.cast<Pairs>());
    });
  };
  return verdict_of([&] { return parts::round_or_cut(*stage.handle, in_python); });
}

/// As solve_attended() does, and with the claimed bound and the reason of the last undecided probe.
py::tuple bisect_with(const Subject& subject, const py::function& probe, std::optional<double> factor,
                      const options::Typed& typed) {
  const Instance& instance = subject.posed();
  const SolveOptions asked = options::solve_options(typed);
  const parts::Bisected bisected = stepping([&] {
    return naming(subject, [&] {
      return parts::bisect(instance, python_probe(probe), factor, asked, attending_to_signals());
    });
  });
  const py::object raised = PyErr_Occurred() == nullptr ? py::none() : exception_of(py::error_already_set());
  return py::make_tuple(output::result_json(instance, "parts", bisected.result, subject.data.metric_name),
                        output::result_summary("parts", bisected.result), raised, bisected.claimed_bound,
                        to_str(bisected.undecided));
}

void bind_stage(py::module_& core) {
  py::class_<HeldStage>(core, "Stage")
      .def("describe", stage_description)
      .def("sites",
           [](const HeldStage& self, std::size_t ball_class) {
             return to_array<std::int64_t>(parts::sites_of(*self.handle, ball_class));
           })
      .def("coverage_lp", solve_coverage_lp)
      .def("round_or_cut", round_or_cut_with)
      .def("partition",
           [](const HeldStage& self, double radius, const std::vector<double>& by) {
             return to_array<std::int64_t>(
                 stepping([&] { return parts::partition(*self.handle, radius, by); }));
           })
      .def("contract",
           [](const HeldStage& self, const parts::Parents& parents, const std::vector<double>& radii,
              bool keep_sites) {
             return HeldStage{
                 stepping([&] { return parts::contract(*self.handle, parents, radii, keep_sites); })};
           })
      .def("open_ball",
           [](const HeldStage& self, Index point, std::size_t ball_class) {
             return HeldStage{stepping([&] { return parts::open_ball(*self.handle, {point, ball_class}); })};
           })
      .def("stars_dp",
           [](const HeldStage& self, const parts::Parents& stars) {
             return verdict_of([&] { return parts::stars_dp(*self.handle, stars); });
           })
      .def("laminar_dp",
           [](const HeldStage& self, const std::vector<Index>& roots, double radius) {
             return verdict_of([&] { return parts::laminar_dp(*self.handle, roots, radius); });
           })
      .def("compress", [](const HeldStage& self, const py::function& robust) {
        return verdict_of([&] { return parts::compress(*self.handle, python_probe(robust)); });
      });
}

}  // namespace

void bind_parts(py::module_& core) {
  bind_stage(core);
  core.def("problem_at", [](const Subject& subject, double dilation, const options::Typed& typed) {
    const Instance& instance = subject.posed();
    const SolveOptions asked = options::solve_options(typed);
    return HeldStage{
        stepping([&] { return parts::problem_at(instance, dilation, asked, attending_to_signals()); })};
  });
  core.def("probe_of", [](const options::Typed& typed) {
    return py::cpp_function([probe = parts::probe_of(options::solve_options(typed))](const HeldStage& stage) {
      return verdict_of([&] { return probe(stage.handle); });
    });
  });
  core.def("bisect", bisect_with);
}

}  // namespace nukc::binding
