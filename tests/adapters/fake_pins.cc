#include "fake_pins.h"

#include <string>

namespace osdkit::test {
namespace {

// The SPI timing characteristics of the AT7456E and the DP7456. tDH and tCSH1
// are zero, so those edges only have to come after the clock's.
constexpr sim::Time kTcp{100};
constexpr sim::Time kTch{40};
constexpr sim::Time kTcl{40};
constexpr sim::Time kTcss0{30};
constexpr sim::Time kTcss1{30};
constexpr sim::Time kTcsw{100};
constexpr sim::Time kTds{30};
constexpr sim::Time kAfter{1};
constexpr int kBitsPerByte = 8;

Wire* delayed_wire = nullptr;

}  // namespace

Status FakePins::Pin::Set(Level level) {
  if (sets_to_failure_ && (*sets_to_failure_)-- == 0) {
    return {Cause::kBusError, "the pin is gone"};
  }
  if (this == &owner_.mosi_ && owner_.bits_ == 0) {
    // A byte begins when its first bit is presented.
    owner_.byte_ = {.start = owner_.wire_.time()};
  }
  if (level == level_) return {};
  level_ = level;
  (owner_.*on_edge_)();
  changed_ = owner_.wire_.time();
  return {};
}

// SCLK starts high, as a driver in mode 3 would have left it.
FakePins::FakePins(Wire& wire)
    : wire_(wire),
      cs_(*this, &FakePins::OnCs, Level::kHigh),
      sclk_(*this, &FakePins::OnSclk, Level::kHigh),
      mosi_(*this, &FakePins::OnMosi, Level::kLow) {
  delayed_wire = &wire;
}

FakePins::~FakePins() { delayed_wire = nullptr; }

BitBangPins FakePins::pins(bool with_miso) {
  return {cs_, sclk_, mosi_,
          with_miso ? static_cast<InputPin*>(this) : nullptr};
}

void FakePins::Delay(Nanos length) { delayed_wire->Advance(length); }

// A bit is only promised from tDO1 before the rising edge to the falling one.
Level FakePins::Get() {
  if (!sclk_.high() || bits_ == 0) {
    wire_.Complain("tDO2: SDOUT was read after the falling edge");
    return Level::kLow;
  }
  const bool high = (byte_.miso >> (kBitsPerByte - bits_) & 1) != 0;
  return high ? Level::kHigh : Level::kLow;
}

void FakePins::OnCs() {
  if (cs_.high()) {
    Require("tCSH1", last_rise_, kAfter);
    if (bits_ != 0) wire_.Complain("chip select rose within a byte");
  } else {
    Require("tCSW", cs_.changed(), kTcsw);
    Require("tCSH0", last_rise_, kAfter);
  }
  wire_.SetSelected(!cs_.high());
}

void FakePins::OnMosi() { Require("tDH", last_rise_, kAfter); }

void FakePins::OnSclk() {
  if (sclk_.high()) {
    Require("tCL", sclk_.changed(), kTcl);
    Require("tCP", last_rise_, kTcp);
    Require(cs_.high() ? "tCSS1" : "tCSS0", cs_.changed(),
            cs_.high() ? kTcss1 : kTcss0);
    Require("tDS", mosi_.changed(), kTds);
    last_rise_ = wire_.time();
    OnRise();
  } else {
    Require("tCH", sclk_.changed(), kTch);
    OnFall();
  }
}

void FakePins::OnRise() {
  if (bits_++ == 0) byte_.miso = wire_.Reply(byte_.start);
  byte_.mosi = static_cast<std::uint8_t>(byte_.mosi << 1 | mosi_.high());
}

void FakePins::OnFall() {
  if (bits_ != kBitsPerByte) return;
  bits_ = 0;
  wire_.Finish(byte_.mosi, byte_.start);
}

void FakePins::Require(std::string_view symbol, sim::Time since,
                       sim::Time least) {
  if (wire_.time() - since < least) {
    wire_.Complain(std::string(symbol) + " is too short");
  }
}

}  // namespace osdkit::test
