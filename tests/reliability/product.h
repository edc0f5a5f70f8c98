#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "make_device.h"
#include "osdkit/device.h"
#include "osdkit/font.h"
#include "osdkit/sim/board.h"
#include "watched_bus.h"

namespace osdkit::reliability {

inline constexpr sim::Time kFrame = std::chrono::milliseconds(20);

enum class BlankingKind : std::uint8_t { kNone, kByPin, kByStatus };

// How a product is built.
struct Design {
  std::string chip = {};
  sim::BoardOptions board = {};
  Buffer buffer = Buffer::kSmall;
  BlankingKind blanking = BlankingKind::kNone;
  bool reset_pin = false;
};

// Ends the program, naming the run, once a call has asked the time so often
// that it must be stuck.
class WatchdogClock final : public Clock {
 public:
  explicit WatchdogClock(Clock& clock) : clock_(clock) {}

  Instant Now() override;
  void Sleep(Micros length) override { clock_.Sleep(length); }

  void Feed() { readings_ = 0; }
  void SetRunName(std::string name) { run_name_ = std::move(name); }

 private:
  Clock& clock_;
  std::int64_t readings_ = 0;
  std::string run_name_;
};

// A backend on its strict model, under an application that only draws and
// flushes. It remembers what was drawn, and so can judge the chip.
class Product {
 public:
  explicit Product(const Design& design);

  // The host starts afresh, with settings other than the chip's defaults and a
  // blank screen. The chip is left as it is, and Init() is not called.
  void Boot();

  const Design& design() const { return design_; }
  OsdDevice& osd();
  sim::ChipModel& chip() { return board_.chip(); }
  sim::SimBus& bus() { return board_.bus(); }
  sim::SimClock& clock() { return board_.clock(); }
  WatchdogClock& watchdog() { return watchdog_; }

  // By rows of the chip's memory.
  const std::vector<Cell>& drawn() const { return drawn_; }
  void Draw(Position position, Cell cell);
  // Draws `runs` runs of any glyphs and attributes that the chip has.
  void Scribble(std::mt19937& random, int runs);
  void Scribble(std::uint32_t seed);

  // Flushes, and lets the rest of a frame's time pass.
  Status RunFrame();
  void RunFor(sim::Time length);
  // Runs frames until Mismatch() is empty, at least one and for at most
  // `limit`, and returns the last mismatch.
  std::string RunUntilRight(sim::Time limit);

  // How the chip's cells or settings differ from those of a product that has
  // had no fault; empty where they do not.
  std::string Mismatch();
  // The broken rules and the misuses of the bus, other than a command that an
  // injected bus failure cut in two.
  std::string BrokenRules();
  std::string BrokenDeadline() const { return watched_bus_.BrokenDeadline(); }

 private:
  const sim::Registers& HealthySettings();

  Design design_;
  sim::Board board_;
  WatchdogClock watchdog_;
  WatchedBus watched_bus_{board_.bus(), board_.clock()};
  BlankingByPin by_pin_{board_.vsync_pin()};
  BlankingByStatus by_status_;
  std::shared_ptr<OsdDevice> osd_;
  std::vector<Cell> drawn_;
  std::optional<sim::Video> healthy_video_;
  sim::Registers healthy_settings_;
};

// `count` glyphs of noise.
std::vector<GlyphBitmap> RandomGlyphs(int count, std::uint32_t seed);

}  // namespace osdkit::reliability
