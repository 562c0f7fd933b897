// The vertices of a mesh in Wavefront's OBJ format.
#include "io/formats/arrays.hpp"
#include "io/formats/formats.hpp"
#include "util/text.hpp"
#include "util/values.hpp"

namespace nukc::io {
namespace {

constexpr std::string_view kObjKeys = "v vn vt vp f l p o g s mtllib usemtl";
constexpr std::size_t kObjDimension = 3;

}  // namespace

bool is_obj(Source& source) {
  // Two vertices with no other kind of line between them, since "v" alone may be the label of a point.
  std::size_t vertices = 0;
  Lines lines(source.text());
  for (std::size_t seen = 0; seen < kLinesOfEvidence && lines.next("#"); ++seen) {
    const auto words = first_words<4>(lines.text());
    if (!among_words(words[0], kObjKeys) || (words[0] == "v" && !to_number(words[3]))) return false;
    vertices += words[0] == "v";
  }
  const ReadOptions& options = source.reading().options;
  return vertices > 1 && options.columns.empty() && options.label.empty();
}

void read_obj(Source& source) {
  Reading& reading = source.reading();
  reading.allow_options("an OBJ mesh", "--metric");
  std::vector<double> coordinates;
  std::size_t others = 0;
  bool longer = false;
  for (Lines lines(source.text()); lines.next("#");) {
    const auto words = first_words<1 + kObjDimension>(lines.text());
    if (!among_words(words[0], kObjKeys)) {
      reading.fail_on(lines.number(), "{} is no line of an OBJ mesh", shown(lines.text()));
    }
    others += words[0] != "v";
    if (words[0] != "v") continue;
    longer |= !words.back().empty();
    for (std::size_t axis = 1; axis <= kObjDimension; ++axis) {
      const auto value = to_number(words[axis]);
      if (!value) reading.fail_on(lines.number(), "{} is not a vertex with x, y and z", shown(lines.text()));
      coordinates.push_back(*value);
    }
  }
  set_point_array(reading, std::move(coordinates), kObjDimension,
                  reading.asked_norm().value_or(Norm::euclidean));
  reading.note("these are the vertices of an OBJ mesh; not used: {} such as faces{}",
               counted(others, "other line"), longer ? ", and the numbers after z" : "");
}

}  // namespace nukc::io
