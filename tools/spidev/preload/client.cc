#include "client.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>

#include "program_time.h"
#include "protocol.h"

namespace osdkit::spidev {
namespace {

// Copied at the start, as a program may change its environment.
char device_paths[std::size(kPathVariables)][PATH_MAX];
sockaddr_un server_address;
socklen_t server_address_size = 0;

__attribute__((constructor(101))) void ReadEnvironment() {
  const char* const server = std::getenv(kServerVariable);
  if (server == nullptr) return;
  for (std::size_t i = 0; i < std::size(kPathVariables); ++i) {
    const char* const path = std::getenv(kPathVariables[i]);
    if (path != nullptr) std::strncpy(device_paths[i], path, PATH_MAX - 1);
  }
  server_address.sun_family = AF_UNIX;
  char* const name = server_address.sun_path + 1;
  std::strncpy(name, server, sizeof server_address.sun_path - 2);
  server_address_size = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) +
                                               1 + std::strlen(name));
}

// The program's own buffers, so that the kernel finds a bad pointer for us.
struct Pieces {
  void Add(const void* start, std::size_t size) {
    list[count++] = {const_cast<void*>(start), size};
  }

  // A header, an argument, and the most transfers that a message can have.
  std::array<iovec, 2 + _IOC_SIZEMASK / sizeof(spi_ioc_transfer)> list;
  std::size_t count = 1;
};

template <typename Function>
ssize_t Retried(Function function) {
  ssize_t result = 0;
  do {
    result = function();
  } while (result < 0 && errno == EINTR);
  return result;
}

bool Send(int file, Pieces& sent, int reply_socket) {
  alignas(cmsghdr) char control[CMSG_SPACE(sizeof(int))] = {};
  const msghdr packet = {.msg_iov = sent.list.data(),
                         .msg_iovlen = sent.count,
                         .msg_control = control,
                         .msg_controllen = sizeof control};
  cmsghdr* const rights = CMSG_FIRSTHDR(&packet);
  rights->cmsg_len = CMSG_LEN(sizeof(int));
  rights->cmsg_level = SOL_SOCKET;
  rights->cmsg_type = SCM_RIGHTS;
  std::memcpy(CMSG_DATA(rights), &reply_socket, sizeof reply_socket);
  return Retried([&] { return sendmsg(file, &packet, MSG_NOSIGNAL); }) >= 0;
}

int Fail(int error) {
  errno = error;
  return -1;
}

int Ask(int file, Request request, Pieces& sent, Pieces& received) {
  const int old_errno = errno;
  const bool is_on_device =
      request.call == Call::kOpen || request.call == Call::kIoctl;
  request.process = getpid();
  request.thread = gettid();
  if (is_on_device) BeginDeviceCall(request);
  Reply reply;
  sent.list[0] = {&request, sizeof request};
  received.list[0] = {&reply, sizeof reply};
  int pair[2] = {};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair) != 0)
    return -1;
  errno = 0;
  const bool was_sent = Send(file, sent, pair[1]);
  close(pair[1]);
  msghdr packet = {.msg_iov = received.list.data(),
                   .msg_iovlen = received.count};
  if (!was_sent || Retried([&] { return recvmsg(pair[0], &packet, 0); }) <= 0) {
    reply = {.result = errno == EFAULT ? -EFAULT : -ESHUTDOWN};
  }
  close(pair[0]);
  if (is_on_device) EndDeviceCall(request, reply);
  errno = old_errno;
  const auto result = static_cast<int>(reply.result);
  return result >= 0 ? result : Fail(-result);
}

// Returns the connection.
int Connect(const Request& request, const char* path, int socket_flags) {
  const int file = socket(AF_UNIX, SOCK_SEQPACKET | socket_flags, 0);
  if (file < 0) return -1;
  Pieces sent;
  Pieces received;
  sent.Add(path, std::strlen(path));
  const auto* const address = reinterpret_cast<sockaddr*>(&server_address);
  if (Retried([&] { return connect(file, address, server_address_size); }) ==
          0 &&
      Ask(file, request, sent, received) == 0) {
    return file;
  }
  close(file);
  return Fail(ENXIO);
}

void Report(const Request& request, const char* path) {
  const int old_errno = errno;
  const int file = Connect(request, path, SOCK_CLOEXEC);
  if (file >= 0) close(file);
  errno = old_errno;
}

}  // namespace

bool IsDevicePath(const char* path) {
  return path != nullptr && *path != '\0' &&
         std::any_of(
             std::begin(device_paths), std::end(device_paths),
             [path](const char* ours) { return std::strcmp(path, ours) == 0; });
}

bool IsDeviceFile(int file) {
  const int old_errno = errno;
  sockaddr_un peer = {};
  socklen_t size = sizeof peer;
  const bool has_peer =
      getpeername(file, reinterpret_cast<sockaddr*>(&peer), &size) == 0;
  errno = old_errno;
  return has_peer && size == server_address_size &&
         std::memcmp(&peer, &server_address, size) == 0;
}

void NoteOpen(const char* path) {
  constexpr char kPrefix[] = "/dev/spidev";
  if (server_address_size == 0 || path == nullptr ||
      std::strncmp(path, kPrefix, sizeof kPrefix - 1) != 0) {
    return;
  }
  Report({Call::kMiss}, path);
}

void ReportWait(Moment length, Moment real_begin) {
  Report({.call = Call::kWaited, .real_begin = real_begin, .waited = length},
         "");
}

int OpenDevice(int flags) {
  return Connect({Call::kOpen}, "",
                 (flags & O_CLOEXEC) != 0 ? SOCK_CLOEXEC : 0);
}

int DeviceIoctl(int file, unsigned long request, void* argument) {
  if (argument == nullptr && _IOC_SIZE(request) != 0) return Fail(EFAULT);
  Pieces sent;
  Pieces received;
  (_IOC_DIR(request) == _IOC_READ ? received : sent)
      .Add(argument, _IOC_SIZE(request));
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < TransfersIn(request); ++i) {
    // Scripts pass a string, which need not be aligned.
    spi_ioc_transfer transfer = {};
    std::memcpy(&transfer, static_cast<char*>(argument) + i * sizeof transfer,
                sizeof transfer);
    total += transfer.len;
    if (transfer.tx_buf != 0) {
      sent.Add(reinterpret_cast<void*>(transfer.tx_buf), transfer.len);
    }
    if (transfer.rx_buf != 0) {
      received.Add(reinterpret_cast<void*>(transfer.rx_buf), transfer.len);
    }
  }
  if (total > kMostMessageBytes) return Fail(EMSGSIZE);
  return Ask(file, {Call::kIoctl, static_cast<std::uint32_t>(request)}, sent,
             received);
}

ssize_t DeviceTransfer(int file, const void* tx, void* rx, std::size_t size) {
  if (size > kMostMessageBytes) return Fail(EMSGSIZE);
  spi_ioc_transfer transfer = {.tx_buf = reinterpret_cast<std::uintptr_t>(tx),
                               .rx_buf = reinterpret_cast<std::uintptr_t>(rx),
                               .len = static_cast<std::uint32_t>(size)};
  return DeviceIoctl(file, SPI_IOC_MESSAGE(1), &transfer);
}

}  // namespace osdkit::spidev
