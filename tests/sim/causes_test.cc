// One mistake is one finding, however much goes wrong after it.

#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using testing::HasSubstr;

// Would break the rules of a run, of character memory and of the register map.
std::string OrdinaryTraffic() {
  return Repeated("/ 05 00 / 85 00 / 07 41 / 01 47 / 00 48 / +20000", 3);
}

class Causes : public testing::TestWithParam<Tolerance> {
 protected:
  static Host After(const std::string& script) {
    Host host("at7456e", {.tolerance = GetParam()});
    host.Send(script);
    return host;
  }
};

INSTANTIATE_TEST_SUITE_P(Sim, Causes,
                         testing::Values(Tolerance::kStrict,
                                         Tolerance::kForgiving));

TEST_P(Causes, AreReportedOnceAndAlone) {
  const std::pair<std::string, const char*> cases[] = {
      {"04 80", "error stray-glyph-load"},
      {"00 48 +20000 04 80", "error stray-glyph-load"},
      {"04 81 / 41 / 42 / FF", "error stray-glyph-load"},
      {"04 81 07 41 07 FF", "error stray-glyph-load"},
      {"04 80 / " + Repeated("AA /", 54), "error write-in-glyph-load"},
      {"04 01 / 41 / 42", "error split-run"},
      {"00 48 +20000 04 01 48 45 09 4C 4F FF", "error unframed-run"},
      {"04 01 A0 FF A0 FF", "error read-in-run"},
  };
  for (const auto& [mistake, broken] : cases) {
    Host host = After(mistake + " " + OrdinaryTraffic());
    ASSERT_EQ(host.Broken(), broken) << mistake;
    EXPECT_EQ(host->findings().front().count, 1) << mistake;
  }
}

TEST_P(Causes, OfAStrayBitAreNamedWithTheirCure) {
  Host host = After("04 80 / 05 00");
  const std::string text = ToString(host->findings().front());
  EXPECT_THAT(text, HasSubstr("(DMM[7])"));
  EXPECT_THAT(text, HasSubstr("shim's mask"));
}

TEST_P(Causes, HideNothingOnceTheRunHasEnded) {
  Host host = After("04 01 / 07 41 / FF / 04 01 / 07 41 / FF / 04 04 07 41");
  EXPECT_EQ(host.Broken(), "error split-run, error clear-busy");
  EXPECT_EQ(host->findings().front().count, 2);
}

TEST_P(Causes, HideNothingOnceTheyAreCleared) {
  Host host = After("04 01 / 07 41");
  host->ClearFindings();
  host.Send("07 41");
  EXPECT_EQ(host.Broken(), "error split-run");
}

TEST(StrictModel, DoesNotBlameTheHostForAWriteThatItDropped) {
  Host host("at7456e");
  host.Send("00 08 00 00 +50000 09 41 08 50");
  EXPECT_EQ(host.Broken(), "error display-on-busy");
  host.Send("00 08 09 41");
  EXPECT_THAT(host.Broken(), HasSubstr("character-memory-with-display-on"));

  Host ms6469("ms6469");
  ms6469.Send("00 B0 D1 +900000 B0 02 +2000 B0 F1 +2000 1C");
  EXPECT_EQ(ms6469.Broken(), "error clear-busy");
  ms6469.Send("+2000 10 14 +2000 C0 11");
  EXPECT_EQ(ms6469.Broken(), "error clear-busy, error command-busy");
}

}  // namespace
}  // namespace osdkit::sim
