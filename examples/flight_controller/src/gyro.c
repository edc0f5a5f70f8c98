#include "gyro.h"

#include "board.h"

enum { GYRO_CLOCK_HZ = 20000000, READ_YAW_RATE = 0x81 };

int gyro_read_yaw_rate(void) {
  uint8_t bytes[] = {READ_YAW_RATE, 0, 0};
  board_spi_set_clock(GYRO_CLOCK_HZ);
  board_spi_select(BOARD_GYRO, true);
  board_spi_transfer(bytes, bytes, sizeof bytes);
  board_spi_select(BOARD_GYRO, false);
  return (int16_t)(bytes[1] << 8 | bytes[2]);
}
