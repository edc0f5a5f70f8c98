// The benchmark's tables, its JSON and its ceilings.

#include "report/report.h"

#include <sstream>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "report/ceilings.h"

namespace osdkit::bench {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

TEST(Report, SaysWhenATargetIsMissed) {
  EXPECT_THAT(ToTables({{"flash_bytes", 15'301}}),
              ContainsRegex("15,301 MISSED \\| +15,300"));
  EXPECT_THAT(ToTables({{"flash_bytes", 15'300}}), Not(HasSubstr("MISSED")));
}

TEST(Ceilings, AFigureMayReachItsCeilingAndNoMore) {
  const Figures ceilings = {{"ram_bytes", 1'600}, {"flash_bytes", 1}};
  EXPECT_THAT(Breaches({{"ram_bytes", 1'600}}, ceilings), IsEmpty());
  EXPECT_THAT(Breaches({{"ram_bytes", 1'600.5}}, ceilings),
              ElementsAre("ram_bytes is 1,600.5, over its ceiling of 1,600"));
}

TEST(Ceilings, OnlyWhatVariesFromRunToRunMayHaveNone) {
  EXPECT_THAT(
      Breaches(
          {{"hud_ns", 1}, {"check_peak_memory_kib", 1}, {"font_install_ms", 1}},
          {}),
      ElementsAre("font_install_ms has no ceiling"));
}

TEST(Ceilings, LeaveALittleRoomButNonePastATargetThatIsMet) {
  EXPECT_EQ(
      CeilingsFor({{"a_us", 1'000},
                   {"b_steps", 2},
                   {"c_us", 0.5},
                   {"flash_bytes", 20'000},
                   {"hud_ns", 5},
                   {"ram_bytes", 1'746}}),
      "a_us 1010\nb_steps 2\nc_us 1\nflash_bytes 20200\nram_bytes 1750\n");
}

TEST(Report, WritesOneJsonObject) {
  std::istringstream lines("ram_bytes 1500.000\nhud_instructions 1650.25\n");
  EXPECT_EQ(ToJson(ReadFigures(lines).value()),
            "{\n  \"hud_instructions\": 1650.25,\n  \"ram_bytes\": 1500\n}\n");
}

TEST(Report, RefusesWhatIsNoFigure) {
  for (const char* line : {"ram_bytes", "ram_bytes nan", "a 1 2", "a b"}) {
    std::istringstream lines(line);
    EXPECT_FALSE(ReadFigures(lines).ok()) << line;
  }
}

}  // namespace
}  // namespace osdkit::bench
