#include <fmt/format.h>

#include "io/read_support.hpp"

namespace nukc::io {
namespace {

std::string tsplib_nodes(const std::string& type, const std::vector<std::string>& places) {
  std::string text =
      fmt::format("DIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n", places.size(), type);
  for (std::size_t i = 0; i < places.size(); ++i) text += fmt::format("{} {}\n", i + 1, places[i]);
  return text;
}

TEST(Tsplib, RoundsEachCoordinateTypeAsSpecified) {
  const std::tuple<const char*, const char*, const char*, double> cases[] = {
      {"EUC_2D", "0 0", "1.5 2", 3},        {"EUC_3D", "0 0 0", "1 2 2.1", 3},
      {"MAN_2D", "0 0", "1.3 -1.3", 3},     {"MAN_3D", "0 0 0", "1 2 3.4", 6},
      {"MAX_2D", "0 0", "1.3 -2.5", 3},     {"MAX_3D", "0 0 0", "1 2 3.4", 3},
      {"CEIL_2D", "0 0", "1 1", 2},         {"ATT", "0 0", "10 0", 4},
      {"ATT", "0 0", "30 10", 10},          {"GEO", "0 0", "0 1", 112},
      {"GEO", "0 -0.30", "0 0.30", 112},    {"XRAY1", "1 0 0", "359 1 0.5", 200},
      {"XRAY2", "1 0 0", "359 3 0.5", 200},
  };
  for (const auto& [type, from, to, distance] : cases) {
    EXPECT_THAT(distances_in(tsplib_nodes(type, {from, to})), ElementsAre(distance)) << type;
  }
  EXPECT_THAT(distances_in(tsplib_nodes("EUC_2D", {"0 0", "1.5 2"}), {.metric = "euclidean"}),
              ElementsAre(2.5));
}

TEST(Tsplib, ReadsEveryExplicitLayout) {
  const std::pair<const char*, const char*> cases[] = {
      {"FULL_MATRIX", "0 3 4 6 3 0 5 7\n4 5 0 2 6 7 2 0"},
      {"UPPER_ROW", "3 4 6 5 7 2"},
      {"LOWER_ROW", "3 4 5 6 7 2"},
      {"UPPER_DIAG_ROW", "0 3 4 6 0 5 7 0 2 0"},
      {"LOWER_DIAG_ROW", "0 3 0 4 5 0 6 7 2 0"},
      {"UPPER_COL", "3 4 5 6 7 2"},
      {"LOWER_COL", "3 4 6 5 7 2"},
      {"UPPER_DIAG_COL", "0 3 0 4 5 0 6 7 2 0"},
      {"LOWER_DIAG_COL", "0 3 4 6 0 5 7 0 2 0"},
      {"LOWER_DIAG_ROW", "9999 3 9999 4 5 9999 6 7 2 9999"},
  };
  for (const auto& [layout, numbers] : cases) {
    EXPECT_THAT(distances_in(fmt::format("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {}\n"
                                         "EDGE_WEIGHT_SECTION\n{}\n",
                                         layout, numbers)),
                ElementsAre(3, 4, 6, 5, 7, 2))
        << layout;
  }
}

TEST(Tsplib, ReadsItsDialects) {
  for (const char* text : {
           "EDGE_WEIGHT_TYPE\t:\tEUC_2D\nTYPE: TSP (a remark)\nDIMENSION:2\nNODE_COORD_SECTION "
           ":\n1\t0\t0\n2\t3\t4\n EOF",
           "NODE_COORD_SECTION:\n1 0 0\n2 3.0e+00 4\nDIMENSION 2\nedge_weight_type : euc_2d\n",
           "COMMENT: a\nCOMMENT: b\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nEDGE_WEIGHT_FORMAT: FUNCTION\n"
           "FIXED_EDGES_SECTION\n1 2\n-1\nNODE_COORD_SECTION\n0001 0 0\n0002 3 4\n",
       }) {
    ASSERT_THAT(distances_in(text), ElementsAre(5)) << text;
    EXPECT_THAT(parsed(text).labels, ElementsAre("1", "2"));
  }
}

TEST(Tsplib, WarnsWhenRoundingCollapsesPoints) {
  EXPECT_THAT(parsed(tsplib_nodes("EUC_2D", {"9 9", "0.9 1.1", "1.1 0.9"})).warnings,
              Contains(HasSubstr("'2' and '3' are at distance 0")));
  EXPECT_THAT(parsed(tsplib_nodes("EUC_2D", {"1 1", "1 1", "1.4 1.4"})).warnings, IsEmpty());
}

TEST(Tsplib, GivesLargeFilesNoGuaranteeUnlessAssumed) {
  std::vector<std::string> line;
  std::vector<std::string> diagonal;
  for (int i = 0; i < 2001; ++i) {
    line.push_back(fmt::format("{} 0", i)), diagonal.push_back(fmt::format("{0} {0}", i));
  }
  const Dataset plain = parsed(tsplib_nodes("EUC_2D", line));
  EXPECT_FALSE(plain.metric->obeys_triangle_inequality());
  EXPECT_THAT(plain.warnings, ElementsAre(HasSubstr("--assume-metric")));
  EXPECT_EQ(plain.metric->distance(3, 2000), 1997);
  EXPECT_TRUE(
      parsed(tsplib_nodes("EUC_2D", line), {.assume_metric = true}).metric->obeys_triangle_inequality());
  const Dataset broken = parsed(tsplib_nodes("EUC_2D", diagonal), {.assume_metric = true});
  EXPECT_FALSE(broken.metric->obeys_triangle_inequality());
  EXPECT_THAT(broken.warnings, ElementsAre(HasSubstr("despite --assume-metric")));
}

TEST(Tsplib, NamesTheCauseOfAFault) {
  const std::pair<std::string, const char*> cases[] = {
      {"DIMENSION: 90000000\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n", "promises 90000000 nodes"},
      {"DIMENSION: 30000\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
       "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1\n",
       "holds 1"},
      {"DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 "
       "2 0\n",
       "row 2, column 1: the matrix is asymmetric"},
      {"DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n1 0 0\n",
       "line 5: node 1 is listed twice"},
      {"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n", "DIMENSION is missing"},
      {tsplib_nodes("EUC_2D", {"0 0", "1 2 3"}), "line 5: node 2 has 3 coordinates, not 2"},
      {tsplib_nodes("EUC_2D", {"0 0", "1 nan"}), "line 5: 'nan'"},
      {tsplib_nodes("SPECIAL", {"0 0"}), "EDGE_WEIGHT_TYPE 'SPECIAL' is not one of"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
}

TEST(Tsplib, LoadsThePublicFilesWithThePublishedTourLengths) {
  const auto folder = std::filesystem::path(NUKC_SAMPLE_FOLDER) / "../../../../../shared/data/tsplib";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "the public TSPLIB files are not beside the project";
  std::map<std::string, double> tours;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() != ".tsp") continue;
    const std::string name = file.path().stem().string();
    const Metric metric = *read_dataset(file.path(), {}).metric;
    EXPECT_EQ(std::to_string(metric.size()), name.substr(name.find_first_of("123456789")));
    for (Index i = 0; i < metric.size(); ++i) tours[name] += metric.distance(i, (i + 1) % metric.size());
  }
  EXPECT_EQ(tours["pcb442"], 221440);
  EXPECT_EQ(tours["gr666"], 423710);
  EXPECT_EQ(tours["att532"], 309636);
}

}  // namespace
}  // namespace nukc::io
