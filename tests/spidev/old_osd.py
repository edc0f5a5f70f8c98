"""A MAX7456 script as people write them. Its arguments name what it does."""

import fcntl
import os
import signal
import struct
import sys
import time

import spidev

spi = spidev.SpiDev()
spi.open(99, 0)  # No real board has it.


def write(register, value):
    spi.xfer2([register, value])


def read(register):
    return spi.xfer2([register | 0x80, 0])[1]


def fast():
    spi.max_speed_hz = 10_000_000


def text():
    for column, letter in enumerate(b"HELLO"):
        spi.xfer([0x05, 0, 0x06, 31 + column, 0x07, letter])
    write(0x00, 0x48)
    time.sleep(0.001)


def store(wait):
    write(0x00, 0x40)
    time.sleep(0.001)
    for code in (0xC0, 0xC1):
        write(0x09, code)
        write(0x08, 0xA0)
        wait()


def hasty():
    spi.xfer2([0x00, 0x40, 0x09, 0xC0, 0x08, 0xA0])


def sleepy():
    store(lambda: time.sleep(0.012))


def polling():
    def poll():
        while read(0x20) & 0x20:
            pass

    store(poll)


def spinning():
    def spin():
        end = time.monotonic() + 0.012
        while time.monotonic() < end:
            pass

    store(spin)


def deadlines():
    """Other calls use up most of each wait."""
    for _ in range(20):
        write(0x08, 0xA0)
        end = time.monotonic() + 0.005
        while time.monotonic() < end:
            write(0x01, 0x47)


def daemon():
    if os.fork() != 0:
        os._exit(0)
    time.sleep(0.1)


def plain():
    spi.writebytes([0x01, 0x23])
    assert read(0x01) == 0x23
    assert spi.readbytes(1) == [0]


def mode1():
    spi.mode = 1


def lsb_first():
    spi.lsbfirst = True


def status():
    print("video", read(0x20) & 7)


def shared():
    """The file works after dup() and fork(), and a bad buffer is an error."""
    copy = os.dup(spi.fileno())
    if os.fork() == 0:
        os.write(copy, b"\x02\x11")
        os._exit(0)
    os.wait()
    assert read(0x02) == 0x11
    try:
        fcntl.ioctl(copy, 0x40206B00, struct.pack("QQI12x", 8, 0, 2))
    except OSError as error:
        print(error.strerror)


def forever():
    def tidy_up(*_):
        write(0x04, 0x04)
        sys.exit(5)

    signal.signal(signal.SIGTERM, tidy_up)
    open("running", "w").close()
    while True:
        read(0x20)
        time.sleep(0.01)


for step in sys.argv[1:]:
    globals()[step]()
