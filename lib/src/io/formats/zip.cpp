// One member of a zip archive. NumPy's .npz is such an archive of .npy files.
#include <algorithm>

#include "io/formats/formats.hpp"
#include "io/zip_archive.hpp"
#include "util/text.hpp"

namespace nukc::io {
namespace {

bool is_npy_member(const std::string& name) { return name.ends_with(".npy"); }

void refuse_foreign_archive(const Reading& reading, const std::vector<std::string>& names) {
  const std::pair<const char*, const char*> kinds[] = {
      {".shp", "a zipped shapefile; unpack it, and run: ogr2ogr -t_srs EPSG:4326 out.geojson FILE.shp"},
      {"meta-inf/manifest.xml", "an OpenDocument file; save the table as CSV or .xlsx"},
      {"workbook.bin", "a binary Excel workbook; save the table as CSV or .xlsx"},
      {"indptr.npy", "a sparse matrix from SciPy; write it with scipy.io.mmwrite"}};
  for (const auto& [ending, kind] : kinds) {
    for (const std::string& name : names) {
      if (lower_case(name).ends_with(ending)) reading.fail("this is {}", kind);
    }
  }
}

}  // namespace

bool is_zip(Source& source) { return source.bytes().starts_with("PK\x03\x04"); }

bool is_npz(Source& source) {
  return is_zip(source) && std::ranges::all_of(ZipArchive(source).names(), is_npy_member);
}

void unwrap_zip(Source& source) {
  Reading& reading = source.reading();
  ZipArchive archive(source);
  std::vector<std::string> parts = archive.names();
  if (parts.empty()) reading.fail("the archive holds no file");
  if (reading.options.part.empty()) refuse_foreign_archive(reading, parts);
  const bool arrays = std::ranges::all_of(parts, is_npy_member);
  for (std::string& part : parts) part.resize(part.size() - (arrays ? std::string_view(".npy").size() : 0));
  const std::string name = archive.names()[reading.choose_part(arrays ? "array" : "file", parts)];
  source.unpack(archive.read(name), name);
}

}  // namespace nukc::io
