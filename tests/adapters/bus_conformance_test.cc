// The contract of Bus, which every adapter must keep.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <sstream>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "rapidcheck.h"
#include "rigs.h"
#include "wire.h"

namespace osdkit::test {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::SizeIs;

Bytes Counting(std::size_t size) {
  Bytes bytes(size);
  std::iota(bytes.begin(), bytes.end(), 0);
  return bytes;
}

Bytes Replies(const Wire& wire) {
  Bytes replies;
  for (const WireByte& byte : wire.AllBytes()) replies.push_back(byte.miso);
  return replies;
}

class BusConformance : public testing::TestWithParam<Adapter> {
 protected:
  void TearDown() override {
    EXPECT_THAT(wire.Complaints(), IsEmpty());
    EXPECT_FALSE(wire.selected());
    EXPECT_FALSE(rig->HoldsPort());
  }

  Cause Send(const std::vector<Burst>& bursts, Hertz clock = Megahertz(10)) {
    return test::Send(rig->bus(), rig->clock(), {bursts, clock}).cause();
  }

  sim::Time GapAfterByte(std::size_t index) const {
    const std::vector<WireByte> bytes = wire.AllBytes();
    return bytes.at(index + 1).start - bytes.at(index).end;
  }

  Wire wire;
  std::unique_ptr<Rig> rig = GetParam().make(wire, /*can_read=*/true);
  const Bytes five = {1, 2, 3, 4, 5};
  const Bytes two = {6, 7};
};

TEST_P(BusConformance, SendsNothingUnasked) {
  EXPECT_EQ(Send({}), Cause::kOk);
  EXPECT_THAT(wire.selects(), IsEmpty());
}

TEST_P(BusConformance, GivesEachBurstASelect) {
  ASSERT_EQ(Send({{.tx = five}, {.tx = two}}), Cause::kOk);
  EXPECT_THAT(wire.Mosi(), ElementsAre(five, two));
}

TEST_P(BusConformance, RaisesSelectAfterEveryFrame) {
  ASSERT_EQ(Send({{.tx = five, .frame_bytes = 2}}), Cause::kOk);
  EXPECT_THAT(wire.Mosi(), ElementsAre(Bytes{1, 2}, Bytes{3, 4}, Bytes{5}));
}

TEST_P(BusConformance, KeepsSelectLowAcrossBurstsAndPauses) {
  ASSERT_EQ(Send({{.tx = two, .keep_selected = true, .settle = Pause(30)},
                  {.tx = five, .byte_gap = Pause(3)}}),
            Cause::kOk);
  EXPECT_THAT(wire.Mosi(), ElementsAre(Bytes{6, 7, 1, 2, 3, 4, 5}));
  EXPECT_GE(GapAfterByte(1), Pause(30));
  EXPECT_GE(GapAfterByte(2), Pause(3));
}

TEST_P(BusConformance, SettlesBeforeTheNextBatch) {
  // Longer than 16 bits hold, which is all that spidev waits at a time.
  constexpr Pause kLong = std::chrono::milliseconds(200);
  ASSERT_EQ(Send({{.tx = two, .settle = kLong}}), Cause::kOk);
  ASSERT_EQ(Send({{.tx = two}}), Cause::kOk);
  EXPECT_THAT(wire.Mosi(), ElementsAre(two, two));
  EXPECT_GE(GapAfterByte(1), kLong);
}

TEST_P(BusConformance, ReturnsRepliesInPlaceOrApart) {
  Bytes apart(five.size());
  Bytes in_place = Counting(70);
  ASSERT_EQ(Send({{.tx = five, .rx = apart.data(), .frame_bytes = 2},
                  {.tx = in_place, .rx = in_place.data()}}),
            Cause::kOk);
  EXPECT_EQ(wire.Mosi().back(), Counting(70));
  apart.insert(apart.end(), in_place.begin(), in_place.end());
  EXPECT_EQ(apart, Replies(wire));
}

TEST_P(BusConformance, ClocksEachBatchAsFastAsItAllowsAndNoFaster) {
  for (const Hertz limit : {Kilohertz(100), Megahertz(20), Kilohertz(500)}) {
    ASSERT_EQ(Send({{.tx = two}}, limit), Cause::kOk);
    const WireByte last = wire.AllBytes().back();
    EXPECT_EQ(last.end - last.start,
              ByteTime(std::min(limit, rig->bus().profile().clock)));
  }
}

TEST_P(BusConformance, SendsItsLargestBatchUnderOneSelect) {
  const Bytes largest = Counting(rig->bus().profile().max_batch_bytes);
  ASSERT_GE(largest.size(), 32U);
  ASSERT_EQ(Send({{.tx = largest}}), Cause::kOk);
  EXPECT_TRUE(wire.Mosi() == std::vector<Bytes>{largest});
}

TEST_P(BusConformance, StrobesMoreBytesThanAScreenHolds) {
  const Bytes many = Counting(1'100);
  ASSERT_EQ(Send({{.tx = many, .frame_bytes = 1}}), Cause::kOk);
  ASSERT_THAT(wire.selects(), SizeIs(many.size()));
  EXPECT_EQ(wire.Mosi().back(), Bytes{many.back()});
}

TEST_P(BusConformance, PacesALongSelectWithoutBreakingIt) {
  const Bytes many = Counting(600);
  ASSERT_EQ(Send({{.tx = many, .byte_gap = Pause(2)}}), Cause::kOk);
  EXPECT_TRUE(wire.Mosi() == std::vector<Bytes>{many});
}

TEST_P(BusConformance, ReportsAFailureAndThenWorksAgain) {
  if (rig->FailNextBatch()) {
    EXPECT_EQ(Send({{.tx = five, .keep_selected = true}, {.tx = two}}),
              Cause::kBusError);
    EXPECT_FALSE(wire.selected());
    EXPECT_FALSE(rig->HoldsPort());
    EXPECT_LT(wire.AllBytes().size(), five.size());
  }
  ASSERT_EQ(Send({{.tx = two}}), Cause::kOk);
  EXPECT_EQ(wire.Mosi().back(), two);
}

TEST_P(BusConformance, SaysWhenItCannotRead) {
  EXPECT_TRUE(rig->bus().profile().can_read);
  rig.reset();
  rig = GetParam().make(wire, /*can_read=*/false);
  EXPECT_FALSE(rig->bus().profile().can_read);
}

// What a batch asks for, byte by byte, worked out without SegmentReader.
struct Demand {
  std::vector<Bytes> selects = {{}};
  std::vector<Pause> gaps;

  void Add(const Burst& burst) {
    for (std::size_t sent = 1; sent <= burst.tx.size(); ++sent) {
      const bool last = sent == burst.tx.size();
      const bool framed =
          burst.frame_bytes != 0 && sent % burst.frame_bytes == 0;
      selects.back().push_back(burst.tx[sent - 1]);
      gaps.push_back(last ? burst.settle : burst.byte_gap);
      if (last ? !burst.keep_selected : framed) selects.emplace_back();
    }
  }
};

Burst AnyBurst(Bytes& bytes, bool last) {
  bytes = *rc::gen::nonEmpty<Bytes>();
  const auto any_pause = [] {
    return Pause(*rc::gen::element<std::uint16_t>(0, 0, 1, 7, 300));
  };
  return {.tx = bytes,
          .rx = *rc::gen::arbitrary<bool>() ? bytes.data() : nullptr,
          .frame_bytes = *rc::gen::element<std::uint8_t>(0, 0, 1, 2, 5),
          .keep_selected = !last && *rc::gen::arbitrary<bool>(),
          .byte_gap = any_pause(),
          .settle = any_pause()};
}

void CheckAnyBatch(const Adapter& adapter) {
  Wire wire;
  const std::unique_ptr<Rig> rig = adapter.make(wire, /*can_read=*/true);
  std::vector<Bytes> memory(*rc::gen::inRange(1, 8));
  std::vector<Burst> bursts;
  Demand demand;
  for (Bytes& bytes : memory) {
    bursts.push_back(AnyBurst(bytes, &bytes == &memory.back()));
    demand.Add(bursts.back());
  }
  demand.selects.pop_back();

  RC_ASSERT(Send(rig->bus(), rig->clock(), {bursts, Megahertz(10)}).ok());
  RC_ASSERT(wire.Mosi() == demand.selects);
  RC_ASSERT(wire.Complaints().empty());
  const std::vector<WireByte> seen = wire.AllBytes();
  for (std::size_t i = 0; i < seen.size(); ++i) {
    const sim::Time next =
        i + 1 < seen.size() ? seen[i + 1].start : wire.time();
    RC_ASSERT(next - seen[i].end >= demand.gaps[i]);
  }
  auto byte = seen.begin();
  for (const Burst& burst : bursts) {
    for (const std::uint8_t now_held : burst.tx) {
      RC_ASSERT(now_held == (burst.rx != nullptr ? byte->miso : byte->mosi));
      ++byte;
    }
  }
}

TEST_P(BusConformance, SendsAnyBatchAsAsked) {
  rc::detail::TestParams params;
  params.seed = 7456;
  const rc::detail::TestResult result = rc::detail::checkTestable(
      [] { CheckAnyBatch(GetParam()); }, rc::detail::TestMetadata(), params);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

INSTANTIATE_TEST_SUITE_P(Every, BusConformance,
                         testing::ValuesIn(AllAdapters()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace osdkit::test
