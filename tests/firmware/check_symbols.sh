#!/usr/bin/env bash
# usage: check_symbols.sh FOLDER
# Checks what the Cortex-M images in FOLDER do not contain.
source "$(dirname "$0")/../../scripts/lib.sh"

folder=$1

symbols() { arm-none-eabi-nm --demangle "$folder/$1.elf" | cut -c 12-; }

# expect_none PROGRAM REGEX
expect_none() {
  local all
  all=$(symbols "$1")
  if grep -E "$2" <<<"$all" >&2; then fail "$folder/$1.elf contains these"; fi
}

# expect_dropped PROGRAM REGEX...: each is in all_chips or everything, so that a
# renamed function cannot pass unnoticed, and is not in PROGRAM.
expect_dropped() {
  local pattern all
  all=$(symbols all_chips && symbols everything)
  for pattern in "${@:2}"; do
    grep -qE "$pattern" <<<"$all" || fail "no symbol in $folder matches $pattern any more"
    expect_none "$1" "$pattern"
  done
}

heap='malloc|_sbrk|^operator (new|delete)'
exceptions='__cxa_throw|__gxx_personality|_Unwind_'
floating_point='__aeabi_(u?[il]2)?[fd](add|sub|mul|div|cmp|2|$)'
for image in "$folder"/*.elf; do
  expect_none "$(basename "$image" .elf)" "$heap|$exceptions|^typeinfo |$floating_point|printf"
done

uncalled=(TextWriter 'osdkit::Probe' 'Status::message' 'kAsciiFont(Glyphs)?$' SetFont DmaBus
  'kHudFont(Glyphs)?$' kBetaflight 'osdkit::Draw[A-Z][a-z]*\(' kSymbolForms RowLayout
  'by_use::Put' PutCodes 'Flight::Supervise|WatchCalls' osdkit_status_message)
font_jobs=(FontJob FontKeeper WantedFonts VolatileReload)
facets=(RowBrightness7456 DisplayMemory7456 RawAccess7456)
parts7456=("${font_jobs[@]}" "${facets[@]}" GlyphCalls 'GlyphTransfer7456::kStores'
  'internal::Configure' SettingsOf 'SoftwareBlink::Set' BlankingBy kSentCopy)
recognition=(ShapeJudge Resembles ChipFont GlyphTransfer7456 kHudFont kAsciiFont)

for program in at7456e at7456e_c at7456e_c_no_guess at7456e_minimal; do
  expect_dropped "$program" "${uncalled[@]}" "${parts7456[@]}" 6469 '(Dp|Max)7456Traits'
done
expect_dropped at7456e_c_no_guess "${recognition[@]}"
expect_dropped at7456e_minimal "${recognition[@]}" VideoInput7456
expect_dropped firmware_port "${font_jobs[@]}" "${facets[@]}" ShapeJudge BlockingBus \
  'by_use::Print' SettingsOf BlankingBy kSentCopy 6469
expect_dropped small 6469 osdkit_small_store osdkit_small_set_offset 'osdkit::internal'
expect_dropped any_chip 'kHudFont(Glyphs)?$'
expect_dropped ms6469 "${uncalled[@]}" '[a-z]7456'
expect_dropped ms6469_minimal DoubleRows RawAccess6469 'internal::Configure' SettingsOf kSentCopy
