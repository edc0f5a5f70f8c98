/* A made-up gyro, whose clock is too fast for any OSD chip. */

#ifndef GYRO_H
#define GYRO_H

/* In degrees a second. */
int gyro_read_yaw_rate(void);

#endif /* GYRO_H */
