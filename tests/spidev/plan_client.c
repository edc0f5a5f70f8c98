/* `plan_client DEVICE STEP...` is a driver that does what its arguments say.
 * A step is bytes in hex, for one select, or NAME:NUMBER as in kSteps. */

#include <fcntl.h>
#include <linux/futex.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static int device;

static struct timespec to_timespec(long long us) {
  return (struct timespec){us / 1000000, us % 1000000 * 1000};
}

static long long to_us(struct timespec time) {
  return time.tv_sec * 1000000LL + time.tv_nsec / 1000;
}

static long long now_us(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return to_us(now);
}

static uint8_t exchange(uint8_t* bytes, size_t size) {
  struct spi_ioc_transfer transfer = {.tx_buf = (uintptr_t)bytes,
                                      .rx_buf = (uintptr_t)bytes,
                                      .len = (uint32_t)size,
                                      .speed_hz = 10000000};
  if (ioctl(device, SPI_IOC_MESSAGE(1), &transfer) < 0) exit(3);
  return bytes[size - 1];
}

static void send_hex(const char* digits) {
  uint8_t bytes[64] = {0};
  size_t size = 0;
  for (; digits[0] != '\0' && size < sizeof bytes; digits += 2) {
    const char pair[] = {digits[0], digits[1], '\0'};
    bytes[size++] = (uint8_t)strtol(pair, NULL, 16);
  }
  if (size != 0) exchange(bytes, size);
}

/* As a busy machine does to a program: time passes, by no call of a library. */
static void stall(long us) {
  struct timespec start;
  struct timespec now;
  syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &start);
  do {
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &now);
  } while (to_us(now) - to_us(start) < us);
}

/* ---- Waits, of so many microseconds. */

static void by_usleep(long us) { usleep((unsigned)us); }

static void by_nanosleep(long us) {
  struct timespec left = to_timespec(us);
  while (nanosleep(&left, &left) != 0) {
  }
}

static void by_deadline(long us) {
  const struct timespec end = to_timespec(now_us(CLOCK_MONOTONIC) + us + 1);
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
}

static void by_select(long us) {
  select(0, NULL, NULL, NULL, &(struct timeval){.tv_usec = us});
}

static void by_poll(long us) { poll(NULL, 0, (int)(us + 999) / 1000); }

static void by_epoll(long us) {
  struct epoll_event event;
  epoll_wait(epoll_create1(0), &event, 1, (int)(us + 999) / 1000);
}

static void by_semaphore(long us) {
  sem_t never;
  sem_init(&never, 0, 0);
  const struct timespec end = to_timespec(now_us(CLOCK_REALTIME) + us + 1);
  sem_timedwait(&never, &end);
}

static void by_condition(long us) {
  static pthread_cond_t never = PTHREAD_COND_INITIALIZER;
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  const struct timespec end = to_timespec(now_us(CLOCK_REALTIME) + us + 1);
  pthread_mutex_lock(&mutex);
  while (pthread_cond_timedwait(&never, &mutex, &end) == 0) {
  }
  pthread_mutex_unlock(&mutex);
}

static void by_timer(long us) {
  const int timer = timerfd_create(CLOCK_MONOTONIC, 0);
  timerfd_settime(timer, 0, &(struct itimerspec){.it_value = to_timespec(us)},
                  NULL);
  uint64_t ticks = 0;
  if (read(timer, &ticks, sizeof ticks) < 0) exit(4);
  close(timer);
}

static void by_polled_timer(long us) {
  struct pollfd timer = {.fd = timerfd_create(CLOCK_MONOTONIC, 0),
                         .events = POLLIN};
  timerfd_settime(timer.fd, 0,
                  &(struct itimerspec){.it_value = to_timespec(us)}, NULL);
  poll(&timer, 1, -1);
  close(timer.fd);
}

static void by_alarm(long us) {
  sigset_t alarm;
  sigemptyset(&alarm);
  sigaddset(&alarm, SIGALRM);
  sigprocmask(SIG_BLOCK, &alarm, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = us}, NULL);
  sigwait(&alarm, &(int){0});
}

static void by_futex(long us) {
  const struct timespec end = to_timespec(now_us(CLOCK_MONOTONIC) + us + 1);
  syscall(SYS_futex, &(int){0}, FUTEX_WAIT_BITSET, 0, &end, NULL,
          FUTEX_BITSET_MATCH_ANY);
}

static void by_child(long us) {
  if (fork() == 0) {
    by_usleep(us);
    _exit(0);
  }
  stall(us + 2000); /* So that it may have ended already. */
  wait(NULL);
}

static void by_spin(long us) {
  for (const long long end = now_us(CLOCK_MONOTONIC) + us;
       now_us(CLOCK_MONOTONIC) <= end;) {
  }
}

static void by_cpu_clock(long us) {
  for (const clock_t end = clock() + us; clock() <= end;) {
  }
}

/* ---- What is no wait. */

static void log_a_stall(long us) {
  now_us(CLOCK_REALTIME);
  stall(us);
  now_us(CLOCK_REALTIME);
}

static void await_slow_child(long us) {
  if (fork() == 0) {
    stall(us);
    _exit(0);
  }
  wait(NULL);
}

static void* sleep_for_ever(void* us) {
  for (;;) by_usleep(*(long*)us);
  return NULL;
}

static void start_heartbeat(long us) {
  static long period_us;
  period_us = us;
  pthread_t thread;
  pthread_create(&thread, NULL, sleep_for_ever, &period_us);
}

/* ---- Waits that a machine gets in the way of. */

static void by_stalled_spin(long us) {
  const long long end = now_us(CLOCK_MONOTONIC) + us;
  stall(us + 2000);
  while (now_us(CLOCK_MONOTONIC) <= end) {
  }
}

static void by_slow_loop(long us) {
  for (const long long end = now_us(CLOCK_MONOTONIC) + us;
       now_us(CLOCK_MONOTONIC) <= end;) {
    stall(1500);
  }
}

/* ---- Polls, of at most so many reads. */

static void poll_stat(long reads) {
  while (reads-- > 0 && (exchange((uint8_t[]){0xA0, 0}, 2) & 0x20) != 0) {
  }
}

static void poll_dmm(long reads) {
  while (reads-- > 0 && (exchange((uint8_t[]){0x84, 0}, 2) & 0x04) != 0) {
  }
}

static const struct {
  const char* name;
  void (*run)(long number);
} kSteps[] = {
    {"usleep:", by_usleep},
    {"nanosleep:", by_nanosleep},
    {"deadline:", by_deadline},
    {"select:", by_select},
    {"poll:", by_poll},
    {"epoll:", by_epoll},
    {"semaphore:", by_semaphore},
    {"condition:", by_condition},
    {"timer:", by_timer},
    {"child:", by_child},
    {"spin:", by_spin},
    {"cpu_clock:", by_cpu_clock},
    {"polled_timer:", by_polled_timer},
    {"alarm:", by_alarm},
    {"futex:", by_futex},
    {"slow_child:", await_slow_child},
    {"stall:", stall},
    {"log:", log_a_stall},
    {"heartbeat:", start_heartbeat},
    {"stalled_spin:", by_stalled_spin},
    {"slow_loop:", by_slow_loop},
    {"stat:", poll_stat},
    {"dmm:", poll_dmm},
};

static void run_step(const char* step) {
  for (size_t i = 0; i < sizeof kSteps / sizeof *kSteps; ++i) {
    const size_t length = strlen(kSteps[i].name);
    if (strncmp(step, kSteps[i].name, length) != 0) continue;
    kSteps[i].run(strtol(step + length, NULL, 10));
    return;
  }
  if (strchr(step, ':') != NULL || strlen(step) % 2 != 0) exit(2);
  send_hex(step);
}

int main(int argc, char** argv) {
  device = open(argv[1], O_RDWR);
  for (int i = 2; i < argc; ++i) run_step(argv[i]);
  return 0;
}
