// Formats that nukc knows and does not read, each with a way to convert it.
#include <algorithm>

#include "io/formats/formats.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

using namespace std::string_view_literals;

struct ForeignBinary {
  std::size_t offset;
  std::string_view signature;
  std::string_view advice;
};

constexpr std::string_view kPlyAdvice =
    "a PLY mesh or point cloud; in Python, run: numpy.save('out.npy', trimesh.load(FILE).vertices)";
constexpr std::string_view kPcdAdvice =
    "a PCD point cloud; in Python, run: numpy.save('out.npy', open3d.io.read_point_cloud(FILE).points)";

constexpr ForeignBinary kForeignBinaries[] = {
    {0, "ply\nformat ", kPlyAdvice},
    {0, "ply\r\nformat ", kPlyAdvice},
    {0, "# .PCD v", kPcdAdvice},
    {0, "PAR1\x15",
     "a Parquet file; in Python, run: pandas.read_parquet(FILE).to_csv('out.csv', index=False)"},
    {0, "ARROW1\0"sv,
     "a Feather file; in Python, run: pandas.read_feather(FILE).to_csv('out.csv', index=False)"},
    {0, "\0\0\x27\x0A"sv, "a shapefile; run: ogr2ogr -t_srs EPSG:4326 out.geojson FILE"},
    {0, "SQLite format 3\0"sv, "a GeoPackage or another SQLite database; export the table as CSV or GeoJSON"},
    {0, "\x89HDF", "an HDF5 file; in Python, run: numpy.save('out.npy', h5py.File(FILE)[NAME])"},
    {0, "MATLAB 5.0 MAT", "a MATLAB file; write the array with writematrix"},
    {0, "\xD0\xCF\x11\xE0", "an old or encrypted Excel workbook; save the table as CSV or .xlsx"},
    {0,
     "\xFD"
     "7zXZ",
     "compressed with xz; unpack it, as in: xzcat FILE | nukc solve - ..."},
    {4, "1AY&SY", "compressed with bzip2; unpack it, as in: bzcat FILE | nukc solve - ..."},
    {0, "\x28\xB5\x2F\xFD", "compressed with Zstandard; unpack it, as in: zstdcat FILE | nukc solve - ..."},
    {257, "ustar\0"sv, "a tar archive; unpack it with: tar xf FILE"},
    {257, "ustar  \0"sv, "a tar archive; unpack it with: tar xf FILE"},
};

/// Known by lines near the top that begin with these words, in lower case and in this order.
struct ForeignText {
  std::string_view leads[2];
  std::string_view advice;
};

constexpr ForeignText kForeignTexts[] = {
    {{"ply", "element"}, kPlyAdvice},
    {{"fields", "viewpoint"}, kPcdAdvice},
    {{"@relation", "@attribute"},
     "an ARFF file; in Python, run: pandas.DataFrame(scipy.io.arff.loadarff(FILE)[0]).to_csv('out.csv', "
     "index=False)"},
    {{"graph", "node"},
     "a GML graph; in Python, run: networkx.write_graphml(networkx.read_gml(FILE), 'out.graphml')"},
    {{"*vertices"},
     "a Pajek network; in Python, run: networkx.write_edgelist(networkx.read_pajek(FILE), 'out.edges', "
     "delimiter=',')"},
    {{"vehicle", "cust"},
     "a Solomon routing instance; to keep the places, run: awk 'BEGIN {print \"id x y\"} NF == 7 && $1 ~ "
     "/^[0-9]/ {print $1, $2, $3}' FILE > out.txt"},
    {{"<?xml"}, "XML, but not GraphML; for KML or GPX, run: ogr2ogr out.geojson FILE"},
};

std::string_view binary_advice(std::string_view bytes) {
  for (const auto& [offset, signature, advice] : kForeignBinaries) {
    if (bytes.substr(std::min(offset, bytes.size())).starts_with(signature)) return advice;
  }
  return {};
}

std::string_view text_advice(std::string_view text) {
  std::vector<std::string> leads;
  for (Lines lines(text); leads.size() < kLinesOfEvidence && lines.next();) {
    const auto [word, rest] = first_words<1>(lines.text().substr(0, 80));
    // "graph" and "node" may also be the names of two points or vertices.
    const bool of_gml = among_words(word, "graph node");
    leads.push_back(of_gml && !rest.empty() && rest[0] != '[' ? "" : lower_case(word));
  }
  for (const auto& [wanted, advice] : kForeignTexts) {
    const auto first = std::ranges::find(leads, wanted[0]);
    if (first != leads.end() &&
        (wanted[1].empty() || std::find(first, leads.end(), wanted[1]) != leads.end())) {
      return advice;
    }
  }
  return {};
}

}  // namespace

bool is_foreign_binary(Source& source) { return !binary_advice(source.bytes()).empty(); }

bool is_foreign_text(Source& source) { return !text_advice(source.text()).empty(); }

void refuse_foreign(Source& source) {
  const std::string_view advice = binary_advice(source.bytes());
  source.reading().fail("this is {}", advice.empty() ? text_advice(source.text()) : advice);
}

}  // namespace nukc::io
