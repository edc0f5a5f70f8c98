#include "channel_decoder.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::captures {
namespace {

using internal::ErrorIn;

// Power-up, or a reset line, makes a few changes. A chip select makes more.
constexpr std::int64_t kMostIdleChanges = 2;
constexpr std::int64_t kFewestBusyChanges = 8;

}  // namespace

absl::StatusOr<ChannelDecoder> ChannelDecoder::Make(
    std::string file_name, std::vector<Channel> channels,
    const ReadOptions& options, Timeline& timeline) {
  const absl::StatusOr<Wiring> wiring = WireByNames(channels, options);
  if (!wiring.ok()) return ErrorIn(file_name, wiring.status());
  ChannelDecoder decoder(std::move(file_name), std::move(channels), *wiring,
                         timeline);
  decoder.is_mosi_given_ = !options.mosi.empty();
  if (wiring->IsComplete()) return decoder;
  if (decoder.wires_.size() > kMostWatchedWires) {
    return ErrorIn(decoder.file_name_,
                   absl::StrCat("among more than ", kMostWatchedWires,
                                " channels, the bus is found only by name: ",
                                AskForChannels(decoder.channels_, *wiring)));
  }
  decoder.look_ahead_.emplace(decoder.channels_, *wiring);
  return decoder;
}

ChannelDecoder::ChannelDecoder(std::string file_name,
                               std::vector<Channel> channels,
                               const Wiring& wiring, Timeline& timeline)
    : file_name_(std::move(file_name)),
      channels_(std::move(channels)),
      wiring_(wiring),
      timeline_(timeline),
      decoder_(timeline) {
  for (const Channel& channel : channels_) {
    wires_.resize(std::max(wires_.size(), channel.wire + 1));
  }
}

template <typename GetLevel>
absl::Status ChannelDecoder::Decode(Time time, std::optional<std::int64_t> line,
                                    GetLevel level_of) {
  const Levels levels = {
      .cs = level_of(*wiring_.cs),
      .sclk = level_of(*wiring_.sclk),
      .mosi = level_of(*wiring_.mosi),
      .miso = wiring_.miso ? level_of(*wiring_.miso) : Level::kUnknown};
  if (decoder_.Sample(time, levels)) return absl::OkStatus();
  return ErrorIn(line ? absl::StrCat(file_name_, ":", *line) : file_name_,
                 absl::StrCat("MOSI is neither 0 nor 1 at the clock edge at ",
                              time.count(), " ns"));
}

absl::Status ChannelDecoder::Sample(Time time,
                                    std::optional<std::int64_t> line) {
  if (!std::exchange(has_news_, false)) return absl::OkStatus();
  if (!look_ahead_) {
    return Decode(time, line, [this](Wire wire) { return wires_[wire].level; });
  }
  Snapshot snapshot = {time};
  for (Wire wire = 0; wire < wires_.size(); ++wire) {
    snapshot.high[wire] = wires_[wire].level == Level::kHigh;
    snapshot.low[wire] = wires_[wire].level == Level::kLow;
  }
  return look_ahead_->Add(snapshot) ? ChooseAndCatchUp() : absl::OkStatus();
}

absl::Status ChannelDecoder::ChooseAndCatchUp() {
  const absl::StatusOr<Wiring> chosen = look_ahead_->Choose();
  if (!chosen.ok()) {
    const std::string known = AsOptions(channels_, wiring_);
    return ErrorIn(
        file_name_,
        absl::StrCat(
            chosen.status().message(),
            known.empty() ? "" : "\nThe names and options gave: ", known));
  }
  wiring_ = *chosen;
  timeline_.Note(absl::StrCat("The channels were chosen by their activity: ",
                              AsOptions(channels_, wiring_), "."));
  for (Wire wire = 0; wire < wires_.size(); ++wire) {
    if (!Uses(wire) && wires_[wire].changes <= kMostIdleChanges) {
      unjudged_.push_back(wire);
    }
  }
  for (const Snapshot& snapshot : look_ahead_->snapshots()) {
    OSDKIT_RETURN_IF_ERROR(
        Decode(snapshot.time, std::nullopt, [&snapshot](Wire wire) {
          if (snapshot.high[wire]) return Level::kHigh;
          return snapshot.low[wire] ? Level::kLow : Level::kUnknown;
        }));
  }
  look_ahead_.reset();
  return absl::OkStatus();
}

absl::Status ChannelDecoder::Finish() {
  if (look_ahead_) OSDKIT_RETURN_IF_ERROR(ChooseAndCatchUp());
  for (const Wire wire : unjudged_) {
    if (wires_[wire].changes < kFewestBusyChanges) continue;
    timeline_.Note(absl::StrCat(
        QuotedNameOf(channels_, wire),
        " was idle until after that choice. If it is the chip's select or "
        "MISO, give it to --cs or --miso."));
  }
  if (!is_mosi_given_ && decoder_.LooksSwapped()) {
    const std::string mosi = QuotedNameOf(channels_, *wiring_.mosi);
    const std::string miso = QuotedNameOf(channels_, *wiring_.miso);
    return ErrorIn(
        file_name_,
        absl::StrCat(miso,
                     " carries the bytes, though by its name it is the chip's "
                     "output: give --mosi ",
                     miso, " --miso ", mosi,
                     " if the two are swapped, or else --mosi ", mosi));
  }
  decoder_.Finish();
  return absl::OkStatus();
}

}  // namespace osdkit::captures
