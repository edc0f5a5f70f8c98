#include "random_program.h"

#include <chrono>
#include <random>
#include <utility>

#include "osdkit/font.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::compat_test {
namespace {

// The register names are all that this file wants of the namespace.
using namespace internal;  // NOLINT(google-build-using-namespace)
using std::chrono::microseconds;
using std::chrono::milliseconds;

constexpr int kMostPolls = 20'000;
constexpr Dmm kDmmAttributes{0b0011'1000};
constexpr Dmdi kAttributeBits{0b1110'0000};

class Programmer {
 public:
  Programmer(const RandomProgram& program, SpiPort& port)
      : port_(port), random_(program.seed), stray_bits_(program.stray_bits) {}

  Bytes Run(int steps) {
    using Step = void (Programmer::*)();
    static constexpr Step kSteps[] = {
        &Programmer::Reset,     &Programmer::Clear,     &Programmer::Display,
        &Programmer::Display,   &Programmer::Setting,   &Programmer::Direct,
        &Programmer::Direct,    &Programmer::PairedRun, &Programmer::StrobedRun,
        &Programmer::ReadCell,  &Programmer::Store,     &Programmer::Load,
        &Programmer::ReadOther, &Programmer::LoneEscape};
    for (int i = 0; i < steps; ++i)
      (this->*kSteps[Below(std::ssize(kSteps))])();
    EndSelect();
    port_.Wait(milliseconds(50));
    return read_;
  }

 private:
  int Below(std::int64_t count) { return static_cast<int>(random_() % count); }
  bool Coin() { return Below(2) == 0; }

  template <typename Target>
  Target Stray(Target bit) {
    return stray_bits_ && Coin() ? bit : Target(0);
  }

  template <typename Target>
  void Add(Target value, int row = 0) {
    select_.push_back(static_cast<std::uint8_t>(Target::kAddress + row));
    select_.push_back(value.bits);
  }

  // An access, which may share its select with the next.
  template <typename Target>
  void Write(Target value, int row = 0) {
    Add(value, row);
    if (Coin()) EndSelect();
  }

  Bytes EndSelect() {
    return select_.empty() ? Bytes()
                           : port_.Exchange(std::exchange(select_, {}));
  }

  template <typename Source>
  Source Read() {
    Add(kRead<Source>);
    return Source(EndSelect().back());
  }

  template <typename Source>
  void WaitOrPoll(sim::Time length, Source busy) {
    if (Coin()) {
      EndSelect();
      return port_.Wait(length);
    }
    // Drawn once, since each chip takes another number of polls.
    const sim::Time interval = length * Below(20) / 100;
    for (int i = 0; i < kMostPolls && Read<Source>().Has(busy); ++i) {
      port_.Wait(interval);
    }
  }

  void Reset() {
    if (Below(3) != 0) return;
    Add(vm0::kSoftwareReset);
    EndSelect();
    port_.Wait(microseconds(9));
    display_on_ = false;
  }

  void Clear() {
    if (Coin()) return;
    const bool at_vsync = Below(3) == 0;
    Write(dmm::kClear.With(dmm::kClearAtVsync, at_vsync)
              .With(dmm::kAutoIncrement, Coin()));
    WaitOrPoll(microseconds(at_vsync ? 20'009 : 9), dmm::kClear);
  }

  void SetDisplay(bool on) {
    display_on_ = on;
    Write(vm0::kPal.With(vm0::kEnable, on).With(vm0::kEnableAtVsync, Coin()) |
          Stray(vm0::kSyncInPin));
  }
  void Display() { SetDisplay(Coin()); }

  void Setting() {
    Write(Hos(Below(256)));
    if (Coin()) Write(Vm1(Below(256)));
    if (Coin()) Write(Rb(Below(256)), Below(kRows7456));
  }

  // Returns DMM for a random mode, whose DMAH[1] goes to `high`.
  Dmm PickMode(int address, Dmah& high) {
    const bool eight_bit = Coin();
    high = HighOf(address).With(dmah::kAttributeByte, Coin());
    writes_attributes_ = eight_bit && high.Has(dmah::kAttributeByte);
    return Dmm(Below(256) & kDmmAttributes.bits)
               .With(dmm::kEightBit, eight_bit) |
           Stray(dmm::kGlyphAutoIncrement);
  }

  Dmdi PickData(bool in_run) {
    if (!writes_attributes_) return Dmdi(Below(in_run ? kEscape : 256));
    return Dmdi(Below(256) & kAttributeBits.bits) | Stray(attribute::kCa8);
  }

  // Few cells, around the carry into DMAH, so that steps meet each other.
  int PickAddress() { return 245 + Below(20); }

  Dmm AddressCell() {
    const int address = PickAddress();
    Dmah high(0);
    const Dmm mode = PickMode(address, high);
    Write(mode);
    Write(high);
    Write(LowOf(address));
    return mode;
  }

  void Direct() {
    AddressCell();
    Write(PickData(/*in_run=*/false));
  }

  void OpenRun() {
    const int address = PickAddress();
    Dmah high(0);
    const Dmm mode = PickMode(address, high) | dmm::kAutoIncrement;
    const bool mode_first = Coin();
    if (mode_first) Add(mode);
    Add(high);
    Add(LowOf(address));
    if (!mode_first) Add(mode);
  }

  void PairedRun() {
    OpenRun();
    for (int n = Below(12); n > 0; --n) Add(PickData(/*in_run=*/true));
    Write(Dmdi(kEscape));
  }

  // Its bytes are often those of commands, which must not be taken for any.
  void StrobedRun() {
    OpenRun();
    EndSelect();
    for (int n = Below(12); n > 0; --n) {
      const bool is_low = !writes_attributes_ && Coin();
      port_.Exchange({is_low ? Dmdi(Below(12)).bits : PickData(true).bits});
    }
    port_.Exchange({kEscape});
  }

  void LoneEscape() {
    EndSelect();
    port_.Exchange({kEscape});
  }

  // The select goes on after the read, to show where its end was taken to be.
  void ReadCell() {
    const size_t length = AddressCell().Has(dmm::kEightBit) ? 1 : 2;
    select_.push_back(Dmdo::kAddress);
    const size_t first = select_.size();
    select_.resize(first + length);
    display_on_ = !display_on_;
    Add(vm0::kPal.With(vm0::kEnable, display_on_));
    const Bytes miso = EndSelect();
    read_.insert(read_.end(), &miso[first], &miso[first + length]);
  }

  void ReadOther() {
    read_.push_back(Read<Vm0>().bits);
    read_.push_back(Read<Hos>().bits);
    read_.push_back(Read<Dmal>().bits);
  }

  Cmal PickByte(int index) { return Cmal(index) | Stray(cmal::kCa8); }

  void AddressGlyph() {
    if (display_on_ || Coin()) SetDisplay(false);
    Write(Cmah(Below(4)));
  }

  void Store() {
    AddressGlyph();
    for (int i = 0; i < kGlyphBytes; ++i) {
      Write(PickByte(i));
      Write(Cmdi(Below(256)));
    }
    Write(cmm::kStore);
    // The display registers are free meanwhile.
    if (Coin()) Direct();
    if (Coin()) Clear();
    WaitOrPoll(milliseconds(10), stat::kCharacterMemoryBusy);
  }

  void Load() {
    AddressGlyph();
    Write(cmm::kLoad);
    if (Coin()) Write(PickByte(Below(kGlyphBytes)));
    read_.push_back(Read<Cmdo>().bits);
  }

  SpiPort& port_;
  std::minstd_rand random_;
  bool stray_bits_;
  Bytes select_;
  Bytes read_;
  bool display_on_ = false;
  bool writes_attributes_ = false;
};

}  // namespace

Bytes RandomProgram::RunOn(SpiPort& port) const {
  return Programmer(*this, port).Run(steps);
}

}  // namespace osdkit::compat_test
