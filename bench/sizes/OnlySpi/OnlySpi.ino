// What the size of the Hello sketch on an Uno is counted from.

#include <SPI.h>

void setup() { SPI.begin(); }
void loop() { SPI.transfer(0); }
