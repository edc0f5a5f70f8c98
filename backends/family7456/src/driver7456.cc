#include "osdkit/internal/driver7456.h"

namespace osdkit::internal {

Status Driver7456::BeginInit() {
  startup_.PowerUp(*this);
  return {};
}

void Driver7456::OnFirstContact(Stat status, Osdbl black_level) {
  if (black_level != osdbl::kUnknown) {
    settings_.wanted().registers.SetTrim(black_level);
  }
  video_.Reset(status, clock().Now());
  FollowVideo();
}

void Driver7456::OnTested(Dialect dialect) {
  if (!options_.lean_writes) dialect = Dialect::kPlain;
  mutable_health().lean_writes = dialect == Dialect::kLean;
  planner_.Reset(dialect);
  OnCleared();
  OnChipStarted();
}

void Driver7456::OnCleared() {
  if (startup_.presence().IsStuck(busy::kClearing)) {
    // Nothing shows that such a chip has a clear at all.
    screen().MarkChanged(0, kCells7456);
  } else {
    screen().MarkChipFilled(Glyph{0});
  }
}

void Driver7456::SetWanted(const Wanted7456& wanted) {
  settings_.wanted() = wanted;
  FollowVideo();
}

void Driver7456::OnVideoStatus(Stat status, Instant when) {
  const bool had_video = video_.has_input();
  if (!video_.OnStatus(status, when)) return;
  if (!video_.has_input()) mutable_events().video_lost = true;
  if (!had_video) mutable_events().video_found = true;
  FollowVideo();
}

void Driver7456::FollowVideo() {
  Wake();
  Wanted7456& wanted = settings_.wanted();
  if (wanted.follow_input && video_.has_input()) {
    wanted.vm0 = wanted.vm0.With(vm0::kPal, video_.is_pal());
  }
  const Capabilities& chip = capabilities();
  SetGrid(wanted.vm0.Has(vm0::kPal) ? chip.pal_grid : chip.ntsc_grid);
}

int Driver7456::AddChangedCells(int first) {
  // Cells leave a check its room in every batch, so none ever delays them.
  writer().SetAside(HealthCheck7456::kMostBytes);
  return planner_.AddChanged(*this, first);
}

int Driver7456::AddCells(int first, int end) {
  return planner_.AddAll(*this, first, end);
}

// The items are lone FF bytes and then, with the first part, the registers.
int Driver7456::AddRefresh(int part, int item) {
  if (item < kGlyphBytes) {
    // Nothing else would show that noise has put the chip into auto-increment.
    return watched() ? kGlyphBytes
                     : item + AddEscapes(writer(), kGlyphBytes - item);
  }
  const RegisterFile7456& registers = wanted().registers;
  const int slot = item - kGlyphBytes;
  if (part != 0 || slot > registers.slots()) return kRefreshed;
  if (writer().Room() < kAccessBytes) return item;
  if (slot < registers.slots()) {
    registers.Add(slot, writer());
  } else if (!watched()) {
    settings_.AddVm0(*this);
  } else if (upkeep().check_period > upkeep().repaint_period) {
    // Writing VM0 would wipe out the sign of a reset; reading it restores more.
    SetCheckDue(true);
  }
  return item + 1;
}

Work Driver7456::AwaitDisplayMemory() {
  BlankingGate* const gate = options_.blanking;
  if (gate == nullptr || !vm0_on_chip().Has(vm0::kEnable)) return Work::kNone;
  return gate->Await(*this);
}

}  // namespace osdkit::internal
