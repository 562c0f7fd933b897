#include "explain/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "explain/pictures.hpp"
#include "explain/statements.hpp"
#include "output/plot/marks.hpp"
#include "output/plot/svg.hpp"
#include "util/text.hpp"

namespace nukc::explain {
namespace {

constexpr std::size_t kFirstSteps = 32;
constexpr std::size_t kLastSteps = 12;

/// One step to tell, with what has happened before it on the same instance.
struct Step {
  const Event* event = nullptr;
  const Event* instance = nullptr;
  const Event* outer = nullptr;
  const Event* lp = nullptr;
  std::vector<const Event*> partitions;
  std::size_t cuts = 0;

  /// For the rounding after a guess: the ball, and the number of guesses so far.
  const Event* guess = nullptr;
  std::size_t guesses = 0;

  [[nodiscard]] std::size_t levels() const { return instance->radii.size(); }
};

bool falls_short(const Event& rounding) { return rounding["covered"] < rounding["required"]; }

/// A row of guesses for a dynamic program becomes one step: the guess that succeeds, or else the best.
void add_step(const Step& step, std::vector<Step>& steps) {
  const auto lack = [](const Step& each) { return (*each.event)["required"] - (*each.event)["covered"]; };
  const bool follows_guess = step.event->event == "rounding" && step.guess != nullptr;
  if (follows_guess && steps.back().event == step.guess) steps.pop_back();
  if (!follows_guess || step.guesses == 1 || steps.back().event->event != "rounding") {
    return steps.push_back(step);
  }
  if (lack(step) < lack(steps.back())) steps.back() = step;
  steps.back().guesses = step.guesses;
}

std::vector<Step> in_context(const std::vector<Event>& events) {
  std::vector<Step> steps;
  std::vector<Step> open;
  for (const Event& event : events) {
    open.resize(event.count("depth") + 1);
    Step& step = open.back();
    if (event.event == "instance") {
      step = {.instance = &event, .outer = open.size() > 1 ? open[open.size() - 2].instance : nullptr};
    }
    if (event.event == "lp") step = {.instance = step.instance, .lp = &event, .cuts = step.cuts};
    if (event.event == "case" && event.name == "guess") {
      std::tie(step.guess, step.guesses) = std::pair(&event, step.guesses + 1);
    }
    if (event.event == "cut") ++step.cuts;
    step.event = &event;
    add_step(step, steps);
    if (event.event == "partition") step.partitions.push_back(&event);
  }
  return steps;
}

std::string demand_text(const Event& instance) {
  const std::string points = io::counted(instance.count("size"), "point");
  if (instance["required"] == instance["weight"]) return "all of " + points;
  if (instance["weight"] == instance["size"]) {
    return fmt::format("m = {} of {}", number(instance["required"]), points);
  }
  return fmt::format("the weight m = {} of {}, on {}", number(instance["required"]),
                     number(instance["weight"]), points);
}

Card tell_instance(const Step& step) {
  const Event& event = *step.event;
  static const std::map<std::string_view, std::pair<const char*, const char*>> kOpenings{
      {"scaled", {"The question", "All radii are multiplied by α."}},
      {"contracted",
       {"The contracted instance",
        "Each part shrinks to its leaf, which takes its weight. A small ball holds one leaf at most, so its "
        "radius can be 0."}},
      {"reduced",
       {"The reduced instance",
        "The smallest class is set aside, and as many points of L as it has balls may stay uncovered."}},
      {"well-separated",
       {"The well-separated instance", "Large balls may now go only on or near the roots."}},
      {"merged", {"The merged instance", "Classes of close radii become one."}},
      {"net",
       {"The net", "Each point moves to a representative nearby, and the radii grow to make up for that."}},
      {"padded", {"One radius as two", "The one class counts as the small one, beside no large balls."}},
      {"coarse",
       {"Coarser weights", "The weights are divided and rounded, so that the LP can tell m from m − 1."}},
      {"branch", {"The branch", "The points near that ball count as covered."}}};
  const auto found = kOpenings.find(event.instance);
  const auto [title, opening] =
      found != kOpenings.end() ? found->second
                               : std::pair("One color", "The points of one color are contracted further.");
  const bool is_doubled = step.outer != nullptr && event.radii.front() > 1.99 * step.outer->radii.front() &&
                          event.instance != "net";
  return card_on("instance " + event.instance, title,
                 fmt::format("{}{} Can {} cover {}?", opening,
                             is_doubled ? " The larger balls must move onto the points that remain, and are "
                                          "doubled to make up for that."
                                        : "",
                             balls_text(event.counts, event.radii), demand_text(event)));
}

Card tell_lp(const Board& board, const Step& step) {
  const Event& lp = *step.event;
  const std::string under =
      step.cuts == 0
          ? ""
          : fmt::format(" that obey the {}", step.cuts == 1 ? "cut" : io::counted(step.cuts, "cut"));
  if (lp["feasible"] == 0) {
    const std::string most =
        number(lp["value"]) == number(lp["required"]) ? output::figure(lp["value"], 12) : number(lp["value"]);
    const std::string text =
        lp["value"] < kInfinity
            ? fmt::format(
                  "Even fractions of balls{} cover a weight of at most {}, which is less than m = {}.", under,
                  most, number(lp["required"]))
            : fmt::format("No coverages{} have the weight m = {}.", under, number(lp["required"]));
    return card_on("lp none", step.cuts == 0 ? "The LP falls short" : "No proposal is left",
                   text + " So this instance has no solution.");
  }
  const auto fractional =
      std::ranges::count_if(lp.marks, [](const Mark& x) { return x.value > 0.005 && x.value < 0.995; });
  std::string text =
      fmt::format("The {} proposes coverages{} with the weight {}, where m = {} is needed. ",
                  lp.marks.empty() ? "master" : "LP", under, number(lp["value"]), number(lp["required"]));
  if (fractional > 0) {
    text +=
        fmt::format("It opens {} only in part, which no solution can do. ", io::counted(fractional, "ball"));
  }
  text +=
      lp.points.size() <= kFewPoints
          ? "Each point is filled as far as it is covered, in the colors of the classes."
          : "Each point has the color of the class that covers it most, and is paler the less it is covered.";
  return card_on(step.cuts == 0 ? "lp" : "lp again",
                 step.cuts == 0 ? "The coverages" : fmt::format("Proposal {}", step.cuts + 1), text,
                 draw_proposal(board, *step.instance, lp));
}

Card tell_partition(const Board& board, const Step& step) {
  const Event& partition = *step.event;
  const std::size_t level =
      partition.name == "L" ? step.levels() - 1 : std::stoul(partition.name.substr(1)) - 1;
  const bool is_lowest =
      level + 1 == step.levels() || (step.partitions.empty() && step.instance->instance != "contracted");
  const bool is_top = level == 0 && !is_lowest;
  const std::string name = partition.name == "L" ? "L" : symbol("L", level);
  const double radius = step.instance->radii.at(level);
  const std::string multiple =
      radius > 0 ? fmt::format(", which is {} times {}{}", output::figure(partition["radius"] / radius, 3),
                               partition.count("depth") > 0 ? "this instance's " : "", symbol("r", level))
                 : "";
  const std::size_t parts = partition.points.size();
  const bool are_leaves = is_lowest && partition.name != "L";
  const std::string nodes = are_leaves && parts != 1 ? fmt::format("{} leaves", parts)
                                                     : io::counted(parts, is_top       ? "root"
                                                                          : are_leaves ? "leaf"
                                                                                       : "representative");
  const std::string text = fmt::format(
      "The {} are partitioned at the radius {}{}. That gives the set {} of {}. Each {} is drawn in one "
      "color, and a label w gives its weight.",
      is_lowest ? "points" : "leaves", number(partition["radius"]), multiple, name, nodes,
      is_top ? "star" : "part");
  const bool has_order = step.lp != nullptr || step.instance->instance == "tightened";
  return card_on(!is_lowest  ? "partition stars"
                 : has_order ? "partition by coverage"
                             : "partition in any order",
                 is_top                                ? "The stars"
                 : partition.name == "L" || !is_lowest ? "The partition"
                                                       : "The leaves",
                 text, draw_partition(board, partition));
}

Card tell_roots_case(const Board& board, const Step& step) {
  const Event& event = *step.event;
  const bool is_little = event.name == "firefighter";
  std::vector<Mark> roots;
  for (const Index root : step.partitions.back()->points) roots.push_back({root, 0});
  const auto spare = number(step.instance->counts.front() - event["limit"]);
  const char* const color = output::class_color(0);
  return card_on(
      "case " + event.name,
      is_little ? "Case 1: the roots have little coverage" : "Case 2: the roots have much coverage",
      fmt::format("Large balls give the ringed roots a coverage of {} in all. That is {} k<sub>1</sub> − {} "
                  "= {}, so {}.",
                  number(event["value"]), is_little ? "at most" : "more than", spare, number(event["limit"]),
                  is_little ? "the stars can be rounded at once"
                            : "the algorithm looks for a solution with its large balls on roots"),
      draw_terms(board, roots, *step.lp, color) +
          draw_gauge("cov₁ of the roots", event["value"], "k₁ − " + spare, event["limit"], color));
}

Card tell_case(const Board& board, const Step& step) {
  const Event& event = *step.event;
  const std::string key = "case " + event.name;
  if (!event.marks.empty()) {
    const Mark& ball = event.marks.front();
    const std::string point = ball.point < board.instance().size()
                                  ? output::xml_text(board.instance().label(ball.point))
                                  : "a site";
    if (event.name == "guess") {
      return card_on(key, "A guess", fmt::format("Suppose that a large ball lies at {}.", point));
    }
    return card_on("case ball", event.name == "ball" ? "A branch" : "The other branch",
                   fmt::format("Suppose that {} ball of level {} holds {}.",
                               event.name == "ball" ? "some" : "no", ball.level + 1, point));
  }
  if (step.lp != nullptr) return tell_roots_case(board, step);
  if (event.name == "close-radii") {
    return card_on("instance merged", "The radii are close",
                   fmt::format("Their quotient {} is below {}, so all balls count as large.",
                               number(event["value"]), number(event["limit"])));
  }
  const bool few = event.name == "few-enough";
  const char* const sequel = few                      ? "So each gets one."
                             : event.name == "reduce" ? "So larger balls must take the rest."
                                                      : "So there is no solution.";
  return card_on(few ? key : "case too-many",
                 few ? "The representatives are few enough" : "The representatives are too many",
                 fmt::format("L would take {} of the smallest balls, and their count is {}. {}",
                             number(event["value"]), number(event["limit"]), sequel),
                 draw_gauge("size of L", event["value"], "count", event["limit"],
                            outcome_color(few ? "accepted" : "refuted")));
}

/// How far the balls of a rounding reach among the points that it works on.
std::vector<double> reaches_of(const Step& step) {
  std::vector<double> radii = step.instance->radii;
  if (step.event->name == "laminar") return {2 * radii.front(), radii.back()};
  double sum = 0;
  for (const Event* partition : step.partitions) {
    radii.at(partition->name == "L" ? 0 : std::stoul(partition->name.substr(1)) - 1) = sum +=
        (*partition)["radius"];
  }
  return radii;
}

Card tell_rounding(const Board& board, const Step& step) {
  const Event& event = *step.event;
  const std::vector<Mark>& centers = event.marks;
  const bool fails = falls_short(event);
  std::string text = fmt::format(
      "{} {}. That covers the weight {}, and {} {} needed, so it {}.",
      event.name == "stars" || event.name == "laminar" ? "The best choice is" : "The rounding opens",
      balls_text(centers, step.levels()), number(event["covered"]), number(event["required"]),
      step.guess != nullptr ? "is still" : "is", fails ? "fails" : "succeeds");
  if (event.name == "exact" && fails) text = "The exact solver proves that this instance has no solution.";
  std::string picture;
  // Only the steps after an LP tell which points they work on.
  if (step.lp != nullptr && event.name != "two-colors") {
    std::vector<GivenBall> guessed;
    if (step.guess != nullptr) {
      guessed.push_back({step.guess->marks.front().point, step.instance->radii.front()});
    }
    picture = draw_balls(board, centers, reaches_of(step), step.lp->points, guessed);
  }
  if (step.guess == nullptr) {
    const char* const title = event.name == "stars"     ? "The best stars and leaves"
                              : event.name == "laminar" ? "All large balls on roots"
                                                        : "The rounding";
    return card_on("rounding " + (event.name == "whole" ? "tree" : event.name), title, text, picture);
  }
  const std::string lead =
      fails ? fmt::format(
                  "None of the {} for one large ball succeeds. The picture has the best, with a dashed rim.",
                  io::counted(step.guesses, "place"))
            : fmt::format("Guess {} for one large ball succeeds. It has a dashed rim.", step.guesses);
  return card_on("case guess", "One large ball is guessed", lead + " Beside it, t" + text.substr(1), picture);
}

Card tell_cut(const Board& board, const Step& step) {
  const Event& cut = *step.event;
  const auto is_count = [&](const Mark& term) {
    return term.value == 1 && term.level == cut.marks.front().level;
  };
  const bool counts = !cut.marks.empty() && step.levels() > 1 && std::ranges::all_of(cut.marks, is_count);
  const std::string sum =
      counts ? fmt::format("Σ {}(v)", symbol("cov", cut.marks.front().level)) : "Σ w(v)·cov(v)";
  const std::string text = fmt::format(
      "Every solution of this instance obeys <span class=\"formula\">{} ≤ {}</span> over the ringed points. "
      "The proposal has {}, so it is cut off.",
      sum, number(cut["limit"]), number(cut["value"]));
  const char* const sequel =
      cut["limit"] < 0 ? " No coverages at all can be so low, so this cut says that there is no solution."
                       : "";
  const char* const key = cut.name == "packing" ? "cut packing" : counts ? "cut inner" : "cut outer";
  return card_on(key,
                 fmt::format("{} {} cut", cut.name == "inner" || cut.name == "outer" ? "An" : "A", cut.name),
                 text + sequel,
                 draw_terms(board, cut.marks, *step.lp, output::kOutlierColor) +
                     draw_gauge("the proposal", cut["value"], "limit", cut["limit"], output::kOutlierColor));
}

Card tell(const Board& board, const Step& step) {
  const std::string& kind = step.event->event;
  Card card = kind == "instance"    ? tell_instance(step)
              : kind == "lp"        ? tell_lp(board, step)
              : kind == "partition" ? tell_partition(board, step)
              : kind == "case"      ? tell_case(board, step)
              : kind == "cut"       ? tell_cut(board, step)
                                    : tell_rounding(board, step);
  card.depth = step.event->count("depth");
  return card;
}

}  // namespace

Card card_on(std::string_view key, std::string title, std::string text, std::string picture) {
  const auto [source, statement] = statement_on(key);
  return {std::move(title), std::move(text), source, statement, std::move(picture)};
}

std::vector<Card> tell_steps(const Board& board, const std::vector<Event>& events) {
  const std::vector<Step> steps = in_context(events);
  const std::size_t left_out =
      steps.size() > kFirstSteps + kLastSteps + 1 ? steps.size() - kFirstSteps - kLastSteps : 0;
  std::vector<Card> cards;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (i == kFirstSteps && left_out > 0) {
      cards.push_back({fmt::format("{} further steps", left_out),
                       "They are left out here. <code>--trace</code> writes all of them."});
      i += left_out;
    }
    cards.push_back(tell(board, steps[i]));
  }
  return cards;
}

Card tell_outcome(const Board& board, const Event& end, const std::vector<double>& radii) {
  const std::string alpha = output::figure(end["dilation"]);
  if (end.name == "refuted") {
    return {"Refuted", fmt::format("This proves that the optimum is above α = {}.", alpha)};
  }
  if (end.name == "rejected") {
    return {"Rejected",
            "This proves nothing, because the method is a heuristic or the distances are not a metric. The "
            "bisection goes on above α."};
  }
  if (end.name == "undecided") {
    return {"Undecided", fmt::format("The probe ended without a verdict, because {}. The bisection goes on "
                                     "above α, and the lower bound stays where it was.",
                                     output::xml_text(end.reason))};
  }
  if (end.name != "accepted") {
    return {"Cut short", "A limit or an interrupt ended the probe before it had a verdict."};
  }
  const double measured = end["measured"];
  if (measured == kInfinity) {
    return {"Accepted", "Its centers cover enough at no dilation, since the distances are not a metric."};
  }
  const std::string times = end["dilation"] > 0 ? fmt::format(", which is {} times α",
                                                              output::figure(measured / end["dilation"], 3))
                                                : "";
  return card_on("accepted", "Accepted",
                 fmt::format("The probe returns {}. Measured on the input, they need the dilation {}{}.",
                             balls_text(end.marks, radii.size()), output::figure(measured), times),
                 draw_solution(board, end.marks, radii, measured));
}

}  // namespace nukc::explain
