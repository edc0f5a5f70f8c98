/* Succeeds if osdkit finds no chip on a port that has none. */

#include <string.h>

#include "osdkit_c.h"

static uint32_t now_us(void* context) { return ++*(uint32_t*)context; }

static void select_chip(void* context, bool selected) {
  (void)context;
  (void)selected;
}

static bool transfer(void* context, const uint8_t* tx, uint8_t* rx,
                     size_t size) {
  (void)context;
  (void)tx;
  if (rx != NULL) memset(rx, 0, size);
  return true;
}

int main(void) {
  static osdkit_storage storage;
  uint32_t time_us = 0;
  const osdkit_port port = {.context = &time_us,
                            .now_us = now_us,
                            .select = select_chip,
                            .transfer = transfer};
  osdkit_device* osd;
  return osdkit_detect(&storage, sizeof storage, &port, sizeof port, &osd) !=
         OSDKIT_NO_CHIP;
}
