// Chooses the font among a C file's arrays: one array of all glyphs, a table of
// pointers to glyphs, or an array for each glyph.

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "c_array_finder.h"
#include "formats.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::fonts {
namespace {

using internal::Quote;

using ArrayList = std::vector<const Array*>;

bool IsOneGlyph(const Array* array) { return IsGlyphSize(array->bytes.size()); }

// As --array takes it.
std::string NameAndLine(const Array& array) {
  return absl::StrCat(array.declaration.name, ":", array.declaration.line);
}

std::string Mention(const Array& array) {
  return absl::StrCat(Quote(array.declaration.name), " at line ",
                      array.declaration.line);
}

// The number that `name` ends in.
std::optional<uint64_t> NumberIn(const std::string& name, int base) {
  const size_t start =
      name.find_last_not_of(base == 10 ? "0123456789"
                                       : "0123456789ABCDEFabcdef") +
      1;
  if (start == name.size()) return std::nullopt;
  return std::strtoull(name.c_str() + start, nullptr, base);
}

// Whether all names are numbered, but count up by one in neither base.
bool SkipsNumbers(const ArrayList& arrays) {
  const auto counts_up = [&arrays](int base) {
    return std::adjacent_find(arrays.begin(), arrays.end(),
                              [base](const Array* a, const Array* b) {
                                const auto first =
                                    NumberIn(a->declaration.name, base);
                                return !first || NumberIn(b->declaration.name,
                                                          base) != *first + 1;
                              }) == arrays.end();
  };
  const auto is_numbered = [](const Array* array) {
    return NumberIn(array->declaration.name, 16).has_value();
  };
  return std::all_of(arrays.begin(), arrays.end(), is_numbered) &&
         !counts_up(10) && !counts_up(16);
}

class CFile {
 public:
  CFile(std::string_view name, const std::vector<Array>& arrays,
        const ReadOptions& options)
      : name_(name), options_(options) {
    for (const Array& array : arrays) {
      by_name_[array.declaration.name].push_back(&array);
      if (options.array.empty() || options.array == array.declaration.name ||
          options.array == NameAndLine(array)) {
        wanted_.push_back(&array);
      }
    }
    for (const Array* array : wanted_) {
      if (IsTable(*array)) {
        tables_.push_back(array);
      } else if (array->bytes.size() >= kGlyphBytes) {
        long_.push_back(array);
      }
    }
  }

  bool HasGlyphs() const { return !tables_.empty() || !long_.empty(); }
  bool HasLoneGlyph() const {
    return tables_.empty() && long_.size() == 1 && IsOneGlyph(long_[0]);
  }

  absl::StatusOr<FontFile> Read() const {
    if (!HasGlyphs()) return ReadLongest();
    if (long_.size() == 1) return ReadArray(*long_[0]);
    if (const ArrayList glyphs = WholeFontOfArrays(); !glyphs.empty()) {
      return JoinInFileOrder(glyphs);
    }
    ArrayList fonts = tables_;
    // A glyph of the wrong length is no font, but a fault of its neighbours'.
    std::copy_if(long_.begin(), long_.end(), std::back_inserter(fonts),
                 [](const Array* array) {
                   return array->bytes.size() >= size_t{2} * kGlyphBytes;
                 });
    if (fonts.empty()) return ReadLooseGlyphs();
    if (fonts.size() > 1) return Ambiguous(*fonts[0], *fonts[1]);
    if (!tables_.empty()) return ReadTable(*tables_[0]);
    return Ambiguous(*fonts[0], *long_[long_[0] == fonts[0] ? 1 : 0]);
  }

 private:
  absl::Status Error(const Array& array, const std::string& message) const {
    return internal::ErrorIn(absl::StrCat(name_, ":", array.declaration.line),
                             message);
  }

  absl::Status Ambiguous(const Array& a, const Array& b) const {
    const OpenBranch& branch = a.declaration.branch.macro.empty()
                                   ? b.declaration.branch
                                   : a.declaration.branch;
    std::string advice = "; choose with --array";
    if (a.declaration.name == b.declaration.name) {
      absl::StrAppend(&advice, " ", internal::EscapeForTerminal(NameAndLine(a)),
                      " or --array ",
                      internal::EscapeForTerminal(NameAndLine(b)));
    }
    if (a.declaration.branch.line != b.declaration.branch.line &&
        !branch.macro.empty()) {
      // --array would give one glyph of many.
      advice = IsOneGlyph(&a)
                   ? AdviceOn(branch)
                   : absl::StrCat(advice, ", or", AdviceOn(branch).substr(1));
    }
    return internal::ErrorIn(
        name_, absl::StrFormat("ambiguous: both %s and %s could be the font%s",
                               Mention(a), Mention(b), advice));
  }

  bool IsTable(const Array& array) const {
    return std::any_of(array.entries.begin(), array.entries.end(),
                       [this](const std::string& entry) {
                         const auto found = by_name_.find(entry);
                         return found != by_name_.end() &&
                                IsOneGlyph(found->second[0]);
                       });
  }

  // Its fault explains the most.
  absl::StatusOr<FontFile> ReadLongest() const {
    const auto longest = std::max_element(
        wanted_.begin(), wanted_.end(), [](const Array* a, const Array* b) {
          return a->bytes.size() < b->bytes.size();
        });
    if (longest != wanted_.end()) return ReadArray(**longest);
    return internal::ErrorIn(
        name_, options_.array.empty()
                   ? "found no array of bytes"
                   : "found no array named " + Quote(options_.array));
  }

  absl::Status Check(const Array& array) const {
    OSDKIT_RETURN_IF_ERROR(array.status);
    const Declaration& declared = array.declaration;
    // With glyphs in braces, the brackets may count glyphs instead of bytes.
    const size_t elements = array.bytes.size() / array.glyph_bytes.value_or(1);
    // Room for the ten spare bytes may be left unfilled.
    const bool lacks_spare_bytes =
        (array.glyph_bytes == kGlyphBytes ||
         array.bytes.size() == kGlyphBytes) &&
        declared.size == array.bytes.size() / kGlyphBytes * kPaddedGlyphBytes;
    if (!declared.has_brackets || !declared.size || lacks_spare_bytes ||
        declared.size == array.bytes.size() || declared.size == elements) {
      return absl::OkStatus();
    }
    return Error(
        array,
        absl::StrFormat(
            "%s: the array holds %d bytes, but its declared size is %d",
            declared.size > array.bytes.size() ? "truncated" : "too long",
            array.bytes.size(), *declared.size));
  }

  absl::StatusOr<FontFile> ReadArray(const Array& array) const {
    OSDKIT_RETURN_IF_ERROR(Check(array));
    ReadOptions options = options_;
    if (!options.glyph_bytes) options.glyph_bytes = array.glyph_bytes;
    if (!options.glyph_bytes && array.declaration.glyph_bytes) {
      options.glyph_bytes = IsOneGlyph(&array)
                                ? static_cast<int>(array.bytes.size())
                                : *array.declaration.glyph_bytes;
    }
    absl::StatusOr<FontFile> font = ReadRecords(array.bytes, options);
    if (font.ok()) return font;
    // Generators end their list with a 0, so that every byte has a comma.
    std::string_view bytes = array.bytes;
    if (bytes.ends_with('\0')) {
      bytes.remove_suffix(1);
      absl::StatusOr<FontFile> shorter = ReadRecords(bytes, options);
      if (shorter.ok() && (options.first || IsUsualLength(bytes.size()))) {
        shorter->notes.emplace_back("left out the 0 that closes its array");
        return shorter;
      }
    }
    return Error(array, std::string(font.status().message()));
  }

  absl::StatusOr<FontFile> ReadTable(const Array& table) const {
    if (table.entries.size() > kMaxGlyphs) {
      return Error(table, "the table goes on after 512 glyphs");
    }
    ArrayList glyphs;
    for (const std::string& entry : table.entries) {
      if (entry == "#") {
        return Error(table,
                     "ambiguous: a preprocessor line inside the table; "
                     "settle it with --define or --undefine");
      }
      const auto found = by_name_.find(entry);
      if (found == by_name_.end()) {
        return Error(table,
                     absl::StrFormat(
                         "expected the name of an array in this file for the "
                         "table's glyph %02X, found %s",
                         glyphs.size(), Quote(entry)));
      }
      glyphs.push_back(found->second[0]);
    }
    return Join(glyphs);
  }

  // Where the arrays of one glyph are just a font, short ones beside them are
  // the sketch's own business.
  ArrayList WholeFontOfArrays() const {
    ArrayList glyphs;
    std::copy_if(long_.begin(), long_.end(), std::back_inserter(glyphs),
                 IsOneGlyph);
    const bool has_rival =
        std::any_of(long_.begin(), long_.end(), [&](const Array* array) {
          const bool is_among = !glyphs.empty() && array > glyphs.front() &&
                                array < glyphs.back();
          return !IsOneGlyph(array) &&
                 (is_among || array->bytes.size() > size_t{16} * kGlyphBytes);
        });
    if (has_rival || !tables_.empty() || !IsUsualCount(glyphs.size()))
      return {};
    return glyphs;
  }

  absl::StatusOr<FontFile> ReadLooseGlyphs() const {
    ArrayList glyphs;
    for (const Array* array : wanted_) {
      // Passing over one that has lost some bytes would move all after it.
      const bool is_among_glyphs =
          array > long_.front() && array < long_.back();
      const size_t least = is_among_glyphs ? kGlyphBytes / 2 : kGlyphBytes - 6;
      if (array->bytes.size() >= least ||
          IsGlyphSize(array->declaration.size.value_or(0))) {
        glyphs.push_back(array);
      }
    }
    return JoinInFileOrder(glyphs);
  }

  absl::StatusOr<FontFile> JoinInFileOrder(const ArrayList& glyphs) const {
    for (const Array* glyph : glyphs) {
      if (glyph->declaration.branch.line !=
          glyphs[0]->declaration.branch.line) {
        return Ambiguous(*glyphs[0], *glyph);
      }
    }
    OSDKIT_ASSIGN_OR_RETURN(FontFile font, Join(glyphs));
    font.notes.push_back(absl::StrFormat(
        "took its %d arrays for glyphs in the file's order, from %s to %s",
        glyphs.size(), Quote(glyphs.front()->declaration.name),
        Quote(glyphs.back()->declaration.name)));
    if (SkipsNumbers(glyphs)) {
      font.notes.emplace_back(
          "the numbers in their names are not consecutive, and were not used: "
          "if they are codes, add a table of pointers in their order");
    }
    return font;
  }

  absl::StatusOr<FontFile> Join(const ArrayList& glyphs) const {
    std::string bytes;
    for (const Array* glyph : glyphs) {
      const ArrayList& namesakes = by_name_.at(glyph->declaration.name);
      if (namesakes.size() > 1) return Ambiguous(*namesakes[0], *namesakes[1]);
      OSDKIT_RETURN_IF_ERROR(Check(*glyph));
      if (!IsOneGlyph(glyph)) {
        return Error(
            *glyph, absl::StrFormat("%s has %d bytes, and a glyph has 54 or 64",
                                    Quote(glyph->declaration.name),
                                    glyph->bytes.size()));
      }
      const size_t end = bytes.size() + kPaddedGlyphBytes;
      bytes += glyph->bytes;
      bytes.resize(end, static_cast<char>(kTransparentGlyph[0]));
    }
    if (!options_.first && !IsUsualCount(glyphs.size())) {
      return internal::ErrorIn(
          name_, absl::StrFormat(
                     "its arrays are %d glyphs, and a whole font has 256 or "
                     "512; %s, or choose one with --array",
                     glyphs.size(), kAdviceOnParts));
    }
    return ReadRecords(bytes, {.glyph_bytes = kPaddedGlyphBytes});
  }

  std::string name_;
  const ReadOptions& options_;
  std::map<std::string, ArrayList> by_name_;
  // Those that --array leaves. Of them the tables, and the others that are long
  // enough for a glyph.
  ArrayList wanted_;
  ArrayList tables_;
  ArrayList long_;
};

// A misspelt name would quietly choose the #else.
void NoteStrayMacros(std::string_view bytes, const ReadOptions& options,
                     FontFile& font) {
  const std::string text = internal::DecodeText(bytes);
  for (const auto* list : {&options.defines, &options.undefines}) {
    for (const std::string& given : *list) {
      const std::string name = given.substr(0, given.find('='));
      if (absl::StrContains(text, name)) continue;
      font.notes.push_back(absl::StrCat("it never mentions the macro ", name));
    }
  }
}

absl::StatusOr<std::vector<Array>> ArraysOf(std::string_view name,
                                            std::string_view bytes,
                                            std::optional<Macros> macros) {
  OSDKIT_ASSIGN_OR_RETURN(
      internal::LineReader lines,
      internal::LineReader::FromMemory(name, bytes, kFontFileKind));
  CPreprocessor tokens(lines, std::move(macros));
  return FindArrays(lines, tokens);
}

}  // namespace

absl::StatusOr<FontFile> ReadCArray(std::string_view name,
                                    std::string_view bytes,
                                    const ReadOptions& options) {
  OSDKIT_ASSIGN_OR_RETURN(Macros macros, Macros::FromOptions(options));
  OSDKIT_ASSIGN_OR_RETURN(const std::vector<Array> compiled,
                          ArraysOf(name, bytes, std::move(macros)));
  const CFile file(name, compiled, options);
  if (!options.defines.empty() || !options.undefines.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(FontFile font, file.Read());
    NoteStrayMacros(bytes, options, font);
    ReadOptions plain = options;
    plain.defines = plain.undefines = {};
    const absl::StatusOr<FontFile> unaided = ReadCArray(name, bytes, plain);
    if (unaided.ok() && unaided->glyphs == font.glyphs) {
      font.notes.emplace_back(
          "it gives the same font without those macros; if its own #define "
          "chooses another first, turn that off with --undefine");
    }
    return font;
  }
  // One glyph may be only a blank, beside a font that is switched off.
  const bool may_be_stray =
      file.HasLoneGlyph() && !options.first && options.array.empty();
  if (file.HasGlyphs() && !may_be_stray) return file.Read();
  // A sketch may have its only font, or the one asked for, switched off.
  OSDKIT_ASSIGN_OR_RETURN(const std::vector<Array> all,
                          ArraysOf(name, bytes, std::nullopt));
  return CFile(name, all, options).Read();
}

}  // namespace osdkit::fonts
