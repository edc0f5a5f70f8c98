#include "osdkit/bus.h"

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "gtest/gtest.h"
#include "osdkit/clock.h"
#include "osdkit/status.h"

namespace osdkit {
namespace {

constexpr std::uint8_t kBytes[] = {'a', 'b', 'c', 'd', 'e'};

// Brackets are the edges of chip select, and numbers are pauses.
std::string Wire(const std::vector<Burst>& bursts) {
  std::string wire;
  for (SegmentReader reader({bursts}); !reader.done();) {
    const Segment segment = reader.Next();
    if (segment.select) wire += '[';
    wire.append(segment.tx.begin(), segment.tx.end());
    if (segment.deselect) wire += ']';
    if (segment.pause != Pause()) wire += std::to_string(segment.pause.count());
  }
  return wire;
}

TEST(SegmentReader, GivesEachBurstASelect) {
  EXPECT_EQ(Wire({{.tx = kBytes}, {.tx = kBytes, .settle = Pause(7)}}),
            "[abcde][abcde]7");
}

TEST(SegmentReader, RaisesSelectAfterEachFrame) {
  EXPECT_EQ(Wire({{.tx = kBytes, .frame_bytes = 2}}), "[ab][cd][e]");
  EXPECT_EQ(Wire({{.tx = kBytes, .frame_bytes = 2, .byte_gap = Pause(3)}}),
            "[a3b]3[c3d]3[e]");
}

TEST(SegmentReader, CarriesASelectIntoTheNextBurst) {
  EXPECT_EQ(
      Wire({{.tx = {kBytes, 1}, .keep_selected = true, .settle = Pause(2)},
            {.tx = {kBytes, 2}, .byte_gap = Pause(9), .settle = Pause(8)}}),
      "[a2a9b]8");
}

TEST(SegmentReader, MovesTheReceiveBufferAlong) {
  std::uint8_t received[5];
  const Burst burst = {.tx = kBytes, .rx = received, .frame_bytes = 3};
  SegmentReader reader({{&burst, 1}});
  EXPECT_EQ(reader.Next().rx, received);
  EXPECT_EQ(reader.Next().rx, received + 3);
}

TEST(Instant, SubtractsAcrossTheWrap) {
  const Instant before{0xFFFF'FFF0};
  EXPECT_EQ((before + Micros(100)).micros, 84U);
  EXPECT_EQ((before + Micros(100)) - before, Micros(100));
  EXPECT_EQ(before - (before + Micros(100)), Micros(-100));
}

TEST(Status, EveryCauseHasItsOwnNameAndSentence) {
  std::set<std::string_view> seen = {"Unknown", "unknown cause"};
  for (int i = 0; i <= static_cast<int>(Cause::kVerifyFailed); ++i) {
    const auto cause = static_cast<Cause>(i);
    EXPECT_TRUE(seen.insert(Name(cause)).second) << i;
    EXPECT_TRUE(seen.insert(Status(cause).message()).second) << i;
  }
}

TEST(Status, AMessageReplacesTheSentenceButNotTheCause) {
  const Status status(Cause::kBusError, "DMA underrun");
  EXPECT_EQ(status.message(), "DMA underrun");
  EXPECT_TRUE(status == Cause::kBusError);
}

}  // namespace
}  // namespace osdkit
