#include <utility>

#include "osdkit/spidev/real_chip.h"

namespace osdkit::spidev {
namespace {

class VirtualLines final : public RealChip {
 public:
  VirtualLines(OsdDevice& osd, const captures::OldBoard& board)
      : max7456_(osd, board) {}

  void Advance(std::chrono::nanoseconds /*length*/) override {}
  void Select(std::uint32_t /*mode*/) override {
    if (!std::exchange(selected_, true)) max7456_.chip().Select();
  }
  void Exchange(std::uint8_t mosi, Hertz /*clock*/,
                std::uint8_t* miso) override {
    const std::uint8_t answer = max7456_.chip().Transfer(mosi);
    if (miso != nullptr) *miso = answer;
  }
  void Deselect() override {
    selected_ = false;
    max7456_.chip().Deselect();
  }

  Status Tend() override { return max7456_.Flush(); }
  captures::Reading reading() const override { return max7456_.reading(); }
  VirtualMax7456Losses losses() override { return max7456_.chip().losses(); }

 private:
  captures::FontFindingMax7456 max7456_;
  bool selected_ = false;
};

}  // namespace

std::unique_ptr<RealChip> ThroughVirtualMax7456(
    OsdDevice& osd, const captures::OldBoard& board) {
  return std::make_unique<VirtualLines>(osd, board);
}

}  // namespace osdkit::spidev
