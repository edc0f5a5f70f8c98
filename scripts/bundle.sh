#!/usr/bin/env bash
# Writes build/bundle/Osdkit and a zip of it: the firmware libraries as one
# folder for Arduino, PlatformIO and CMake. With --test it then uses the zip as
# a stranger would. With --no-archives it needs no Cortex-M compiler, and writes
# into build/bundle-no-archives.
source "$(dirname "$0")/lib.sh"
shopt -s nullglob extglob

[[ $# -eq 0 || $* == --test || $* == --no-archives ]] ||
  refuse "bundle takes no argument but --test or --no-archives"
OUT=$ROOT/build/bundle
[[ $* != --no-archives ]] || OUT+=-no-archives
BUNDLE=$OUT/Osdkit
SRC=$BUNDLE/src
VERSION=$(sed -n 's/^  VERSION //p' "$ROOT/CMakeLists.txt")
LIBRARIES=("$ROOT"/{core,backends/*/,adapters/{arduino,bitbang,mcu},compat/*/})
ARCHIVE=libosdkit_cortex_m.a
# By the processor whose code they run. Arduino's tools look for an archive under
# the board's `build.mcu`.
declare -A PROCESSORS=(
  [cortex-m0]="cortex-m0 cortex-m0plus cortex-m23"
  [cortex-m3]="cortex-m3 cortex-m4 cortex-m7 cortex-m33 imxrt1062")

# Each library becomes one .cpp file. That builds several times faster, and can
# be empty without C++20. Its parts are renamed so that no tool compiles them.
copy_library() {
  local name parts source
  name=$(basename "$1")
  [[ ! -d $1/include ]] || cp -R "$1/include/." "$SRC"
  [[ -d $1/src ]] || return 0
  parts=$SRC/sources/$name
  mkdir -p "$parts"
  cp "$1"/src/* "$parts"
  # Every compiler takes a library in C as it is.
  compgen -G "$parts/*.cc" >/dev/null || return 0
  {
    echo "// Without C++20, the archive takes the place of this file."
    echo "#if __cpp_concepts >= 201907L && !defined(__AVR__)"
    echo "// Abseil's assertions would link printf and the heap."
    printf '#ifndef NDEBUG\n#define NDEBUG\n#endif\n'
    for source in "$parts"/*.cc; do
      mv "$source" "${source%.cc}.inc"
      echo "#include \"$name/$(basename "$source" .cc).inc\""
    done
    echo "#endif"
  } >"$SRC/sources/osdkit_$name.cpp"
}

copy_arduino_classes() {
  cp -R "$ROOT/adapters/arduino/library/." "$ROOT/compat/shim/arduino/OsdkitShim.h" "$SRC"
  install -D -m 644 -t "$BUNDLE/examples/KeepYourDriver" "$ROOT"/compat/shim/arduino/*.ino
  g++ -std=c++20 -DNDEBUG -I "$ROOT/core/include" "$ROOT"/tools/sketch_font/*.cc \
    "$ROOT/core/src/ascii_font.cc" -o "$OUT/print_sketch_font"
  "$OUT/print_sketch_font" >"$SRC/osdkit/internal/sketch_font.inc"
  rm "$OUT/print_sketch_font"
}

# Follows every #include, whatever #if it is under: another compiler may take
# other branches than ours.
copy_third_party_headers() {
  local header copied=1
  while ((copied)); do
    copied=0
    while read -r header; do
      [[ ! -e $SRC/$header ]] || continue
      install -D -m 644 "/usr/include/$header" "$SRC/$header"
      sed -i '1i #pragma GCC system_header  // Added by osdkit, as newer compilers warn here.' \
        "$SRC/$header"
      copied=1
    done < <(grep -rhoP '^\s*#\s*include\s*["<]\K(absl|boost)/[^">]+' "$SRC" | sort -u)
  done
}

copy_licences() {
  local folder=$BUNDLE/licenses
  mkdir -p "$folder"
  cp /usr/share/common-licenses/Apache-2.0 "$folder/Abseil.txt"
  # Debian indents the text by a space, and writes an empty line as a dot.
  sed -n '/^ Boost Software License - Version 1.0/,/^$/{s/^ \.\?//; p}' \
    /usr/share/doc/libboost1*-dev/copyright | sed '/OTHER DEALINGS/q' >"$folder/Boost.txt"
  grep -q 'OTHER DEALINGS' "$folder/Boost.txt" || fail "Boost's licence was not found"
}

# join_objects NAME OBJECT...: makes NAME.o, which shows only a C API, and keeps a section
# for each function for --gc-sections.
join_objects() {
  local api
  mapfile -t api < <(arm-none-eabi-nm -gj --defined-only "${@:2}" | grep '^osdkit_')
  arm-none-eabi-ld -r --force-group-allocation --unique --gc-sections "${api[@]/#/-u}" \
    "${@:2}" -o "$1.o"
  arm-none-eabi-objcopy --wildcard --keep-global-symbol='osdkit_*' "$1.o"
}

# build_archive CPU: an object for each driver.
build_archive() {
  local objects=$OUT/objects processor
  local flags=(-Os "-mcpu=$1" -mthumb -I "$SRC" -include "$ROOT/cmake/archive_abi.h"
    -ffunction-sections -fdata-sections -fno-jump-tables)
  mkdir "$objects"
  (
    cd "$objects"
    printf '%s\0' "$SRC"/sources/*.cpp | xargs -0 -n 1 -P "$JOBS" \
      arm-none-eabi-g++ -c -std=c++20 "${flags[@]}" -fno-exceptions -fno-rtti \
      -fno-threadsafe-statics
    join_objects osdkit ./*.o
    rm !(osdkit).o
    arm-none-eabi-gcc -c -std=c99 "${flags[@]}" "$SRC"/sources/small/*.c
    join_objects osdkit_small ./!(osdkit).o
    arm-none-eabi-ar rcsD "$ARCHIVE" osdkit.o osdkit_small.o
  )
  for processor in ${PROCESSORS[$1]}; do
    install -D -m 644 "$objects/$ARCHIVE" "$SRC/$processor/$ARCHIVE"
  done
  rm -r "$objects"
}

require "${FIRMWARE_PACKAGES[@]}" g++
[[ -d /usr/include/absl && -d /usr/share/common-licenses ]] ||
  fail "the bundle is made from Debian's Abseil and Boost, so it needs Debian or Ubuntu"

say "Writing the bundle"
rm -rf "$OUT"
mkdir -p "$SRC"
cp -R "$ROOT/cmake/bundle/." "$BUNDLE"
cp -R "$ROOT/examples/arduino" "$BUNDLE/examples"
grep -rlZ @VERSION@ "$BUNDLE" | xargs -0 sed -i "s/@VERSION@/$VERSION/"
mkdir "$BUNDLE/extras"
cp -R "$ROOT/docs" "$BUNDLE/extras"
# Links into the checkout would lead nowhere.
sed -i -E 's/\[([^]]*)\]\(\.\.\/[^)]*\)/\1/g' "$BUNDLE"/extras/docs/*.md
copy_arduino_classes
for library in "${LIBRARIES[@]}"; do copy_library "$library"; done
copy_third_party_headers
copy_licences
if [[ $* == --no-archives ]]; then
  sed -i '/^precompiled=/d' "$BUNDLE/library.properties"
else
  say "Building its archives"
  require "${CORTEX_M_PACKAGES[@]}"
  for cpu in "${!PROCESSORS[@]}"; do build_archive "$cpu"; done
fi
(cd "$OUT" && cmake -E tar cf "Osdkit-$VERSION.zip" --format=zip Osdkit)

[[ $* != --test ]] || bash "$ROOT/tests/bundle/run.sh" "$OUT/Osdkit-$VERSION.zip"
printf '%s\n' "$BUNDLE" "$OUT/Osdkit-$VERSION.zip"
