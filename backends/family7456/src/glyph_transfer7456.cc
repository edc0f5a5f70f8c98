#include "osdkit/internal/glyph_transfer7456.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace osdkit::internal {
namespace {

// Reading starts in the middle rows, where glyphs differ most.
constexpr int kFirstByteRead = 21;
constexpr int kGlanceBytes = 12;

// No chip is through a reset so soon after its address was read.
constexpr Micros32 kAimLasts{500};
// A clone may not read its address back at all.
constexpr int kMostAims = 4;
// CMAH and CMAL.
constexpr int kAddressBytes = 2 * kAccessBytes;
// CMM, and a read of STAT.
constexpr int kStoreBytes = 2 * kAccessBytes;

constexpr int ByteRead(int count) {
  const int byte = kFirstByteRead + count;
  return byte < kGlyphBytes ? byte : byte - kGlyphBytes;
}

// Each takes CMAL, and then CMDI or CMDO. `others` accesses go with them.
int BytesThatFit(const BatchWriter& writer, int wanted, int others) {
  return std::clamp(
      (writer.Room() - others * kAccessBytes) / (2 * kAccessBytes), 0, wanted);
}

// By the answers to reads of CMAH and CMAL.
Glyph AddressIn(const std::uint8_t* answers) {
  const bool second_page = AnswerTo<Cmal>(1, answers).Has(cmal::kCa8);
  return Glyph{AnswerTo<Cmah>(0, answers).bits} +
         (second_page ? kPageGlyphs : 0);
}

}  // namespace

Cmah GlyphTransfer7456::high() const { return Cmah(CodeOf(glyph())); }

Cmal GlyphTransfer7456::low(int byte) const {
  return Cmal(byte).With(cmal::kCa8, (CodeOf(glyph()) & kSecondPageBit) != 0);
}

void GlyphTransfer7456::Prepare(Link& link) {
  // One flipped bit makes CMM of CMAH, and so a store of a code from A0 to AF.
  // That is harmless once the shadow RAM holds the glyph that CMAH names.
  if (!shadow_known() && (high().bits & kHighNibble) == cmm::kStore.bits) {
    AddLoad(link, Sent::kFirstLoad);
  } else if (kind() != Kind::kWrite) {
    state().loaded ? AddReads(link.writer()) : AddLoad(link, Sent::kLoad);
  } else {
    stores_->prepare(*this, link);
  }
}

constinit const GlyphTransfer7456::Stores GlyphTransfer7456::kStores = {
    .prepare =
        [](GlyphTransfer7456& self, Link& link) {
          self.before_store() ? self.AddWrites(link.writer())
                              : self.AddAimOrStore(link);
        },
    .on_sent = [](GlyphTransfer7456& self,
                  Link& link) { return self.OnWriteSent(link); },
};

// CA8 comes before the command, though one procedure lists it after.
void GlyphTransfer7456::AddLoad(Link& link, Sent which) {
  const Cmah code = which == Sent::kLoad ? high() : Cmah(0);
  sent_ = which;
  if (link.writer().TryPut(Accesses(code, low(0), cmm::kLoad))) {
    link.Hold(wait7456::kLoad);
  }
}

// An address that goes with the store may be garbled, and one that went before
// is lost if the chip is reset, which would store glyph 00. So it is read back,
// and the bare command follows at once. Where steps come too rarely for that,
// the address goes with the store, and is read back there.
void GlyphTransfer7456::AddAimOrStore(Link& link) {
  BatchWriter& writer = link.writer();
  const bool is_right = aim_ == Aim::kRight;
  if (is_right && Since(aimed_at_, link.now()) < kAimLasts) {
    if (writer.Room() >= kStoreBytes) AddStore(link);
    return;
  }
  if (link.can_read() && aims_ < kMostAims &&
      !(is_right && link.flight().in_background())) {
    if (writer.Room() < 2 * kAddressBytes) return;
    // The writes have left it set.
    if (aim_ == Aim::kWrong) Add(writer, high(), low(0));
    AddAddressReads(writer);
    sent_ = Sent::kAim;
    return;
  }
  if (writer.Room() < 3 * kAddressBytes + kStoreBytes) return;
  Add(writer, high(), low(0));
  if (is_right) {
    // Twice, as one wrong answer is likelier to be noise on MISO.
    AddAddressReads(writer);
    AddAddressReads(writer);
  }
  AddStore(link);
}

// Each carries the address, for noise may make a write of it.
void GlyphTransfer7456::AddAddressReads(BatchWriter& writer) const {
  writer.Put(kRead<Cmah>.kAddress, high().bits);
  writer.Put(kRead<Cmal>.kAddress, low(0).bits);
  writer.KeepAnswers();
}

// Start-up waits for the store, so that it holds whatever becomes of the glyph.
void GlyphTransfer7456::AddStore(Link& link) {
  sent_ = Sent::kStore;
  Add(link.writer(), cmm::kStore);
  if (!link.can_read()) return link.Hold(wait7456::kStore);
  Add(link.writer(), kRead<Stat>);
  link.writer().KeepAnswers();
  link.Hold(timings_.shortest_store);
  startup_.AwaitCharacterMemory();
}

void GlyphTransfer7456::AddReads(BatchWriter& writer) {
  const int done = state().bytes_done;
  const int count = BytesThatFit(
      writer,
      kind() == Kind::kGlance && done == 0 ? kGlanceBytes : kGlyphBytes - done,
      2);
  if (count == 0) return;
  Add(writer, kRead<Stat>);
  for (int i = 0; i < count; ++i) {
    Add(writer, low(ByteRead(done + i)), kRead<Cmdo>);
  }
  // Proves that a chip sent these bytes: silence reads as a black or empty
  // glyph.
  Add(writer, kRead<Vm0>);
  writer.KeepAnswers();
  sent_ = Sent::kReads;
  in_batch_ = static_cast<std::uint8_t>(count);
}

void GlyphTransfer7456::AddWrites(BatchWriter& writer) {
  const int done = state().bytes_done;
  const int count = BytesThatFit(writer, kGlyphBytes - done, 1);
  if (count == 0) return;
  Add(writer, high());
  for (int byte = done; byte < done + count; ++byte) {
    Add(writer, low(byte), Cmdi((*order().bitmap)[byte]));
  }
  sent_ = Sent::kWrites;
  in_batch_ = static_cast<std::uint8_t>(count);
}

Cause GlyphTransfer7456::OnSent(Link& link) {
  switch (sent_) {
    case Sent::kLoad:
      state().loaded = load_may_run_ = true;
      OnLoaded();
      break;
    case Sent::kFirstLoad:
      OnLoaded();
      if (link.can_read()) startup_.AwaitCharacterMemory();
      break;
    case Sent::kReads:
      return OnRead(link.writer().answers());
    default:
      return stores_->on_sent(*this, link);
  }
  return Cause::kOk;
}

Cause GlyphTransfer7456::OnWriteSent(Link& link) {
  if (sent_ == Sent::kStore) return OnStored(link);
  if (sent_ == Sent::kWrites) {
    state().bytes_done += in_batch_;
    aim_ = Aim::kUntried;
    aims_ = 0;
    return Cause::kOk;
  }
  const BatchWriter& writer = link.writer();
  aim_ = AddressIn(writer.answers() + writer.size() - kAddressBytes) == glyph()
             ? Aim::kRight
             : Aim::kWrong;
  aimed_at_ = link.flight().start();
  ++aims_;
  return Cause::kOk;
}

Cause GlyphTransfer7456::OnStored(Link& link) {
  state().running = false;
  if (!link.can_read()) return Cause::kOk;
  const std::uint8_t* const answers = link.writer().answers();
  const std::uint8_t* const store =
      answers + link.writer().size() - kStoreBytes;
  const auto status = AnswerTo<Stat>(1, store);
  // A flag that was never seen set cannot show the store's end.
  if (!startup_.presence().IsCharacterMemoryBusy(status)) {
    link.Hold(wait7456::kStore);
  }
  const bool was_silent = status == Stat(0) || status == stat::kNobody ||
                          status.Has(stat::kResetMode);
  if (store - answers <= kAddressBytes || was_silent) return Cause::kOk;
  const Glyph target = AddressIn(store - kAddressBytes);
  if (target == glyph() || target != AddressIn(store - 2 * kAddressBytes)) {
    return Cause::kOk;
  }
  state().stray = target;
  return Cause::kVerifyFailed;
}

Cause GlyphTransfer7456::OnRead(const std::uint8_t* answers) {
  // Wherever this returns early, the same bytes are read again.
  if (AnswerTo<Vm0>(1 + 2 * in_batch_, answers) != settings_.vm0_on_chip()) {
    // Once may be noise.
    unanswered_ = !unanswered_;
    if (unanswered_) return Cause::kOk;
    startup_.GiveUp(Cause::kNoChip);
    return Cause::kNoChip;
  }
  unanswered_ = false;
  if (std::exchange(load_may_run_, false) &&
      startup_.presence().IsCharacterMemoryBusy(AnswerTo<Stat>(0, answers))) {
    startup_.AwaitCharacterMemory();
    return Cause::kOk;
  }

  State& now = state();
  for (int i = 0; i < in_batch_; ++i) {
    const std::uint8_t value = AnswerTo<Cmdo>(2 * i + 2, answers).bits;
    const int byte = ByteRead(now.bytes_done++);
    if (kind() == Kind::kRead) (*order().destination)[byte] = value;
    if ((*order().bitmap)[byte] != value && !now.difference) {
      now.difference = {static_cast<std::uint8_t>(byte), value};
    }
  }
  now.running = !now.difference && now.bytes_done < kGlyphBytes;
  return Cause::kOk;
}

}  // namespace osdkit::internal
