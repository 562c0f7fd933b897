#include "io/read_support.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

const ReadOptions kAsEdges = {.format = "edges"};

TEST(EdgeTable, WarnsOfAFirstRowThatFitsTheGraphsSizes) {
  const std::string text = "4 3\n0 1\n1 2\n2 3\n";
  EXPECT_THAT(parsed(text, {.format = "edges"}).warnings, ElementsAre(HasSubstr("--header yes")));
  EXPECT_THAT(distances_in(text, {.format = "edges", .header = "yes"}), ElementsAre(1, 2, 3, 1, 2, 1));
  EXPECT_THAT(parsed(text + "3 0\n", {.format = "edges"}).warnings, IsEmpty());
}

TEST(EdgeTable, IsDetectedByItsNames) {
  for (const char* text : {
           "a b 1.5\nb c 2\n",
           "# roads\n% more\na\tb\t1,5\n#b c 9\nb\tc\t2\n",
           "a b 1.5 # by the lake\nb c 2\nc c 1\n",
           "New York,Boston,1.5\nBoston,Salem Town,2\n",
           "Source;Target;Type;Weight\n1;2;Undirected;1,5\n2;3;Undirected;2\n",
           "Roads\nfrom,to,km\na,b,1.5\nb,c,2\n",
           "weight,target,source\n1.5,b,a\n2,c,b\n",
           ",from,to,length\n0,a,b,1.5\n1,b,c,2\n",
           "a Z\xFCrich 1.5\nZürich c 2\n",
           "u,v,w\na,b,1.5\nb,c,2\n",
           "# FromNodeId\tToNodeId\n10\t20\t1.5\n20\t30\t2\n",
           "a b {'weight': 1.5}\nb c {'weight': 2}\n",
       }) {
    EXPECT_THAT(distances_in(text), ElementsAre(1.5, 3.5, 2)) << text;
  }
}

TEST(EdgeTable, KeepsNamesAndGivesLengthOne) {
  EXPECT_THAT(parsed("x y\ny z\n").labels, ElementsAre("x", "y", "z"));
  EXPECT_THAT(parsed("7 3\n3 007\n", kAsEdges).labels, ElementsAre("7", "3", "007"));
  EXPECT_THAT(distances_in("a b\nc d\n", kAsEdges),
              ElementsAre(1, kInfinity, kInfinity, kInfinity, kInfinity, 1));
  EXPECT_THAT(parse_dataset("karate.edges", "1 2\n2 3\n", {}).labels, ElementsAre("1", "2", "3"));
  EXPECT_THAT(distances_in("1 2 1 1700000000\n", {.format = "edges", .columns = "1,2"}), ElementsAre(1));
  EXPECT_THAT(parsed("a b 2\nb c\n").warnings, Contains(HasSubstr("line 2 has none and counts as 1")));
}

TEST(EdgeTable, TakesTheShortestOfRepeatedEdges) {
  EXPECT_THAT(distances_in("a b 2\nb a 5\n"), ElementsAre(2));
  EXPECT_THAT(parsed("a b 2\nb a 5\n").warnings, Contains(HasSubstr("length 2 on line 1 and 5 on line 2")));
}

TEST(EdgeTable, NamesTheLineOfAFault) {
  const std::pair<const char*, const char*> cases[] = {
      {"a b 1\nb c -2\n", "line 2: the length -2 is negative"},
      {"a b 1\nb c nan\n", "line 2: the length 'nan' is not a finite number"},
      {"a b far\nb c 1\n", "line 1: the length 'far' is not a finite number"},
      {"a b\nc\nb d\n", "line 2: 'c' is not two vertices"},
      {"1 2 1 1700000000\n", "--columns 1,2,3"},
      {"source,target,year\na,b,1999\n", "whether column 'year' is the length"},
      {"source,target,km\na,b,-2\n", "line 2: the length -2 is negative"},
      {"source,target,weight\na,b,1\nb,c,-1\n", "line 3: the length -1 is negative"},
      {"source,target\n", "there are no edges"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text, kAsEdges), HasSubstr(message)) << text;
}

TEST(Pmed, CountsTheLastOfRepeatedEdgesAndSuppliesItsCount) {
  Dataset data = parsed(sample_bytes("pmed.txt"));
  EXPECT_EQ(data.metric->distance(0, 1), 50);
  const Instance instance = make_instance(data, {});
  EXPECT_THAT(instance.classes(), ElementsAre(BallClass{1, 2}));
  EXPECT_EQ(instance.label(3), "4");
}

TEST(Pmed, IsNotTakenForPointsWhenCutShort) {
  const std::string text = "5 6 2\n1 2 30\n2 3 46\n3 4 1\n";
  EXPECT_THAT(refusal(text), HasSubstr("looks like a pmed file"));
  EXPECT_THAT(refusal(text, {.format = "pmed"}), HasSubstr("promises 6 edges, but the file holds 3"));
}

TEST(NumberedGraphs, ReadMatrixMarketAndDimacs) {
  EXPECT_THAT(distances_in(sample_bytes("path.mtx")), ElementsAre(1.5, 3.5, 7.5, 2, 6, 4));
  EXPECT_THAT(distances_in(sample_bytes("path.gr")), ElementsAre(5, 12, 7));
  EXPECT_THAT(distances_in(sample_bytes("dense.mtx")), ElementsAre(3, 4, 5));
  EXPECT_THAT(distances_in("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 1\n"),
              ElementsAre(1, kInfinity, kInfinity));
  EXPECT_THAT(coordinates_in("%%MatrixMarket matrix array real general\n3 2\n1\n2\n3\n4\n5\n6\n"),
              ElementsAre(1, 4, 2, 5, 3, 6));
}

TEST(NumberedGraphs, RefuseWhatTheHeaderCannotKeep) {
  const std::string banner = "%%MatrixMarket matrix coordinate real general\n";
  const std::pair<const char*, const char*> cases[] = {
      {"2 2 4000000000\n1 2 1\n", "more than the file can hold"},
      {"4000000000 4000000000 1\n1 2 1\n", "past the limit"},
      {"90000000 90000000 1\n1 2 1\n", "vertices without an edge"},
      {"2 2 1\n1 3 1\n", "line 3: '3' is not a vertex from 1 to 2"},
      {"2 2 1\n1 2 1\n2 1 1\n", "line 4: more than the 1 edge"},
      {"2 2 2\n1 2 1\n2 1 3\n", "asymmetric"},
      {"2 3 1\n1 2 1\n", "square"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(banner + text), HasSubstr(message)) << text;
  EXPECT_THAT(refusal("%%MatrixMarket matrix array real general\n4294967296 4294967296\n1\n"),
              HasSubstr("promises"));
}

}  // namespace
}  // namespace nukc::io
