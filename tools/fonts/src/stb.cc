#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_BMP
#define STBI_ONLY_GIF
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#include <stb_image.h>

#include <algorithm>
#include <cstddef>
#include <memory>

#include "decoders.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::fonts {
namespace {

// stb_image makes up zeros past the end of a file, so this notes if it did.
struct StbSource {
  std::string_view rest;
  bool ran_out = false;

  static int Read(void* self, char* data, int size) {
    auto& source = *static_cast<StbSource*>(self);
    source.ran_out |= source.rest.empty();
    const size_t count = source.rest.copy(data, size);
    source.rest.remove_prefix(count);
    return static_cast<int>(count);
  }
  static void Skip(void* self, int count) {
    std::string_view& rest = static_cast<StbSource*>(self)->rest;
    rest.remove_prefix(std::min<size_t>(count, rest.size()));
  }
  static int AtEnd(void* self) {
    return static_cast<StbSource*>(self)->rest.empty() ? 1 : 0;
  }

  absl::Status Error(std::string_view format) const {
    const char* const cause = ran_out ? kTruncatedImage : stbi_failure_reason();
    return DamagedImage(format, cause != nullptr ? cause : "no picture in it");
  }
};

constexpr stbi_io_callbacks kStbCallbacks = {StbSource::Read, StbSource::Skip,
                                             StbSource::AtEnd};

}  // namespace

absl::StatusOr<Image> DecodeWithStb(std::string_view format,
                                    std::string_view bytes) {
  int width = 0;
  int height = 0;
  StbSource source = {bytes};
  if (stbi_info_from_callbacks(&kStbCallbacks, &source, &width, &height,
                               nullptr) == 0) {
    return source.Error(format);
  }
  // The height is negative where the rows are stored from the top.
  OSDKIT_RETURN_IF_ERROR(CheckImageSize(width, std::abs(height)));
  source = {bytes};
  const std::unique_ptr<stbi_uc, void (*)(void*)> rgba(
      stbi_load_from_callbacks(&kStbCallbacks, &source, &width, &height,
                               nullptr, kRgbaBytes),
      stbi_image_free);
  if (!rgba || source.ran_out) return source.Error(format);
  return FromRgba(
      width, height,
      {rgba.get(), static_cast<size_t>(width) * height * kRgbaBytes});
}

}  // namespace osdkit::fonts
