// solve() on a thread of its own, while the caller's thread attends to signals and to progress.
#include <chrono>
#include <future>

#include "output/result_json.hpp"
#include "output/text_summary.hpp"
#include "python/binding/binding.hpp"

namespace nukc::binding {
namespace {

/// The latest progress, from the solver's threads to Python's.
class Mailbox {
 public:
  void put(const Progress& progress) {
    const std::scoped_lock lock(mutex_);
    latest_ = progress;
  }

  std::optional<Progress> take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(latest_, std::nullopt);
  }

 private:
  std::mutex mutex_;
  std::optional<Progress> latest_;
};

/// Returns the exception that a signal's handler or `on_progress` raises, or None.
py::object attend(Mailbox& mailbox, const py::object& on_progress) {
  try {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    if (const auto news = mailbox.take()) on_progress(news->dilation, news->lower_bound, news->seconds);
  } catch (const py::error_already_set& raised) {
    return exception_of(raised);
  }
  return py::none();
}

/// The result as JSON, the first lines of its summary, and the exception that has ended the run, if any.
py::tuple solve_attended(const Subject& subject, const options::Typed& typed, const py::object& on_progress) {
  const Instance& instance = subject.posed();
  SolveOptions asked = options::solve_options(typed);
  std::atomic<bool> stop = false;
  Mailbox mailbox;
  asked.interrupt = &stop;
  if (!on_progress.is_none()) asked.on_progress = [&](const Progress& progress) { mailbox.put(progress); };

  std::future<Result> run =
      std::async(std::launch::async, [&] { return naming(subject, [&] { return solve(instance, asked); }); });
  py::object raised = py::none();
  for (bool done = false; !done;) {
    done = without_gil([&] { return run.wait_for(kPollInterval) == std::future_status::ready; });
    if (raised.is_none()) raised = attend(mailbox, on_progress);
    stop = !raised.is_none();
  }
  const Result result = run.get();
  return py::make_tuple(output::result_json(instance, asked.algorithm, result, subject.data.metric_name),
                        output::result_summary(asked.algorithm, result), raised);
}

}  // namespace

void bind_solving(py::module_& core) {
  core.def("solve", solve_attended);
  core.def("time_limit_of",
           [](const options::Typed& typed) { return options::solve_options(typed).time_limit; });
  core.def("check_algorithm", [](const options::Typed& typed) {
    return options::check_algorithm(typed, options::solve_options(typed));
  });
}

}  // namespace nukc::binding
