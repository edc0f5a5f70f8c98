#include "osdkit/mock/simulated_osd_device.h"

#include <stdexcept>

#include "chips.h"

namespace osdkit::mock {
namespace {

namespace kit = internal::kit;

class SimulatedRig final : public Rig {
 public:
  SimulatedRig(std::string_view chip, const Hardware& hardware)
      : board_(kit::ChipNamed(chip).name, hardware.board),
        backend_(hardware.make_backend
                     ? hardware.make_backend(board_)
                     : kit::MakeBackend(chip, board_.bus(), board_.clock())) {
    if (!backend_) throw std::invalid_argument("make_backend returned null");
  }
  // A batch that is still on its way refers to the backend's memory.
  ~SimulatedRig() override { board_.bus().Abort(); }

  sim::Board& board() { return board_; }

  OsdDevice& backend() override { return *backend_; }
  Clock& clock() override { return board_.clock(); }

  bool display_on() const override { return board_.chip().display_on(); }
  Grid visible_grid() const override { return board_.chip().visible_grid(); }
  Cell cell(Position position) const override {
    return board_.chip().cell(position);
  }
  std::optional<GlyphBitmap> bitmap(Glyph glyph) const override {
    const absl::Span<const GlyphBitmap> glyphs = board_.chip().glyphs();
    if (CodeOf(glyph) >= std::ssize(glyphs)) return std::nullopt;
    return glyphs[CodeOf(glyph)];
  }

  std::chrono::nanoseconds bus_time() const override {
    return bus_.counters().bus_time;
  }

  std::vector<std::string> TakeBrokenRules() override {
    std::vector<std::string> rules;
    for (const sim::Finding& finding : board_.chip().findings()) {
      rules.push_back(sim::ToString(finding));
    }
    board_.chip().ClearFindings();
    if (bus_.counters().misuses > misuses_taken_) {
      rules.emplace_back("a batch broke the contract of osdkit::Bus");
    }
    misuses_taken_ = bus_.counters().misuses;
    return rules;
  }

  void SetVideo(std::optional<VideoStandard> video) override {
    board_.chip().SetVideo(!video                         ? sim::Video::kNone
                           : video == VideoStandard::kPal ? sim::Video::kPal
                                                          : sim::Video::kNtsc);
  }

  void SetFault(Fault fault) override {
    bus_.Heal();
    if (fault == Fault::kBusError) bus_.CutAfterBytes(0);
    if (fault == Fault::kNoPower) {
      board_.chip().PowerOff();
    } else if (!board_.chip().powered()) {
      board_.chip().PowerOn();
    }
  }

 private:
  sim::Board board_;
  sim::SimBus& bus_ = board_.bus();
  std::shared_ptr<OsdDevice> backend_;
  std::int64_t misuses_taken_ = 0;
};

}  // namespace

SimulatedOsdDevice::SimulatedOsdDevice(std::string_view chip,
                                       const DeviceOptions& options,
                                       const Hardware& hardware)
    : TestDevice(MakeSimulatedRig(chip, hardware), options) {}

sim::Board& SimulatedOsdDevice::board() {
  return static_cast<SimulatedRig&>(rig()).board();
}

std::unique_ptr<Rig> MakeSimulatedRig(std::string_view chip,
                                      const Hardware& hardware) {
  return std::make_unique<SimulatedRig>(chip, hardware);
}

}  // namespace osdkit::mock
