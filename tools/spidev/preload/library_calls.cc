// Stands in for the C library's functions that can reach the device. All else
// goes on to the function that would have been called.

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdarg>
#include <cstdio>
#include <cstring>

#include "client.h"
#include "program_time.h"
#include "replace.h"

namespace {

namespace spidev = osdkit::spidev;

// To those who only look, the device is a character device that all may use.
const char* Shown(const char* path) {
  return spidev::IsDevicePath(path) ? "/dev/null" : path;
}

mode_t ModeOf(int flags, va_list rest) {
  const bool creates =
      (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
  return creates ? va_arg(rest, mode_t) : 0;
}

template <typename Function>
int Open(const char* path, int flags, Function open_another) {
  if (spidev::IsDevicePath(path)) return spidev::OpenDevice(flags);
  spidev::NoteOpen(path);
  return open_another();
}

template <typename Function>
FILE* OpenStream(const char* path, const char* mode, Function open_another) {
  if (!spidev::IsDevicePath(path)) {
    spidev::NoteOpen(path);
    return open_another(path, mode);
  }
  const int file =
      spidev::OpenDevice(std::strchr(mode, 'e') != nullptr ? O_CLOEXEC : 0);
  return file < 0 ? nullptr : spidev::OpenDeviceStream(file, mode);
}

template <typename Function>
ssize_t Read(int file, void* bytes, size_t size, Function read_another) {
  if (spidev::IsDeviceFile(file)) {
    return spidev::DeviceTransfer(file, nullptr, bytes, size);
  }
  if (!spidev::IsTimer(file)) return read_another();
  const spidev::Wait wait;
  const ssize_t result = read_another();
  if (result > 0) wait.CountTimer();
  return result;
}

}  // namespace

// Each way to open a file comes with and without "64".
#define OSDKIT_REPLACE_OPENS(size)                                           \
  OSDKIT_REPLACE(int, open##size, const char* path, int flags, ...) {        \
    va_list rest;                                                            \
    va_start(rest, flags);                                                   \
    const mode_t mode = ModeOf(flags, rest);                                 \
    va_end(rest);                                                            \
    return Open(path, flags,                                                 \
                [=] { return Next_open##size()(path, flags, mode); });       \
  }                                                                          \
  OSDKIT_REPLACE(int, openat##size, int at, const char* path, int flags,     \
                 ...) {                                                      \
    va_list rest;                                                            \
    va_start(rest, flags);                                                   \
    const mode_t mode = ModeOf(flags, rest);                                 \
    va_end(rest);                                                            \
    return Open(path, flags,                                                 \
                [=] { return Next_openat##size()(at, path, flags, mode); }); \
  }                                                                          \
  OSDKIT_REPLACE(int, __open##size##_2, const char* path, int flags) {       \
    return Open(path, flags,                                                 \
                [=] { return Next___open##size##_2()(path, flags); });       \
  }                                                                          \
  OSDKIT_REPLACE(int, __openat##size##_2, int at, const char* path,          \
                 int flags) {                                                \
    return Open(path, flags,                                                 \
                [=] { return Next___openat##size##_2()(at, path, flags); }); \
  }                                                                          \
  OSDKIT_REPLACE(FILE*, fopen##size, const char* path, const char* mode) {   \
    return OpenStream(path, mode, Next_fopen##size());                       \
  }

// And so does each way to look at one.
#define OSDKIT_REPLACE_STATS(size)                                           \
  OSDKIT_REPLACE(int, stat##size, const char* path, void* status) {          \
    return Next_stat##size()(Shown(path), status);                           \
  }                                                                          \
  OSDKIT_REPLACE(int, lstat##size, const char* path, void* status) {         \
    return Next_lstat##size()(Shown(path), status);                          \
  }                                                                          \
  OSDKIT_REPLACE(int, fstatat##size, int at, const char* path, void* status, \
                 int flags) {                                                \
    return Next_fstatat##size()(at, Shown(path), status, flags);             \
  }

// The kernel reads 32 bits of the request, and some callers extend their sign.
#define OSDKIT_REPLACE_IOCTL(name)                                        \
  OSDKIT_REPLACE(int, name, int file, unsigned long request, ...) {       \
    va_list rest;                                                         \
    va_start(rest, request);                                              \
    void* const argument = va_arg(rest, void*);                           \
    va_end(rest);                                                         \
    const auto code = static_cast<unsigned>(request);                     \
    return _IOC_TYPE(code) == SPI_IOC_MAGIC && spidev::IsDeviceFile(file) \
               ? spidev::DeviceIoctl(file, code, argument)                \
               : Next_##name()(file, request, argument);                  \
  }

// NOLINTBEGIN(readability-identifier-naming,bugprone-reserved-identifier)
OSDKIT_REPLACE_OPENS()
OSDKIT_REPLACE_OPENS(64)
OSDKIT_REPLACE_STATS()
OSDKIT_REPLACE_STATS(64)

OSDKIT_REPLACE(int, statx, int at, const char* path, int flags, unsigned mask,
               void* status) {
  return Next_statx()(at, Shown(path), flags, mask, status);
}

OSDKIT_REPLACE(int, access, const char* path, int mode) {
  return Next_access()(Shown(path), mode);
}

OSDKIT_REPLACE(int, faccessat, int at, const char* path, int mode, int flags) {
  return Next_faccessat()(at, Shown(path), mode, flags);
}

OSDKIT_REPLACE(FILE*, fdopen, int file, const char* mode) {
  return spidev::IsDeviceFile(file) ? spidev::OpenDeviceStream(file, mode)
                                    : Next_fdopen()(file, mode);
}

OSDKIT_REPLACE_IOCTL(ioctl)
// Its name on a 32-bit system whose times have 64 bits.
OSDKIT_REPLACE_IOCTL(__ioctl_time64)

OSDKIT_REPLACE(ssize_t, write, int file, const void* bytes, size_t size) {
  return spidev::IsDeviceFile(file)
             ? spidev::DeviceTransfer(file, bytes, nullptr, size)
             : Next_write()(file, bytes, size);
}

OSDKIT_REPLACE(ssize_t, read, int file, void* bytes, size_t size) {
  return Read(file, bytes, size,
              [=] { return Next_read()(file, bytes, size); });
}

OSDKIT_REPLACE(ssize_t, __read_chk, int file, void* bytes, size_t size,
               size_t room) {
  const auto read_another = [=] {
    return Next___read_chk()(file, bytes, size, room);
  };
  return size <= room ? Read(file, bytes, size, read_another) : read_another();
}
// NOLINTEND(readability-identifier-naming,bugprone-reserved-identifier)
