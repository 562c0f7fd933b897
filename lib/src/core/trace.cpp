#include "core/trace.hpp"

#include <fmt/format.h>

#include "core/task.hpp"
#include "util/json_text.hpp"

namespace nukc {
namespace {

constexpr int kTraceVersion = 1;

template <class Numbers>
std::string whole_numbers_json(const Numbers& numbers) {
  return fmt::format("[{}]", fmt::join(numbers, ", "));
}

std::string reals_json(const std::vector<double>& values) { return io::json_array(values, io::json_number); }

std::string ball_members(const Center& center) {
  return fmt::format(R"("point": {}, "level": {})", center.point, center.ball_class + 1);
}

std::string balls_json(const Centers& centers) {
  return io::json_array(centers,
                        [](const Center& center) { return fmt::format("{{{}}}", ball_members(center)); });
}

std::string budget_members(const Problem& problem) {
  return fmt::format(
      R"("radii": {}, "counts": {}, "size": {}, "weight": {}, "required": {})",
      io::json_array(problem.balls, [](const Balls& balls) { return io::json_number(balls.radius); }),
      io::json_array(problem.balls, [](const Balls& balls) { return std::to_string(balls.count); }),
      problem.clients.size(), problem.clients.total(), problem.required);
}

}  // namespace

void Trace::write(std::string_view event, std::string_view members) {
  std::string line = fmt::format(R"({{"event": "{}")", event);
  if (probe_ > 0) line += fmt::format(R"(, "probe": {})", probe_);
  if (!instances_.empty()) {
    line += fmt::format(R"(, "instance": {}, "depth": {})", io::json_string(instances_.back()),
                        instances_.size() - 1);
  }
  options_.on_trace(fmt::format("{}, {}}}", line, members));
}

void Trace::run(const Task& task) {
  write("run", fmt::format(R"("format_version": {}, "algorithm": {}, "classes": {}, {})", kTraceVersion,
                           io::json_string(options_.algorithm), whole_numbers_json(task.origins),
                           budget_members(task.problem)));
}

void Trace::result(const Result& result) {
  probe_ = 0;
  write("result", fmt::format(R"("status": "{}", "dilation": {}, "lower_bound": {}, "guarantee": {})",
                              to_string(result.status), io::json_number(result.dilation),
                              io::json_number(result.lower_bound),
                              io::json_number(result.guarantee.value_or(kInfinity))));
}

void Trace::end_probe(const ProbeEnd& end) {
  constexpr std::array kNames{"accepted", "refuted", "rejected", "undecided", "cut-short"};
  std::string members =
      fmt::format(R"("dilation": {}, "outcome": "{}", "lower_bound": {})", io::json_number(end.dilation),
                  kNames.at(static_cast<std::size_t>(end.outcome)), io::json_number(end.lower_bound));
  if (!end.reason.empty()) members += fmt::format(R"(, "reason": {})", io::json_string(end.reason));
  if (end.centers != nullptr) {
    members += fmt::format(R"(, "measured": {}, "centers": {})", io::json_number(end.measured),
                           balls_json(*end.centers));
  }
  write("probe", members);
  probe_ = 0;
}

void Trace::enter(std::string_view name, const Problem& problem) {
  instances_.emplace_back(name);
  try {
    write("instance", budget_members(problem));
  } catch (...) {
    leave();
    throw;
  }
}

void Trace::lp(const Problem& problem, const std::optional<Coverage>& coverage, std::optional<double> bound) {
  const std::string head =
      fmt::format(R"("feasible": {}, "value": {}, "required": {})", coverage.has_value(),
                  io::json_number(coverage ? coverage->weight(problem.clients) : bound.value_or(kInfinity)),
                  problem.required);
  if (!coverage) return write("lp", head);
  const auto opening_json = [](const Opening& opening) {
    return fmt::format(R"({{{}, "value": {}}})", ball_members(opening.center),
                       io::json_number(opening.value));
  };
  write("lp", fmt::format(R"({}, "openings": {}, "points": {}, "weights": {}, "coverage": {})", head,
                          io::json_array(coverage->openings, opening_json),
                          whole_numbers_json(problem.clients.points().points()),
                          whole_numbers_json(problem.clients.weights()),
                          io::json_array(coverage->by_class, reals_json)));
}

void Trace::partition(std::string_view name, const Clients& clients, double radius, const Partition& parts) {
  std::vector<Index> representatives = parts.representatives;
  for (Index& representative : representatives) representative = clients.point(representative);
  std::vector<Weight> weights(parts.size());
  std::vector<std::vector<Index>> children(parts.size());
  for (Index client = 0; client < clients.size(); ++client) {
    weights[parts.part_of[client]] += clients.weight(client);
    children[parts.part_of[client]].push_back(clients.point(client));
  }
  write("partition",
        fmt::format(R"("name": {}, "radius": {}, "representatives": {}, "weights": {}, "children": {})",
                    io::json_string(name), io::json_number(radius), whole_numbers_json(representatives),
                    whole_numbers_json(weights),
                    io::json_array(children, whole_numbers_json<std::vector<Index>>)));
}

void Trace::take_case(std::string_view name, double value, double limit) {
  write("case", fmt::format(R"("name": "{}", "value": {}, "limit": {})", name, io::json_number(value),
                            io::json_number(limit)));
}

void Trace::take_case(std::string_view name, const Center& center) {
  write("case", fmt::format(R"("name": "{}", {})", name, ball_members(center)));
}

void Trace::cut(Counter kind, const Problem& problem, const Cut& cut, const Coverage& proposal) {
  const std::string_view counter = kCounterNames.at(static_cast<std::size_t>(kind));
  const auto term_json = [&](const Cut::Term& term) {
    return fmt::format(R"({{{}, "coefficient": {}}})",
                       ball_members({problem.clients.point(term.client), term.ball_class}), term.coefficient);
  };
  write("cut", fmt::format(R"("kind": "{}", "value": {}, "limit": {}, "terms": {})",
                           counter.substr(0, counter.find('_')),
                           io::json_number(cut.excess(proposal) + static_cast<double>(cut.limit)), cut.limit,
                           io::json_array(cut.terms, term_json)));
}

void Trace::rounding(std::string_view name, const Centers& centers, Weight covered, Weight required) {
  write("rounding", fmt::format(R"("name": "{}", "covered": {}, "required": {}, "centers": {})", name,
                                covered, required, balls_json(centers)));
}

void Trace::tightening(const std::vector<double>& radii, std::optional<double> dilation) {
  write("tightening", fmt::format(R"("radii": {}, "dilation": {})", reals_json(radii),
                                  io::json_number(dilation.value_or(kInfinity))));
}

}  // namespace nukc
