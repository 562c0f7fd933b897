// Instance files, solutions and .npy arrays; and that no file breaks a reader by being cut short.
#include <fmt/format.h>

#include "frontend/instance_json.hpp"
#include "frontend/solution_file.hpp"
#include "io/read_support.hpp"
#include "util/numbers.hpp"

namespace nukc::io {
namespace {

TEST(InstanceFile, OpensVersionOne) {
  const Instance instance = instance_in(sample_bytes("points-v1.json"));
  EXPECT_THAT(instance.classes(), ElementsAre(BallClass{3, 1}, BallClass{1, 1}));
  EXPECT_EQ(instance.outliers(), 1);
  EXPECT_EQ(instance.label(2), "c");
  EXPECT_EQ(instance.metric().distance(0, 1), 7);
  EXPECT_THAT(distances_in(sample_bytes("matrix-v1.json")), ElementsAre(2, kInfinity, kInfinity));
  EXPECT_THAT(distances_in(sample_bytes("graph-v1.json")), ElementsAre(2.5, 3.5, 1));
}

TEST(InstanceFile, YieldsToOptions) {
  const std::string text = sample_bytes("points-v1.json");
  EXPECT_THAT(instance_in(text, {.radii = "1,8"}).classes(), ElementsAre(BallClass{1, 1}, BallClass{8, 1}));
  EXPECT_THAT(instance_in(text, {.counts = "2,0"}).classes(), ElementsAre(BallClass{3, 2}, BallClass{1, 0}));
  EXPECT_THAT(instance_in(text, {.counts = "2"}).classes(), ElementsAre(BallClass{1, 2}));
  EXPECT_EQ(instance_in(text, {.outliers = "0"}).outliers(), 0);
  EXPECT_EQ(instance_in(text, {.cover = "1"}).outliers(), 3);
  EXPECT_EQ(instance_in(text, {.metric = "euclidean"}).metric().distance(0, 1), 5);
}

TEST(InstanceFile, KeepsEveryBitAndLabel) {
  const std::vector<std::string> labels = {"\"a\"\\\n", "<ü>", ""};
  for (const Metric& metric :
       {Metric::from_points({0.1, 1.0 / 3, -5e-7, 170.123456789012345, 89.9, 1e-300}, 2, Norm::haversine),
        Metric::from_matrix({0, 0.1, kInfinity, 0.1, 0, kInfinity, kInfinity, kInfinity, 0}),
        Metric::from_graph(3, {{0, 1, 0.1 + 0.2}}), Metric::from_graph(3, {}),
        Metric::from_function(3, [](Index a, Index b) { return 1e22 / (a + b); }, "custom")}) {
    const Instance written(metric, {{1.0 / 7, 2}, {0, 1}}, 1, labels);
    const Instance read = instance_in(instance_json(written));
    EXPECT_EQ(read.classes(), written.classes());
    EXPECT_EQ(read.outliers(), 1);
    for (Index point = 0; point < 3; ++point) {
      EXPECT_EQ(read.metric().distances_from(point), metric.distances_from(point));
      EXPECT_EQ(read.label(point), labels[point]);
    }
  }
}

TEST(InstanceFile, NamesTheMemberAtFault) {
  const std::pair<std::string, const char*> cases[] = {
      {R"("points": [[0, 0], [1]])", "data.txt, points[1]: 1 number, not 2"},
      {R"("points": [[0, 0], [1, "2"]])", "points[1][1]: expected a number, not a string"},
      {R"("points": [[0]], "outlier": 1)", "did you mean 'outliers'"},
      {R"("points": [[0]], "counts": [1.5])", "counts[0]: 1.5 is not a whole number"},
      {R"("points": [[0]], "counts": [1], "counts": [2])", "the key occurs twice"},
      {R"("points": [[0]], "labels": ["a", "b"])", "2 labels for 1 point"},
      {R"("points": [[0]], "matrix": [[0]])", "exactly one of"},
      {R"("matrix": [[0, 1], [2, 0]])", "matrix[1][0]: the matrix is asymmetric"},
      {R"("vertices": 2, "edges": [[0, 2]])", "edges[0][1]: not a vertex from 0 to 1"},
      {R"("vertices": 4000000000, "edges": [])", "the limit for 0 edges"},
      {"\n\"points\": [[0,]]", "line 2"},
      {R"("points": )" + std::string(100'000, '['), "limit of 64 levels"},
  };
  for (const auto& [members, message] : cases) {
    EXPECT_THAT(refusal(R"({"format_version": 1, )" + members + "}"), HasSubstr(message))
        << members.substr(0, 80);
  }
  EXPECT_THAT(refusal(R"({"format_version": 3, "roads": []})"), HasSubstr("format version 3 is newer"));
}

TEST(SolutionFile, FindsCentersByPointOrLabel) {
  const Instance instance = instance_in(sample_bytes("points-v1.json"));
  const auto centers = [&](const std::string& text) {
    return find_centers(parse_solution("s.json", text), instance);
  };
  EXPECT_THAT(centers(sample_bytes("solution-v1.json")), ElementsAre(Center{0, 0}, Center{3, 1}));
  const std::pair<const char*, const char*> cases[] = {
      {R"([{"point": 4, "class": 0}])", "s.json, centers[0]: point 4 is not from 0 to 3"},
      {R"([{"point": 1, "label": "a", "class": 0}])", "point 1 is 'b' in the input, not 'a'"},
      {R"([{"label": "z", "class": 0}])", "no point has the label 'z'"},
      {R"([{"point": 1, "class": 2}])", "class 2 is not from 0 to 1"},
      {R"([1])", "needs a \"class\""},
      {R"({"format_version": 3})", "format version 3 is newer"},
  };
  for (const auto& fault : cases) {
    EXPECT_THAT(error_from([&] { centers(fault.first); }), HasSubstr(fault.second));
  }
}

template <class Number>
std::string npy_file(const std::string& type, const char* by_columns, const std::string& shape,
                     const std::vector<Number>& values) {
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': {}, }}\n", type, by_columns, shape);
  return fmt::format("\x93NUMPY\x01{0}{1}{0}{2}", '\0', static_cast<char>(header.size()), header) +
         std::string(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Number));
}

TEST(Npy, ReadsEitherWidthOrderAndEndianness) {
  EXPECT_THAT(coordinates_in(sample_bytes("points.npy")), ElementsAre(0, 0, 3, 4, 6, 8));
  EXPECT_THAT(coordinates_in(npy_file<double>("<f8", "False", "(2, 3)", {1, 2, 3, 4, 5, 6})),
              ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_THAT(coordinates_in(npy_file<float>("<f4", "True", "(2, 3)", {1, 2, 3, 4, 5, 6})),
              ElementsAre(1, 3, 5, 2, 4, 6));
  EXPECT_THAT(coordinates_in(npy_file<std::uint8_t>(">f4", "False", "(1,)", {0x3F, 0xC0, 0, 0})),
              ElementsAre(1.5));
  EXPECT_THAT(distances_in(npy_file<double>("<f8", "False", "(3,)", {3, 4, 5}), {.format = "matrix"}),
              ElementsAre(3, 4, 5));
}

TEST(Npy, ReadsHalfPrecision) {
  EXPECT_THAT(coordinates_in(npy_file<std::uint16_t>("<f2", "False", "(3, 2)",
                                                     {0x3C00, 0xC100, 0x7BFF, 0x0001, 0x0400, 0})),
              ElementsAre(1, -2.5, 65504, 0x1p-24, 0x1p-14, 0));
  EXPECT_THAT(refusal(npy_file<std::uint16_t>("<f2", "False", "(1,)", {0x7C00})), HasSubstr("is inf"));
}

TEST(Npy, RefusesWhatItCannotReadForSure) {
  const std::string square = npy_file<double>("<f8", "False", "(2, 2)", {0, 3, 3, 0});
  EXPECT_THAT(refusal(square), HasSubstr("--format matrix"));
  EXPECT_THAT(distances_in(square, {.format = "matrix"}), ElementsAre(3));
  EXPECT_THAT(refusal(npy_file<double>("<f8", "False", "(4294967296, 4294967296)", {1})),
              HasSubstr("holds 8 bytes"));
  EXPECT_THAT(refusal(npy_file<double>("<f8", "False", "(1, 1, 1)", {1})), HasSubstr("3 axes"));
  EXPECT_THAT(refusal(npy_file<double>("|O", "False", "(1,)", {1})), HasSubstr("type '|O'"));
  EXPECT_THAT(refusal(npy_file<double>("<f8", "False", "(2,)", {1, kInfinity})),
              HasSubstr("row 2: coordinate 1 is inf"));
}

TEST(Samples, GiveAnAnswerOrAnErrorThatNamesTheFileWhereverTheyAreCut) {
  for (const auto& file : std::filesystem::directory_iterator(NUKC_SAMPLE_FOLDER)) {
    const std::string bytes = read_file(file.path());
    const bool solution = file.path().filename().string().starts_with("solution-");
    EXPECT_TRUE(solution || refusal(bytes) == "no error") << file.path() << refusal(bytes);
    for (std::size_t size = 0; size < bytes.size(); ++size) {
      for (const char* format : {"", "points", "matrix", "edges"}) {
        const std::string outcome =
            solution ? error_from([&] { parse_solution("data.txt", bytes.substr(0, size)); })
                     : refusal(bytes.substr(0, size), {.format = format});
        EXPECT_TRUE(outcome == "no error" || outcome.starts_with("data.txt")) << outcome;
      }
    }
  }
}

}  // namespace
}  // namespace nukc::io
