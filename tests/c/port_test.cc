// Devices that C code makes, from an osdkit_port to the chip's model.

#include <chrono>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

#include "c_board.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "no_font_guess.h"
#include "osdkit/known_chips.h"
#include "osdkit/sim/fonts.h"
#include "osdkit_c.h"

namespace osdkit::test {
namespace {

using ::testing::IsEmpty;

std::string NameOf(const osdkit_device* osd) {
  osdkit_capabilities chip;
  EXPECT_EQ(osdkit_get_capabilities(osd, &chip, sizeof chip), OSDKIT_OK);
  return chip.name;
}

const osdkit_chip& ChipCalled(std::string_view name) {
  const osdkit_chip* chip = nullptr;
  EXPECT_EQ(osdkit_find_chip(std::string(name).c_str(), &chip), OSDKIT_OK);
  return *chip;
}

void ExpectShowsText(CBoard& board) {
  EXPECT_EQ(osdkit_init(board.osd), OSDKIT_OK);
  EXPECT_EQ(osdkit_print(board.osd, osdkit_cell(1, 2), "ARMED AND FLYING FAST",
                         OSDKIT_PLAIN),
            OSDKIT_OK);
  EXPECT_EQ(osdkit_flush(board.osd), OSDKIT_OK);
  EXPECT_TRUE(board.wire.chip().display_on());
  EXPECT_EQ(board.wire.chip().screen().RowText(1), "  ARMED AND FLYING FAST");
  EXPECT_FALSE(board.locked());
  EXPECT_THAT(board.wire.Complaints(), IsEmpty());
}

class CPort : public testing::TestWithParam<PortKind> {};

INSTANTIATE_TEST_SUITE_P(Both, CPort,
                         testing::Values(PortKind::kBlocking, PortKind::kDma));

TEST_P(CPort, DrivesEveryChipByItsName) {
  for (const Capabilities& chip : KnownChips()) {
    SCOPED_TRACE(chip.name);
    CBoard board(chip.name, GetParam());
    ASSERT_EQ(board.Create(ChipCalled(chip.name)), OSDKIT_OK);
    EXPECT_THAT(board.wire.selects(), IsEmpty());
    EXPECT_EQ(NameOf(board.osd), chip.name);
    ExpectShowsText(board);
  }
}

TEST_P(CPort, DetectsA7456) {
  for (const auto& [fitted, driven] : {std::pair("at7456e", "at7456e"),
                                       {"dp7456", "dp7456"},
                                       {"max7456", "dp7456"}}) {
    CBoard board(fitted, GetParam());
    ASSERT_EQ(board.Detect(), OSDKIT_OK);
    EXPECT_EQ(NameOf(board.osd), driven);
    ExpectShowsText(board);
  }
}

TEST_P(CPort, DetectsAgainAfterFindingNothing) {
  CBoard board("at7456e", GetParam());
  board.wire.chip().PowerOff();
  EXPECT_EQ(board.Detect(), OSDKIT_NO_CHIP);
  EXPECT_EQ(board.osd, nullptr);
  board.wire.chip().PowerOn();
  ASSERT_EQ(board.Detect(), OSDKIT_OK);
  ExpectShowsText(board);
}

TEST_P(CPort, RecognisesTheFontUnlessTheProgramLeavesThatOut) {
  const auto shown = [](CBoard& board) {
    EXPECT_EQ(osdkit_init(board.osd), OSDKIT_OK);
    osdkit_print(board.osd, osdkit_cell(0, 0), "ZY", OSDKIT_PLAIN);
    EXPECT_EQ(osdkit_flush(board.osd), OSDKIT_OK);
    return board.wire.chip().screen().RowText(0);
  };
  for (const char* chip : {"at7456e", "dp7456", "max7456"}) {
    CBoard board(chip, GetParam(), {.font = sim::AsciiOrderFont()});
    ASSERT_EQ(board.Detect(), OSDKIT_OK);
    EXPECT_EQ(shown(board), "ZY");
    ASSERT_EQ(detect_without_guess(&board.storage, &board.port, &board.osd),
              OSDKIT_OK);
    EXPECT_EQ(shown(board), "$#");
    ASSERT_EQ(
        create_without_guess(&board.storage, &board.port, chip, &board.osd),
        OSDKIT_OK);
    EXPECT_EQ(shown(board), "$#");
  }
}

TEST_P(CPort, WithoutMisoStoresAFontOnlyOnPurpose) {
  CBoard board("dp7456", GetParam());
  board.port.no_miso = true;
  ASSERT_EQ(board.Create(osdkit_dp7456), OSDKIT_OK);
  const osdkit_font& font = osdkit_ascii_font;
  const osdkit_status refused = osdkit_set_font(board.osd, &font, sizeof font);
  EXPECT_THAT(osdkit_status_message(refused),
              testing::HasSubstr("osdkit_install_font_unverified"));
  ASSERT_EQ(osdkit_init(board.osd), OSDKIT_OK);
  EXPECT_EQ(board.wire.chip().counters().nvm_stores, 0);

  osdkit_print(board.osd, osdkit_cell(0, 0), "50%", OSDKIT_PLAIN);
  ASSERT_EQ(osdkit_install_font_unverified(board.osd, &font, sizeof font),
            OSDKIT_OK);
  EXPECT_EQ(board.wire.chip().screen().RowText(0), "50%");
}

TEST_P(CPort, StepsWithinItsBudgetAndThroughABrownout) {
  for (const auto& [period_us, budget_us] :
       {std::pair(250U, 30U), {1'000U, 100U}, {5'000U, OSDKIT_UNLIMITED}}) {
    SCOPED_TRACE(period_us);
    CBoard board("at7456e", GetParam());
    ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
    ASSERT_EQ(osdkit_begin_init(board.osd), OSDKIT_OK);
    osdkit_print(board.osd, osdkit_cell(3, 0), "STEP BY STEP", OSDKIT_PLAIN);
    osdkit_present(board.osd);
    for (int round = 0; round < 2; ++round) {
      for (std::uint32_t us = 0; us < 1'500'000; us += period_us) {
        const sim::Time start = board.wire.time();
        osdkit_step(board.osd, budget_us, nullptr, nullptr);
        ASSERT_LE(board.wire.time() - start,
                  std::chrono::microseconds(budget_us));
        board.Wait(period_us);
      }
      EXPECT_EQ(board.wire.chip().screen().RowText(3), "STEP BY STEP");
      board.wire.chip().Brownout();
    }
    osdkit_events events = 0;
    EXPECT_EQ(osdkit_take_events(board.osd, &events), OSDKIT_OK);
    EXPECT_NE(events & OSDKIT_EVENT_RECOVERED, 0);
    EXPECT_THAT(board.wire.Complaints(), IsEmpty());
  }
}

TEST_P(CPort, ReportsAFailedTransferAndSendsItAgain) {
  CBoard board("dp7456", GetParam());
  ASSERT_EQ(board.Create(osdkit_dp7456), OSDKIT_OK);
  ASSERT_EQ(osdkit_init(board.osd), OSDKIT_OK);
  osdkit_print(board.osd, osdkit_cell(0, 0), "AGAIN", OSDKIT_PLAIN);
  board.broken = true;
  EXPECT_EQ(osdkit_flush(board.osd), OSDKIT_BUS_ERROR);
  board.broken = false;
  EXPECT_EQ(osdkit_flush(board.osd), OSDKIT_OK);
  EXPECT_EQ(board.wire.chip().screen().RowText(0), "AGAIN");
}

TEST_P(CPort, SendsNothingWhileAnotherDeviceHasThePort) {
  CBoard board("dp7456", GetParam());
  ASSERT_EQ(board.Create(osdkit_dp7456), OSDKIT_OK);
  board.taken_by_another = true;
  EXPECT_NE(osdkit_init(board.osd), OSDKIT_OK);
  EXPECT_THAT(board.wire.selects(), IsEmpty());
  board.taken_by_another = false;
  ExpectShowsText(board);
}

TEST_P(CPort, ReleasesAndPulsesTheResetPin) {
  CBoard board("at7456e", GetParam());
  board.port.set_reset = [](void* self, bool high) {
    static_cast<CBoard*>(self)->wire.SetReset(high ? Level::kHigh
                                                   : Level::kLow);
  };
  board.wire.SetReset(Level::kLow);
  ASSERT_EQ(board.Detect(), OSDKIT_OK);
  ExpectShowsText(board);
  board.wire.SetReset(Level::kLow);
  ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
  ExpectShowsText(board);
}

TEST_P(CPort, KeepsToThePortsLimits) {
  CBoard board("at7456e", GetParam());
  board.port.no_miso = true;
  board.port.max_batch_bytes = 32;
  board.port.clock_hz = 2'000'000;
  EXPECT_EQ(board.Detect(), OSDKIT_CANNOT_READ);
  ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
  ExpectShowsText(board);
  EXPECT_EQ(board.reads, 0);
  EXPECT_EQ(board.sclk, Megahertz(2));
  EXPECT_LE(board.longest_transfer, 32);
}

TEST_P(CPort, SelectsLessWhereSelectsAreDear) {
  CBoard cheap("at7456e", GetParam());
  CBoard dear("at7456e", GetParam());
  cheap.port.select_cost_ns = 200;
  dear.port.select_cost_ns = 20'000;
  for (CBoard* board : {&cheap, &dear}) {
    ASSERT_EQ(board->Create(osdkit_at7456e), OSDKIT_OK);
    ExpectShowsText(*board);
  }
  EXPECT_LT(dear.wire.selects().size(), cheap.wire.selects().size());
}

TEST_P(CPort, PollsForBlankingWhereThereIsNoPin) {
  CBoard board("at7456e", GetParam());
  ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
  osdkit_blanking_storage blanking;
  ASSERT_EQ(osdkit_write_in_blanking(board.osd, &blanking, sizeof blanking,
                                     nullptr, nullptr),
            OSDKIT_OK);
  ExpectShowsText(board);
  for (const char* codes : {"\x90\n", "\xFF\x01"}) {
    board.Wait(7'000);
    ASSERT_EQ(osdkit_put_codes(board.osd, osdkit_cell(9, 0), codes,
                               OSDKIT_INVERT | OSDKIT_BLINK),
              OSDKIT_OK);
    ASSERT_EQ(osdkit_flush(board.osd), OSDKIT_OK);
    EXPECT_EQ(CodeOf(board.wire.chip().cell({9, 1}).glyph), codes[1]);
  }
  EXPECT_EQ(board.wire.chip().counters().writes_outside_blanking, 0);
  osdkit_glyph glyph = 0;
  osdkit_style style = OSDKIT_PLAIN;
  ASSERT_EQ(osdkit_read_drawn_cell(board.osd, 9, 0, &glyph, &style), OSDKIT_OK);
  EXPECT_EQ(glyph, 0xFF);
  EXPECT_EQ(style, OSDKIT_INVERT | OSDKIT_BLINK);
}

TEST_P(CPort, RefusesBlankingAndSyncWhereItCannotTell) {
  for (const bool is_7456 : {false, true}) {
    CBoard board(is_7456 ? "dp7456" : "ms6469", GetParam());
    board.port.no_miso = true;
    ASSERT_EQ(board.Create(is_7456 ? osdkit_dp7456 : osdkit_ms6469), OSDKIT_OK);
    ASSERT_EQ(osdkit_init(board.osd), OSDKIT_OK);
    const osdkit_status why = is_7456 ? OSDKIT_CANNOT_READ : OSDKIT_UNSUPPORTED;
    osdkit_blanking_storage blanking;
    bool in_vsync = false;
    EXPECT_EQ(osdkit_write_in_blanking(board.osd, &blanking, sizeof blanking,
                                       nullptr, nullptr),
              why);
    EXPECT_EQ(osdkit_read_vsync(board.osd, &in_vsync), why);
  }
}

TEST_P(CPort, ProbesSlowlyOnlyWhereThePortCanSlowDown) {
  for (const bool can_slow_down : {false, true}) {
    CBoard board("at7456e", GetParam());
    board.port.can_slow_down = can_slow_down;
    ASSERT_EQ(board.Detect(), OSDKIT_OK);
    EXPECT_EQ(board.sclk, Megahertz(can_slow_down ? 1 : 10));
  }
}

TEST(CPortAlone, NeedsOnlyAClockASelectAndATransfer) {
  CBoard board("at7456e", PortKind::kBlocking);
  board.port = {.context = &board,
                .now_us = board.port.now_us,
                .select = board.port.select,
                .transfer = board.port.transfer};
  ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
  ExpectShowsText(board);
  ASSERT_EQ(board.Create(osdkit_ms6469), OSDKIT_OK);
  EXPECT_EQ(osdkit_init(board.osd), OSDKIT_CLOCK_TOO_FAST);
}

// Nothing can be read back from it, so only the waits keep its rules.
TEST(CPortAlone, SpinsForAsLongAsAnMs6469Needs) {
  CBoard board("ms6469", PortKind::kBlocking);
  board.port.delay_us = nullptr;
  ASSERT_EQ(board.Create(osdkit_ms6469), OSDKIT_OK);
  ExpectShowsText(board);
}

TEST(CPortAlone, GivesUpATransferWhoseInterruptIsLost) {
  CBoard board("at7456e", PortKind::kDma);
  ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
  board.interrupts_lost = true;
  EXPECT_EQ(osdkit_init(board.osd), OSDKIT_TIMEOUT);
  board.interrupts_lost = false;
  ExpectShowsText(board);
}

TEST(CPortAlone, TakesAPortThatIsHandedToItWithoutAStep) {
  CBoard board("at7456e", PortKind::kDma);
  EXPECT_EQ(osdkit_take_turn(nullptr), OSDKIT_NULL_POINTER);
  EXPECT_EQ(osdkit_take_turn(&board.storage), OSDKIT_OK);
  ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
  ASSERT_EQ(osdkit_init(board.osd), OSDKIT_OK);
  osdkit_print(board.osd, osdkit_cell(0, 0), "REAR", OSDKIT_PLAIN);
  board.taken_by_another = true;
  ASSERT_EQ(osdkit_step(board.osd, 100, nullptr, nullptr), OSDKIT_OK);
  board.taken_by_another = false;
  EXPECT_EQ(osdkit_take_turn(&board.storage), OSDKIT_OK);
  board.Wait(100);
  EXPECT_EQ(board.wire.chip().screen().RowText(0), "REAR");
}

TEST(CPortAlone, IgnoresAnInterruptThatIsNotItsOwn) {
  for (const PortKind kind : {PortKind::kBlocking, PortKind::kDma}) {
    CBoard board("at7456e", kind);
    std::memset(&board.storage, kind == PortKind::kDma ? 0xA5 : 0,
                sizeof board.storage);
    EXPECT_EQ(osdkit_transfer_done(&board.storage, false), OSDKIT_OK);
    ASSERT_EQ(board.Create(osdkit_at7456e), OSDKIT_OK);
    EXPECT_EQ(osdkit_transfer_done(&board.storage, false), OSDKIT_OK);
    ExpectShowsText(board);
  }
}

TEST(CPortAlone, TellsAnMs6469OfItsBoard) {
  CBoard plain("ms6469", PortKind::kBlocking, {.oscillator = Megahertz(8)});
  CBoard tuned("ms6469", PortKind::kBlocking, {.oscillator = Megahertz(8)});
  tuned.port.ms6469_oscillator_hz = 8'000'000;
  tuned.port.ms6469_two_volt_video = true;
  for (CBoard* board : {&plain, &tuned}) {
    ASSERT_EQ(board->Create(osdkit_ms6469), OSDKIT_OK);
    ExpectShowsText(*board);
  }
  EXPECT_LT(tuned.wire.time(), plain.wire.time());
  EXPECT_EQ(plain.wire.chip().registers().at("VPD"), 0);
  EXPECT_EQ(tuned.wire.chip().registers().at("VPD"), 1);
}

}  // namespace
}  // namespace osdkit::test
