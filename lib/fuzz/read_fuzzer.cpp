// The libFuzzer target for all parsers; `run` builds it. NUKC_FUZZ_PARSER picks one: a value of --format,
// "detect" for the detection and whatever it leads to, or "solution". For "xlsx" the input is the XML of a
// sheet, since a checksum would stop any change to a whole workbook. Anything but an answer or an InputError
// is a finding.
#include <zlib.h>

#include <cstdlib>
#include <iterator>
#include <string>

#include "frontend/dataset.hpp"
#include "frontend/instance_json.hpp"
#include "frontend/solution_file.hpp"
#include "nukc/error.hpp"

namespace {

using namespace nukc;

/// The length picks the options, so that an input stays a plain file.
ReadOptions options_for(std::size_t size) {
  static const ReadOptions kChoices[] = {
      {.metric = "haversine"},    {.metric = "angular"},    {.columns = "2,1"},
      {.outliers = "5%"},         {.metric_closure = true}, {.label = "1"},
      {.header = "yes"},          {.header = "no"},         {.decimal = "comma"},
      {.direction = "to-center"}, {.columns = "2.2,2.1"},   {.columns = "1-3"}};
  const std::size_t choice = size % (3 * std::size(kChoices));
  return choice < std::size(kChoices) ? kChoices[choice] : ReadOptions();
}

/// A zip archive, without compression, of a workbook with this one sheet.
std::string workbook_around(const std::string& sheet) {
  const std::pair<std::string, std::string> members[] = {
      {"xl/workbook.xml", R"(<w><sheet name="s" id="1"/></w>)"},
      {"xl/_rels/workbook.xml.rels",
       R"(<r><r Id="1" Type="/worksheet" Target="s"/><r Type="/sharedStrings" Target="t"/></r>)"},
      {"xl/t", "<sst><si><t>x</t></si><si><t>y</t></si></sst>"},
      {"xl/s", sheet}};
  const auto bytes = [](std::size_t value, std::size_t count) {
    std::string text;
    for (; text.size() < count; value >>= 8) text += static_cast<char>(value & 0xFF);
    return text;
  };
  std::string files;
  std::string index;
  for (const auto& [name, content] : members) {
    const std::size_t sum = crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    std::string fields = bytes(0, 10);
    for (const std::size_t value : {sum, content.size(), content.size(), name.size()}) {
      fields += bytes(value, 4);
    }
    index.append("PK\1\2" + bytes(0, 2))
        .append(fields)
        .append(bytes(0, 10) + bytes(files.size(), 4))
        .append(name);
    files.append("PK\3\4").append(fields).append(name).append(content);
  }
  const std::string count = bytes(std::size(members), 2);
  return files + index + "PK\5\6" + bytes(0, 4) + count + count + bytes(index.size(), 4) +
         bytes(files.size(), 6);
}

/// What is read must be written and read again to the same instance.
void check_round_trip(const Instance& instance) {
  const std::string text = io::instance_json(instance);
  try {
    io::Dataset data = io::parse_dataset("copy", text, {});
    if (io::make_instance(data, {}).metric().distances_from(0) == instance.metric().distances_from(0)) return;
  } catch (const InputError&) {
    std::abort();
  }
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const char* const kChosen = std::getenv("NUKC_FUZZ_PARSER");
  const std::string parser = kChosen != nullptr ? kChosen : "detect";
  try {
    if (parser == "solution") {
      static const Instance kInstance(Metric::from_points({0, 1, 2, 3}, 1), {{3, 1}, {1, 1}}, 0,
                                      {"a", "b", "b", "d"});
      io::find_centers(io::parse_solution("input", {bytes, size}), kInstance);
      return 0;
    }
    ReadOptions options = options_for(size);
    if (parser != "detect") options.format = parser;
    const std::string content(bytes, size);
    io::Dataset data =
        io::parse_dataset("input", parser == "xlsx" ? workbook_around(content) : content, options);
    io::sketch_of(data);
    if (data.budget.counts.empty()) options.counts = "1";
    const Instance instance = io::make_instance(data, options);
    if (instance.size() <= 30) check_round_trip(instance);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
