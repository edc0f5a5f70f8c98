/* `spidev_client DEVICE` writes two cells, by calls that the C library renames
 * or makes from within. */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

int main(int argc, char** argv) {
  /* Values that the compiler cannot know make it check them at run time. */
  const int file = open(argv[1], argc == 2 ? O_RDWR : O_RDONLY);
  char answer[2];
  if (write(file, "\x06\x1F\x07\x41", 4) != 4) return 1;
  if (read(file, answer, (size_t)argc - 1) != 1) return 2;

  FILE* const stream = fopen(argv[1], "wb");
  if (stream == NULL || fputs("\x06\x20\x07\x42", stream) < 0) return 3;
  return fclose(stream);
}
