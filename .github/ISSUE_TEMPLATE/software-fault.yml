name: Fault that needs no chip
description: The build, the osdkit command, the test kit, a chip model or the manual is wrong.
body:
  - type: input
    id: version
    attributes:
      label: Versions
      description: What `osdkit --version` prints or the commit, your compiler, and your system.
    validations:
      required: true
  - type: textarea
    id: fault
    attributes:
      label: What went wrong
      description: The command or the smallest program that shows it, and what you expected.
    validations:
      required: true
