#include "program_time.h"

#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "client.h"
#include "thread_time.h"

namespace osdkit::spidev {
namespace {

// No machine starts a program sooner.
constexpr Moment kStartOfAProgram = std::chrono::microseconds(100);

bool is_time_counted = false;
// How far each clock is ahead of CLOCK_MONOTONIC. One of CPU time moves with
// the rest, as programs spin on it.
std::array<Moment, CLOCK_BOOTTIME + 1> clock_leads;

// Tells whether the thread has been blocked, other than by its own waits.
class BlockWatch {
 public:
  Blocked Look() {
    if (blocked_ == Blocked::kNot && CountSwitches() != switches_) {
      blocked_ = Blocked::kOutside;
    }
    return blocked_;
  }
  void NoteLock() {
    if (CountSwitches() != switches_) blocked_ = Blocked::kOnAnyone;
  }
  void NoteEnd(Blocked on) { blocked_ = std::max(blocked_, on); }
  void Skip() { switches_ = CountSwitches(); }
  void Reset() {
    blocked_ = Blocked::kNot;
    Skip();
  }

 private:
  static long CountSwitches() {
    rusage usage = {};
    getrusage(RUSAGE_THREAD, &usage);
    return usage.ru_nvcsw;
  }

  long switches_ = 0;
  // A new thread has waited for the one that made it.
  Blocked blocked_ = Blocked::kOnAnyone;
};

// The one that the thread has set last.
struct Timer {
  int file = kNoFile;
  // By the thread's clock, and by the real one, where it is never if unset.
  Moment expiry = {};
  Moment real_expiry = Moment::max();
  Moment interval = {};
};

thread_local ThreadTime thread_time;
thread_local BlockWatch block_watch;
thread_local Timer timer;

// After the client has read its own variables.
__attribute__((constructor(102))) void StartCounting() {
  is_time_counted = std::getenv(kCountTimeVariable) != nullptr;
  if (!is_time_counted) return;
  for (clockid_t clock = 0; clock < std::ssize(clock_leads); ++clock) {
    if (clock == CLOCK_MONOTONIC) continue;
    clock_leads[clock] = RealTime(clock) - RealTime();
  }
  // A program may read one of these, and give its deadline on the exact one.
  clock_leads[CLOCK_MONOTONIC_COARSE] = {};
  clock_leads[CLOCK_REALTIME_COARSE] = clock_leads[CLOCK_REALTIME];
  ReportWait(kStartOfAProgram, RealTime());
}

}  // namespace

Moment RealTime(clockid_t clock) {
  timespec now = {};
  ReadRealClock(clock, &now);
  return ToMoment(now);
}

bool IsTimeCounted(clockid_t clock) {
  return is_time_counted && clock >= 0 && clock < std::ssize(clock_leads);
}

Moment ReadProgramClock(clockid_t clock) {
  Moment real = RealTime();
  const Moment shown = thread_time.Read(real);
  while (real < shown) real = RealTime();
  return shown + clock_leads[clock];
}

Deadline::Deadline(clockid_t clock, const timespec* time)
    : given_(time), is_moved_(time != nullptr && IsTimeCounted(clock)) {
  if (!is_moved_) return;
  length_ = thread_time.Until(ToMoment(*time) - clock_leads[clock], RealTime());
  moved_ = ToTimespec(RealTime(clock) + length_);
}

// The two are decades apart.
Deadline::Deadline(const timespec* time)
    : Deadline(LengthOf(time) > clock_leads[CLOCK_REALTIME] / 2
                   ? CLOCK_REALTIME
                   : CLOCK_MONOTONIC,
               time) {}

Wait::Wait() : begin_(RealTime()) {
  block_watch.Look();
  block_watch.Skip();
}

void Wait::Count(Moment length) const {
  if (length <= Moment()) return;
  ReportWait(length, begin_);
  thread_time.Waited(length, RealTime());
  block_watch.Skip();
}

void Wait::CountAtMost(Moment length) const {
  Count(std::min(length, RealTime() - begin_));
}

void Wait::NoteLock() { block_watch.NoteLock(); }

void Wait::NoteEnd(Blocked on) { block_watch.NoteEnd(on); }

void Wait::Discount() { block_watch.Skip(); }

void BeginDeviceCall(Request& request) {
  if (!is_time_counted) return;
  request.real_begin = RealTime();
  request.earliest = thread_time.next_call();
  request.blocked = block_watch.Look();
}

void EndDeviceCall(const Request& request, const Reply& reply) {
  if (!is_time_counted) return;
  const Moment end = request.real_begin + reply.length;
  while (RealTime() < end) SleepUnseenUntil(end);
  thread_time.Called(reply, RealTime());
  block_watch.Reset();
}

void NoteTimerSet(int file, Moment length, Moment interval) {
  const Moment real = RealTime();
  timer = {file, thread_time.Shown(real) + length, real + length, interval};
  if (length == Moment()) timer = {};
}

bool IsTimer(int file) { return is_time_counted && file == timer.file; }

void Wait::CountTimer() const {
  const Moment real = RealTime();
  if (real < timer.real_expiry) return;
  const Moment now = thread_time.Shown(real);
  Count(timer.expiry - now);
  if (timer.interval == Moment()) {
    timer = {};
    return;
  }
  const Moment late = std::max(now - timer.expiry, Moment());
  const Moment step = (late / timer.interval + 1) * timer.interval;
  timer.expiry += step;
  timer.real_expiry += step;
}

}  // namespace osdkit::spidev
