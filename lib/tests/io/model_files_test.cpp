// Sites, weights, fixed centers, costs, directions and objectives, from options and from instance files.
#include <fmt/format.h>
#include <unistd.h>

#include "frontend/instance_json.hpp"
#include "io/read_support.hpp"
#include "nukc/verify.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

const std::string kTowns = "name,x,y,people\na,0,0,10\nb,3,4,0.5\nc,10,0,7\n";
const std::string kRoads = "from,to,km\nOld Town,b,1\nb,c,2\nc,Old Town,4\n";
const std::string kCosts = ",s,a\na,1,5\nb,inf,2\nc,3,4\n";

class SideFiles : public testing::Test {
 protected:
  SideFiles() { std::filesystem::create_directories(folder_); }
  ~SideFiles() override { std::filesystem::remove_all(folder_); }

  std::string file(const std::string& content) {
    const auto path = folder_ / fmt::format("side{}.csv", files_++);
    write_file(path, content);
    return path.string();
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / fmt::format("nukc-side-{}", getpid());
  int files_ = 0;
};

std::string instance_error(const std::string& text, const ReadOptions& options) {
  return error_from([&] { instance_in(text, options); });
}

/// From each site to each point.
std::vector<double> site_distances(const Instance& instance) {
  std::vector<double> distances;
  for (Index site = 0; site < instance.site_count(); ++site) {
    for (Index point = 0; point < instance.size(); ++point) {
      distances.push_back(instance.metric().distance(instance.place_of_site(site), point));
    }
  }
  return distances;
}

TEST_F(SideFiles, GiveSitesInTheColumnsOfThePoints) {
  for (const char* sites : {"name,x,y\nplot,3,0\n", "Y;rent;X;name\n0;9,5;3;plot\n", "plot 3 0\n"}) {
    const Instance instance = instance_in(kTowns, {.counts = "1", .sites = file(sites)});
    EXPECT_THAT(site_distances(instance), ElementsAre(3, 4, 7)) << sites;
    EXPECT_EQ(instance.site_label(0), "plot");
  }
  EXPECT_THAT(site_distances(instance_in("a,b,c\n0,0,9\n3,4,9\n",
                                         {.columns = "a,b", .counts = "1", .sites = file("c,b,a\n1,0,3\n")})),
              ElementsAre(3, 4));
  EXPECT_THAT(site_distances(instance_in("lat,lon\n0,10\n",
                                         {.counts = "1", .sites = file("Longitude,Latitude\n11,0\n")})),
              ElementsAre(testing::DoubleNear(111.195, 0.001)));
}

TEST_F(SideFiles, ComeInAnyFormatOfPoints) {
  for (const std::string& sites : {std::string("WKT\nPOINT (3 4)\nPOINT (0 0)\n"),
                                   std::string(R"([{"y": 4, "x": 3}, {"y": 0, "x": 0}])")}) {
    EXPECT_THAT(site_distances(instance_in("x,y\n0,0\n", {.counts = "1", .sites = file(sites)})),
                ElementsAre(5, 0))
        << sites;
  }
  EXPECT_THAT(
      site_distances(instance_in("x,y\n3,4\n", {.counts = "1", .sites = file(sample_bytes("plane.csv.gz"))})),
      ElementsAre(5, 0));
  const std::string geojson = file(sample_bytes("places.geojson"));
  EXPECT_THAT(site_distances(instance_in("lat,lon\n0,10\n", {.counts = "1", .sites = geojson})),
              ElementsAre(0, testing::DoubleNear(111.195, 0.001)));
  EXPECT_THAT(refusal(kTowns, {.sites = geojson}), HasSubstr("same columns"));
  EXPECT_THAT(refusal(kRoads, {.sites = file(sample_bytes("points.npy"))}), HasSubstr("a list of its names"));
  const std::string swapped = "at\n\"10.5, 50.5\"\n";
  EXPECT_THAT(
      site_distances(instance_in(
          swapped, {.metric = "haversine", .columns = "at.2,at.1", .counts = "1", .sites = file(swapped)})),
      ElementsAre(0));
}

TEST_F(SideFiles, RefuseSitesInOtherColumnsOrUnits) {
  const std::pair<const char*, const char*> cases[] = {
      {"lat,lon\n3,4\n", "but data.txt has 'x', 'y'"},
      {"x,y,z\n3,4,5\n", "3 coordinates here, but 2 in data.txt"},
      {"3,4,5\n", "3 coordinates here"},
      {"x,y\n3000,4000\n9000,1000\n", "same units"},
  };
  for (const auto& [sites, message] : cases) {
    EXPECT_THAT(refusal(kTowns, {.sites = file(sites)}), AllOf(HasSubstr("side"), HasSubstr(message)))
        << sites;
  }
  EXPECT_THAT(refusal("lat,lon\n1,2\n", {.sites = file("x,y\n1,2\n")}), HasSubstr("same columns"));
  EXPECT_THAT(refusal("x (m),y (m)\n1,2\n", {.sites = file("x (km),y (km)\n1,2\n")}),
              HasSubstr("same columns and units"));
  EXPECT_THAT(parsed(kTowns, {.metric = "euclidean", .sites = file("x,y\n3000,4000\n")}).warnings,
              ElementsAre(HasSubstr("units")));
}

TEST_F(SideFiles, NameVerticesOrPoints) {
  for (const char* sites :
       {"c\nOld Town\n", "name\nc\n\"Old Town\"\n", "# mine\nc\nOld Town", "rent;site\n1;c\n2;Old Town\n"}) {
    const Instance instance = instance_in(kRoads, {.counts = "1", .sites = file(sites)});
    EXPECT_THAT(site_distances(instance), ElementsAre(3, 2, 0, 0, 1, 3)) << sites;
    EXPECT_EQ(instance.site_label(1), "Old Town");
  }
  EXPECT_THAT(parsed(kTowns, {.fixed = file("c\n")}).model.fixed, ElementsAre(Center{2, 0}));
  EXPECT_THAT(parsed("0.5,0\n3,4\n", {.fixed = file("1\n")}).model.fixed, ElementsAre(Center{1, 0}));
  EXPECT_THAT(refusal(kRoads, {.sites = file("b\nC\n")}),
              HasSubstr("line 2: data.txt has no vertex named 'C'; did you mean 'c'?"));
  EXPECT_THAT(refusal(kRoads, {.sites = file("typo\nb\n")}),
              HasSubstr("line 1: data.txt has no vertex named 'typo'"));
  EXPECT_THAT(refusal(kRoads, {.sites = file("b,c\n")}), HasSubstr("line 1"));
  EXPECT_THAT(refusal("name,x,y\na,0,0\na,1,1\n", {.sites = file("a\n")}), HasSubstr("more than one point"));
}

TEST_F(SideFiles, GiveFixedCentersTheirClasses) {
  ReadOptions options{.radii = "2,1", .counts = "0,0", .fixed = file("name,x,y,class\nd,3,0,0\ne,10,1,1\n")};
  const Instance instance = instance_in(kTowns, options);
  EXPECT_EQ(instance.size(), 3);
  EXPECT_EQ(instance.fixed_label(1), "e");
  EXPECT_EQ(verify(instance, {}).dilation, 2);
  options.fixed = file("name,class\nc,1\nb,0\n");
  EXPECT_THAT(instance_in(kRoads, options).model().fixed, ElementsAre(Center{2, 1}, Center{1, 0}));
  options.fixed = file("x,y\n3,0\n");
  EXPECT_THAT(instance_error(kTowns, options), HasSubstr("with 2 radii it needs a column 'class'"));
  options.fixed = file("name,x,y,class\nd,3,0,2\n");
  EXPECT_THAT(instance_error(kTowns, options), HasSubstr("'d' has the class 2"));
  EXPECT_THAT(refusal(kTowns, {.fixed = file("x,y,class\n3,0,0.5\n")}), HasSubstr("the class 0.5"));
}

TEST_F(SideFiles, GiveWeightsByColumnNameOrOrder) {
  for (const std::string& weights :
       {std::string("People"), std::string("4"), file("town,n people\nc,7\na,10\nb,0.5\n"),
        file("c;7\na;10\nb;0,5\n"), file(",0\na,10\nb,0.5\nc,7\n"), file("10\n0.5\n7\n")}) {
    EXPECT_THAT(parsed(kTowns, {.weights = weights}).model.weights, ElementsAre(10, 0.5, 7)) << weights;
  }
  EXPECT_EQ(parsed("a,b,w\n1,2,3\n", {.weights = "w"}).metric->dimension(), 2);
  const std::pair<std::string, const char*> cases[] = {
      {"peple", "there is no column 'peple'"},
      {file("a,1\nb,-2\nc,3\n"), "line 2: the weight -2 is negative"},
      {file("a,1\nb,\nc,3\n"), "line 2: the weight is missing"},
      {file("a,1\nc,3\n"), "the weight is missing for 'b'"},
      {file("a,1\nb,1\nc,3\nd,1\n"), "line 4: data.txt has no point named 'd'"},
      {file("a,1\nb,1\na,3\n"), "line 3: 'a' has a weight on line 1"},
      {file("1\n2\n"), "2 numbers for the 3 points"},
  };
  for (const auto& [weights, message] : cases) {
    EXPECT_THAT(refusal(kTowns, {.weights = weights}), HasSubstr(message));
  }
  EXPECT_THAT(refusal("x,y,w\n1,2,3\n4,5,NA\n", {.weights = "w"}),
              HasSubstr("line 3: the weight is missing"));
}

TEST(Weights, AreWhatOutliersAndCoverCount) {
  const auto spare = [](const std::string& outliers, const std::string& cover) {
    return instance_in("x,w\n1,0.1\n2,0.2\n3,999.7\n",
                       {.counts = "1", .outliers = outliers, .cover = cover, .weights = "w"})
        .model()
        .outliers;
  };
  EXPECT_EQ(spare("12.5", ""), 12.5);
  EXPECT_EQ(spare("2.9%", ""), 29);
  EXPECT_EQ(spare("", "999.7"), 0.3);
  EXPECT_EQ(spare("", "99.97%"), 0.3);
  EXPECT_EQ(spare("", "100%"), 0);
  for (const char* outliers : {"1000", "100%", "-1", "x"}) {
    EXPECT_THROW(spare(outliers, ""), InputError) << outliers;
  }
  for (const char* cover : {"0", "1000.1", "101%"}) EXPECT_THROW(spare("", cover), InputError) << cover;
}

TEST_F(SideFiles, ChooseAmongTheSitesOfCosts) {
  const Instance instance =
      instance_in(kCosts, {.format = "costs", .counts = "1", .sites = file("s\n"), .fixed = file("a\n")});
  EXPECT_THAT(site_distances(instance), ElementsAre(1, kInfinity, 3));
  EXPECT_EQ(verify(instance, std::vector<Center>{{0, 0}}).dilation, 3);
  EXPECT_THAT(refusal(kCosts, {.format = "costs", .fixed = file("b\n")}), HasSubstr("no site named 'b'"));
}

TEST(Costs, ComeWideOrInPairs) {
  const std::pair<std::string, const char*> cases[] = {
      {kCosts, ""},
      {"1,5\nNA,2\n3,4\n", ""},
      {"Minutes\ntract;s;a\na;1;5\nb;;2\nc;3;4\n", ""},
      {"id,s,a\n7,1,5\n8,-1,2\n9,3,4\n", ""},
      {",1,2\n1,1,5\n2,,2\n3,3,4\n", ""},
      {"to,at,min\na,s,1\na,a,5\nb,a,2\nc,s,3\nc,a,4\n", "at,to,min"},
      {"1 1 1\n2 1 5\n2 2 2\n1 2 null\n1 3 3\n2 3 4\n", "1,2,3"},
  };
  for (const auto& [text, columns] : cases) {
    EXPECT_THAT(site_distances(instance_in(text, {.format = "costs", .columns = columns, .counts = "1"})),
                ElementsAre(1, kInfinity, 3, 5, 2, 4))
        << text;
  }
  EXPECT_THAT(parsed(",s,pop\na,1,5\nb,2,6\n", {.format = "costs", .weights = "pop"}).model.weights,
              ElementsAre(5, 6));
  EXPECT_THAT(
      parsed("s,p,c,w\n1,a,1,5\n2,a,1,5\n1,b,2,6\n", {.format = "costs", .columns = "s,p,c", .weights = "w"})
          .model.weights,
      ElementsAre(5, 6));
}

TEST(Costs, NameTheFaultOrTheOption) {
  EXPECT_THAT(refusal(",s,t\na,1,-2\n", {.format = "costs"}),
              HasSubstr("line 2: the distance -2 is negative"));
  EXPECT_THAT(refusal(",s,t\na,1,2\nb,1\n", {.format = "costs"}), HasSubstr("line 3: 2 cells"));
  EXPECT_THAT(refusal("s,p,c\n1,1,5\n1,2,6\n2,1,7\n2,2,8\n", {.format = "costs"}),
              HasSubstr("--columns s,p,c"));
  EXPECT_THAT(refusal("s,p,c\n1,1,5\n1,1,6\n", {.format = "costs", .columns = "s,p,c"}), HasSubstr("line 3"));
  EXPECT_THAT(refusal(kCosts), HasSubstr("--format costs"));
  EXPECT_THAT(refusal("s,t,tract\n1,2,a\n3,4,b\n", {.format = "costs"}), HasSubstr("--label 3"));
  EXPECT_THAT(refusal(",s,t\n,-,-\na,1,2\n", {.format = "costs"}), HasSubstr("line 2"));
  EXPECT_THAT(parsed(",s,total\na,1,1\nTotal,1,1\n", {.format = "costs"}).warnings,
              ElementsAre(HasSubstr("'total' is read as a site"), HasSubstr("'Total', is read as a point")));
  EXPECT_THAT(parsed(",store 1,store 2\na,1,5\nb,7,2\nc,3,4\n").warnings,
              Contains(HasSubstr("--format costs")));
  EXPECT_THAT(parsed(",x1,x2\na,1,5\nb,7,2\nc,3,4\n").warnings, IsEmpty());
  EXPECT_THAT(parsed("name,people,km\na,1,5\nb,7,2\nc,3,4\n", {.weights = "people"}).warnings,
              testing::Not(Contains(HasSubstr("--format costs"))));
}

TEST(Direction, SaysWhichWayADistanceCounts) {
  for (const std::string& text : {kRoads, std::string(",Old Town,b,c\nOld Town,0,1,3\nb,6,0,2\nc,4,5,0\n")}) {
    const Instance from = instance_in(text, {.counts = "1", .direction = "from-center"});
    EXPECT_THAT(site_distances(from), ElementsAre(0, 1, 3, 6, 0, 2, 4, 5, 0)) << text;
    EXPECT_EQ(from.site_label(2), "c");
    EXPECT_THAT(site_distances(instance_in(text, {.counts = "1", .direction = "to-center"})),
                ElementsAre(0, 6, 4, 1, 0, 5, 3, 2, 0));
  }
  EXPECT_THAT(refusal(",a,b\na,0,1\nb,2,0\n"), HasSubstr("--direction from-center"));
  EXPECT_TRUE(parsed("a b 1\nb a 1\n", {.direction = "to-center"}).metric->obeys_triangle_inequality());
  EXPECT_THAT(
      site_distances(instance_in(",a,b,c\na,0,1,9\nb,6,0,2\nc,4,5,0\n",
                                 {.counts = "1", .metric_closure = true, .direction = "from-center"})),
      ElementsAre(0, 1, 3, 6, 0, 2, 4, 5, 0));
}

TEST(Objective, NeedsOneMinAndADilation) {
  EXPECT_EQ(instance_in(kTowns, {.radii = "2,1", .counts = "1,min", .dilation = "3"}).model().objective,
            (Objective{3, 1}));
  EXPECT_EQ(instance_in(kTowns, {.counts = "1", .outliers = "min", .dilation = "3"}).model().objective,
            Objective{3});
  EXPECT_THAT(instance_error(kTowns, {.counts = "min"}), HasSubstr("min needs --dilation"));
  EXPECT_THAT(instance_error(kTowns, {.counts = "1", .dilation = "3"}), HasSubstr("--dilation needs min"));
  EXPECT_THAT(instance_error(kTowns, {.counts = "min", .outliers = "min", .dilation = "3"}),
              HasSubstr("only one"));
}

TEST_F(SideFiles, YieldVersionTwoOfTheInstanceFile) {
  const std::string text = sample_bytes("sites-v2.json");
  const Instance instance = instance_in(text);
  EXPECT_THAT(site_distances(instance), ElementsAre(10, 5, std::sqrt(80), 0, 5, 10));
  EXPECT_THAT(instance.model().fixed, ElementsAre(Center{4, 1}));
  EXPECT_EQ(instance.model().objective, (Objective{5, 1}));
  EXPECT_EQ(instance_json(instance), text);

  const Instance other =
      instance_in(text, {.counts = "1,2", .sites = file("x,y\n3,0\n"), .weights = file("1\n2\n3\n")});
  EXPECT_THAT(site_distances(other), ElementsAre(3, 4, 7));
  EXPECT_THAT(other.model().weights, ElementsAre(1, 2, 3));
  EXPECT_EQ(other.model().objective, std::nullopt);

  for (const Instance& written :
       {instance_in(kCosts, {.format = "costs", .counts = "1", .outliers = "min", .dilation = "2"}),
        instance_in(
            kRoads,
            {.counts = "1", .sites = file("c\nb\n"), .fixed = file("b\n"), .direction = "to-center"})}) {
    const Instance read = instance_in(instance_json(written));
    EXPECT_EQ(site_distances(read), site_distances(written));
    EXPECT_EQ(read.model().objective, written.model().objective);
    EXPECT_EQ(read.model().fixed, written.model().fixed);
    EXPECT_EQ(read.site_label(1), written.site_label(1));
  }
  EXPECT_EQ(instance_json(instance_in("x\n1\n", {.counts = "1"})),
            R"({"format_version": 1, "radii": [1], "counts": [1], "outliers": 0, "metric": "euclidean",)"
            "\n \"points\": [\n  [1]\n ]}\n");
  EXPECT_THAT(refusal(R"({"format_version": 1, "points": [[0]], "weights": [1]})"),
              HasSubstr("needs \"format_version\": 2"));
}

}  // namespace
}  // namespace nukc::io
