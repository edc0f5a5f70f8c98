name: Report from a real chip
description: Something is wrong on your board, or you ran the self-test and it all passed.
body:
  - type: markdown
    attributes:
      value: >
        osdkit is checked against datasheets and chip models, and has not yet run on hardware.
        Every report from a chip helps, including one in which nothing is broken.
  - type: textarea
    id: selftest
    attributes:
      label: Self-test report
      description: >
        Paste all that `osdkit selftest --device /dev/spidev0.0` prints. It resets the chip and
        erases the screen. On a microcontroller, paste the output of the ChipReport sketch.
        docs/hardware.md explains both. If you can run neither, say why.
      render: text
    validations:
      required: true
  - type: input
    id: chip
    attributes:
      label: Chip and module
      description: The marking on the chip, the module or board that it is on, and its supply voltage.
    validations:
      required: true
  - type: input
    id: host
    attributes:
      label: Host and wiring
      description: The board and its SDK, the SPI clock, and whether MISO, RESET and VSYNC are wired.
  - type: textarea
    id: fault
    attributes:
      label: What went wrong, if anything
      description: >
        What you did, what you expected, and what the monitor showed. A photograph or a
        logic analyser's capture helps.
