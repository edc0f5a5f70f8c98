#include "sigrok_annotations.h"

#include <algorithm>

namespace osdkit::captures {
namespace {

// Bounds the memory that bytes take while they wait for their transfer.
constexpr size_t kLongestSelect = 1 << 20;

template <typename Span>
bool HasSameTimes(const Span& span, const Annotation& annotation) {
  return span.start == annotation.start && span.end == annotation.end;
}

}  // namespace

absl::Status AnnotationJoiner::Add(const Annotation& annotation) {
  if (annotation.end < annotation.start) return TimeGoesBack();
  if (annotation.kind == Annotation::Kind::kMisoTransfer) {
    if (transfer_ && !HasSameTimes(*transfer_, annotation)) SendTransfer();
    miso_ = annotation;
    return absl::OkStatus();
  }
  return IsTransfer(annotation) ? AddTransfer(annotation) : AddData(annotation);
}

absl::Status AnnotationJoiner::Finish() {
  if (!has_data_ && !words_.empty()) return NoTransfers();
  SendTransfer();
  // The capture ended in the middle of a select.
  while (!words_.empty()) SendWord();
  return absl::OkStatus();
}

bool AnnotationJoiner::IsTransfer(const Annotation& annotation) const {
  if (annotation.bytes.size() > 1) return true;
  if (annotation.kind != Annotation::Kind::kUnlabelled) {
    return annotation.kind == Annotation::Kind::kTransfer;
  }
  if (has_data_ == false) return true;
  if (transfer_ && HasSameTimes(*transfer_, annotation)) return true;
  return !words_.empty() && annotation.start <= words_.back().start &&
         !HasSameTimes(words_.back(), annotation);
}

absl::Status AnnotationJoiner::AddData(const Annotation& data) {
  if (transfer_ && data.start >= transfer_->end) SendTransfer();
  if (!words_.empty() && HasSameTimes(words_.back(), data)) words_.pop_back();
  if (data.start < (words_.empty() ? last_select_ : words_.back().start)) {
    return TimeGoesBack();
  }
  if (words_.size() == kLongestSelect) return NoTransfers();
  words_.push_back({data.start, data.end, data.bytes.front()});
  return absl::OkStatus();
}

absl::Status AnnotationJoiner::AddTransfer(const Annotation& transfer) {
  if (transfer.start < last_select_) return TimeGoesBack();
  last_select_ = transfer.start;
  if (transfer_ && !HasSameTimes(*transfer_, transfer)) SendTransfer();
  if (transfer_ && transfer_->kind == Annotation::Kind::kUnlabelled) {
    miso_ = transfer_;
  }
  // What lies before this transfer were transfers of one byte.
  while (!words_.empty() && words_.front().start < transfer.start) {
    const Time end = words_.front().end;
    SendWord();
    timeline_.Deselect(end);
  }
  if (!has_data_) has_data_ = !words_.empty();
  transfer_ = transfer;
  return absl::OkStatus();
}

void AnnotationJoiner::SendTransfer() {
  if (!transfer_) return;
  const std::vector<std::uint8_t>& bytes = transfer_->bytes;
  const auto after = std::find_if(
      words_.begin(), words_.end(),
      [this](const Word& word) { return word.start >= transfer_->end; });
  const auto count = static_cast<std::int64_t>(bytes.size());
  const bool has_times = after - words_.begin() == count;
  const Time share = (transfer_->end - transfer_->start) / count;
  const bool has_miso = miso_ && HasSameTimes(*miso_, *transfer_) &&
                        miso_->bytes.size() == bytes.size();

  timeline_.Select(transfer_->start);
  for (std::int64_t i = 0; i < count; ++i) {
    SpiByte byte = {bytes[i]};
    if (has_miso) byte.miso = miso_->bytes[i];
    const Time start =
        has_times ? words_[i].start : transfer_->start + i * share;
    timeline_.MeasuredByte(start, has_times ? words_[i].end - start : share,
                           byte, sample_period_);
  }
  timeline_.Deselect(transfer_->end);
  words_.erase(words_.begin(), after);
  transfer_.reset();
}

void AnnotationJoiner::SendWord() {
  const Word& word = words_.front();
  timeline_.MeasuredByte(word.start, word.end - word.start, {word.byte},
                         sample_period_);
  words_.pop_front();
}

absl::Status AnnotationJoiner::TimeGoesBack() const {
  return lines_.Error("the time goes back: annotations must be in time order");
}

absl::Status AnnotationJoiner::NoTransfers() const {
  return lines_.Error(
      "no MOSI transfer says where a select ends: give the decoder a cs "
      "channel, and use -A spi=mosi-data:mosi-transfer");
}

}  // namespace osdkit::captures
