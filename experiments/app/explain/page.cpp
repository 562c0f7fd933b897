#include "explain/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "explain/pictures.hpp"
#include "explain/steps.hpp"
#include "explain/style.hpp"
#include "output/layout.hpp"
#include "output/placement.hpp"
#include "output/plot/svg.hpp"
#include "util/text.hpp"

namespace nukc::explain {
namespace {

using output::figure;
using output::xml_text;

/// Up to so many points and probes, the page has every probe, and most of them folded.
constexpr std::size_t kMostPointsForAllProbes = 200;
constexpr std::size_t kMostProbesForAll = 24;

std::string joined(const std::vector<Card>& cards) {
  std::string html;
  for (const Card& card : cards) html += card.html();
  return html;
}

std::string outcome_html(const Event& end) {
  return fmt::format(R"(<b style="color:{}">{}</b>)", outcome_color(end.name),
                     end.name == "cut-short" ? "cut short" : end.name);
}

/// By position, what makes a probe worth reading.
std::map<std::size_t, const char*> notable_probes(const std::vector<Probe>& probes) {
  std::map<std::size_t, const char*> notable;
  // A bisection closes in, so the last of a kind is the nearest to its end.
  const auto note_last = [&](const char* reason, const auto& is_of_kind) {
    const auto last = std::find_if(probes.rbegin(), probes.rend(), is_of_kind);
    if (last != probes.rend()) notable.try_emplace(probes.rend() - last - 1, reason);
  };
  note_last("it gives the centers", [](const Probe& probe) { return probe.end.name == "accepted"; });
  note_last("it gives the lower bound", [](const Probe& probe) { return probe.end.name == "refuted"; });
  note_last("it has no verdict", [](const Probe& probe) { return probe.end.name == "undecided"; });
  note_last("it needs a cut", [](const Probe& probe) { return probe.count("cut") > 0; });
  return notable;
}

class Page {
 public:
  Page(const Subject& subject, const Story& story)
      : subject_(subject),
        story_(story),
        sketch_(output::sketch_or_layout(subject.data)),
        board_(subject.instance, sketch_),
        notable_(notable_probes(story.probes)) {}

  [[nodiscard]] std::string html() const {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, "
        "initial-scale=1\">\n<title>{}</title>\n<style>{}</style>\n"
        "</head>\n<body>\n{}\n{}{}{}{}{}{}</body>\n</html>\n",
        title(), kStyleSheet, board_.definitions(), heading(), bisection(), probes(), tightening(), answer(),
        footer());
  }

 private:
  [[nodiscard]] std::string title() const {
    return fmt::format("{} on {}", xml_text(story_.run.name), xml_text(subject_.title));
  }

  [[nodiscard]] bool is_told(std::size_t probe) const {
    return subject_.is_one_probe || notable_.contains(probe) ||
           (subject_.instance.size() <= kMostPointsForAllProbes && story_.probes.size() <= kMostProbesForAll);
  }

  [[nodiscard]] std::string facts() const {
    const Result& result = subject_.result;
    std::string html;
    const auto add = [&](const char* name, const std::string& value) {
      html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name, value);
    };
    if (result.dilation < kInfinity) add("dilation found", figure(result.dilation));
    if (result.lower_bound < kInfinity) add("proven lower bound", figure(result.lower_bound));
    if (result.guarantee) add("guarantee", figure(*result.guarantee, 4));
    std::size_t cuts = 0;
    for (const Probe& probe : story_.probes) cuts += probe.count("cut");
    add("probes", std::to_string(story_.probes.size()));
    add("cuts", std::to_string(cuts));
    if (const auto undecided = result.stats.at("undecided_probes")) {
      add("undecided probes", std::to_string(undecided));
    }
    return fmt::format("<dl class=\"facts\">{}</dl>\n", html);
  }

  [[nodiscard]] std::string notes() const {
    const Model& model = subject_.instance.model();
    std::string text;
    if (sketch_.dimension == 0) {
      text += "The input has no plane coordinates, so the pictures show a layout of its distances. ";
    }
    if (!board_.has_balls()) {
      text += "Lengths are not to scale, and colors and lines show what a ball holds. ";
    }
    if (const std::size_t outside = board_.points_outside()) {
      text += fmt::format("The pictures leave out {} far from the rest. ", io::counted(outside, "point"));
    }
    if (!model.sites.empty()) text += "Squares are the sites. ";
    if (!model.fixed.empty()) {
      text += "Triangles are the fixed centers, and each probe first removes the points that they cover. ";
    }
    if (!model.weights.empty()) text += "Weights are given in the whole units that the algorithm counts in. ";
    if (!subject_.result.message.empty() && !subject_.is_one_probe) {
      text += fmt::format("The run says: {}.", xml_text(subject_.result.message));
    }
    return text.empty() ? "" : fmt::format("<p class=\"faint\">{}</p>\n", text);
  }

  [[nodiscard]] std::string heading() const {
    const Event& run = story_.run;
    const double spare = run["weight"] - run["required"];
    const std::string outliers =
        spare == 0 ? ""
        : run["weight"] == run["size"]
            ? fmt::format(", leaving out at most {}", number(spare))
            : fmt::format(", leaving out a weight of at most {} of {}", number(spare), number(run["weight"]));
    return fmt::format(
        "<h1>{}</h1>\n<p class=\"faint\"><code>{}</code></p>\n<p>The task is to cover {} with {}{}. All "
        "radii are multiplied by one factor, the <i>dilation</i>, which is to be as small as "
        "possible.</p>\n{}{}",
        title(), xml_text(subject_.flags), io::counted(run.count("size"), "point"),
        balls_text(run.counts, run.radii), outliers, facts(), notes());
  }

  [[nodiscard]] std::string probe_table() const {
    std::string rows;
    for (std::size_t i = 0; i < story_.probes.size(); ++i) {
      const Probe& probe = story_.probes[i];
      rows += fmt::format(
          "<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
          is_told(i) ? fmt::format(R"(<a href="#probe-{0}">{0}</a>)", i + 1) : std::to_string(i + 1),
          figure(probe.end["dilation"], 7), outcome_html(probe.end), probe.count("lp"), probe.count("cut"),
          probe.end["measured"] < kInfinity ? figure(probe.end["measured"]) : "");
    }
    return "<table><tr><th>probe</th><th>α</th><th>outcome</th><th>LPs</th><th>cuts</th><th>dilation of its "
           "centers</th></tr>\n" +
           rows + "</table>";
  }

  [[nodiscard]] std::string bisection() const {
    if (subject_.is_one_probe || story_.probes.empty()) return "";
    return "<h2>The bisection</h2>\n" +
           card_on("bisection", "One dilation at a time",
                   "A <i>probe</i> tries one dilation α. It <i>accepts</i> (●) with centers that are within "
                   "the algorithm's factor of α, or it <i>refutes</i> (✕) with a proof that the optimum is "
                   "larger. A gray bar is the range that was still open before the probe. The search ends "
                   "with a refuted value next to an accepted one.",
                   draw_bisection(story_.probes) + probe_table())
               .html();
  }

  [[nodiscard]] std::string probes() const {
    if (story_.probes.empty()) return "<p>No probe was needed, since there are no balls to place.</p>\n";
    std::string html = subject_.is_one_probe ? "<h2>The probe</h2>\n" : "<h2>Inside the probes</h2>\n";
    html +=
        "<p>A bar at the left marks the steps on a smaller instance. The tinted boxes paraphrase the "
        "statements of the paper.</p>\n";
    for (std::size_t i = 0; i < story_.probes.size(); ++i) {
      if (!is_told(i)) continue;
      const auto& [steps, end] = story_.probes[i];
      const bool is_notable = notable_.contains(i) && !subject_.is_one_probe;
      html += fmt::format(
          "<details id=\"probe-{0}\"{1}><summary><b>Probe {0}</b> at α = {2}: "
          "{3}{4}</summary>\n{5}{6}</details>\n",
          i + 1, is_notable || subject_.is_one_probe ? " open" : "", figure(end["dilation"], 7),
          outcome_html(end),
          is_notable ? fmt::format(R"( <span class="faint">({})</span>)", notable_.at(i)) : "",
          joined(tell_steps(board_, steps)), tell_outcome(board_, end, story_.run.radii).html());
    }
    return html;
  }

  [[nodiscard]] std::string tightening() const {
    if (story_.trials.empty()) return "";
    const Event& accepted =
        std::find_if(story_.probes.rbegin(), story_.probes.rend(), [](const Probe& probe) {
          return probe.end.name == "accepted";
        })->end;
    std::vector<double> radii = story_.run.radii;
    for (double& radius : radii) radius *= accepted["dilation"];
    double best = kInfinity;
    for (const Event& trial : story_.trials) best = std::min(best, trial["dilation"]);
    const std::string gain = best < kInfinity
                                 ? fmt::format(
                                       "The green ones were the best so far, and the ringed one lowers the "
                                       "dilation from {} to {}. Its partitions follow.",
                                       number(accepted["measured"]), figure(best))
                                 : "None of them beat the published answer.";
    std::string html =
        "<h2>Tightening</h2>\n" +
        card_on("tightening", "The same rounding at other radii",
                fmt::format("Probe {} is rounded {} more, with no further LP. Each dot is one rounding. {}",
                            accepted.count("probe"), io::counted(story_.trials.size(), "time"), gain),
                draw_trials(story_.trials, radii))
            .html();
    std::vector<Event> partitions = story_.tightened;
    std::erase_if(partitions, [](const Event& event) { return event.event == "rounding"; });
    if (partitions.empty()) return html;
    partitions.front().radii = radii;
    std::vector<Card> cards = tell_steps(board_, partitions);
    // The first is that of the instance, and the statements are about the radii of the proof.
    for (auto card = cards.begin() + 1; card != cards.end(); ++card) {
      html += Card{card->title, card->text, "", "", card->picture}.html();
    }
    return html;
  }

  [[nodiscard]] std::string answer() const {
    const Result& result = subject_.result;
    const Instance& instance = subject_.instance;
    if (result.dilation == kInfinity || (subject_.is_one_probe && story_.probes.size() == 1 &&
                                         story_.probes.front().end["measured"] == result.dilation)) {
      return "";
    }
    std::vector<Mark> centers;
    centers.reserve(result.centers.size());
    for (const auto& [site, ball_class] : result.centers) {
      const auto level = std::ranges::find(story_.run.classes, ball_class) - story_.run.classes.begin();
      centers.push_back({instance.place_of_site(site), static_cast<std::size_t>(level)});
    }
    const std::string gap =
        result.lower_bound > 0 && result.extra_balls == 0
            ? fmt::format(" No solution is below {}, so this one is at most {} above the optimum.",
                          figure(result.lower_bound), output::gap_text(result.dilation, result.lower_bound))
            : "";
    const std::size_t outliers = instance.size() - result.covered;
    const std::string left_out =
        outliers == 0 ? "covers all points"
                      : fmt::format("leaves out {}, drawn in red", io::counted(outliers, "point"));
    return "<h2>The answer</h2>\n" +
           Card{.title = "Dilation " + figure(result.dilation),
                .text = fmt::format("The run returns {}, and {}.{}",
                                    balls_text(centers, story_.run.radii.size()), left_out, gap),
                .picture = draw_solution(board_, centers, story_.run.radii, result.dilation)}
               .html();
  }

  [[nodiscard]] std::string footer() const {
    return fmt::format(
        "<h2>Sources</h2>\n<p>The paper is Jia, Rohwedder, Sheth and Svensson, <i>Towards Non-Uniform "
        "k-Center with Constant Types of Radii</i>. This page was made by <code>nukc explain</code>{}.</p>\n",
        subject_.is_one_probe ? "" : ", which shows the probe at any other dilation with <code>--at</code>");
  }

  const Subject& subject_;
  const Story& story_;
  io::Sketch sketch_;
  Board board_;
  std::map<std::size_t, const char*> notable_;
};

}  // namespace

std::string page(const Subject& subject, const Story& story) { return Page(subject, story).html(); }

}  // namespace nukc::explain
