"""A MAX7456 script as people write them. Its arguments name what it does."""

import asyncio
import concurrent.futures
import fcntl
import os
import queue
import signal
import struct
import sys
import threading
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


def by_event():
    store(lambda: threading.Event().wait(0.012))


def by_asyncio():
    store(lambda: asyncio.run(asyncio.sleep(0.012)))


def by_worker():
    """One thread waits, and another sends."""
    with concurrent.futures.ThreadPoolExecutor(1) as worker:
        worker.submit(write, 0x00, 0x40).result()
        for code in (0xC0, 0xC1):
            time.sleep(0.2)
            worker.submit(spi.xfer2, [0x09, code, 0x08, 0xA0]).result()


def by_producer():
    """The other thread is asleep again before this one has sent."""
    codes = queue.Queue()

    def produce():
        for code in (0xC0, 0xC1):
            codes.put(code)
            time.sleep(0.5)

    write(0x00, 0x40)
    time.sleep(0.001)
    threading.Thread(target=produce, daemon=True).start()
    for _ in range(2):
        spi.xfer2([0x09, codes.get(), 0x08, 0xA0])


def beside_a_busy_thread():
    """The other thread keeps the interpreter for 5 ms at a time."""

    def work():
        while True:
            pass

    threading.Thread(target=work, daemon=True).start()
    for _ in range(3):
        os.write(spi.fileno(), b"\x04\x04")
        os.write(spi.fileno(), b"\x07\x41")
        time.sleep(0.001)


def by_the_clock():
    """Draws for a while, and never lets the chip rest for long."""
    end = time.time() + 0.2
    while time.time() < end:
        write(0x04, 0x04)
        time.sleep(0.0001)
        os.system("true")


def half_a_megahertz():
    spi.max_speed_hz = 500_000


def no_select():
    spi.no_cs = True


def deadlines():
    """Other calls use up most of each wait."""
    write(0x09, 0xC0)
    for _ in range(20):
        write(0x08, 0xA0)
        end = time.monotonic() + 0.005
        while time.monotonic() < end:
            write(0x06, 0x47)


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
