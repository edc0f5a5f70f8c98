/* The 7456 family's busy times, in microseconds, from the datasheets' table of
 * execution times. Plain C, since the small driver and the MAX7456 shim read it
 * too.
 *
 * BUSY is the longest time that the chip itself stays busy. WAIT is the fixed
 * delay to leave where the host does not poll.
 */

#ifndef OSDKIT_TIMINGS_H
#define OSDKIT_TIMINGS_H

/* The AT7456E and the DP7456 ask for the same fixed waits. */
#define OSDKIT_CLONE_POWER_ON_WAIT_US 50000
/* The table says 40, but the text gives 100 and forbids all traffic in it. */
#define OSDKIT_CLONE_RESET_WAIT_US 100
#define OSDKIT_CLONE_CLEAR_WAIT_US 40
#define OSDKIT_CLONE_DISPLAY_OFF_WAIT_US 30
#define OSDKIT_CLONE_DISPLAY_ON_WAIT_US 10
#define OSDKIT_CLONE_STORE_WAIT_US 5000
#define OSDKIT_CLONE_LOAD_WAIT_US 30

#define OSDKIT_AT7456E_STORE_SHORTEST_US 3400
#define OSDKIT_AT7456E_STORE_BUSY_US 4200
#define OSDKIT_DP7456_STORE_BUSY_US 3000

/* How long a MAX7456's drivers hold RESET low. The clones need 1 us. */
#define OSDKIT_MAX7456_RESET_PULSE_US 50000
#define OSDKIT_MAX7456_POWER_ON_WAIT_US 50000
#define OSDKIT_MAX7456_RESET_WAIT_US 100
#define OSDKIT_MAX7456_CLEAR_WAIT_US 20
#define OSDKIT_MAX7456_STORE_BUSY_US 10000
/* The table's 10 ms is a minimum, and drivers quote Maxim for about 12. */
#define OSDKIT_MAX7456_STORE_WAIT_US 15000
#define OSDKIT_MAX7456_LOAD_WAIT_US 1

/* For a reset or a clear that is not polled. The datasheet's times are only
 * typical, and ArduPilot waits this long. */
#define OSDKIT_UNPOLLED_RESET_WAIT_US 1000

/* A clear deferred to vertical sync may start a whole PAL field later. */
#define OSDKIT_LONGEST_FIELD_US 20000

#endif /* OSDKIT_TIMINGS_H */
