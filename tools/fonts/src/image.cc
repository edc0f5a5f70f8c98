#include "osdkit/fonts/image.h"

#include "absl/strings/str_format.h"
#include "decoders.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::fonts {
namespace {

bool IsGif(std::string_view head) {
  return head.starts_with("GIF87a") || head.starts_with("GIF89a");
}

absl::StatusOr<Image> DecodeGif(std::string_view bytes) {
  return DecodeWithStb("GIF", bytes);
}

struct Decoder {
  std::string_view format;
  bool (*recognizes)(std::string_view head);
  absl::StatusOr<Image> (*decode)(std::string_view bytes);
};

constexpr Decoder kDecoders[] = {{"PNG", IsPng, DecodePng},
                                 {"BMP", IsBmp, DecodeBmp},
                                 {"GIF", IsGif, DecodeGif},
                                 {"PNM", IsPnm, DecodePnm}};

// Transparent too, but unlike kClear it is counted in the note on colours.
constexpr Color kFaint = {0, kFullLevel / 2, 0};

}  // namespace

std::optional<std::string_view> ImageFormatOf(std::string_view head) {
  for (const Decoder& decoder : kDecoders) {
    if (decoder.recognizes(head)) return decoder.format;
  }
  return std::nullopt;
}

absl::StatusOr<Image> DecodeImage(std::string_view bytes) {
  for (const Decoder& decoder : kDecoders) {
    if (decoder.recognizes(bytes)) return decoder.decode(bytes);
  }
  return absl::InvalidArgumentError(
      "not a PNG, BMP, GIF or PNM picture; save it as PNG");
}

absl::Status CheckImageSize(int64_t width, int64_t height) {
  if (width <= 0 || height <= 0) {
    return absl::InvalidArgumentError(
        absl::StrFormat("a picture cannot have %dx%d pixels", width, height));
  }
  if (width <= kMaxImageSide && height <= kMaxImageSide &&
      width * height <= kMaxImagePixels) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(absl::StrFormat(
      "too large: %dx%d pixels, and the limit for a picture is %d a side and "
      "%d in all",
      width, height, kMaxImageSide, kMaxImagePixels));
}

absl::Status DamagedImage(std::string_view format, std::string_view cause) {
  return absl::InvalidArgumentError(
      absl::StrFormat("damaged %s: %s", internal::ToAbsl(format),
                      internal::EscapeForTerminal(cause)));
}

Image FromRgba(int width, int height, absl::Span<const uint8_t> rgba) {
  Image image = FilledImage(width, height, kClear);
  for (Color& color : image.pixels) {
    const uint8_t alpha = rgba[3];
    if (alpha > kFullLevel / 2) {
      color = {rgba[0], rgba[1], rgba[2]};
    } else if (alpha > 0) {
      color = kFaint;
    }
    rgba.remove_prefix(kRgbaBytes);
  }
  return image;
}

}  // namespace osdkit::fonts
