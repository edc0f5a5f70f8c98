#include <algorithm>
#include <string>

#include "font_orders.h"
#include "sim_host.h"
#include "small_rig.h"

namespace osdkit {
namespace {

constexpr sim::Time kPeriods[] = {1ms, 20ms, 100ms, 250ms, 500ms};

constexpr bool sim::Quirks::*kQuirks[] = {
    &sim::Quirks::forgets_address_high,   &sim::Quirks::forgets_mode_after_run,
    &sim::Quirks::dmm_reads_busy,         &sim::Quirks::dmm_reads_idle,
    &sim::Quirks::ignores_clear,          &sim::Quirks::stat_reads_resetting,
    &sim::Quirks::stat_reads_busy,        &sim::Quirks::stat_reads_idle,
    &sim::Quirks::stat_lacks_sync_pulses, &sim::Quirks::dmdo_reads_zero,
    &sim::Quirks::cmal_reads_zero,        &sim::Quirks::keeps_unused_page_bit,
    &sim::Quirks::trim_reads_unsteady,    &sim::Quirks::slow_reset,
    &sim::Quirks::slow_character_memory};

TEST(SmallStart, WorksOnEveryOddChip) {
  for (const char* chip : k7456s) {
    for (const auto& quirk : kQuirks) {
      SCOPED_TRACE(testing::Message()
                   << chip << ", quirk " << &quirk - kQuirks);
      sim::ModelOptions options = {.start = sim::Start::kIdle};
      options.quirks.*quirk = true;
      SmallRig rig(chip, options);
      const int trim = rig.chip().registers().at("OSDBL") & 0x0F;
      rig.chip().Scramble();
      rig.Begin().Print(9, 0, "HELLO");
      EXPECT_EQ(rig.Store(0xF0, Icon()), OSDKIT_SMALL_OK);
      EXPECT_EQ(rig.chip().glyphs()[0xF0], Icon());
      EXPECT_EQ(rig.chip().counters().nvm_stores, 1);
      EXPECT_EQ(rig.Shown(), "\n\n\n\n\n\n\n\n\nHELLO");
      rig.chip().Brownout();
      rig.Run(400ms);
      EXPECT_EQ(rig.Shown(), "\n\n\n\n\n\n\n\n\nHELLO");
      EXPECT_EQ(rig.chip().counters().resets, 2);
      const int left_off = options.quirks.trim_reads_unsteady ? 0x10 : 0;
      EXPECT_EQ(rig.chip().registers().at("OSDBL"), trim | left_off);
    }
  }
}

TEST(SmallStart, TakesTheChipAsAnotherFirmwareLeftIt) {
  const auto send = [](SmallRig& rig, const sim::Bytes& bytes) {
    const osdkit_small_port& port = rig.port();
    port.select(port.context, true);
    for (const std::uint8_t byte : bytes) port.transfer(port.context, byte);
    port.select(port.context, false);
  };
  for (const sim::Bytes& left :
       std::vector<sim::Bytes>{{0x04, 0x01},
                               {0x04, 0x80},
                               {0x04, 0x06},
                               {0x09, 0xF0, 0x08, 0xA0},
                               {0x02, 0x00, 0x10, 0x0F, 0x00, 0x3D}}) {
    SmallRig rig("at7456e",
                 {.start = sim::Start::kIdle, .video = sim::Video::kNtsc});
    send(rig, left);
    rig.Begin().Print(0, 0, "HELLO");
    rig.Run(300ms);
    EXPECT_EQ(rig.Shown(), "HELLO");
    EXPECT_EQ(rig.chip().settings(),
              SmallRig("at7456e", {.video = sim::Video::kNtsc})
                  .Begin()
                  .chip()
                  .settings());
  }
}

TEST(SmallStart, FindsAChipWhosePowerComesAtAnyTimeDuringBegin) {
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    for (const int delay : {0, 50}) {
      SmallRig rig("dp7456");
      rig.chip().PowerOff(miso);
      rig.Wait(1s);
      // Just before begin's first look, or its second.
      const sim::Time when = rig.chip().now() + 50ms + delay * 1ms;
      rig.on_mosi = [&](auto, auto) {
        if (rig.chip().now() >= when) rig.chip().PowerOn();
      };
      const auto status = osdkit_small_begin(rig.osd());
      EXPECT_EQ(status, delay == 0 ? OSDKIT_SMALL_OK : OSDKIT_SMALL_NO_CHIP);
      const sim::Time start = rig.chip().now();
      rig.Update();
      EXPECT_LT(rig.chip().now() - start, 1ms) << "no reset in its power-on";
      rig.Run(60ms, 1ms, "HELLO");
      EXPECT_EQ(rig.Shown(), "HELLO");
    }
  }
}

TEST(SmallRecovery, NeverWaitsForAMissingChipAndSpellsItsLabelRight) {
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    for (const sim::Time period : kPeriods) {
      SmallRig rig("at7456e", {.font = sim::AsciiOrderFont()});
      rig.chip().PowerOff(miso);
      EXPECT_EQ(osdkit_small_begin(rig.osd()), OSDKIT_SMALL_NO_CHIP);
      EXPECT_EQ(rig.Print(0, 0, "CAM 1"), OSDKIT_SMALL_OK);
      for (int frame = 0; frame < 200; ++frame) {
        rig.Wait(period);
        const sim::Time start = rig.chip().now();
        EXPECT_EQ(rig.Update(), OSDKIT_SMALL_NO_CHIP);
        EXPECT_LT(rig.chip().now() - start, Micros(100));
      }
      rig.chip().PowerOn();
      rig.Run(40ms + period, period);
      EXPECT_EQ(rig.Shown(), "CAM 1");
    }
  }
}

TEST(SmallRecovery, RestoresPictureAndSettingsAfterABrownout) {
  for (const std::string chip : kAllChips) {
    for (const Buffer buffer : kBothWays) {
      for (const sim::Time period : kPeriods) {
        SmallRig rig(chip, {}, buffer);
        osdkit_small_set_offset(rig.osd(), 12, -9);
        rig.Begin().Print(0, 0, "CAM 1");
        rig.Run(1s, period);
        const sim::Registers settings = rig.chip().settings();
        rig.chip().Brownout();
        // Only a program without a buffer has to print again.
        rig.Run((chip == "ms6469" ? 4'400ms : 50ms) + period, period,
                buffer == Buffer::kNone ? "CAM 1" : "");
        EXPECT_EQ(rig.Text(), "CAM 1") << chip << ' ' << period.count();
        EXPECT_EQ(rig.chip().settings(), settings);
      }
    }
  }
}

TEST(SmallRecovery, SurvivesABrownoutAtAnyPointOfItsStart) {
  const std::int64_t length = SmallRig("at7456e").Begin().bytes();
  for (const Level miso : {Level::kLow, Level::kHigh}) {
    for (std::int64_t at = 0; at < length; at += length / 60) {
      SmallRig rig("at7456e");
      rig.on_mosi = [&](std::int64_t number, auto) {
        if (number == at) rig.chip().Brownout(2ms, miso);
      };
      osdkit_small_begin(rig.osd());
      rig.Print(0, 0, "100%");
      rig.Run(200ms);
      EXPECT_EQ(rig.Shown(), "100%") << at;
    }
  }
}

TEST(SmallRecovery, HealsCellsAndSettingsWithinFiveSecondsWithoutABlink) {
  for (const char* chip : kAllChips) {
    for (const sim::Time period : kPeriods) {
      SmallRig rig(chip);
      rig.Begin().Print(0, 0, "CAM 1");
      rig.Run(66s, 900ms);
      const sim::Registers settings = rig.chip().settings();
      const auto offs = rig.chip().counters().display_offs;
      rig.chip().Scramble();
      rig.Run(5s, period);
      EXPECT_EQ(rig.Text(), "CAM 1") << chip << ' ' << period.count();
      EXPECT_EQ(rig.chip().counters().display_offs, offs);
    }
  }
}

TEST(SmallRecovery, HealsAnyFlippedRegisterBit) {
  for (const char* chip : {"at7456e", "ms6469"}) {
    SmallRig rig(chip);
    rig.Begin().Print(0, 0, "CAM 1");
    sim::Registers settings = rig.chip().settings();
    for (std::uint32_t bit = 0; bit < 250; ++bit) {
      rig.chip().FlipRegisterBit(bit);
      rig.Run(16s, 250ms);
      // No driver can know the factory's trim again.
      if (settings.contains("OSDBL")) {
        settings["OSDBL"] = rig.chip().settings().at("OSDBL") & ~0x10;
      }
      ASSERT_EQ(rig.Text(), "CAM 1") << chip << ' ' << bit;
      ASSERT_EQ(rig.chip().settings(), settings) << chip << ' ' << bit;
    }
    rig.chip().ClearFindings();
  }
}

TEST(SmallRecovery, KeepsThePictureLiveIfOnlyMisoFails) {
  for (const int level : {0x00, 0xFF}) {
    SmallRig rig("dp7456");
    const sim::Registers settings = rig.Begin().chip().settings();
    rig.on_miso = [&](auto, std::uint8_t& byte) { byte = Byte(level); };
    rig.Run(5s);
    rig.Print(0, 0, "12.5V");
    EXPECT_EQ(rig.Update(), OSDKIT_SMALL_NO_CHIP);
    EXPECT_EQ(rig.Text(), "12.5V");
    EXPECT_EQ(rig.chip().settings(), settings);
  }
}

TEST(SmallRecovery, OneMisreadingCostsNeitherThePictureNorTheFont) {
  const std::int64_t length = SmallRig("dp7456").Begin().bytes();
  for (std::int64_t at = 1; at < length + 12; at += at < length ? 254 : 1) {
    SmallRig rig("dp7456");
    rig.on_miso = [&](std::int64_t number, std::uint8_t& byte) {
      if (number == at) byte ^= 0xAA;
    };
    rig.Begin().Print(0, 0, "Hello");
    rig.Update();
    EXPECT_EQ(rig.Shown(), "Hello") << at;
    EXPECT_EQ(rig.chip().counters().resets, 1) << at;
  }
}

TEST(SmallVideo, FollowsTheCameraWithoutAReset) {
  for (const sim::Time period : kPeriods) {
    SmallRig rig("at7456e", {.video = sim::Video::kUnflaggedNtsc},
                 Buffer::kNone);
    EXPECT_EQ(rig.Begin().osd()->rows, 13);
    for (const auto& [video, rows] : {std::pair(sim::Video::kPal, 16),
                                      {sim::Video::kNone, 16},
                                      {sim::Video::kNtsc, 13},
                                      {sim::Video::kNone, 13}}) {
      rig.chip().SetVideo(video);
      rig.Run(2 * std::max<sim::Time>(period, 150ms), period);
      EXPECT_EQ(rig.osd()->rows, rows);
      EXPECT_EQ(rig.chip().visible_grid().rows, rows);
    }
    EXPECT_EQ(rig.chip().counters().resets, 1);
  }
}

TEST(SmallVideo, BelievesAWeakSignalButNoStrayReading) {
  SmallRig rig("dp7456");
  rig.Begin().Run(1s);
  for (const sim::Video video : {sim::Video::kNtsc, sim::Video::kPal,
                                 sim::Video::kNtsc, sim::Video::kNone}) {
    rig.chip().SetVideo(video);
    rig.Run(130ms, 130ms);
    EXPECT_EQ(rig.osd()->rows, 16);
  }
  rig.chip().SetVideo(sim::Video::kNtsc);
  rig.Wait(130ms);
  rig.Update();
  EXPECT_EQ(rig.osd()->rows, 13);
  EXPECT_TRUE(rig.osd()->redraw);
}

}  // namespace
}  // namespace osdkit
