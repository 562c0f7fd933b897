#include "io/read_support.hpp"

namespace nukc::io {
namespace {

TEST(PointTable, ReadsEveryWayToSaveTheSamePoints) {
  for (const char* text : {
           "x,y\n1.5,2\n3,-4.25\n",
           "1.5,2\n3,-4.25",
           "X;Y\r\n1,5;2\r\n3;-4,25\r\n",
           "x\ty\r1,5\t2\r3\t-4,25\r",
           "x,y\r\r\n1.5,2\r\r\n3,-4.25\r\r\n",
           "  1.5   2\n  3 \t -4.25  \n",
           "1,5 2\n3 -4,25\n",
           "x | y\n1.5 | 2\n3 | -4.25\n",
           "\xEF\xBB\xBFx, y\n1.5, 2\n3, -4.25\n\x1A",
           "\"x\",\"y\"\n\"1,5\",\"2\"\n\"3\",\"-4,25\"\n",
           "sep=;\nx;y\n1.5;2\n3;-4.25\n",
           "Survey 2024,\n,\n\nx,y\n1.5,2\n,\n3,-4.25\n,\n",
           "Exported,2024\nx,y\n1.5,2\n3,-4.25\n",
           "Survey of 2 sites\n1.5 2\n3 -4.25\n",
           "# x y\n1.5 2\n# 7 7\n#8 8\n3 -4.25\n",
           "y,x\n2,1.5\n-4.25,3\n",
           "x,y,\n+1.5,2e0,\n3,\u22124.25,\n",
           ",,\n,x,y\n,1.5,2\n,3,-4.25\n",
           "x,y\n(m),(m)\n1.5,2\n3,-4.25\n",
           ",x,y\n0,1.5,2\n1,3,-4.25\n",
           ",0,1\n0,1.5,2\n1,3,-4.25\n",
           ",a,b\n7,1.5,2\n9,3,-4.25\n",
           "\"V1\" \"V2\"\n\"1\" 1.5 2\n\"2\" 3 -4.25\n",
           "Unnamed: 0,a,b\n0,1.5,2\n1,3,-4.25\n",
           "id,zip,x,y,elevation\n1,10001,1.5,2,80\n2,94105,3,-4.25,12\n",
           "sales,pos_x,pos_y\n9,1.5,2\n8,3,-4.25\n",
           "Easting (m),Northing (m),rain\n1.5,2,7\n3,-4.25,7\n",
           "x1,x2,cluster\n1.5,2,0\n3,-4.25,1\n",
           "name,2019,2020\na,1.5,2\nb,3,-4.25\n",
           "12 Main St 10001,1.5,2\n14 Main St 10002,3,-4.25\n",
           "00501,1.5,2\n00544,3,-4.25\n",
           "#1,1.5,2\n#2,3,-4.25\n",
           "name,x,y,note\n\"a\nb\",1.5,2,\"x; y; z\"\n\"Big\" Lake,3,-4.25\n",
           "x,y,z\n1.5,2,\n3,-4.25,\n",
       }) {
    EXPECT_THAT(coordinates_in(text), ElementsAre(1.5, 2, 3, -4.25)) << text;
  }
}

TEST(PointTable, DecodesUtf16AndLegacyText) {
  const std::string latin = "name,x\nZ\xFCrich,1\n";
  std::string little;
  std::string big;
  for (const char c : latin) little += {c, '\0'}, big += {'\0', c};
  for (const std::string& bytes : {latin, little, big, "\xFF\xFE" + little, "\xFE\xFF" + big}) {
    EXPECT_THAT(parsed(bytes).labels, ElementsAre("Zürich"));
  }
  EXPECT_THAT(parsed(latin).warnings, Contains(HasSubstr("Windows-1252")));
  EXPECT_THAT(refusal("\xFF\xFE" + little + "x"), HasSubstr("cut short"));
}

TEST(PointTable, MeasuresLatitudeAndLongitudeAlongTheGlobe) {
  for (const char* text : {
           "lat,lon\n0,179.5\n0,-179.5\n",
           "LONGITUDE,zip,LATITUDE\n179.5,10001,0\n-179.5,94105,0\n",
           "decimalLatitude;decimalLongitude\n0;179,5\n0;-179,5\n",
           "lat,lon\n0.0N,179.5E\n0.0 N,179.5 W\n",
           "stop_lat,stop_lng,long_name\n0,179.5,a\n0,-179.5,b\n",
           "Lat (°),Long (°)\n0°N,179° 30' E\n0°N,179°29'60\"W\n",
       }) {
    EXPECT_THAT(distances_in(text), ElementsAre(testing::DoubleNear(111.195, 0.001))) << text;
  }
  EXPECT_THAT(coordinates_in("lat,lon\n10,20\n", {.columns = "lon,lat"}), ElementsAre(10, 20));
  EXPECT_THAT(coordinates_in("x,y\n120,10\n", {.metric = "haversine"}), ElementsAre(10, 120));
  EXPECT_THAT(distances_in("lat,lon\n0,0\n3,4\n", {.metric = "euclidean"}), ElementsAre(5));
}

TEST(PointTable, SaysWhichColumnsAndMetricItUsed) {
  EXPECT_THAT(
      parsed(sample_bytes("places.csv")).notes,
      ElementsAre("data.txt: 5 points, latitude from column 'lat' and longitude from column 'lon', haversine "
                  "distance in km; labels from column 'name'; not used: columns 'country', 'elevation'"));
  EXPECT_THAT(parsed("a,b,c\n1.5,2,3\n").warnings, Contains(HasSubstr("all of columns 'a', 'b', 'c'")));
  EXPECT_THAT(parsed("10001,40.7,-74\n94105,37.8,-122.4\n").warnings,
              Contains(HasSubstr("all of columns 1, 2, 3")));
  EXPECT_THAT(parsed("name,x\na,1\nTotal,1\n").warnings, Contains(HasSubstr("'Total'")));
}

TEST(PointTable, WarnsOfAFirstRowThatFitsTheTablesSizes) {
  const std::string text = "3 2\n0.5 0\n3 4.5\n6 8\n";
  EXPECT_THAT(parsed(text).warnings, ElementsAre(HasSubstr("--header yes")));
  EXPECT_THAT(coordinates_in(text, {.header = "yes"}), ElementsAre(0.5, 0, 3, 4.5, 6, 8));
  EXPECT_THAT(parsed(text, {.header = "no"}).warnings, IsEmpty());
  EXPECT_THAT(parsed(text + "7 9\n").warnings, IsEmpty());
}

TEST(PointTable, LeavesOutAnUnnamedRowIndex) {
  const std::string text = "1 0.5 7\n2 0.5 8\n3 0.5 9\n4 0.5 1\n5 0.5 2\n";
  EXPECT_EQ(parsed(text).metric->dimension(), 2);
  EXPECT_THAT(parsed(text).labels, ElementsAre("1", "2", "3", "4", "5"));
  EXPECT_THAT(parsed(text).warnings, Contains(HasSubstr("--columns 1,2,3")));
  EXPECT_EQ(parsed(text, {.columns = "1,2,3"}).metric->dimension(), 3);
}

TEST(PointTable, LabelsByTheFirstNameThatTellsThePointsApart) {
  const std::string text = "code,name,x\nA1,Springfield,1\nB2,Springfield,2\n";
  EXPECT_THAT(parsed(text).labels, ElementsAre("A1", "B2"));
  EXPECT_THAT(parsed(text, {.label = "NAME"}).labels, ElementsAre("Springfield", "Springfield"));
  EXPECT_THAT(parsed("id,name,x\n1,\"a \"\"b\"\"\",1\n2,=c,2\n").labels, ElementsAre("a \"b\"", "=c"));
  EXPECT_THAT(parsed("S1.5,0,1\nN2.5,3,4\n12N,5,6\n").labels, ElementsAre("S1.5", "N2.5", "12N"));
  EXPECT_THAT(parsed("zip,x\n00501,1\n00544,2\n").labels, ElementsAre("00501", "00544"));
}

TEST(PointTable, NamesTheOptionThatSettlesAnAmbiguity) {
  const std::pair<const char*, const char*> cases[] = {
      {"0,1,5\n1,0,1\n5,1,0\n", "--format matrix"},
      {"1 2\n2 3\n3 1\n", "--format edges"},
      {"1 2\n2 3\n3 3\n3 4\n", "--format edges"},
      {"% sym\n1 2 1 1700\n2 3 1 1800\n", "--format edges"},
      {"pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n1,2,3,4\n", "--columns pickup_lat,pickup_lon"},
      {"x,y,lat,lon\n1,2,3,4\n", "--columns lat,lon"},
      {"a,b,elevation\n1.5,2,3\n", "--columns a,b"},
      {"name,pop\na,5\nb,6\n", "--columns pop"},
      {"1 a\n2 a\n2 b\n", "--format edges"},
      {"lat,other\n1.5,2\n", "--columns"},
      {"0,0.5,7\n1,0.5,8\n2,0.5,9\n", "--columns 2,3"},
      {"x\ty\n1,234\t5\n", "--decimal"},
      {"x\n1,5\n2,5\n", "--decimal"},
      {"0,1\n0.5,0.25\n0.75,0.5\n", "--header"},
  };
  for (const auto& [text, option] : cases) EXPECT_THAT(refusal(text), HasSubstr(option)) << text;
  EXPECT_THAT(coordinates_in("x\ty\n1,234\t5\n", {.decimal = "point"}), ElementsAre(1234, 5));
  EXPECT_THAT(coordinates_in("x\ty\n1,234\t5\n", {.decimal = "comma"}), ElementsAre(1.234, 5));
  EXPECT_THAT(coordinates_in("x\n1,5\n2,5\n", {.decimal = "comma"}), ElementsAre(1.5, 2.5));
  EXPECT_THAT(coordinates_in("0,1\n0.5,0.25\n", {.header = "yes"}), ElementsAre(0.5, 0.25));
  EXPECT_THAT(coordinates_in("0,1\n0.5,0.25\n", {.header = "no"}), ElementsAre(0, 1, 0.5, 0.25));
}

TEST(PointTable, NamesThePlaceAndCauseOfAFault) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "data.txt: the file is empty"},
      {"x,y\n", "no row holds a number"},
      {"x,y\n1,2\n3,oops\n5,6\n", "data.txt, line 3, column 'y': 'oops' is not a number"},
      {"x,y\nfoo,bar\n1,2\n", "line 2, column 'x': 'foo' is not a number"},
      {"oops,2\n3.5,4\n5,6\n", "line 1, column 1: 'oops' is not a number"},
      {"x,y\n1,\n2,\n3,\n", "line 2, column 'y': the cell is empty"},
      {"x,y\nNA,NA\n1,2\n", "line 2, column 'x': 'NA' is not a number"},
      {"x,y\n1,2\n#N/A,#N/A\n", "line 3, column 'x': '#N/A' is not a number"},
      {"x,y\n1,2\n#REF!,5\n", "line 3, column 'x': '#REF!' is not a number"},
      {"x,y\n1,2\n3,nan\n", "line 3, column 'y': 'nan' is not a finite number"},
      {"x,y\n1,2\n3,1e999\n", "line 3, column 'y'"},
      {"x,y\n1,2\n3,4,5\n6,7\n", "line 3: 3 cells where the table has 2"},
      {"name,x,y,pop\na,1,2,9\nb,1,2,9\n1,2,9\n", "line 4: 3 cells where the table has 4"},
      {"x,y\n1,5,2,5\n3,5,4,5\n", "line 1 has 2 names, but line 2 has 4 cells"},
      {"x;y\n1,5;2\n3;4.5\n", "line 3 has a decimal point in '4.5', but line 2 has a decimal comma"},
      {"lat,lon\n10,20\n120,30\n", "line 3: latitude 120 is not from -90 to 90"},
      {"name,x\n\"a\nb\",1\nc,?\n", "line 4"},
      {"1.5;2\n3.5,4\n5.5,6\n7.5,8\n", "line 1"},
      {"// mine\n{\"format_version\": 1}", "bad JSON"},
      {"New York 40.7 -74\nBoston 42.3 -71\nChicago 41.8 -87.6\n", "line 1: 4 cells where the table has 3"},
      {"name lat lon\nNew York 40.7 -74\n", "line 1 has 3 names, but line 2 has 4 cells"},
      {"PK\x03\x04", "damaged or cut short"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
  EXPECT_THAT(refusal("x,y\n1,2\n", {.columns = "x,w"}), HasSubstr("there is no column 'w'"));
  EXPECT_THAT(refusal("x,y\n1,2\n0,0\n", {.metric = "angular"}), HasSubstr("line 3: the zero vector"));
  EXPECT_THAT(refusal(std::string(200'000, ',') + "1"), HasSubstr("limit of 100000 columns"));
}

}  // namespace
}  // namespace nukc::io
