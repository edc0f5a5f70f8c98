#include "virtual_rig.h"

#include <stdexcept>
#include <string>

#include "osdkit/dp7456.h"
#include "osdkit/ms6469.h"
#include "osdkit/sim/fonts.h"

namespace osdkit::compat_test {
namespace {

sim::BoardOptions BoardFor(std::string_view chip) {
  if (chip == "ms6469") return {};
  return {.model = {.font = sim::AsciiOrderFont()}};
}

void Require(Status status) {
  if (!status.ok()) throw std::runtime_error(std::string(status.message()));
}

std::shared_ptr<OsdDevice> MakeDevice(sim::Board& board) {
  if (board.chip().name() == "ms6469") {
    return std::make_shared<Ms6469>(board.bus(), board.clock());
  }
  auto osd = std::make_shared<Dp7456>(board.bus(), board.clock());
  Require(osd->SetCharset(kAsciiCharset));
  return osd;
}

}  // namespace

VirtualRig::VirtualRig(std::string_view chip,
                       const VirtualMax7456Options& options)
    : board_(chip, BoardFor(chip)),
      osd_(MakeDevice(board_)),
      max7456_(*osd_, options) {
  Require(osd_->Init());
}

Bytes VirtualRig::Exchange(const Bytes& mosi) {
  Bytes miso;
  max7456_.Select();
  for (const std::uint8_t byte : mosi) miso.push_back(max7456_.Transfer(byte));
  max7456_.Deselect();
  return miso;
}

void VirtualRig::Wait(sim::Time length) {
  board_.clock().Advance(length);
  Require(max7456_.Flush());
}

}  // namespace osdkit::compat_test
