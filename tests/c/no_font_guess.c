#define OSDKIT_NO_FONT_GUESS
#include "no_font_guess.h"

osdkit_status detect_without_guess(osdkit_storage* storage,
                                   const osdkit_port* port,
                                   osdkit_device** osd) {
  return osdkit_detect(storage, sizeof *storage, port, sizeof *port, osd);
}

osdkit_status create_without_guess(osdkit_storage* storage,
                                   const osdkit_port* port, const char* name,
                                   osdkit_device** osd) {
  const osdkit_chip* chip = NULL;
  const osdkit_status found = osdkit_find_chip(name, &chip);
  if (found != OSDKIT_OK) return found;
  return osdkit_create(storage, sizeof *storage, chip, port, sizeof *port, osd);
}
