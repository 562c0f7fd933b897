// The library beside a host program's own GLPK, and over a GLPK that fails.

#include <dlfcn.h>
#include <glpk.h>
#include <gmock/gmock.h>

#include <atomic>

#include "lp/glpk_thread.hpp"
#include "lp/linear_program.hpp"
#include "nukc/nukc.hpp"
#include "support/random_instances.hpp"
#include "support/run.hpp"

namespace nukc::test {
namespace {

using testing::HasSubstr;

/// Run inside each call of the simplex method, after that many calls that are left alone.
std::atomic<void (*)(glp_prob*)> sabotage = nullptr;
std::atomic<int> calls_before_sabotage = 0;

void exhaust_memory(glp_prob* /*problem*/) {
  glp_mem_limit(1);
  glp_alloc(1 << 20, 2);
}

void misuse(glp_prob* problem) { glp_add_rows(problem, 0); }

class Sabotage {
 public:
  Sabotage(void (*harm)(glp_prob*), int after_calls) {
    calls_before_sabotage = after_calls;
    sabotage = harm;
  }
  ~Sabotage() { sabotage = nullptr; }
};

/// The LP needs fewer balls than a cover does, so the proof takes branch and bound.
Instance instance_with_an_lp_gap() {
  constexpr Index kCycles = 6;
  std::vector<Edge> edges;
  edges.reserve(5 * kCycles);
  for (Index vertex = 0; vertex < 5 * kCycles; ++vertex) {
    edges.push_back({vertex, vertex / 5 * 5 + (vertex + 1) % 5});
  }
  return {Metric::from_graph(5 * kCycles, edges), {{1, 2 * kCycles - 1}}};
}

/// The approximation algorithms solve many LPs for it.
Instance instance_for_lps() {
  Random random(7);
  return {random_points(120, 2, random), {{3, 2}, {1, 6}}, 5};
}

TEST(Glpk, AHostProgramNoticesNothing) {
  std::string printed;
  glp_term_hook([](void* text, const char* more) { return *static_cast<std::string*>(text) += more, 1; },
                &printed);
  glp_prob* const own = glp_create_prob();
  glp_add_rows(own, 3);
  const auto blocks_in_use = [] {
    int blocks = 0;
    glp_mem_usage(&blocks, nullptr, nullptr, nullptr);
    return blocks;
  };
  const int blocks = blocks_in_use();

  EXPECT_GT(solve(instance_for_lps(), {.algorithm = "sharp"}).stats.at("lp_solves"), 0);
  {
    const Sabotage failing(misuse, 0);
    solve(instance_for_lps(), {.algorithm = "sharp"});
  }
  EXPECT_EQ(blocks_in_use(), blocks);
  EXPECT_EQ(glp_get_num_rows(own), 3);
  glp_printf("still %s", "heard");
  EXPECT_EQ(printed, "still heard");
  glp_free_env();
}

TEST(Glpk, AHostMayFreeItsEnvironmentInACallback) {
  const Instance plain = instance_with_an_lp_gap();
  const auto distance = [&](Index u, Index v) {
    glp_free_env();
    return plain.metric().distance(u, v);
  };
  const Metric metric = Metric::from_function(plain.size(), distance, "host", AssumeMetric::yes);
  const Result result = solve({metric, plain.classes(), plain.outliers()}, {.algorithm = "exact"});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.dilation, solve(plain, {.algorithm = "exact"}).dilation);
}

TEST(Glpk, AFailureKeepsTheBestSolutionAndATrueBound) {
  for (const auto& [harm, report] : {std::pair(&exhaust_memory, "GLPK ran out of memory"),
                                     std::pair(&misuse, "GLPK failed: glp_add_rows")}) {
    for (const auto& [name, calls] : {std::pair("auto", 0), std::pair("exact", 0), std::pair("sharp", 30)}) {
      SCOPED_TRACE(name);
      const Instance instance = calls == 0 ? instance_with_an_lp_gap() : instance_for_lps();
      const double best = solve(instance, {.algorithm = "exact"}).dilation;
      const Sabotage failing(harm, calls);
      const Result result = solve(instance, {.algorithm = name, .time_limit = 0.3});
      EXPECT_THAT(result.message, HasSubstr(report));
      EXPECT_EQ(result.status, Status::feasible);
      EXPECT_LE(result.lower_bound, best);
    }
  }
}

TEST(Glpk, AFailureBeforeAnySolutionIsNoVerdict) {
  {
    const Sabotage failing(misuse, 0);
    const Result result = solve(instance_for_lps(), {.algorithm = "bottom-up"});
    EXPECT_EQ(result.status, Status::unsupported);
    EXPECT_THAT(result.message, HasSubstr("invalid number of rows"));
    EXPECT_EQ(result.lower_bound, 0);
  }
  const Sabotage failing(exhaust_memory, 0);
  EXPECT_TRUE(solve(instance_for_lps(), {.algorithm = "bottom-up"}).out_of_memory);
}

TEST(Glpk, AnErrorEndsTheOtherProgramsOfTheRunButNoLaterOne) {
  Context context = unlimited();
  const auto solved = [&](LinearProgram& lp) {
    const LinearProgram::Entry entry{lp.add_column(1, 5), 1};
    lp.add_row(2, {&entry, 1});
    return lp.solve(LinearProgram::Method::dual, context);
  };
  LinearProgram earlier;
  EXPECT_TRUE(solved(earlier));
  EXPECT_THROW(context.glpk->run([] { exhaust_memory(nullptr); }), TooLarge);
  EXPECT_THROW(solved(earlier), Undecided);
  LinearProgram later;
  EXPECT_TRUE(solved(later));
  EXPECT_EQ(later.objective(), 2);
}

}  // namespace
}  // namespace nukc::test

/// Takes the place of GLPK's in the test program.
int glp_simplex(glp_prob* problem, const glp_smcp* settings) {
  static const auto real = reinterpret_cast<decltype(&glp_simplex)>(dlsym(RTLD_NEXT, "glp_simplex"));
  const auto harm = nukc::test::sabotage.load();
  if (harm != nullptr && nukc::test::calls_before_sabotage-- <= 0) harm(problem);
  return real(problem, settings);
}
