#include <memory>

#include "gtest/gtest.h"
#include "osdkit/any_device.h"
#include "osdkit/at7456e.h"
#include "osdkit/mock/conformance.h"
#include "osdkit/mock/matchers.h"
#include "tiny_plus.h"
#include "tiny_rig.h"

namespace tiny {
namespace {

const bool kRegistered = osdkit::mock::RegisterConformanceSuite(
    "TinyConformance", [] { return std::make_unique<TinyRig>(); });
const bool kPlusRegistered = osdkit::mock::RegisterConformanceSuite(
    "TinyPlusConformance", [] { return std::make_unique<RigFor<TinyPlus>>(); });

TEST(TinyOsd, WorksWithTheMatchers) {
  osdkit::mock::TestDevice osd(std::make_unique<TinyRig>());
  osd.Print(osdkit::kBottomRight, "100%", {.blink = true});
  ASSERT_EQ(osd.Flush(), osdkit::Cause::kOk);
  EXPECT_THAT(osd, osdkit::mock::ShowsTextAt({7, 16}, "100%",
                                             osdkit::Style{.blink = true}));
}

static_assert(
    osdkit::Supports<TinyOsd, osdkit::At7456e>(osdkit::Feature::kBlink));
static_assert(!osdkit::Supports<TinyOsd>(osdkit::Feature::kInvert));

TEST(TinyOsd, IsOneOfAProductsChips) {
  TinyRig rig;
  osdkit::AnyDevice<osdkit::At7456e, TinyOsd> osd;
  ASSERT_EQ(osd.Emplace("tiny", rig.bus(), rig.clock()), osdkit::Cause::kOk);
  ASSERT_EQ(osd->Init(), osdkit::Cause::kOk);
  osd->Print({2, 3}, "A");
  ASSERT_EQ(osd->Flush(), osdkit::Cause::kOk);
  EXPECT_EQ(rig.cell({2, 3}).glyph, osdkit::Glyph{'A'});
}

}  // namespace
}  // namespace tiny
