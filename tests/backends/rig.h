// A backend on its strict chip model. Any broken rule fails the test.

#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"
#include "osdkit/device.h"
#include "osdkit/ms6469_options.h"
#include "osdkit/options7456.h"
#include "osdkit/sim/board.h"

#define EXPECT_CAUSE(status, wanted)                          \
  EXPECT_EQ(::osdkit::Name(::osdkit::Status(status).cause()), \
            ::osdkit::Name(wanted))
#define ASSERT_OK(status) \
  ASSERT_EQ(::osdkit::Status(status).message(), std::string_view("ok"))

namespace osdkit {

struct RigOptions {
  sim::ModelOptions model = {};
  sim::BusOptions bus = {};
  // The model, where it is not the backend's own chip.
  std::string_view fitted = {};
  bool lean_writes = true;
  bool reset_pin = false;
  enum class Blanking { kNone, kByPin, kByStatus } blanking = Blanking::kNone;
  Ms6469Options ms6469 = {};
  // The smallest transmit buffer that there is, and a sent copy on any chip.
  bool tiny_buffer = false;
  Upkeep upkeep = kNoUpkeep;
};

class Rig : private sim::WireObserver {
 public:
  explicit Rig(std::string_view chip, const RigOptions& options = {});
  ~Rig();

  OsdDevice& osd() { return *osd_; }
  sim::Board& board() { return board_; }
  sim::ChipModel& chip() { return board_.chip(); }
  sim::SimBus& bus() { return board_.bus(); }
  sim::SimClock& clock() { return board_.clock(); }
  int Register(std::string_view name) {
    return chip().registers().at(std::string(name));
  }

  // Init(), which must succeed.
  Rig& Start();
  // Flush(), which must succeed. Returns what it sent, with '/' between
  // selects.
  std::string Flush();
  // Flushes once a frame, whatever the outcome.
  void RunFrames(int count);

 private:
  void OnSelect(sim::Time time, Hertz clock) override;
  void OnByte(std::uint8_t mosi, std::uint8_t miso, sim::Time start,
              sim::Time end) override;
  void OnDeselect(sim::Time /*time*/) override {}

  sim::Board board_;
  BlankingByPin by_pin_;
  BlankingByStatus by_status_;
  std::shared_ptr<OsdDevice> osd_;
  std::string wire_;
  bool recording_ = false;
};

inline GlyphProgress ProgressOf(Rig& rig) {
  return rig.osd().glyph_memory()->progress();
}

// Whether the chip's glyph memory has these glyphs.
bool Holds(Rig& rig, const Font& font);
inline bool Holds(Rig& rig, absl::Span<const GlyphBitmap> glyphs, int first) {
  return Holds(rig, Font(glyphs, Glyph() + first));
}

// `count` glyphs that differ from each other, and from those of another seed,
// in every byte.
std::vector<GlyphBitmap> TestGlyphs(int count, int seed = 0);

inline void PrintTo(Cell cell, std::ostream* out) {
  *out << CodeOf(cell.glyph) << (cell.style.blink ? "b" : "")
       << (cell.style.invert ? "i" : "")
       << (cell.style.grey_background ? "g" : "");
}

}  // namespace osdkit
