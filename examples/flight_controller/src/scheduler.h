/* A cooperative scheduler with one task that must never be late. */

#ifndef SCHEDULER_H
#define SCHEDULER_H

#include <stddef.h>
#include <stdint.h>

typedef struct scheduler_task {
  /* It must be over within `spare_us`. */
  void (*run)(uint32_t spare_us);
  uint32_t period_us;
  /* It waits for a gap of at least this. */
  uint32_t needs_us;
  uint32_t due_us;
} scheduler_task;

/* Makes every task due now. */
void scheduler_start(scheduler_task* tasks, size_t count);

/* Waits until `tasks[0]` is due and runs it, and then those of the others that
 * are due and fit before its next turn. */
void scheduler_run_cycle(scheduler_task* tasks, size_t count);

#endif /* SCHEDULER_H */
