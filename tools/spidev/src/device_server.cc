#include "osdkit/spidev/device_server.h"

#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <functional>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "osdkit/internal/host_status.h"
#include "protocol.h"

namespace osdkit::spidev {
namespace {

using internal::FileDescriptor;

// The least alignment that a board has, so that no board's program fails.
constexpr Controller kController = {.alignment = 8};

constexpr std::uint8_t kPreloadImage[] = {
#include "preload_image.inc"
};

Moment ReadClock(clockid_t clock = CLOCK_MONOTONIC) {
  timespec now = {};
  clock_gettime(clock, &now);
  return ToMoment(now);
}

absl::Status CannotServe(const char* step) {
  return absl::FailedPreconditionError(absl::StrCat(
      "cannot make the spidev device: ", step, ": ", std::strerror(errno)));
}

// What came with a packet.
struct Envelope {
  FileDescriptor reply_socket{-1};
  Moment sent = ReadClock();
};

Envelope EnvelopeOf(msghdr& packet) {
  Envelope envelope;
  for (cmsghdr* part = CMSG_FIRSTHDR(&packet); part != nullptr;
       part = CMSG_NXTHDR(&packet, part)) {
    if (part->cmsg_type == SCM_RIGHTS) {
      int file = -1;
      std::memcpy(&file, CMSG_DATA(part), sizeof file);
      envelope.reply_socket = FileDescriptor(file);
    } else if (part->cmsg_type == SCM_TIMESTAMPNS) {
      timespec stamp = {};
      std::memcpy(&stamp, CMSG_DATA(part), sizeof stamp);
      envelope.sent -=
          std::max(ReadClock(CLOCK_REALTIME) - ToMoment(stamp), Moment());
    }
  }
  return envelope;
}

}  // namespace

absl::StatusOr<std::unique_ptr<DeviceServer>> DeviceServer::Open(
    DevicePaths paths, Lines& lines, ChipTime* time) {
  std::unique_ptr<DeviceServer> server(
      new DeviceServer(std::move(paths), lines, time));
  OSDKIT_RETURN_IF_ERROR(server->Listen());
  OSDKIT_RETURN_IF_ERROR(server->WritePreload());
  return server;
}

DeviceServer::DeviceServer(DevicePaths paths, Lines& lines, ChipTime* time)
    : paths_(std::move(paths)),
      time_(time),
      spidev_(lines, kController),
      packet_(sizeof(Request) + _IOC_SIZEMASK + kMostMessageBytes) {}

absl::Status DeviceServer::Listen() {
  listener_ =
      File(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  sockaddr_un address = {.sun_family = AF_UNIX};
  auto* const generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  // Without a name, the kernel picks a free abstract one.
  if (bind(listener_.get(), generic, sizeof address.sun_family) != 0 ||
      listen(listener_.get(), SOMAXCONN) != 0 ||
      getsockname(listener_.get(), generic, &size) != 0) {
    return CannotServe("a socket");
  }
  address_ = address.sun_path + 1;
  return absl::OkStatus();
}

absl::Status DeviceServer::WritePreload() {
  preload_ = File(memfd_create("osdkit-spidev", MFD_CLOEXEC));
  if (write(preload_.get(), kPreloadImage, sizeof kPreloadImage) !=
      std::ssize(kPreloadImage)) {
    return CannotServe("a file in memory");
  }
  return absl::OkStatus();
}

std::vector<std::string> DeviceServer::Environment() const {
  std::map<std::string, std::string> variables;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    variables.insert(std::pair<std::string, std::string>(
        absl::StrSplit(*entry, absl::MaxSplits('=', 1))));
  }
  const auto add = [&variables](const char* list, const std::string& item) {
    std::string& value = variables[list];
    absl::StrAppend(&value, value.empty() ? "" : ":", item);
  };
  add("LD_PRELOAD", absl::StrCat("/proc/", getpid(), "/fd/", preload_.get()));
  // AddressSanitizer would object to a library that is loaded before its own.
  add("ASAN_OPTIONS", "verify_asan_link_order=0");
  for (std::size_t i = 0; i < paths_.size(); ++i) {
    variables[kPathVariables[i]] = paths_[i];
  }
  variables.erase(kCountTimeVariable);
  if (time_ != nullptr) variables.emplace(kCountTimeVariable, "1");
  variables[kServerVariable] = address_;
  std::vector<std::string> entries;
  entries.reserve(variables.size());
  for (const auto& [name, value] : variables) {
    entries.push_back(absl::StrCat(name, "=", value));
  }
  return entries;
}

bool DeviceServer::is_open() const {
  return std::any_of(connections_.begin(), connections_.end(),
                     std::mem_fn(&Connection::is_device));
}

// Older connections come first, so that a file's last write and its closing are
// done before the next one opens, or a later wait is reported.
bool DeviceServer::Serve(std::chrono::milliseconds patience) {
  std::vector<pollfd> files = {{listener_.get(), POLLIN}};
  for (const Connection& each : connections_) {
    files.push_back({each.file.get(), POLLIN});
  }
  if (poll(files.data(), files.size(), static_cast<int>(patience.count())) <=
      0) {
    return false;
  }
  for (auto each = connections_.begin(); each != connections_.end();) {
    each = Serve(*each) ? each + 1 : connections_.erase(each);
    if (!is_open()) spidev_.Release();
  }
  if (files.front().revents != 0) Accept();
  return true;
}

void DeviceServer::Accept() {
  File file(accept4(listener_.get(), nullptr, nullptr, SOCK_CLOEXEC));
  ucred peer = {};
  socklen_t size = sizeof peer;
  // Any user can reach an abstract address.
  if (getsockopt(file.get(), SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0 ||
      peer.uid != geteuid()) {
    return;
  }
  const int on = 1;
  setsockopt(file.get(), SOL_SOCKET, SO_TIMESTAMPNS, &on, sizeof on);
  // A read that the C library makes from within must not wait for ever.
  shutdown(file.get(), SHUT_WR);
  connections_.push_back({std::move(file)});
}

// Takes the writes that are waiting, and one call. False once it is closed.
bool DeviceServer::Serve(Connection& connection) {
  constexpr int kMostWritesAtOnce = 1'000;
  for (int writes = 0; writes < kMostWritesAtOnce; ++writes) {
    alignas(cmsghdr) char
        control[CMSG_SPACE(sizeof(int)) + CMSG_SPACE(sizeof(timespec))];
    iovec buffer = {packet_.data(), packet_.size()};
    msghdr packet = {.msg_iov = &buffer,
                     .msg_iovlen = 1,
                     .msg_control = control,
                     .msg_controllen = sizeof control};
    const ssize_t size = recvmsg(connection.file.get(), &packet,
                                 MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
    if (size <= 0) return size < 0 && errno == EAGAIN;
    const Envelope envelope = EnvelopeOf(packet);
    const auto end = packet_.begin() + size;
    if (!envelope.reply_socket.is_open()) {
      Write({packet_.begin(), end}, envelope.sent);
      continue;
    }
    if (size < static_cast<ssize_t>(sizeof(Request))) return false;
    Request request;
    std::memcpy(&request, packet_.data(), sizeof request);
    if (request.call == Call::kOpen) connection.is_device = true;
    Answer(request, {packet_.begin() + sizeof request, end},
           envelope.reply_socket);
    break;
  }
  return true;
}

void DeviceServer::Answer(const Request& request, Bytes payload,
                          const File& reply_socket) {
  Reply reply;
  Bytes output;
  if (request.call == Call::kMiss) {
    missed_path_.assign(payload.begin(), payload.end());
  } else if (request.call == Call::kWaited) {
    if (time_ != nullptr) time_->NoteWait(request, ReadClock());
  } else {
    was_opened_ = true;
    if (time_ != nullptr) time_->BeginCall(request);
    if (request.call == Call::kIoctl) {
      reply.result = Ioctl(request, std::move(payload), output);
    }
    if (time_ != nullptr) time_->EndCall(ReadClock(), reply);
  }
  if (reply.result < 0) output.clear();
  iovec pieces[] = {{&reply, sizeof reply}, {output.data(), output.size()}};
  const msghdr packet = {.msg_iov = pieces, .msg_iovlen = std::size(pieces)};
  sendmsg(reply_socket.get(), &packet, MSG_NOSIGNAL | MSG_DONTWAIT);
}

int DeviceServer::Ioctl(const Request& request, Bytes payload, Bytes& output) {
  const std::size_t argument_size = _IOC_SIZE(request.ioctl);
  if (_IOC_DIR(request.ioctl) == _IOC_READ) {
    output.resize(argument_size);
    return spidev_.Ioctl(request.ioctl, output.data());
  }
  if (payload.size() < argument_size) return -EFAULT;

  // The program's addresses give way to ours.
  auto* const transfers = reinterpret_cast<spi_ioc_transfer*>(payload.data());
  output.reserve(kMostMessageBytes);
  std::uint64_t sent = argument_size;
  std::uint64_t total = 0;
  for (spi_ioc_transfer& transfer :
       absl::MakeSpan(transfers, TransfersIn(request.ioctl))) {
    total += transfer.len;
    if (total > kMostMessageBytes) return -EMSGSIZE;
    if (transfer.tx_buf != 0) {
      transfer.tx_buf = reinterpret_cast<std::uintptr_t>(payload.data()) + sent;
      sent += transfer.len;
    }
    if (transfer.rx_buf != 0) {
      transfer.rx_buf =
          reinterpret_cast<std::uintptr_t>(output.data()) + output.size();
      output.resize(output.size() + transfer.len);
    }
  }
  if (sent > payload.size()) return -EFAULT;
  return spidev_.Ioctl(request.ioctl, payload.data());
}

// The program has gone on meanwhile, so the waits after it count from `sent`.
void DeviceServer::Write(const Bytes& bytes, Moment sent) {
  if (time_ != nullptr) time_->BeginCall({.blocked = Blocked::kOnAnyone});
  for (std::size_t at = 0; at < bytes.size(); at += kController.bufsiz) {
    spi_ioc_transfer transfer = {
        .tx_buf = reinterpret_cast<std::uintptr_t>(&bytes[at]),
        .len = static_cast<std::uint32_t>(
            std::min(kController.bufsiz, bytes.size() - at))};
    spidev_.Ioctl(SPI_IOC_MESSAGE(1), &transfer);
  }
  Reply unheard;
  if (time_ != nullptr) time_->EndCall(sent, unheard);
}

}  // namespace osdkit::spidev
