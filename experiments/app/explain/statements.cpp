#include "explain/statements.hpp"

#include <algorithm>
#include <utility>

namespace nukc::explain {
namespace {

constexpr const char* kBeyond = "Beyond the paper";
constexpr const char* kTopDown = "Introduction, on the algorithm of Chakrabarty and Negahbani";

constexpr std::pair<std::string_view, Statement> kStatements[]{
    {"bisection",
     {"Preliminaries",
      "It is enough to decide one dilation α at a time: either find centers that cover with the radii "
      "enlarged by the factor, or prove that the radii as they are cannot do it."}},
    {"instance contracted",
     {"Definition 3.3 and Lemma 3.4",
      "In a contracted instance the small radius is 0. Such an instance has a 4-approximation, by a round or "
      "cut of its own."}},
    {"instance reduced",
     {"Lemma 2.1",
      "A smallest ball holds at most one point of L. So if the instance has a solution, the other balls "
      "cover all but k<sub>t</sub> points of L once they are moved onto L and doubled."}},
    {"instance well-separated",
     {kTopDown,
      "If the roots have much coverage, nearly every large ball of a solution holds one. The large balls can "
      "then be confined to the roots, which are far apart."}},
    {"instance merged",
     {kBeyond,
      "Classes of close radii may all take the largest of them. That only adds solutions, so a refutation "
      "stands."}},
    {"instance net",
     {kBeyond,
      "If no point moves by more than δ, a solution remains one once its radii grow by 2δ. So a refutation "
      "on the net holds for all points."}},
    {"lp",
     {"LP1",
      "Open fractions x<sub>i</sub>(u) of balls, at most k<sub>i</sub> in each class. A point's coverage "
      "cov<sub>i</sub>(v) is at most the fractions that hold it, cov(v) = Σ cov<sub>i</sub>(v) is at most 1, "
      "and the coverages must sum to m."}},
    {"lp again",
     {"Section 3, round or cut",
      "Each cut holds for every solution, and removes the last proposal. So the loop ends with centers, or "
      "with no proposal left."}},
    {"lp none",
     {"LP1",
      "Every solution gives coverages that obey the LP and all cuts. If no such coverages exist, there is no "
      "solution."}},
    {"partition by coverage",
     {"Algorithm 2 (HS)",
      "The remaining point of the largest coverage takes all remaining points near it. A representative is "
      "covered at least as well as its children, so Σ w(v)·cov(v) over the representatives is still at least "
      "m."}},
    {"partition stars",
     {"Lemma 3.5 (CGK)",
      "The same partition, applied to the leaves, groups them into stars. The roots are so far apart that no "
      "large ball holds two of them."}},
    {"partition in any order",
     {"Algorithm 1 (RadiiCompression)",
      "Any remaining point takes all remaining points within twice the radius. No ball of that radius then "
      "holds two representatives."}},
    {"case firefighter",
     {"Lemma 3.5, part 4",
      "If the roots have a coverage of at most k<sub>1</sub> − 2 from large balls, then some k<sub>1</sub> "
      "stars and k<sub>2</sub> single leaves have the weight m."}},
    {"case laminar",
     {"Proof of Lemma 3.4",
      "A solution that gives the roots more than k<sub>1</sub> − 2 has at most one large ball that holds no "
      "root. That ball can be guessed, and the others can move onto their roots with a doubled radius."}},
    {"case well-separated",
     {kTopDown,
      "A solution that gives the roots more than k<sub>1</sub> − 2 has at most one large ball that holds no "
      "root, and that ball can be guessed."}},
    {"case few-enough",
     {"Lemma 2.1",
      "If L has at most as many points as there are smallest balls, then those balls cover everything at "
      "twice their radius."}},
    {"case too-many", {"Lemma 2.1", "Each point of L needs a ball of its own."}},
    {"case guess",
     {"Proof of Lemma 3.4",
      "Try every place for the one large ball that holds no root. Its points count as covered, and the rest "
      "of the instance is as before, with one large ball fewer."}},
    {"case ball",
     {kBeyond, "Either some ball of this level holds the point, or none does. The search tries both."}},
    {"rounding stars",
     {"Lemma 3.5",
      "A large ball on a root saves its whole star, and a small ball saves one leaf. This is a firefighter "
      "problem on a tree of two levels."}},
    {"rounding laminar",
     {"Claim 3.8 and Lemma 3.7",
      "The large balls on the roots are disjoint, and no small ball meets two of them. For such a laminar "
      "instance, a dynamic program finds the heaviest choice exactly."}},
    {"rounding heaviest",
     {"Section 3, after Algorithm 2",
      "No ball holds two representatives, so their coverages sum to at most k. The k heaviest parts then "
      "weigh at least as much as the LP covers."}},
    {"rounding tree",
     {kBeyond,
      "The partitions form a tree with one level for each class. A vertex of the LP on that tree is whole at "
      "all but a few nodes."}},
    {"cut outer",
     {"Lemma 3.2",
      "If the contracted instance has no solution, then no solution of the whole instance covers "
      "representatives of the weight m. So Σ w(v)·cov(v) ≤ m − 1 holds for every solution."}},
    {"cut inner",
     {"Proof of Lemma 3.4",
      "If no guess leads to a solution, then no solution has k<sub>1</sub> − 1 large balls on roots. So the "
      "roots' coverage by large balls is at most k<sub>1</sub> − 2 in every solution."}},
    {"cut packing",
     {"Lemma 3.5, last sentence",
      "No ball of a class holds two points that are more than twice its radius apart. So the class gives "
      "such points a coverage of at most its count."}},
    {"accepted",
     {"Theorems 1 and 3",
      "Each step back to the input enlarges the balls by the radius of a partition. That adds up to the "
      "algorithm's factor at worst, and usually to far less."}},
    {"tightening",
     {kBeyond,
      "The proof needs wide partitions for the worst case, but any centers that measure better keep its "
      "guarantee. So the same LP solution may be rounded at other radii."}},
};

}  // namespace

Statement statement_on(std::string_view key) {
  const auto* const found =
      std::ranges::find(kStatements, key, &std::pair<std::string_view, Statement>::first);
  return found == std::end(kStatements) ? Statement() : found->second;
}

}  // namespace nukc::explain
