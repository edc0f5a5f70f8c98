// The two tables that Saleae's SPI analyzer exports.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "readers.h"
#include "saleae_table.h"
#include "tokens.h"

namespace osdkit::captures {
namespace {

// Logic 1: a row for each byte, and a packet number for each select.
class PacketReader {
 public:
  PacketReader(SaleaeTable& table, const internal::LineReader& lines,
               Timeline& timeline)
      : table_(table), lines_(lines), timeline_(timeline) {}

  absl::Status ReadRow() {
    OSDKIT_ASSIGN_OR_RETURN(const Time start, table_.Start());
    OSDKIT_ASSIGN_OR_RETURN(const SpiByte byte, table_.Byte());
    const std::string_view packet = table_.Text(packet_column_);
    if (held_ && packet == packet_) {
      const Time spacing = start - held_->start;
      byte_time_ = std::min(byte_time_.value_or(spacing), spacing);
    }
    SendHeldByte();
    if (packet != packet_) timeline_.Deselect();
    if (packet != packet_ && !packet.empty()) ++packets_;
    packet_ = packet;
    held_ = {start, byte};
    return absl::OkStatus();
  }

  absl::Status Finish() {
    if (!held_) {
      timeline_.Note(
          "Logic 1 leaves out what its analyzer marks as errors. Check its "
          "clock polarity.");
      return absl::OkStatus();
    }
    if (packets_ == 0) {
      return lines_.FileError(
          absl::StrCat("no row has a Packet ID, so the selects are unknown: ",
                       kHowToExportSelects));
    }
    SendHeldByte();
    if (packets_ == 1) {
      timeline_.SetLacksSelects();
      timeline_.Note(
          "All rows that have a Packet ID have the same one, so they are read "
          "as one select.");
    }
    return absl::OkStatus();
  }

 private:
  struct HeldByte {
    Time start;
    SpiByte byte;
  };

  void SendHeldByte() {
    if (!held_) return;
    timeline_.MeasuredByte(held_->start, byte_time_.value_or(kShortestByte),
                           held_->byte);
  }

  SaleaeTable& table_;
  const internal::LineReader& lines_;
  Timeline& timeline_;
  Column packet_column_ = table_.Find("packetid");
  // The table has no durations: a byte takes the closest spacing seen so far.
  std::optional<Time> byte_time_;
  std::optional<HeldByte> held_;
  std::string packet_;
  std::int64_t packets_ = 0;
};

// Logic 2: rows of the types "enable", "result", "disable" and "error", among
// those of any other analyzers.
class FrameReader {
 public:
  FrameReader(SaleaeTable& table, const internal::LineReader& lines,
              const ReadOptions& options, Timeline& timeline)
      : table_(table), lines_(lines), timeline_(timeline), filter_(options) {}

  absl::Status ReadRow() {
    const std::string type =
        absl::AsciiStrToLower(internal::ToAbsl(table_.Text(type_column_)));
    if (type.empty()) return lines_.Error("the row has no type");
    if (type == "error") ++errors_;
    if (type != "enable" && type != "result" && type != "disable") {
      if (!internal::IsUtf8(type)) {
        return lines_.Error("cannot read the type " + internal::Quote(type));
      }
      if (table_.Text(mosi_column_).empty()) return absl::OkStatus();
      return lines_.Error("a row with a MOSI byte must have the type result");
    }
    OSDKIT_ASSIGN_OR_RETURN(const bool accepted,
                            filter_.Accepts(table_.Text(name_column_), lines_));
    if (!accepted) return absl::OkStatus();

    OSDKIT_ASSIGN_OR_RETURN(const Time start, table_.Start());
    if (type == "result") return ReadResult(start);
    has_selects_ = true;
    if (type == "enable") {
      // Such a row lasts for one sample.
      const std::optional<Time> length =
          table_.Duration().value_or(std::nullopt);
      if (length > Time(0)) sample_period_ = length;
      timeline_.Select(start);
    } else if (timeline_.selected()) {
      timeline_.Deselect(start);
    }
    return absl::OkStatus();
  }

  absl::Status Finish() {
    if (!has_selects_ && timeline_.summary().bytes != 0) {
      return lines_.FileError(absl::StrCat(
          "no row is an enable or a disable, so the selects are unknown: ",
          kHowToExportSelects));
    }
    if (errors_ != 0) {
      timeline_.Note(absl::StrCat(
          "Rows that the analyzer marked as errors, and that are left out: ",
          errors_, ". Check its clock polarity."));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status ReadResult(Time start) {
    OSDKIT_ASSIGN_OR_RETURN(const SpiByte byte, table_.Byte());
    Time length = kShortestByte;
    OSDKIT_ASSIGN_OR_RETURN(const auto duration, table_.Duration());
    if (duration) {
      length = *duration;
      if (length < Time(0) || length > std::chrono::hours(1)) {
        return lines_.Error("a byte's duration must be from 0 to 3600 seconds");
      }
      // It runs from the first clock edge to the last: 15 half periods of 16.
      length += length / 15;
    }
    timeline_.MeasuredByte(start, length, byte, sample_period_);
    return absl::OkStatus();
  }

  SaleaeTable& table_;
  const internal::LineReader& lines_;
  Timeline& timeline_;
  AnalyzerFilter filter_;
  Column name_column_ = table_.Find("name");
  Column type_column_ = table_.Find("type");
  Column mosi_column_ = table_.Find("mosi");
  std::optional<Time> sample_period_;
  std::int64_t errors_ = 0;
  bool has_selects_ = false;
};

template <typename RowReader>
absl::Status ReadRows(SaleaeTable& table, RowReader reader) {
  for (;;) {
    OSDKIT_ASSIGN_OR_RETURN(const bool has_row, table.NextRow());
    if (!has_row) return reader.Finish();
    OSDKIT_RETURN_IF_ERROR(reader.ReadRow());
  }
}

}  // namespace

absl::Status ReadSaleae(internal::LineReader& lines, const ReadOptions& options,
                        Timeline& timeline) {
  OSDKIT_ASSIGN_OR_RETURN(SaleaeTable table, SaleaeTable::Open(lines));
  return table.Find("packetid")
             ? ReadRows(table, PacketReader(table, lines, timeline))
             : ReadRows(table, FrameReader(table, lines, options, timeline));
}

}  // namespace osdkit::captures
