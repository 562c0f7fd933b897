#include <fmt/format.h>

#include "io/read_support.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

const ReadOptions kAsMatrix = {.format = "matrix"};

TEST(MatrixTable, ReadsEveryLayoutOfTheSameMatrix) {
  for (const char* text : {
           "0,3,4,6\n3,0,5,7\n4,5,0,2\n6,7,2,0\n",
           "0\n3 0\n4 5 0\n6 7 2 0\n",
           "3\n4 5\n6 7 2\n",
           "0 3 4 6\n0 5 7\n0 2\n0\n",
           "3,4,6\n5,7\n2\n",
           "0,3,4,6\n,0,5,7\n,,0,2\n,,,0\n",
           ",3,4,6\n,,5,7\n,,,2\n,,,\n",
           ",,,\n3,,,\n4,5,,\n6,7,2,\n",
           "-,3,4,6\n3,-,5,7\n4,5,-,2\n6,7,2,-\n",
           ",3,4,6\n3,,5,7\n4,5,,2\n6,7,2,\n",
           "4\n0 3 4 6\n3 0 5 7\n4 5 0 2\n6 7 2 0\n",
           ",0,3,4,6\n,3,0,5,7\n,4,5,0,2\n,6,7,2,0\n",
           "Road distances in km\n0;3,0;4;6\n3;0;5;7\n4;5;0;2\n6;7;2;0\n",
           "0,1,2,3\n0,3,4,6\n3,0,5,7\n4,5,0,2\n6,7,2,0\n",
           ",0,1,2,3\n0,0,3,4,6\n1,3,0,5,7\n2,4,5,0,2\n3,6,7,2,0\n",
           "id,7,8,9,10\n7,0,3,4,6\n8,3,0,5,7\n9,4,5,0,2\n10,6,7,2,0\n",
       }) {
    EXPECT_THAT(distances_in(text, kAsMatrix), ElementsAre(3, 4, 6, 5, 7, 2)) << text;
  }
}

TEST(MatrixTable, TakesLabelsFromRowsOrColumns) {
  for (const char* text : {
           ",A,B,C\nA,0,3,4\nB,3,0,5\nC,4,5,0\n",
           "Distances,,,\ncity,A,B,C\nA,0,3,4\nB,3,0,5\nC,4,5,0\n",
           "A B C\nA 0 3 4\nB 3 0 5\nC 4 5 0\n",
           "A,B,C\n0,3,4\n3,0,5\n4,5,0\n",
           "A,0,3,4\nB,3,0,5\nC,4,5,0\n",
           "3\nA\nB 3\nC 4 5\n",
           "A\nB 3\nC 4 5\n",
           ",A,B,C\nA,0\nB,3,0\nC,4,5,0\n",
           ",A,B,C\nA,,3,4\nB,,,5\nC,,,\n",
       }) {
    ASSERT_THAT(distances_in(text, kAsMatrix), ElementsAre(3, 4, 5)) << text;
    EXPECT_THAT(parsed(text, kAsMatrix).labels, ElementsAre("A", "B", "C")) << text;
  }
}

TEST(MatrixTable, IsDetectedOnlyWhereItCannotBePoints) {
  EXPECT_THAT(distances_in(",A,B,C\nA,0,3,4\nB,3,0,5\nC,4,5,0\n"), ElementsAre(3, 4, 5));
  EXPECT_THAT(distances_in("0\n3,0\n4,5,0\n"), ElementsAre(3, 4, 5));
  EXPECT_THAT(distances_in(sample_bytes("triangle.txt")), ElementsAre(3, 4, 6, 5, 7, 2));
  for (const char* text : {"A,B,C\n0,3,4\n3,0,5\n4,5,0\n", "C,B,A,\n4,3,0,A\n5,0,3,B\n0,5,4,C\n",
                           "A,0,3\nB,3,0\n", "0,3,4\n9,0,5\n4,5,0\n", "0,3,4,6\n3,0,5,7\n4,5,0,2\n"}) {
    EXPECT_THAT(refusal(text), AllOf(HasSubstr("a distance matrix"), HasSubstr("--format points"))) << text;
  }
  EXPECT_EQ(parsed("x,y,z\n0,3,4\n3,0,5\n4,5,0\n").metric->dimension(), 3);
  EXPECT_EQ(parsed("0,3,4\n3,0,5\n4,5,0\n", {.format = "points"}).metric->dimension(), 3);
}

TEST(MatrixTable, IsOfferedOnlyIfItCanBeRead) {
  EXPECT_THAT(refusal("0,3,4\n3,0,5\n4,5,0\n"), HasSubstr("pass --format matrix for"));
  EXPECT_THAT(refusal("0,3,4\n9,0,5\n4,5,0\n"),
              AllOf(Not(HasSubstr("--format matrix")), HasSubstr("--direction")));
  EXPECT_THAT(refusal("0,NA,4\nNA,0,NA\n4,NA,0\n"),
              AllOf(HasSubstr("--format matrix"), Not(HasSubstr("--format points"))));
}

TEST(MatrixTable, ReadsWhatRWrites) {
  const std::pair<const char*, std::vector<std::string>> cases[] = {
      {"\"\",\"X1\",\"X2\",\"X3\"\n\"1\",0,3,4\n\"2\",3,0,5\n\"3\",4,5,0\n", {"1", "2", "3"}},
      {",X70,St..Ives,c\n70,0,3,4\nSt. Ives,3,0,5\nc,4,5,0\n", {"70", "St. Ives", "c"}},
      {",V1,V2,V3\na,0,3,4\nb,3,0,5\nc,4,5,0\n", {"a", "b", "c"}},
      {",0,1,2\na,0,3,4\nb,3,0,5\nc,4,5,0\n", {"a", "b", "c"}},
      {"\"V1\" \"V2\" \"V3\"\n\"1\" 0 3 4\n\"2\" 3 0 5\n\"3\" 4 5 0\n", {"1", "2", "3"}},
      {",a,b,c\na,NA,NA,NA\nb,3,NA,NA\nc,4,5,NA\n", {"a", "b", "c"}},
      {"     [,1] [,2] [,3]\n[1,] 0 3 4\n[2,] 3 0 5\n[3,] 4 5 0\n", {"[1,]", "[2,]", "[3,]"}},
  };
  for (const auto& [text, labels] : cases) {
    ASSERT_THAT(distances_in(text), ElementsAre(3, 4, 5)) << text;
    EXPECT_EQ(parsed(text).labels, labels);
  }
  EXPECT_THAT(distances_in(sample_bytes("printed.txt")), ElementsAre(3, 4, 6, 5, 7, 2));
  EXPECT_THAT(parsed(sample_bytes("printed.txt")).labels, ElementsAre("A", "B", "C", "D"));
  EXPECT_THAT(parsed("  1 2 3 4\n2 3\n3 3 3\n4 3 3 3\n5 3 3 3 3\n").labels,
              ElementsAre("1", "2", "3", "4", "5"));
  EXPECT_EQ(parsed(",X1,X2,X3\n1,1.5,2,3\n2,4,5,6\n3,7,8,1\n").metric->dimension(), 3);
}

TEST(MatrixTable, TakesEachMarkForNoRoute) {
  for (const char* mark : {"", "NA", "null", "-1", "nan"}) {
    const std::string text =
        fmt::format(",a,b,c,d\na,0,3,{0},{0}\nb,3,0,{0},{0}\nc,{0},{0},0,2\nd,{0},{0},2,0\n", mark);
    ASSERT_THAT(distances_in(text), ElementsAre(3, kInfinity, kInfinity, kInfinity, kInfinity, 2)) << text;
    EXPECT_THAT(parsed(text).notes, Contains(HasSubstr("no route: 8 in all")));
    EXPECT_THAT(parsed(text).warnings, IsEmpty());
  }
}

TEST(MatrixTable, EvensOutNoiseUpToItsTolerance) {
  const auto matrix = [](const char* diagonal, const char* mirror) {
    return fmt::format(",a,b,c\na,{},30.25,40\nb,{},0,50\nc,40,50,0\n", diagonal, mirror);
  };
  EXPECT_THAT(distances_in(matrix("1e-7", "30.25003")), ElementsAre(30.25003, 40, 50));
  EXPECT_THAT(distances_in(matrix("-2e-16", "30.24")), ElementsAre(30.25, 40, 50));
  EXPECT_THAT(parsed(matrix("0", "30.24")).notes, Contains(HasSubstr("noise of up to 0.01")));
  EXPECT_THAT(refusal(matrix("0", "30.23")), HasSubstr("asymmetric"));
  EXPECT_THAT(refusal(matrix("0", "30.35")), HasSubstr("asymmetric"));
  EXPECT_THAT(refusal(matrix("0.1", "30.25")), HasSubstr("the diagonal holds 0.1"));
  EXPECT_THAT(refusal(",a,b,c\na,0,1,1e9\nb,2,0,1e9\nc,1e9,1e9,0\n"), HasSubstr("asymmetric"));
}

TEST(MatrixTable, WarnsOfAStandInForNoRoute) {
  const auto warnings = [](const char* far) {
    return parsed(fmt::format(",a,b,c\na,0,30,{0}\nb,30,0,{0}\nc,{0},{0},0\n", far)).warnings;
  };
  for (const char* far : {"999", "1e6", "65535"}) {
    EXPECT_THAT(warnings(far), ElementsAre(HasSubstr("write inf")));
  }
  for (const char* far : {"100", "870", "inf"}) EXPECT_THAT(warnings(far), IsEmpty());
}

TEST(MatrixTable, TellsZerosForNoEdgeFromPointsInOnePlace) {
  const std::string path = ",a,b,c,d\na,0,1,0,0\nb,1,0,2,0\nc,0,2,0,4\nd,0,0,4,0\n";
  EXPECT_THAT(refusal(path), HasSubstr("--format adjacency"));
  EXPECT_THAT(distances_in(path, {.format = "adjacency"}), ElementsAre(1, 3, 7, 2, 6, 4));
  EXPECT_THAT(parsed(path, kAsMatrix).warnings, Contains(HasSubstr("--format adjacency")));
  EXPECT_THAT(parsed(",a,b,c,d\na,0,0,0,4\nb,0,0,0,4\nc,0,0,0,4\nd,4,4,4,0\n").warnings, IsEmpty());
}

TEST(MatrixTable, TakesInfinityAndRoundingNoise) {
  EXPECT_THAT(distances_in("0,inf\nInf,0\n", kAsMatrix), ElementsAre(kInfinity));
  EXPECT_THAT(distances_in("0,0.3\n0.30000000000000004,0\n", kAsMatrix), ElementsAre(0.1 + 0.2));
  EXPECT_EQ(parsed("0\n", kAsMatrix).metric->size(), 1);
}

TEST(MatrixTable, NamesThePlaceOfABadEntry) {
  const std::pair<const char*, const char*> cases[] = {
      {"0,1,2\n1,0,3\n2,4,0\n",
       "data.txt, line 3 (row 3, column 2): the matrix is asymmetric: 4 here, but 3 at line 2 (row 2, column "
       "3)"},
      {"0,1\ninf,0\n", "asymmetric"},
      {"0,-2\n-2,0\n", "line 1 (row 1, column 2): the distance -2 is negative"},
      {"0\n1,0\n2,-3,0\n", "line 3 (row 3, column 2): the distance -3 is negative"},
      {"0,1,nan\n1,0,1\n2,1,0\n", "line 1 (row 1, column 3): the distance is missing, but it is 2 at line 3"},
      {"0,1,2\n1,0,x\n2,1,0\n", "line 2 (row 2, column 3): 'x' is not a number"},
      {"0,1\n1,7\n", "(row 2, column 2): the diagonal holds 7"},
      {"0,1,2\n1,0,\n2,1,0\n", "(row 2, column 3): the distance is missing"},
      {"0,1,2\n1,0,1\n", "neither a square matrix nor a triangle"},
      {",A,B\nB,0,1\nA,1,0\n", "the row is named 'B', but its column 'A'"},
      {"20000\n0 1 2\n1 0 1\n2 1 0\n", "neither a square matrix nor a triangle"},
      {"99999999999\n0 1 2\n1 0 1\n2 1 0\n", "past the limit of 30000"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text, kAsMatrix), HasSubstr(message)) << text;
  EXPECT_THAT(refusal("0,1\n1,0\n", {.format = "matrix", .metric = "euclidean"}),
              HasSubstr("--metric does not apply"));
}

TEST(MatrixTable, NamesOfRowsAndColumnsMatchInAnyLetterCase) {
  EXPECT_THAT(distances_in(",ASH,BIRCH,CEDAR\nAsh,0,3,4\nBirch,3,0,5\nCedar,4,5,0\n"), ElementsAre(3, 4, 5));
}

TEST(MatrixMarket, ADamagedBannerIsNotTakenForATitle) {
  const std::string body = "3 3 2\n2 1 1.5\n3 2 2\n";
  EXPECT_THAT(distances_in("%MatrixMarket matrix coordinate real symmetric\n" + body),
              ElementsAre(1.5, 3.5, 2));
  EXPECT_THAT(refusal("My graph\n%%MatrixMarket matrix coordinate real symmetric\n" + body),
              HasSubstr("banner"));
}

TEST(MatrixTable, WarnsOfABrokenTriangleUntilItIsRepaired) {
  const std::string text = ",A,B,C\nA,0,1,5\nB,1,0,1\nC,5,1,0\n";
  EXPECT_FALSE(parsed(text, {.assume_metric = true}).metric->obeys_triangle_inequality());
  EXPECT_THAT(parsed(text).warnings,
              ElementsAre(AllOf(HasSubstr("'A' to 'C' is 5, but by way of 'B' only 1 + 1"),
                                HasSubstr("--metric-closure"))));
  EXPECT_THAT(distances_in(text, {.metric_closure = true}), ElementsAre(1, 2, 1));
  EXPECT_THAT(parsed(text, {.metric_closure = true}).warnings, IsEmpty());
}

}  // namespace
}  // namespace nukc::io
