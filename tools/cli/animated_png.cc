// libpng does not write animations. Their chunks are in the PNG specification,
// third edition.

#include "animated_png.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::cli {
namespace {

constexpr std::size_t kBytesPerPixel = 4;

std::string BigEndian(std::size_t value, std::size_t bytes = 4) {
  std::string field(bytes, '\0');
  for (; bytes != 0; value >>= 8) field[--bytes] = static_cast<char>(value);
  return field;
}

std::string Chunk(const char* type, const std::string& data) {
  const std::string body = type + data;
  const uLong checksum =
      crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
  return BigEndian(data.size()) + body + BigEndian(checksum);
}

// The pixels that differ from `last`, with the rest transparent. Each row
// starts with its filter, which only pays in a whole picture.
std::vector<Bytef> RowsOfChanges(const sim::Image& frame,
                                 const sim::Image& last) {
  constexpr Bytef kLessThePixelBefore = 1;
  const bool is_whole = last.pixels.empty();
  const std::size_t row_bytes = 1 + kBytesPerPixel * frame.width;
  std::vector<Bytef> rows(row_bytes * frame.height);
  for (int y = 0; y < frame.height; ++y) {
    Bytef* const row = &rows[y * row_bytes];
    for (int x = 0; x < frame.width; ++x) {
      const sim::Color color = frame.At(x, y);
      if (!is_whole && color == last.At(x, y)) continue;
      const std::array<Bytef, kBytesPerPixel> opaque = {color.red, color.green,
                                                        color.blue, UINT8_MAX};
      std::copy(opaque.begin(), opaque.end(), row + 1 + kBytesPerPixel * x);
    }
    if (!is_whole) continue;
    row[0] = kLessThePixelBefore;
    for (std::size_t at = row_bytes - 1; at > kBytesPerPixel; --at)
      row[at] -= row[at - kBytesPerPixel];
  }
  return rows;
}

absl::StatusOr<std::string> Deflated(const std::vector<Bytef>& bytes) {
  uLongf size = compressBound(bytes.size());
  std::string deflated(size, '\0');
  const int result = compress(reinterpret_cast<Bytef*>(deflated.data()), &size,
                              bytes.data(), bytes.size());
  if (result != Z_OK)
    return absl::InternalError(absl::StrCat("zlib: ", zError(result)));
  deflated.resize(size);
  return deflated;
}

std::string SizeOf(const sim::Image& image) {
  return BigEndian(image.width) + BigEndian(image.height);
}

}  // namespace

absl::Status AnimatedPng::Add(sim::Image frame) {
  constexpr std::size_t kMillisecondsPerSecond = 1'000;
  constexpr char kKeepAfterwards = 0;
  constexpr char kDrawOverLast = 1;
  OSDKIT_ASSIGN_OR_RETURN(const std::string pixels,
                          Deflated(RowsOfChanges(frame, last_)));
  const std::string top_left = BigEndian(0) + BigEndian(0);
  const std::string delay =
      BigEndian(frame_time_.count(), 2) + BigEndian(kMillisecondsPerSecond, 2);
  chunks_ += Chunk("fcTL", BigEndian(sequence_++) + SizeOf(frame) + top_left +
                               delay + kKeepAfterwards + kDrawOverLast);
  chunks_ += frames_++ == 0 ? Chunk("IDAT", pixels)
                            : Chunk("fdAT", BigEndian(sequence_++) + pixels);
  last_ = std::move(frame);
  return absl::OkStatus();
}

std::string AnimatedPng::Bytes() const {
  constexpr const char* kSignature = "\x89PNG\r\n\x1A\n";
  constexpr std::size_t kPlayForEver = 0;
  const std::string eight_bit_rgba = {8, 6, 0, 0, 0};
  return kSignature + Chunk("IHDR", SizeOf(last_) + eight_bit_rgba) +
         Chunk("acTL", BigEndian(frames_) + BigEndian(kPlayForEver)) + chunks_ +
         Chunk("IEND", "");
}

}  // namespace osdkit::cli
