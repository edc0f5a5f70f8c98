// The small driver on a strict chip model. Any broken rule fails the test.

#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "font_orders.h"
#include "gmock/gmock.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit_small.h"

namespace osdkit {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""s;

inline constexpr const char* k7456s[] = {"at7456e", "dp7456", "max7456"};
inline constexpr const char* kAllChips[] = {"at7456e", "dp7456", "max7456",
                                            "ms6469"};
enum class Buffer { kNone, kScreen };
inline constexpr Buffer kBothWays[] = {Buffer::kScreen, Buffer::kNone};

inline std::uint8_t Byte(int value) { return static_cast<std::uint8_t>(value); }

class SmallRig {
 public:
  explicit SmallRig(std::string_view chip, const sim::ModelOptions& model = {},
                    Buffer buffer = Buffer::kScreen)
      : chip_(sim::MakeModel(chip, model).value()),
        byte_time_(chip == "ms6469" ? 16'000 : 800),
        buffer_(buffer) {
    RestartHost();
  }
  ~SmallRig() { EXPECT_THAT(chip_->findings(), testing::IsEmpty()); }

  void RestartHost() {
    chip_->Deselect(chip_->now());
    osdkit_small_init(
        &osd_, &port_,
        chip_->name() == "ms6469" ? &osdkit_small_ms6469 : &osdkit_small_7456);
    if (buffer_ == Buffer::kScreen) osdkit_small_use_screen(&osd_, &screen_);
  }

  osdkit_small* osd() { return &osd_; }
  osdkit_small_port& port() { return port_; }
  sim::ChipModel& chip() { return *chip_; }
  std::int64_t bytes() const { return bytes_; }

  SmallRig& Begin() {
    EXPECT_EQ(osdkit_small_begin(&osd_), OSDKIT_SMALL_OK);
    return *this;
  }
  osdkit_small_status Print(int row, int col, const char* text, int style = 0) {
    return osdkit_small_print(&osd_, Byte(row), Byte(col), text, Byte(style));
  }
  osdkit_small_status Put(int row, int col, int glyph, int style = 0) {
    return osdkit_small_put(&osd_, Byte(row), Byte(col),
                            static_cast<osdkit_small_glyph>(glyph),
                            Byte(style));
  }
  osdkit_small_status Store(int glyph, const GlyphBitmap& bitmap) {
    return osdkit_small_store(&osd_, static_cast<osdkit_small_glyph>(glyph),
                              bitmap.data(), OSDKIT_SMALL_IN_FLASH);
  }
  osdkit_small_status Update() {
    return osdkit_small_update(&osd_,
                               static_cast<std::uint16_t>(chip_->now() / 1ms));
  }
  void Wait(sim::Time length) { chip_->AdvanceTo(chip_->now() + length); }
  // A program's loop, which prints `label` whenever it is told to.
  void Run(sim::Time length, sim::Time period = 20ms, const char* label = "") {
    for (const sim::Time end = chip_->now() + length; chip_->now() < end;) {
      Wait(period);
      Update();
      if (std::exchange(osd_.redraw, false)) Print(0, 0, label);
    }
  }
  std::string Text() { return chip_->display_on() ? TextOn(*chip_) : "(off)"; }
  std::string Shown() {
    EXPECT_EQ(Update(), OSDKIT_SMALL_OK);
    return Text();
  }

  // Faults of the wires. Each is given a byte's number and may change the byte.
  std::function<void(std::int64_t, std::uint8_t&)> on_mosi, on_miso;

 private:
  static SmallRig& Of(void* self) { return *static_cast<SmallRig*>(self); }

  std::uint8_t Transfer(std::uint8_t mosi) {
    if (on_mosi) on_mosi(bytes_, mosi);
    const sim::Time now = chip_->now();
    std::uint8_t miso = chip_->Transfer(mosi, now, now + byte_time_);
    if (on_miso) on_miso(bytes_, miso);
    ++bytes_;
    return miso;
  }

  std::unique_ptr<sim::ChipModel> chip_;
  sim::Time byte_time_;
  Buffer buffer_;
  std::int64_t bytes_ = 0;
  osdkit_small osd_;
  osdkit_small_screen screen_;
  osdkit_small_port port_ = {
      .select =
          [](void* self, bool selected) {
            sim::ChipModel& chip = Of(self).chip();
            selected ? chip.Select(chip.now()) : chip.Deselect(chip.now());
          },
      .transfer = [](void* self,
                     std::uint8_t byte) { return Of(self).Transfer(byte); },
      .delay_us = [](void* self,
                     std::uint16_t us) { Of(self).Wait(Micros(us)); },
      .context = this};
};

}  // namespace osdkit
