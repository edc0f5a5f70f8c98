#include <memory>

#include "gtest/gtest.h"
#include "osdkit/mock/conformance.h"
#include "osdkit/mock/matchers.h"
#include "tiny_rig.h"

namespace tiny {
namespace {

const bool kRegistered = osdkit::mock::RegisterConformanceSuite(
    "TinyConformance", [] { return std::make_unique<TinyRig>(); });

TEST(TinyOsd, WorksWithTheMatchers) {
  osdkit::mock::TestDevice osd(std::make_unique<TinyRig>());
  osd.Print(osdkit::kBottomRight, "100%", {.blink = true});
  ASSERT_EQ(osd.Flush(), osdkit::Cause::kOk);
  EXPECT_THAT(osd, osdkit::mock::ShowsTextAt({7, 16}, "100%",
                                             osdkit::Style{.blink = true}));
}

}  // namespace
}  // namespace tiny
