// Takes the place of the C library's wrappers, in a test program or preloaded
// under another. What the fake declines goes straight to the real kernel, so
// this works the same with and without the sanitizers' own wrappers.

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdarg>
#include <ctime>
#include <optional>

#include "fake_kernel/fake_kernel.h"

// Labels give the symbols' names, as the headers' declarations vary with
// _FORTIFY_SOURCE and _FILE_OFFSET_BITS.
extern "C" {
int FakeOpen(const char* path, int flags, ...) __asm__("open");
int FakeOpen64(const char* path, int flags, ...) __asm__("open64")
    __attribute__((alias("open")));
int FakeIoctl(int file, unsigned long request, ...) __asm__("ioctl");
ssize_t FakeRead(int file, void* buffer, size_t size) __asm__("read");
int FakeClose(int file) __asm__("close");
int FakeClockGettime(clockid_t clock, timespec* time) __asm__("clock_gettime");
int FakeClockNanosleep(clockid_t clock, int flags, const timespec* time,
                       timespec* left) __asm__("clock_nanosleep");
}

namespace {

using osdkit::test::FakeKernel;
using std::chrono::nanoseconds;
using std::chrono::seconds;

int ToLibraryResult(int result) {
  if (result >= 0) return result;
  errno = -result;
  return -1;
}

}  // namespace

int FakeOpen(const char* path, int flags, ...) {
  if (FakeKernel* kernel = FakeKernel::Current()) {
    if (const auto result = kernel->Open(path)) return ToLibraryResult(*result);
  }
  va_list rest;
  va_start(rest, flags);
  const bool creates =
      (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
  const mode_t mode = creates ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  return static_cast<int>(syscall(SYS_openat, AT_FDCWD, path, flags, mode));
}

int FakeIoctl(int file, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  if (FakeKernel* kernel = FakeKernel::Current()) {
    if (const auto result = kernel->Ioctl(file, request, argument)) {
      return ToLibraryResult(*result);
    }
  }
  return static_cast<int>(syscall(SYS_ioctl, file, request, argument));
}

ssize_t FakeRead(int file, void* buffer, size_t size) {
  if (FakeKernel* kernel = FakeKernel::Current()) {
    if (const auto result = kernel->Read(file, buffer, size)) {
      return ToLibraryResult(*result);
    }
  }
  return syscall(SYS_read, file, buffer, size);
}

int FakeClose(int file) {
  if (FakeKernel* kernel = FakeKernel::Current()) kernel->Close(file);
  return static_cast<int>(syscall(SYS_close, file));
}

int FakeClockGettime(clockid_t clock, timespec* time) {
  FakeKernel* kernel = FakeKernel::Current();
  if (kernel == nullptr || clock != CLOCK_MONOTONIC) {
    return static_cast<int>(syscall(SYS_clock_gettime, clock, time));
  }
  const nanoseconds now = kernel->ReadClock();
  *time = {.tv_sec = now / seconds(1), .tv_nsec = (now % seconds(1)).count()};
  return 0;
}

int FakeClockNanosleep(clockid_t clock, int flags, const timespec* time,
                       timespec* left) {
  FakeKernel* kernel = FakeKernel::Current();
  if (kernel == nullptr || clock != CLOCK_MONOTONIC || flags != TIMER_ABSTIME) {
    const auto result = syscall(SYS_clock_nanosleep, clock, flags, time, left);
    return result < 0 ? errno : 0;
  }
  return -kernel->SleepUntil(seconds(time->tv_sec) +
                             nanoseconds(time->tv_nsec));
}
