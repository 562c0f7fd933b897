#include "util/values.hpp"

#include "frontend/budget.hpp"
#include "io/read_support.hpp"
#include "util/csv_field.hpp"

namespace nukc::io {
namespace {

TEST(Values, MustBeTheWholeText) {
  EXPECT_EQ(parse_number(" +1.5e3 ", "--x"), 1500);
  for (const char* text : {"", "1.5x", "1,5", "0x10", "+-1", "inf", "nan", "1e999"}) {
    EXPECT_THROW(parse_number(text, "--x"), InputError) << text;
  }
  for (const char* text : {"-1", "1.0", "1e3", "18446744073709551616"}) {
    EXPECT_THROW(parse_integer(text, "--x"), InputError) << text;
  }
}

TEST(Values, PairRadiiWithCounts) {
  EXPECT_THAT(parse_classes("1, 3", "10, 2"), ElementsAre(BallClass{1, 10}, BallClass{3, 2}));
  EXPECT_THAT(parse_classes("", "4"), ElementsAre(BallClass{1, 4}));
  for (const auto& [radii, counts] :
       {std::pair("", "1,2"), {"3,1", "2"}, {"-1", "2"}, {"3,", "1,2"}, {"1", ""}}) {
    EXPECT_THROW(parse_classes(radii, counts), InputError) << radii << " " << counts;
  }
}

TEST(Values, TakePercentagesExactly) {
  for (std::size_t tenths = 0; tenths < 1000; ++tenths) {
    const std::string percent = std::to_string(tenths / 10) + '.' + std::to_string(tenths % 10) + '%';
    for (const std::size_t points : {100, 1000, 3376}) {
      EXPECT_EQ(parse_outliers(percent, points), tenths * points / 1000) << percent;
      if (tenths == 0) continue;
      EXPECT_EQ(parse_cover(percent, points), points - (tenths * points + 999) / 1000) << percent;
    }
  }
  for (const char* text : {"100%", "10", "-1", "1.5", "-1%", "%"}) {
    EXPECT_THROW(parse_outliers(text, 10), InputError) << text;
  }
  for (const char* text : {"0", "11", "0%"}) EXPECT_THROW(parse_cover(text, 10), InputError) << text;
}

TEST(CsvField, KeepsTextFromBecomingAFormula) {
  EXPECT_EQ(csv_field("Zürich"), "Zürich");
  EXPECT_EQ(csv_field("a, \"b\""), "\"a, \"\"b\"\"\"");
  EXPECT_EQ(csv_field("=1+1"), "'=1+1");
  EXPECT_EQ(csv_field(" @SUM(1,2)"), "\"' @SUM(1,2)\"");
  EXPECT_EQ(csv_field("-2+3"), "'-2+3");
  EXPECT_EQ(csv_field("-2.5"), "-2.5");
}

}  // namespace
}  // namespace nukc::io
