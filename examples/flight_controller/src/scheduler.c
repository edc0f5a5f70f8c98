#include "scheduler.h"

#include "board.h"

/* Negative once it has passed. The counter may wrap. */
static int32_t time_until(uint32_t instant_us) {
  return (int32_t)(instant_us - board_micros());
}

void scheduler_start(scheduler_task* tasks, size_t count) {
  for (size_t i = 0; i < count; ++i) tasks[i].due_us = board_micros();
}

void scheduler_run_cycle(scheduler_task* tasks, size_t count) {
  scheduler_task* const urgent = &tasks[0];
  const int32_t idle_us = time_until(urgent->due_us);
  if (idle_us > 0) board_delay_us((uint32_t)idle_us);
  urgent->due_us += urgent->period_us;
  urgent->run(urgent->period_us);

  for (scheduler_task* task = tasks + 1; task != tasks + count; ++task) {
    const int32_t spare_us = time_until(urgent->due_us);
    if (time_until(task->due_us) > 0 || spare_us < (int32_t)task->needs_us) {
      continue;
    }
    task->due_us = board_micros() + task->period_us;
    task->run((uint32_t)spare_us);
  }
}
