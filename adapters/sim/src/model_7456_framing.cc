// How the 7456 model groups the bytes of a select into accesses.

#include "has_finding.h"
#include "model_7456.h"

namespace osdkit::sim {

namespace ds = ds7456;

bool Model7456::InDisplayRun() const {
  return registers_.Has(ds::kDmm, ds::kDmmAutoIncrement);
}

bool Model7456::TakesGlyphBytes() const { return fast_load_bytes_left_ > 0; }

void Model7456::OnSelect() {
  expect_ = in_run() ? Expect::kStrobedByte : Expect::kAddress;
}

std::uint8_t Model7456::Answer() const {
  // In a 24-bit read the attribute bits lie one place lower than in a write.
  if (expect_ == Expect::kAttributeRead) return AddressedCell().attributes >> 1;
  const bool reading =
      (expect_ == Expect::kData || expect_ == Expect::kEndOfStrobe) &&
      (address_ & ds::kRead) != 0;
  return reading && (!in_run() || forgiving())
             ? Misread(address_, Read(address_))
             : 0;
}

void Model7456::OnByte(std::uint8_t mosi, Time length) {
  if (length < ds::kShortestUsedByte) {
    Report(Rule::kClockTooFast, Severity::kError, "SCLK");
  } else if (length < ds::kShortestByte &&
             !HasFinding(*this, Rule::kClockTooFast)) {
    Report(Rule::kClockTooFast, Severity::kWarning, "SCLK");
  }
  if (!in_run() && !registers_.Has(ds::kDmm, ds::kDmmFastLoad)) {
    derailed_by_.reset();
  }
  byte_end_ = now() + length;
  switch (expect_) {
    case Expect::kAddress:
      address_ = mosi;
      expect_ = Expect::kData;
      break;
    case Expect::kData:
      Access(mosi);
      break;
    case Expect::kAttributeRead:
      expect_ = Expect::kAddress;
      break;
    case Expect::kStrobedByte:
      address_ = mosi;
      expect_ = Expect::kEndOfStrobe;
      break;
    case Expect::kEndOfStrobe:
      expect_ = Expect::kNothing;
      if (Derail(Rule::kSplitRun, "select")) Access(mosi);
      break;
    case Expect::kNothing:
      break;
  }
}

// An access that chip select cuts short fails without harm, which is how
// drivers send a lone FF to a chip that may or may not be in a run.
void Model7456::OnDeselect() {
  if (expect_ == Expect::kEndOfStrobe) TakeStrobedByte(address_);
  expect_ = Expect::kNothing;
}

void Model7456::Access(std::uint8_t value) {
  expect_ = Expect::kAddress;
  if (in_run() && !FitsRun()) return;
  if ((address_ & ds::kRead) == 0) {
    if (FitsGlyphLoad(value)) Write(address_, value);
    return;
  }
  NoteRead(address_);
  if ((address_ & ds::kHighNibble) == ds::kDmdo &&
      !registers_.Has(ds::kDmm, ds::kDmmEightBit)) {
    expect_ = Expect::kAttributeRead;
  }
}

// Shipping drivers prove only the display registers inside a paired run.
bool Model7456::FitsRun() {
  if ((address_ & ds::kRead) != 0) {
    return Derail(Rule::kReadInRun, "read");
  }
  if (!TakesGlyphBytes() && address_ >= ds::kDmm && address_ <= ds::kDmdi) {
    return true;
  }
  return Derail(Rule::kUnframedRun, "write");
}

// From here to the end of the run or glyph load, the chip takes the host's
// bytes for something else, which breaks rules that the host never meant to
// touch.
bool Model7456::Derail(Rule rule, std::string_view access) {
  if (rule != Rule::kWriteInGlyphLoad &&
      registers_.Has(ds::kDmm, ds::kDmmFastLoad)) {
    rule = Rule::kStrayGlyphLoad;
    access = "DMM[7]";
  }
  if (IsDerailed()) return forgiving();
  derailed_by_ = rule;
  return Report(rule, Severity::kError, access);
}

// Only while the cause stands among the findings.
bool Model7456::IsDerailed() const {
  return derailed_by_ && HasFinding(*this, *derailed_by_);
}

bool Model7456::Judge(Rule rule, Severity severity, std::string_view access,
                      Time too_early) {
  if (IsDerailed()) return severity == Severity::kWarning || forgiving();
  return Report(rule, severity, access, too_early);
}

// The mode lasts until the store, and the procedure writes nothing else in it.
// A reset or a new DMM ends it too.
bool Model7456::FitsGlyphLoad(std::uint8_t value) {
  const bool ends_it =
      (address_ == ds::kCmm && (value & ds::kHighNibble) == ds::kCmmStore) ||
      (address_ == ds::kVm0 && (value & ds::kVm0Reset) != 0) ||
      address_ == ds::kDmm;
  const std::string_view name = ds::RegisterFile::NameOf(address_);
  return ends_it || name.empty() ||
         !registers_.Has(ds::kDmm, ds::kDmmFastLoad) ||
         Derail(Rule::kWriteInGlyphLoad, name);
}

void Model7456::TakeStrobedByte(std::uint8_t value) {
  if (!TakesGlyphBytes()) {
    Write(ds::kDmdi, value);
    return;
  }
  const int index = kGlyphBytes - fast_load_bytes_left_--;
  if (fast_load_admitted_) characters_.shadow(index) = value;
}

}  // namespace osdkit::sim
