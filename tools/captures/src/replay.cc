#include "osdkit/captures/replay.h"

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "chip_pins.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::captures {
namespace {

// When the recorded chip, whichever 7456 that was, can first have been ready.
// It goes by the capture's own times.
class QuickestChip {
 public:
  // After each byte, with what the model has done so far.
  void Follow(const sim::ModelCounters& done, Time byte_end) {
    // The least in the table: a DP7456's, and a MAX7456's.
    constexpr Time kStore = std::chrono::milliseconds(3);
    constexpr Time kClear = std::chrono::microseconds(9);
    const std::int64_t stores = done.nvm_stores + done.sram_stores;
    if (std::exchange(stores_, stores) != stores) stored_ = byte_end + kStore;
    if (std::exchange(clears_, done.clears) != done.clears) {
      cleared_ = byte_end + kClear;
    }
  }

  // By the register that is read at `address`.
  Time ReadyAt(std::uint8_t address) const {
    return BusyBitsOf(address) == internal::dmm::kClear.bits ? cleared_
                                                             : stored_;
  }

 private:
  std::int64_t stores_ = 0;
  std::int64_t clears_ = 0;
  Time stored_ = {};
  Time cleared_ = {};
};

// Plays the recorded host on one chip. A polling loop ended when the recorded
// chip was ready, so where that can be and the model still says busy, the loop
// goes on. That, and the shim's waits, delay all that follows.
class RecordedHost {
 public:
  explicit RecordedHost(ChipCheck& check) : check_(check) {}

  void Select(Time time) {
    if (poll_) {
      held_select_ = time;
      return;
    }
    selected_ = true;
    Play(time, time, [this] { check_.Select(); });
  }

  void Byte(Time start, Time end, const SpiByte& byte) {
    // Only the last read of a loop is missing its ready answer.
    if (poll_ && BusyBitsOf(byte.mosi) != BusyBitsOf(poll_->address)) EndLoop();
    poll_.reset();
    if (held_select_) Select(*std::exchange(held_select_, std::nullopt));

    std::uint8_t answer = 0;
    Play(start, end, [&] { answer = check_.Transfer(byte.mosi, end - start); });
    quickest_.Follow(check_.chip().counters(), end);
    const std::uint8_t address = std::exchange(last_mosi_, byte.mosi);
    const std::uint8_t busy = BusyBitsOf(address);
    if (busy == 0 && BusyBitsOf(byte.mosi) == 0) was_seen_busy_ = 0;
    if ((answer & busy) == 0 || check_.chip().in_run()) return;
    const bool said_busy = (byte.miso.value_or(0) & busy) != 0;
    // A chip that is seen to become ready may be quicker than its datasheet.
    const bool may_be_ready =
        was_seen_busy_ == busy || end >= quickest_.ReadyAt(address);
    was_seen_busy_ = said_busy ? busy : 0;
    if (!said_busy && may_be_ready) {
      poll_ = {address, byte.mosi, end - start};
    }
    if (byte.miso == 0xFF) had_floating_answer_ = true;
  }

  void Deselect(Time time) {
    if (std::exchange(held_select_, std::nullopt)) return;
    selected_ = false;
    last_mosi_ = 0;
    Play(time, time, [this] { check_.Deselect(); });
  }

  absl::StatusOr<CheckResult> Finish() {
    if (poll_) EndLoop();
    OSDKIT_ASSIGN_OR_RETURN(CheckResult result, check_.Finish());
    result.polls = loops_;
    return result;
  }

  // No chip gives that answer.
  bool had_floating_answer() const { return had_floating_answer_; }

 private:
  struct Poll {
    std::uint8_t address;
    std::uint8_t filler;
    Time byte_time;
  };

  template <typename Event>
  void Play(Time start, Time end, Event event) {
    check_.AdvanceTo(start + lag_);
    event();
    lag_ = check_.now() - end;
  }

  // One more read, whose answer is put off until the chip is ready.
  void EndLoop() {
    const Time start = check_.now();
    if (!selected_) {
      check_.AdvanceTo(start + kSelectGap);
      check_.Select();
    }
    check_.Transfer(poll_->address, poll_->byte_time);
    sim::ChipModel& chip = check_.chip();
    while ((chip.NextMiso() & BusyBitsOf(poll_->address)) != 0) {
      check_.AdvanceTo(check_.now() + std::chrono::microseconds(1));
      chip.AdvanceTo(check_.now());
    }
    check_.Transfer(poll_->filler, poll_->byte_time);
    if (!selected_) check_.Deselect();
    ++loops_.reads;
    loops_.waited += check_.now() - start;
    lag_ += check_.now() - start;
  }

  ChipCheck& check_;
  Time lag_ = {};
  bool selected_ = false;
  std::uint8_t last_mosi_ = 0;
  // The last access, if it was a poll that the model answered with busy.
  std::optional<Poll> poll_;
  // Waits for its first byte to show whether the loop goes on.
  std::optional<Time> held_select_;
  QuickestChip quickest_;
  // The bits that the last access was a poll of, if MISO had them set.
  std::uint8_t was_seen_busy_ = 0;
  PollLoops loops_;
  bool had_floating_answer_ = false;
};

// Hears the first select, to tell whether it would mean the same to a 7456 if
// chip select had risen between its accesses. Only plain accesses do.
class FirstSelect {
 public:
  explicit FirstSelect(std::unique_ptr<sim::ChipModel> chip)
      : chip_(std::move(chip)) {
    chip_->Select({});
  }

  void Byte(Time start, Time end, std::uint8_t mosi) {
    if (chip_->in_run() && start - chip_->now() >= kSelectGap) {
      is_ambiguous_ = true;
    }
    // A lone FF is no address, and a read of DMDO has two bytes or three.
    const bool is_address = bytes_++ % 2 == 0;
    if (is_address &&
        (mosi == internal::kEscape ||
         (mosi & internal::kHighNibble) == internal::Dmdo::kAddress)) {
      is_ambiguous_ = true;
    }
    chip_->Transfer(mosi, start, end);
  }

  bool DependsOnSelects() const {
    using enum sim::Rule;
    return is_ambiguous_ ||
           absl::c_any_of(chip_->findings(), [](const sim::Finding& finding) {
             return finding.rule == kUnframedRun ||
                    finding.rule == kReadInRun ||
                    finding.rule == kUnknownRegister ||
                    finding.rule == kStrayGlyphLoad;
           });
  }

 private:
  std::unique_ptr<sim::ChipModel> chip_;
  std::int64_t bytes_ = 0;
  bool is_ambiguous_ = false;
};

struct Audience final : SpiListener {
  explicit Audience(std::unique_ptr<sim::ChipModel> witness)
      : first_select(std::move(witness)) {}

  void Select(Time time) override {
    ++selects;
    for (RecordedHost& host : hosts) host.Select(time);
  }
  void Byte(Time start, Time end, const SpiByte& byte) override {
    if (selects == 1) first_select.Byte(start, end, byte.mosi);
    for (RecordedHost& host : hosts) host.Byte(start, end, byte);
  }
  void Deselect(Time time) override {
    for (RecordedHost& host : hosts) host.Deselect(time);
  }

  std::vector<RecordedHost> hosts;
  FirstSelect first_select;
  std::int64_t selects = 0;
};

// To an MS6469, the end of a select is the end of its characters.
bool IsMs6469Traffic(const CheckResult& result) {
  return result.chip == "ms6469" && !result.losses &&
         result.foreign_selects <= 0;
}

}  // namespace

absl::StatusOr<Replayed> ReplayCapture(internal::InputFile file,
                                       const ReadOptions& options,
                                       absl::Span<ChipCheck* const> checks) {
  OSDKIT_ASSIGN_OR_RETURN(
      auto witness,
      sim::MakeModel("at7456e", {.tolerance = sim::Tolerance::kForgiving,
                                 .start = sim::Start::kIdle}));
  Audience audience(std::move(witness));
  for (ChipCheck* check : checks) audience.hosts.emplace_back(*check);

  const std::string name = file.name();
  Replayed replayed;
  OSDKIT_ASSIGN_OR_RETURN(replayed.capture,
                          ReadCapture(std::move(file), options, audience));
  for (RecordedHost& host : audience.hosts) {
    OSDKIT_ASSIGN_OR_RETURN(CheckResult result, host.Finish());
    for (sim::Finding& finding : result.findings) {
      finding.first_time += replayed.capture.origin;
    }
    if (result.fault) result.fault->first_time += replayed.capture.origin;
    if (replayed.capture.fault) result.fault = replayed.capture.fault;
    result.selects = replayed.capture.selects;
    result.bytes = replayed.capture.bytes;
    replayed.chips.push_back(std::move(result));
  }
  if (absl::c_any_of(audience.hosts,
                     std::mem_fn(&RecordedHost::had_floating_answer))) {
    replayed.capture.notes.emplace_back(
        "Polls that were answered with FF count as busy, and so as no loops. "
        "If the MISO probe was not connected, leave that channel out.");
  }
  if (replayed.capture.lacks_selects &&
      (audience.first_select.DependsOnSelects() ||
       absl::c_any_of(replayed.chips, IsMs6469Traffic))) {
    return absl::InvalidArgumentError(absl::StrCat(
        name,
        ": every row has the same Packet ID, so the selects are unknown, and "
        "what these bytes do depends on them: ",
        kHowToExportSelects));
  }
  return replayed;
}

}  // namespace osdkit::captures
