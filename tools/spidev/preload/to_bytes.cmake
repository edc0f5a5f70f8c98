# Writes the bytes of the file INPUT to OUTPUT, as the inside of a C array.
file(READ "${INPUT}" digits HEX)
string(REGEX REPLACE "(..)" "0x\\1,\n" bytes "${digits}")
file(WRITE "${OUTPUT}" "${bytes}")
