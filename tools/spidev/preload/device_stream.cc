// The C library reads and writes an ordinary stream from within, where no call
// can be replaced.

#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>

#include "client.h"

namespace osdkit::spidev {
namespace {

// What a stream on a real device buffers.
constexpr std::size_t kBlockBytes = 4'096;

int FileOf(void* cookie) {
  return static_cast<int>(reinterpret_cast<std::intptr_t>(cookie));
}

ssize_t ReadBlock(void* cookie, char* bytes, std::size_t size) {
  return DeviceTransfer(FileOf(cookie), nullptr, bytes,
                        std::min(size, kBlockBytes));
}

ssize_t WriteBlocks(void* cookie, const char* bytes, std::size_t size) {
  for (std::size_t done = 0; done < size; done += kBlockBytes) {
    if (DeviceTransfer(FileOf(cookie), bytes + done, nullptr,
                       std::min(size - done, kBlockBytes)) < 0) {
      return static_cast<ssize_t>(done);
    }
  }
  return static_cast<ssize_t>(size);
}

}  // namespace

FILE* OpenDeviceStream(int file, const char* mode) {
  FILE* const stream = fopencookie(
      reinterpret_cast<void*>(std::intptr_t{file}), mode,
      {.read = ReadBlock, .write = WriteBlocks, .close = [](void* cookie) {
         return close(FileOf(cookie));
       }});
  // For fileno(), by which a program gets at ioctl().
  if (stream != nullptr) stream->_fileno = file;
  return stream;
}

}  // namespace osdkit::spidev
