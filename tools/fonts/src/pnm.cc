// PBM, PGM and PPM, as text or binary.

#include <csetjmp>
#include <cstdio>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "decoders.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

// Last, for its many macros.
#include <netpbm/pam.h>

namespace osdkit::fonts {
namespace {

// An editor may put one before a file of text.
std::string_view WithoutByteOrderMark(std::string_view bytes) {
  constexpr std::string_view kMark = internal::kUtf8ByteOrderMark;
  return bytes.substr(bytes.starts_with(kMark) ? kMark.size() : 0);
}

// Netpbm reports errors by longjmp, so the functions that call setjmp hold
// nothing with a destructor. Its handlers are global: one reader at a time.
class PnmReader {
 public:
  explicit PnmReader(std::string_view bytes) : bytes_(bytes) {
    // Netpbm wants white space after a text file's last number.
    if (bytes_[1] <= '3') bytes_ += '\n';
    file_ = fmemopen(bytes_.data(), bytes_.size(), "rb");
    pm_setusererrormsgfn([](const char* message) { Message() = message; });
    pm_setjmpbuf(&on_error_);
  }
  PnmReader(const PnmReader&) = delete;
  PnmReader& operator=(const PnmReader&) = delete;
  ~PnmReader() {
    pm_setjmpbuf(nullptr);
    if (row_ != nullptr) pm_freerow(row_);
    if (file_ != nullptr) static_cast<void>(std::fclose(file_));
  }

  bool ReadHeader() {
    if (file_ == nullptr) return false;
    if (setjmp(on_error_) != 0) return false;
    pnm_readpaminit(file_, &header_, sizeof header_);
    return true;
  }

  bool ReadPixels(std::vector<uint8_t>& rgba) {
    if (setjmp(on_error_) != 0) return false;
    row_ = pnm_allocpamrow(&header_);
    for (int y = 0; y < header_.height; ++y) {
      pnm_readpamrow(&header_, row_);
      for (int x = 0; x < header_.width; ++x) Append(row_[x], rgba);
    }
    return true;
  }

  const pam& header() const { return header_; }

  absl::Status Error() const {
    const bool ran_out = file_ != nullptr && std::feof(file_) != 0;
    return DamagedImage("PNM", ran_out ? kTruncatedImage : Message());
  }

 private:
  static std::string& Message() {
    static std::string message = "out of memory";
    return message;
  }

  // The planes are grey, or red, green and blue.
  void Append(const sample* planes, std::vector<uint8_t>& rgba) const {
    for (unsigned color = 0; color < 3; ++color) {
      rgba.push_back(static_cast<uint8_t>(pnm_scalesample(
          planes[color % header_.depth], header_.maxval, kFullLevel)));
    }
    rgba.push_back(kFullLevel);
  }

  std::string bytes_;
  std::FILE* file_ = nullptr;
  std::jmp_buf on_error_ = {};
  pam header_ = {};
  tuple* row_ = nullptr;
};

}  // namespace

bool IsPnm(std::string_view head) {
  head = WithoutByteOrderMark(head);
  if (head.size() < 3 || head[0] != 'P' || head[1] < '1' || head[1] > '6') {
    return false;
  }
  const absl::string_view fields =
      absl::StripLeadingAsciiWhitespace(internal::ToAbsl(head.substr(2)));

  return !fields.empty() &&
         (fields[0] == '#' ||
          (absl::ascii_isspace(head[2]) && absl::ascii_isdigit(fields[0])));
}

absl::StatusOr<Image> DecodePnm(std::string_view bytes) {
  PnmReader reader(WithoutByteOrderMark(bytes));
  if (!reader.ReadHeader()) return reader.Error();
  const pam& header = reader.header();
  OSDKIT_RETURN_IF_ERROR(CheckImageSize(header.width, header.height));
  std::vector<uint8_t> rgba;
  if (!reader.ReadPixels(rgba)) return reader.Error();
  return FromRgba(header.width, header.height, rgba);
}

}  // namespace osdkit::fonts
