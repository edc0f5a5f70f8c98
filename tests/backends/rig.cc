#include "rig.h"

#include <chrono>

#include "absl/strings/str_format.h"
#include "make_backend.h"

namespace osdkit {

Rig::Rig(std::string_view chip, const RigOptions& options)
    : board_(options.fitted.empty() ? chip : options.fitted,
             {.model = options.model,
              .bus = options.bus,
              // The clock wraps during most tests.
              .clock_start = Instant{0U - 50'300}}),
      by_pin_(board_.vsync_pin()) {
  Options7456 options7456 = {.lean_writes = options.lean_writes};
  if (options.reset_pin) options7456.reset_pin = &board_.reset_pin();
  if (options.blanking == RigOptions::Blanking::kByPin) {
    options7456.blanking = &by_pin_;
  } else if (options.blanking == RigOptions::Blanking::kByStatus) {
    options7456.blanking = &by_status_;
  }
  constexpr Footprint kTiny = {.transmit_bytes = 32,
                               .sent_copy = SentCopy::kOn};
  const auto make = options.tiny_buffer ? test::MakeBackend<kTiny>
                                        : test::MakeBackend<Footprint{}>;
  osd_ = make(chip, bus(), clock(), options7456, options.ms6469);
  EXPECT_TRUE(osd_->SetUpkeep(options.upkeep).ok());
  bus().SetObserver(this);
}

Rig::~Rig() {
  for (const sim::Finding& finding : chip().findings())
    ADD_FAILURE() << finding;
  EXPECT_EQ(bus().counters().misuses, 0);
  bus().SetObserver(nullptr);
}

Rig& Rig::Start() {
  EXPECT_EQ(osd().Init().message(), "ok");
  return *this;
}

std::string Rig::Flush() {
  wire_.clear();
  recording_ = true;
  EXPECT_EQ(osd().Flush().message(), "ok");
  recording_ = false;
  return wire_;
}

void Rig::RunFrames(int count) {
  for (int frame = 0; frame < count; ++frame) {
    const sim::Time next = clock().time() + std::chrono::milliseconds(20);
    osd().Flush().IgnoreError();
    clock().AdvanceTo(next);
  }
}

void Rig::OnSelect(sim::Time /*time*/, Hertz /*clock*/) {
  if (recording_ && !wire_.empty()) wire_ += " /";
}

void Rig::OnByte(std::uint8_t mosi, std::uint8_t /*miso*/, sim::Time /*start*/,
                 sim::Time /*end*/) {
  if (recording_) {
    absl::StrAppendFormat(&wire_, "%s%02X", wire_.empty() ? "" : " ", mosi);
  }
}

bool Holds(Rig& rig, const Font& font) {
  const auto held = rig.chip().glyphs();
  for (int i = 0; i < font.size(); ++i) {
    if (held.at(CodeOf(font.first()) + i) != *font.Load(i)) return false;
  }
  return true;
}

std::vector<GlyphBitmap> TestGlyphs(int count, int seed) {
  std::vector<GlyphBitmap> glyphs(count);
  for (int glyph = 0; glyph < count; ++glyph) {
    for (int byte = 0; byte < kGlyphBytes; ++byte) {
      glyphs[glyph][byte] = static_cast<std::uint8_t>(
          seed + glyph + (1 + glyph / 256) * 37 * byte);
    }
  }
  return glyphs;
}

}  // namespace osdkit
