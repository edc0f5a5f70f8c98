// The program's side of protocol.h. A call that fails returns -1 and sets
// errno, and any other leaves errno alone.

#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdio>

#include "protocol.h"

namespace osdkit::spidev {

bool IsDevicePath(const char* path);
bool IsDeviceFile(int file);

// Tells the server if `path` is some other spidev device.
void NoteOpen(const char* path);

// And of a wait that has just ended.
void ReportWait(Moment length, Moment real_begin);

int OpenDevice(int flags);
int DeviceIoctl(int file, unsigned long request, void* argument);
// A message of one transfer. Either buffer may be null.
ssize_t DeviceTransfer(int file, const void* tx, void* rx, std::size_t size);
// As fdopen(), but its reads and writes are calls too.
FILE* OpenDeviceStream(int file, const char* mode);

}  // namespace osdkit::spidev
