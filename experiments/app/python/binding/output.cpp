// Verifying centers, and showing them as the command does.
#include <cmath>

#include "output/plot.hpp"
#include "output/text_summary.hpp"
#include "output/verdict.hpp"
#include "python/binding/binding.hpp"
#include "solution/setting.hpp"
#include "util/files.hpp"

namespace nukc::binding {
namespace {

struct Judged {
  SharedSubject subject;
  std::vector<Center> centers;
  std::string json;
  std::string heading;
  bool measured = false;
};

Judged judge(const Subject& given, const options::Typed& typed, const io::SolutionFile& solution) {
  io::Dataset data = given.fresh_data();
  io::borrow_budget(solution, options::read_options(typed), data);
  const SharedSubject subject = pose(given.name, std::move(data), typed);
  const Instance& instance = subject->posed();
  const std::string& metric = subject->data.metric_name;
  std::ranges::move(io::other_settings(solution, instance, metric),
                    std::back_inserter(subject->data.warnings));

  const std::size_t extra_balls = options::solve_options(typed).extra_balls;
  const std::vector<Center> centers = io::find_centers(solution, instance);
  const Verification found = naming(given, [&] { return verify(instance, centers, extra_balls); });
  const std::string fault = output::solution_fault(solution, found, instance, extra_balls);
  const auto placement = output::Placement::of(instance, centers, found, metric);
  return {subject, centers, output::verification_json(placement, found, solution.dilation, fault),
          output::verdict_line(found, fault), found.fault.empty() && std::isfinite(found.dilation)};
}

/// `content` is absent for a solution that is to be read from the path `name`.
py::tuple verify_solution(const Subject& subject, const options::Typed& typed, const std::string& name,
                          const std::optional<std::string>& content) {
  const Judged judged = without_gil([&] {
    return judge(subject, typed, io::parse_solution(name, content ? *content : io::read_file(name)));
  });
  return py::make_tuple(judged.subject, to_array<std::int64_t>(judged.centers, &Center::point),
                        to_array<std::int64_t>(judged.centers, &Center::ball_class), judged.json,
                        judged.heading, judged.measured);
}

/// Centers that are a solution, with each point's ball.
class Shown {
 public:
  Shown(SharedSubject subject, const std::vector<Index>& points, const std::vector<std::size_t>& classes,
        std::size_t extra_balls, std::optional<double> bound)
      : subject_(std::move(subject)), bound_(bound) {
    for (std::size_t i = 0; i < points.size(); ++i) centers_.push_back({points[i], classes.at(i)});
    found_ = without_gil([&] { return verify(subject_->posed(), centers_, extra_balls); });
    assigned_ = without_gil([&] { return assign(subject_->posed(), centers_, extra_balls); });
  }

  /// The fixed centers are numbered on from the chosen ones.
  [[nodiscard]] Array<std::int64_t> assignments() const {
    return to_array<std::int64_t>(assigned_, [&](const Assignment& to) {
      return to.outlier ? -1
                        : static_cast<std::int64_t>(to.center.value() + (to.fixed ? centers_.size() : 0));
    });
  }

  [[nodiscard]] Array<double> distances() const { return to_array<double>(assigned_, &Assignment::distance); }
  [[nodiscard]] py::str summary() const { return to_str(output::placement_summary(placement())); }
  [[nodiscard]] py::str csv() const { return to_str(output::assignments_csv(placement(), assigned_)); }

  [[nodiscard]] py::str svg(const std::string& title) const {
    return to_str(without_gil([&] {
      const io::Sketch sketch = output::sketch_to_plot(subject_->data);
      return output::plot_svg({placement(), assigned_, sketch}, subject_->data.axes, title);
    }));
  }

 private:
  [[nodiscard]] output::Placement placement() const {
    auto shown = output::Placement::of(subject_->posed(), centers_, found_, subject_->data.metric_name);
    shown.lower_bound = bound_;
    return shown;
  }

  SharedSubject subject_;
  std::optional<double> bound_;
  std::vector<Center> centers_;
  Verification found_;
  std::vector<Assignment> assigned_;
};

}  // namespace

void bind_output(py::module_& core) {
  core.def("verify", verify_solution);
  core.def("check_writable", [](const std::string& path) { io::check_writable(path); });
  core.def("write_file",
           [](const std::string& path, const std::string& text) { io::write_file(path, text); });
  py::class_<Shown>(core, "Shown")
      .def(py::init<SharedSubject, const std::vector<Index>&, const std::vector<std::size_t>&, std::size_t,
                    std::optional<double>>())
      .def("assignments", &Shown::assignments)
      .def("distances", &Shown::distances)
      .def("summary", &Shown::summary)
      .def("csv", &Shown::csv)
      .def("svg", &Shown::svg);
}

}  // namespace nukc::binding
