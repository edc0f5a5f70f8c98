#include "osdkit/internal/file_descriptor.h"

#include <unistd.h>

namespace osdkit::internal {

FileDescriptor::~FileDescriptor() {
  if (is_open()) close(number_);
}

}  // namespace osdkit::internal
