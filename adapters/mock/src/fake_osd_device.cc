#include "osdkit/mock/fake_osd_device.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "characters.h"
#include "chips.h"
#include "fake_backend.h"
#include "osdkit/sim/sim_clock.h"

namespace osdkit::mock {
namespace {

namespace kit = internal::kit;

// Why no device could have these capabilities, or null.
const char* FindFlaw(const Capabilities& chip) {
  if (!internal::Fits(chip.pal_grid, internal::kLargestGrid)) {
    return "pal_grid must have 1 to 255 rows and columns, and no double rows";
  }
  if (!internal::Fits(chip.ntsc_grid, chip.pal_grid)) {
    return "ntsc_grid must be set, and no larger than pal_grid";
  }
  if (chip.glyphs < 1 || chip.glyphs > internal::kMostGlyphs ||
      chip.reserved_glyphs < 0) {
    return "glyphs must be 1 to 512";
  }
  if (chip.factory_charset == nullptr ||
      !chip.HasGlyph(chip.factory_charset->highest_glyph())) {
    return "factory_charset must use only glyphs that the chip has";
  }
  return nullptr;
}

class FakeRig final : public Rig {
 public:
  explicit FakeRig(const Capabilities& chip)
      : name_(chip.name),
        capabilities_(chip),
        size_(static_cast<std::size_t>(chip.pal_grid.rows) *
              chip.pal_grid.cols),
        cells_(2 * size_),
        changed_(internal::FlagWordsFor(size_)),
        spare_flags_(changed_),
        chip_{.cells = std::vector<Cell>(size_), .grid = chip.pal_grid},
        bus_(chip_, clock_, chip.max_clock),
        backend_(capabilities_,
                 {{{cells_.data(), size_},
                   changed_.data(),
                   chip.factory_charset->blank()},
                  absl::MakeSpan(bytes_),
                  absl::MakeSpan(bursts_)},
                 spare_flags_.data(), chip_, bus_, clock_) {
    capabilities_.name = name_;
  }

  OsdDevice& backend() override { return backend_; }
  Clock& clock() override { return clock_; }

  bool display_on() const override { return chip_.display_on; }
  Grid visible_grid() const override { return chip_.grid; }
  Cell cell(Position position) const override {
    return chip_.cells.at(position.row * capabilities_.pal_grid.cols +
                          position.col);
  }
  std::optional<GlyphBitmap> bitmap(Glyph glyph) const override {
    const auto stored = chip_.glyphs.find(glyph);
    if (stored == chip_.glyphs.end()) return std::nullopt;
    return stored->second;
  }

  std::chrono::nanoseconds bus_time() const override { return chip_.bus_time; }
  std::vector<std::string> TakeBrokenRules() override { return {}; }

  void SetVideo(std::optional<VideoStandard> video) override {
    chip_.video = video;
  }
  void SetFault(Fault fault) override {
    chip_.fault = fault;
    if (fault != Fault::kNoPower) return;
    chip_.was_reset = true;
    chip_.display_on = false;
  }

 private:
  static constexpr std::size_t kCellsInBatch = 255;

  std::string name_;
  Capabilities capabilities_;
  std::size_t size_;
  std::vector<internal::PackedCell> cells_;
  std::vector<internal::FlagWord> changed_;
  std::vector<internal::FlagWord> spare_flags_;
  std::array<Burst, kCellsInBatch> bursts_;
  std::array<std::uint8_t, kCellsInBatch * kit::FakeBus::kCellBytes> bytes_;
  sim::SimClock clock_;
  kit::FakeChip chip_;
  kit::FakeBus bus_;
  kit::FakeBackend backend_;
};

}  // namespace

FakeOsdDevice::FakeOsdDevice(std::string_view chip,
                             const DeviceOptions& options)
    : FakeOsdDevice(kit::ChipNamed(chip), options) {}

FakeOsdDevice::FakeOsdDevice(const Capabilities& chip,
                             const DeviceOptions& options)
    : TestDevice(MakeFakeRig(chip), options) {}

std::unique_ptr<Rig> MakeFakeRig(const Capabilities& chip) {
  if (const char* flaw = FindFlaw(chip)) {
    throw std::invalid_argument(kit::Describe(flaw, ", in ", chip));
  }
  return std::make_unique<FakeRig>(chip);
}

}  // namespace osdkit::mock
