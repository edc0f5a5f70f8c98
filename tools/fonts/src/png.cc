#include <png.h>

#include <csetjmp>
#include <cstring>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "decoders.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::fonts {
namespace {

// libpng reports errors by longjmp, so the functions that call setjmp hold
// nothing with a destructor.
class PngReader {
 public:
  explicit PngReader(std::string_view bytes)
      : size_(bytes.size()),
        rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, OnError,
                                    OnWarning)),
        info_(png_create_info_struct(png_)) {}
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  bool ReadHeader() {
    if (info_ == nullptr) return false;
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_set_read_fn(png_, this, OnRead);
    // Skips every chunk but those that hold pixels.
    png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png_, info_);
    return true;
  }

  bool ReadPixels(std::vector<uint8_t>& rgba) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_set_expand(png_);
    png_set_scale_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_add_alpha(png_, kFullLevel, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    for (size_t row = 0; row < size_t{height()} * passes; ++row) {
      png_read_row(png_, &rgba[row % height() * width() * kRgbaBytes], nullptr);
    }
    png_read_end(png_, nullptr);
    return true;
  }

  uint32_t width() const { return png_get_image_width(png_, info_); }
  uint32_t height() const { return png_get_image_height(png_, info_); }

  absl::Status Error() const {
    return DamagedImage(absl::StrCat("PNG at byte ", size_ - rest_.size()),
                        error_);
  }

 private:
  static void OnRead(png_structp png, png_bytep data, size_t size) {
    auto& self = *static_cast<PngReader*>(png_get_io_ptr(png));
    if (size > self.rest_.size()) {
      self.rest_ = {};
      png_error(png, kTruncatedImage);
    }
    std::memcpy(data, self.rest_.data(), size);
    self.rest_.remove_prefix(size);
  }
  static void OnError(png_structp png, png_const_charp message) {
    static_cast<PngReader*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }
  static void OnWarning(png_structp, png_const_charp) {}

  size_t size_;
  std::string_view rest_;
  std::string error_ = "out of memory";
  png_structp png_;
  png_infop info_;
};

}  // namespace

bool IsPng(std::string_view head) { return head.starts_with("\x89PNG"); }

absl::StatusOr<Image> DecodePng(std::string_view bytes) {
  PngReader reader(bytes);
  if (!reader.ReadHeader()) return reader.Error();
  OSDKIT_RETURN_IF_ERROR(CheckImageSize(reader.width(), reader.height()));
  std::vector<uint8_t> rgba(size_t{reader.width()} * reader.height() *
                            kRgbaBytes);
  if (!reader.ReadPixels(rgba)) return reader.Error();
  return FromRgba(static_cast<int>(reader.width()),
                  static_cast<int>(reader.height()), rgba);
}

}  // namespace osdkit::fonts
