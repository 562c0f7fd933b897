// A reading is taken in silence only on evidence, and no line vanishes.
#include <fmt/format.h>

#include "io/read_support.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

TEST(Guessing, IsSilentWhereSomethingSpeaksForIt) {
  for (const char* text : {
           "0.25,0.5,7.5\n1.5,2.5,3.5\n",
           "12 40\n85 3\n60 77\n",
           "name,f1,f2,f3\na,1,2.5,9000\nb,2,0.5,4000\n",
           "u,v\n1.5,2\n3,4.5\n",
           "x,y\n56.5793,16.2564\n55.5069,81.4604\n",
           "name,east_km,north_km,households\na,28.1,82.25,3843\nb,3.3,7.2,7307\n",
           "x,y\n0.123456,0.654321\n0.9,0.111111\n0,0\n0.5,0.75\n0.25,0.3\n",
           "x,y\n422974.85,5649301.35\n423206.25,5647901.45\n",
           "lat,lon\n0,0\n0.5,0.5\n1,1\n2,2\n",
       }) {
    EXPECT_THAT(parsed(text).warnings, IsEmpty()) << text;
  }
}

TEST(Guessing, WarnsWhereNothingDoes) {
  const std::pair<const char*, const char*> cases[] = {
      {"name,street,orders\na,High St,262\nb,Mill Lane,398\n", "on a line along column 'orders'"},
      {"station,km,riders\na,181.4,6737\nb,22.8,3701\n", "pass --columns km"},
      {"rooms,area\n3,71.5\n4,90\n", "all of columns 'rooms', 'area'"},
      {"17828 84 74\n15944 67 76\n", "pass --columns 2,3"},
      {"votes_east,votes_north\n3,71.5\n4,90\n", "all of columns"},
      {"X,Y\n11.0775,59.6869\n10.7453,59.6152\n", "--metric haversine --columns Y,X"},
      {"37.7749,-122.4194\n34.0522,-118.2437\n", "--metric haversine --columns 1,2"},
      {"name,lat,lon\na,51.2,9.1\nb,0,0\nc,52.9,9.7\nd,52.4,8.4\n", "'b' lies at 0, 0"},
      {"x,y\n422974,5649301\n0,0\n423206,5647901\n427696,5636236\n", "point 1 lies at 0, 0"},
      {"name,x,y\na,1,2\n# 4 b,3,4\n", "line 3 has the form of data"},
      {"Ash Birch 1\nbirch Cedar 2\nCedar Ash 1\n", "'Birch' and 'birch'"},
      {"Old Town,b,1\nb,c,2\nc,Old\u00A0Town,1\n", "kind of space"},
      {"Person,Friend\nal,bo\nbo,cy\n", "--header yes"},
      {"a b 1\nb c 2\nc d 99999\n", "write inf"},
      {"u,v,oneway,length\n1,2,False,5\n2,3,True,5\n3,1,False,5\n", "line 3 is a one-way street"},
      {"from,to,minutes,meters\na,b,1,900\n", "--columns from,to,meters"},
      {"from,to,km\n1,1,4\n1,2,5\n1,3,6\n2,1,7\n2,2,8\n2,3,9\n", "--format costs --columns from,to,km"},
      {"from,to,km\na,b,1\nb,a,1\nb,c,1\nc,b,1\na,c,5\nc,a,5\n", "the path of 2 through other points"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(parsed(text).warnings, Contains(HasSubstr(message))) << text;
  }
  EXPECT_THAT(parsed("X,Y\n11.0775,59.6869\n10.7453,59.6152\n", {.metric = "euclidean"}).warnings, IsEmpty());
}

TEST(Guessing, RefusesWhereSomethingSpeaksAgainstIt) {
  EXPECT_THAT(refusal("name,across,up,visitors\na,28.1,82.5,3843\nb,3.3,7.2,7307\n"),
              HasSubstr("or else --columns across,up"));
  EXPECT_THAT(refusal("name,area,geometry\na,3.5,\"POLYGON ((0 0, 1 0, 1 1, 0 0))\"\n"),
              HasSubstr("centroid"));
  EXPECT_EQ(parsed("name,calories,fiber,sugar\na,110,2.5,14.5\nb,70,9.5,5.5\n").metric->dimension(), 3);
}

TEST(Guessing, SuggestsARangeForManyColumns) {
  const std::string text = "year,a,b,c,d,e,f,g,h,k\n1999,1,2,3,4,5,6,7,8,9.5\n";
  EXPECT_THAT(refusal(text), HasSubstr("--columns 2-10"));
  EXPECT_THAT(coordinates_in(text, {.columns = "2-10"}), ElementsAre(1, 2, 3, 4, 5, 6, 7, 8, 9.5));
  EXPECT_THAT(refusal(text, {.columns = "2-4,3"}), HasSubstr("repeats"));
}

TEST(Comments, AreCountedInEveryKindOfTable) {
  for (const char* text : {"# mine\nx,y\n1,2\n# too\n3,4\n", "# mine\n,a,b\na,0,1\n# too\nb,1,0\n",
                           "# mine\nfrom,to\na,b\n# too\nb,c\n"}) {
    EXPECT_THAT(parsed(text).notes,
                Contains(HasSubstr("2 lines with # or % are not read as data; the first is line 1")))
        << text;
    EXPECT_THAT(parsed(text).warnings, IsEmpty()) << text;
  }
}

TEST(Comments, AreToldFromVerticesWithAMark) {
  EXPECT_THAT(distances_in("from,to,km\n#7,a,5\na,b,1\n"), ElementsAre(5, 6, 1));
  EXPECT_THAT(distances_in("a #tag 5\n#tag b 1\n", {.format = "edges"}), ElementsAre(5, 6, 1));
  for (const char* text : {"a,b,5\nb,c,1\n#a,c,1\n", "a b 5\nb c 1\n#old c 1\n", "1 2 5\n2 3 1\n#4 3 1\n"}) {
    EXPECT_THAT(distances_in(text, {.format = "edges"}), ElementsAre(5, 6, 1)) << text;
    EXPECT_THAT(parsed(text, {.format = "edges"}).warnings,
                ElementsAre(HasSubstr("line 3 has the form of data")));
  }
}

/// A row for each ordered pair of the corners of a triangle with the sides 3, 4 and 5.
std::string pair_table(const std::string& header, const char* row) {
  constexpr double kSides[3][3] = {{0, 3, 4}, {3, 0, 5}, {4, 5, 0}};
  std::string text = header;
  for (int i = 0; i < 9; ++i) {
    text += fmt::format(fmt::runtime(row), fmt::arg("i", i / 3 + 1), fmt::arg("j", i % 3 + 1),
                        fmt::arg("d", kSides[i / 3][i % 3]), fmt::arg("n", i + 1)) +
            "\n";
  }
  return text;
}

TEST(Pairs, AreFoundByTheirNamesOrByHowTheyRecur) {
  const std::pair<const char*, const char*> cases[] = {
      {"InputID,TargetID,Distance\n", "{i},{j},{d}"},
      {"from_id,to_id,travel_time\n", "p{i},p{j},{d}"},
      {"ObjectID,OriginID,DestinationRank,DestinationID,Total_Kilometers\n", "{n},{i},1,{j},{d}"},
      {"origin_id,destination_name,destination_id,km\n", "{i},p{j},{j},{d}"},
      {"origin,destination,entry_cost,total_cost\n", "{i},{j},0.5,{d}"},
      {"IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK\n", "{i},{j},{d},{j}"},
      {"from,to,from_lat,from_lon,to_lat,to_lon,km\n", "{i},{j},1.5,2.5,3.5,4.5,{d}"},
      {"distance,name,other\n", "{d},p{i},p{j}"},
      {"level_0,level_1,0\n", "{i},{j},{d}"},
      {",,0\n", "p{i},p{j},{d}"},
      {",Var1,Var2,value\n", "{n},{i},{j},{d}"},
      {"u,v,length\n", "{i}.0,{j}.0,{d}"},
      {"", "{i} {j} {d}"},
      {"", "{d},p{i},p{j}"},
  };
  for (const auto& [header, row] : cases) {
    const std::string text = pair_table(header, row);
    ASSERT_THAT(distances_in(text), ElementsAre(3, 4, 5)) << text;
    EXPECT_THAT(parsed(text).warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(distances_in(pair_table("u,v,length,lanes\n", "{i},{j},{d},2"), {.columns = "u,v,lanes"}),
              ElementsAre(2, 2, 2));
  EXPECT_EQ(parsed(pair_table("", "{i} {j} 0")).metric->dimension(), 3);
  EXPECT_EQ(parsed("0 0 0\n0 1 2\n1 0 1.5\n1 1 0\n2 0 4\n2 1 3\n").metric->dimension(), 3);
}

TEST(Pairs, MayStandBelowAShorterRow) {
  EXPECT_THAT(parsed(pair_table("some,names\n", "p{i},p{j},{d}")).warnings,
              Contains(HasSubstr("--header yes")));
  EXPECT_THAT(distances_in(pair_table("from,to\n", "p{i},p{j},{d}")), ElementsAre(3, 4, 5));
}

TEST(Pairs, WithoutAValueHaveNoRoute) {
  EXPECT_THAT(distances_in(sample_bytes("pairs.csv")), ElementsAre(3, kInfinity, kInfinity));
  for (const char* mark : {"", "NA", "null", "-1", "inf"}) {
    EXPECT_THAT(distances_in(fmt::format("from,to,km\na,b,3\nb,c,{}\n", mark)),
                ElementsAre(3, kInfinity, kInfinity));
  }
}

TEST(Pairs, OfferEachLengthButNoRank) {
  const std::string text = pair_table(
      "OriginID,DestinationID,DestinationRank,Total_TravelTime,Total_Meters\n", "{i},{j},{j},{d},{d}00");
  EXPECT_THAT(refusal(text), AllOf(HasSubstr("--format edges --columns OriginID,DestinationID,Total_Meters"),
                                   Not(HasSubstr("Rank"))));
  EXPECT_THAT(distances_in(text, {.format = "edges", .columns = "OriginID,DestinationID,Total_Meters"}),
              ElementsAre(300, 400, 500));
  EXPECT_THAT(refusal("store,tract,minutes\n1,7,4\n1,8,5\n1,9,6\n2,7,7\n2,8,8\n2,9,9\n"),
              HasSubstr("--format costs --columns 1,2,3"));
}

TEST(Positions, ComeInOneCell) {
  for (const char* text : {
           "name,WKT\na,POINT (150.5 200)\nb,POINT(300 -4.25)\n",
           "POINT (150.5 200)\nMULTIPOINT ((300 -4.25))\n",
           "wkt_geom\tbeds\nPoint M (150.5 200 7)\t5\nPointM (300 -4.25 8)\t6\n",
           "(150.5, 200)\n(300, -4.25)\n",
           "name;position;orders\na;150.5, 200;7\nb;300, -4.25;9\n",
           "id,vector\n1,[150.5  200]\n2,[ 300 -4.25]\n",
           "name,geometry\na,\"c(150.5, 200)\"\nb,\"c(300, -4.25)\"\n",
       }) {
    ASSERT_THAT(coordinates_in(text), ElementsAre(150.5, 200, 300, -4.25)) << text;
    EXPECT_THAT(parsed(text).warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(distances_in(sample_bytes("wkt.csv")), ElementsAre(5));
  EXPECT_THAT(coordinates_in("x,y,geometry\n1,2,POINT (300 400)\n"), ElementsAre(1, 2));
  EXPECT_THAT(coordinates_in("x,y,geometry\n1,2,POINT (300 400)\n", {.columns = "geometry"}),
              ElementsAre(300, 400));
  EXPECT_THAT(refusal("at\n\"(100, 200)\"\n\"(100, 200, 3)\"\n"),
              HasSubstr("line 3, column 'at': '(100, 200, 3)' has 3 numbers, not 2"));
  EXPECT_THAT(refusal("name,at\na,POINT (1 2)\nb,POINT (1 2)\nc,POINT EMPTY\n"),
              HasSubstr("line 4, column 'at'"));
}

TEST(Positions, AreDegreesInAnOrderThatTheFileShows) {
  const auto lat_and_lon = ElementsAre(50.25, 10.75, 51.25, 11.75);
  for (const char* text :
       {"\"lat, lon\"\n\"50.25, 10.75\"\n\"51.25, 11.75\"\n", "n,LngLat\na,10.75 50.25\nb,11.75 51.25\n",
        "geom\nSRID=4326;POINT(10.75 50.25)\nSRID=4326;POINT(11.75 51.25)\n"}) {
    ASSERT_THAT(coordinates_in(text), lat_and_lon) << text;
    EXPECT_EQ(parsed(text).metric_name, "haversine");
    EXPECT_THAT(parsed(text).warnings, IsEmpty());
  }
  const std::string wkt = "beds,geometry\n7,POINT (10.75 50.25)\n9,POINT (11.75 51.25)\n";
  EXPECT_THAT(coordinates_in(wkt), lat_and_lon);
  EXPECT_THAT(parsed(wkt).warnings, ElementsAre(HasSubstr("--metric euclidean")));
  const std::string bare = "orders,at\n7,\"10.75, 50.25\"\n9,\"11.75, 51.25\"\n";
  EXPECT_THAT(refusal(bare), HasSubstr("--metric haversine --columns at.2,at.1"));
  EXPECT_THAT(coordinates_in(bare, {.metric = "haversine", .columns = "at.2,at.1"}), lat_and_lon);
  EXPECT_THAT(coordinates_in(bare, {.metric = "haversine"}), ElementsAre(10.75, 50.25, 11.75, 51.25));
}

}  // namespace
}  // namespace nukc::io
