// The formats beside tables. experiments/tests/test_saved_files.py has them written by their own programs.
#include "io/formats/registry.hpp"

#include "io/read_support.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

TEST(Registry, IsTheTableInTheManual) {
  const std::string page = read_file(std::filesystem::path(NUKC_DOCS_FOLDER) / "input-formats.md");
  EXPECT_TRUE(page.find(formats_as_markdown()) != std::string::npos) << "paste:\n" << formats_as_markdown();
}

TEST(Registry, DetectsEachFormatOrTakesItsName) {
  const std::tuple<const char*, const char*, std::vector<double>> cases[] = {
      {"plane.csv.gz", "gzip", {5}},
      {"plane.zip", "zip", {5}},
      {"points.fvecs", "fvecs", {5}},
      {"records.jsonl", "records", {5}},
      {"columns.json", "json", {5}},
      {"osrm.json", "osrm", {3, kInfinity, kInfinity}},
      {"mesh.obj", "obj", {7}},
      {"path.graphml", "graphml", {1.5, 3.5, 2}},
      {"grid.edgelist", "networkx", {1.5, 3.5, 2}},
      {"path.graph", "metis", {5, 12, kInfinity, 7, kInfinity, kInfinity}},
      {"path.adjlist", "adjlist", {1, 2, kInfinity, 1, kInfinity, kInfinity}},
  };
  for (const auto& [name, format, distances] : cases) {
    EXPECT_EQ(distances_in(sample_bytes(name)), distances) << name;
    EXPECT_EQ(distances_in(sample_bytes(name), {.format = format}), distances) << name;
  }
}

TEST(Registry, RefusesOtherContentUnderEachName) {
  for (const std::string& format : format_names()) {
    EXPECT_THAT(refusal("{(\n", {.format = format}), testing::StartsWith("data.txt")) << format;
  }
  EXPECT_THAT(refusal("x,y\n1,2\n", {.part = "a"}), HasSubstr("--part does not apply"));
}

TEST(Registry, NamesWhatItDoesNotRead) {
  using namespace std::string_literals;
  const std::pair<std::string, const char*> cases[] = {
      {"ply\nformat binary_little_endian 1.0\n\0"s, "PLY"},
      {"VERSION .7\nFIELDS x y z\nVIEWPOINT 0 0 0 1 0 0 0\nDATA ascii\n1 2 3\n", "PCD"},
      {"% mine\n@RELATION r\n@ATTRIBUTE x NUMERIC\n@DATA\n1\n", "ARFF"},
      {"Creator \"me\"\ngraph\n[\n  node\n  [\n id 1\n ]\n]\n", "GML"},
      {"C101\n\nVEHICLE\nNUMBER CAPACITY\n25 200\n\nCUSTOMER\nCUST NO. XCOORD.\n", "Solomon"},
      {"a b c d\nb c\nc\nd\n", "--format adjlist"},
      {"PAR1\x15\0"s, "Parquet"},
      {"\0\0\x27\x0A\0\0"s, "shapefile"},
      {"<?xml version='1.0'?>\n<kml/>\n", "KML"},
  };
  for (const auto& [bytes, word] : cases) EXPECT_THAT(refusal(bytes), HasSubstr(word));
  EXPECT_THAT(distances_in("graph node 1\nnode edge 2\n"), ElementsAre(1, 3, 2));
}

TEST(Json, GivesTablesWithLabelsAndWeights) {
  EXPECT_THAT(parsed(sample_bytes("records.jsonl")).labels, ElementsAre("a", "#b"));
  EXPECT_THAT(parsed(R"([{"id": 9007199254740993, "x": 1}])").labels, ElementsAre("9007199254740993"));
  EXPECT_THAT(
      parsed(R"({"n": 2, "rows": [{"x": 1, "w": 5}, {"x": 2, "w": 6}]})", {.weights = "w"}).model.weights,
      ElementsAre(5, 6));
  EXPECT_THAT(distances_in(R"({"a": [0, 0], "b": [3, 4], "c": [6, 8]})"), ElementsAre(5, 10, 5));
  EXPECT_THAT(distances_in("[[0, 3], [3, 0]]", {.format = "matrix"}), ElementsAre(3));
  const Dataset places = parsed(sample_bytes("places.geojson"));
  EXPECT_NEAR(places.metric->distance(0, 1), 111.195, 0.001);
  EXPECT_THAT(places.labels, ElementsAre("a", "b"));
  EXPECT_THAT(
      distances_in(R"({"type": "MultiPoint", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::25832"}},
                               "coordinates": [[0.5, 0], [3.5, 4]]})"),
      ElementsAre(5));
  EXPECT_THAT(distances_in(sample_bytes("osrm.json"), {.part = "distances"}), ElementsAre(30, 1, 29));
}

TEST(Json, NamesTheRecordAtFault) {
  const std::pair<const char*, const char*> cases[] = {
      {R"([{"x": 1, "y": 2}, {"x": 3}])", "record 2, column 'y': the cell is empty"},
      {"// mine\n{\"durations\": [[0, 1], [1, 0]]}", "bad JSON"},
      {R"([{"x": 1}, {}])", "record 2 has no values"},
      {R"([{"x": 1, "x": 2}])", "the key 'x' twice"},
      {"{\"x\": 1}\n\n{\"x\": ]}\n", "line 3"},
      {R"({"x": [1, 2], "y": [3]})", "y: this column has other rows"},
      {R"({"a": [{"x": 1}], "b c": [{"x": 1}]})", "--part a, --part 'b c'"},
      {R"({"points": [[0, 0]], "labels": ["a"]})", "format_version"},
      {R"({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null}]})",
       "features[0]: the feature has no geometry"},
      {R"({"type": "Feature", "geometry": {"type": "Polygon"}})", "centroid"},
      {R"({"durations": [[1, 2, 3], [4, 5, 6]]})", "--format costs"},
      {R"({"durations": [[1]], "sources": [{"location": [1, 2]}], "destinations": [{"location": [3, 4]}]})",
       "--format costs"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
}

TEST(NamedGraphs, AccountForEachAttribute) {
  EXPECT_THAT(parsed(sample_bytes("grid.edgelist")).notes, Contains(HasSubstr("not used: 'at', 'note'")));
  EXPECT_THAT(parsed(sample_bytes("path.graphml")).labels, ElementsAre("a", "b", "c"));
  const std::string text = "a b {'capacity': 5}\nb c {}\n";
  EXPECT_THAT(refusal(text), HasSubstr("--columns source,target,capacity"));
  EXPECT_THAT(distances_in(text, {.columns = "source,target"}), ElementsAre(1, 2, 1));
  EXPECT_THAT(distances_in(text, {.columns = "source,target,capacity"}), ElementsAre(5, 6, 1));
  EXPECT_THAT(parsed(text, {.columns = "source,target,capacity"}).warnings, ElementsAre(HasSubstr("line 2")));
  EXPECT_THAT(refusal("a b {'weight': 'far'}\n"), HasSubstr("line 1: the length 'far' is not a number"));
  EXPECT_THAT(refusal("a New York {'weight': 1}\n"), HasSubstr("delimiter=','"));
}

TEST(Graphml, HeedsDirectionsAndRefusesWhatIsNoGraph) {
  const std::string arc =
      R"(<graphml><graph edgedefault="directed"><edge source="a" target="b"/></graph></graphml>)";
  EXPECT_THAT(parsed(arc).warnings, ElementsAre(HasSubstr("--direction")));
  EXPECT_EQ(parsed(arc, {.direction = "to-center"}).metric_name, "one-way");
  EXPECT_THAT(refusal("<graphml>\n<graph>\n</graphml>"), HasSubstr("line 3: bad XML"));
  EXPECT_THAT(refusal("<graphml><graph/><graph/></graphml>"), HasSubstr("a second graph"));
  EXPECT_THAT(refusal("<!DOCTYPE g [<!ENTITY a 'aa'>]><graphml>&a;</graphml>"), HasSubstr("entities"));
  std::string nested = "<graphml>";
  for (int level = 0; level < 100; ++level) nested += "<a>";
  EXPECT_THAT(refusal(nested), HasSubstr("limit of 64 levels"));
}

TEST(NumberedGraphs, ReadPaceAndVertexLines) {
  for (const char* text :
       {"c mine\np ds 3 2\n1 2\n2 3\n", "p edge 3 2\nn 1 9\ne 1 2\ne 2 3\n", "3 2\n2\n1 3\n2\n",
        "%%MatrixMarket matrix coordinate unsigned-integer symmetric\n3 3 2\n2 1 1\n3 2 1\n"}) {
    EXPECT_THAT(distances_in(text), ElementsAre(1, 2, 1)) << text;
  }
  const ReadOptions metis{.format = "metis"};
  EXPECT_THAT(distances_in("3 1\n3\n\n1\n", metis), ElementsAre(kInfinity, 1, kInfinity));
  EXPECT_THAT(refusal("3 2\n2\n1 3\n1\n", metis), HasSubstr("line 3: in METIS, vertex 3 must list"));
  EXPECT_THAT(refusal("90000000 1\n2\n1\n", metis), HasSubstr("promises 90000000 vertices"));
}

TEST(Vectors, NameTheOneAtFault) {
  using namespace std::string_literals;
  const auto error = [](const std::string& bytes) {
    return error_from([&] { parse_dataset("a.fvecs", bytes, {}); });
  };
  const std::string bytes = sample_bytes("points.fvecs");
  EXPECT_THAT(error(bytes.substr(0, 20)), HasSubstr("vector 2: the file is cut short"));
  EXPECT_THAT(error(bytes.substr(0, 12) + "\3" + bytes.substr(13)), HasSubstr("vector 2: 3 dimensions"));
  EXPECT_EQ(parse_dataset("a.bvecs", "\1\0\0\0\xFF\1\0\0\0\5"s, {}).metric->distance(0, 1), 250);
  EXPECT_EQ(parse_dataset("a.ivecs", "\1\0\0\0\xFF\xFF\xFF\xFF\1\0\0\0\5\0\0\0"s, {}).metric->distance(0, 1),
            6);
}

}  // namespace
}  // namespace nukc::io
