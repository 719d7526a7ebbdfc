//! Which encoding a text file is in.
//!
//! Unicode shows itself, by a mark or by its patterns of bytes. The older encodings do not, and a file of short codes
//! gives a statistical detector too little to go by. But the job knows what the file should say: its headings are in
//! the vocabulary, and its codes are in the workbook. The encoding in which they appear is the right one.

use crate::fields::Field;
use crate::input::grid::Grid;
use crate::input::words::heading::Rank;
use crate::input::words::vocabulary::recognise;
use crate::text::Language;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, IBM866, KOI8_R, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251};
use std::collections::HashSet;

/// Those that the workbook's codes are tried in. Of two that fit as well, the earlier is taken.
const CANDIDATES: [&Encoding; 20] = [
    UTF_8,
    WINDOWS_1251,
    encoding_rs::WINDOWS_1252,
    encoding_rs::WINDOWS_1250,
    IBM866,
    KOI8_R,
    encoding_rs::KOI8_U,
    encoding_rs::WINDOWS_1254,
    encoding_rs::WINDOWS_1257,
    encoding_rs::WINDOWS_1253,
    encoding_rs::WINDOWS_1255,
    encoding_rs::WINDOWS_1256,
    encoding_rs::ISO_8859_2,
    encoding_rs::ISO_8859_5,
    encoding_rs::X_MAC_CYRILLIC,
    encoding_rs::MACINTOSH,
    encoding_rs::GBK,
    encoding_rs::SHIFT_JIS,
    encoding_rs::BIG5,
    encoding_rs::EUC_KR,
];
/// The headings lie within so many bytes.
const BYTES_OF_HEADINGS: usize = 2000;
/// So many lines with letters beyond ASCII are searched for the workbook's codes.
const LINES_SEEN: usize = 500;
/// Of a line that never ends.
const BYTES_OF_LINE_SEEN: usize = 2000;

/// The file's text, with `\n` for every kind of line break. `known_tabs` are those of the job that have been read.
pub(super) fn decoded(bytes: &[u8], known_tabs: &[&Grid]) -> String {
    let (text, ..) = encoding_of(bytes, known_tabs).decode(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn encoding_of(bytes: &[u8], known_tabs: &[&Grid]) -> &'static Encoding {
    if let Some(unicode) = sound_unicode(bytes) {
        return unicode;
    }
    if let Some(cyrillic) =
        [WINDOWS_1251, IBM866, KOI8_R].into_iter().find(|encoding| has_russian_heading(bytes, encoding))
    {
        return cyrillic;
    }
    let likeliest = if is_mostly_utf8(bytes) { UTF_8 } else { detected(bytes) };
    by_known_words(bytes, known_tabs, likeliest)
}

fn sound_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // In UTF-16, every digit and separator has a zero for its high byte.
    let even_zeros = zeros_from(bytes, 0);
    let odd_zeros = zeros_from(bytes, 1);
    if odd_zeros > 2 * even_zeros + 2 {
        Some(UTF_16LE)
    } else if even_zeros > 2 * odd_zeros + 2 {
        Some(UTF_16BE)
    } else if std::str::from_utf8(bytes).is_ok() {
        Some(UTF_8)
    } else {
        None
    }
}

/// Counts the zeros in every other byte of the file's start.
fn zeros_from(bytes: &[u8], first: usize) -> usize {
    bytes.iter().take(200).skip(first).step_by(2).filter(|&&byte| byte == 0).count()
}

/// A system that cuts its notes at so many bytes breaks a letter here and there. Other encodings break nearly all.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound_letters = 0;
    let mut broken_letters = 0;
    for chunk in bytes.utf8_chunks() {
        sound_letters += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            broken_letters += 1;
        }
    }
    sound_letters >= broken_letters
}

fn detected(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(None, Utf8Detection::Deny)
}

fn has_russian_heading(bytes: &[u8], encoding: &'static Encoding) -> bool {
    let (start, ..) = encoding.decode(&bytes[..bytes.len().min(BYTES_OF_HEADINGS)]);
    start.split(['\n', '"', '\t', ';', '|', ',']).any(is_russian_heading)
}

/// A short one could come of a wrong encoding by chance.
fn is_russian_heading(field: &str) -> bool {
    field.chars().count() > 4
        && Language::of(field) == Language::Russian
        && recognise(field.trim(), Field::ALL).is_some_and(|heading| heading.rank > Rank::Guess)
}

/// The encoding in which the file has most of the known tabs' words. It takes more of them to beat `likeliest`.
fn by_known_words(bytes: &[u8], known_tabs: &[&Grid], likeliest: &'static Encoding) -> &'static Encoding {
    let known = KnownWords::of(known_tabs);
    if known.as_typed.is_empty() {
        return likeliest;
    }
    let sample = lines_beyond_ascii(bytes);
    let mut best = likeliest;
    let mut best_score = known.score(&sample, likeliest);
    for candidate in CANDIDATES {
        let score = known.score(&sample, candidate);
        if score > best_score {
            best = candidate;
            best_score = score;
        }
    }
    best
}

/// The first lines that differ from one encoding to another, joined.
fn lines_beyond_ascii(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_ascii());
    let seen: Vec<&[u8]> = lines.take(LINES_SEEN).map(|line| &line[..line.len().min(BYTES_OF_LINE_SEEN)]).collect();
    seen.join(&b'\n')
}

/// The telling words of the tabs that have been read.
struct KnownWords<'a> {
    as_typed: HashSet<&'a str>,
    in_lower_case: HashSet<String>,
}

impl<'a> KnownWords<'a> {
    fn of(tabs: &[&'a Grid]) -> KnownWords<'a> {
        let texts = tabs.iter().flat_map(|tab| tab.cells()).filter_map(|cell| cell.text());
        let as_typed: HashSet<&str> = texts.flat_map(telling_words).collect();
        let in_lower_case = as_typed.iter().map(|word| word.to_lowercase()).collect();
        KnownWords { as_typed, in_lower_case }
    }

    /// A point for each different word of the sample that is known, and another where its case is the same too.
    ///
    /// Case does not tell codes apart, but it does tell encodings: KOI8-R has its small letters where Windows-1251
    /// has capitals.
    fn score(&self, sample: &[u8], encoding: &'static Encoding) -> usize {
        let (text, _) = encoding.decode_without_bom_handling(sample);
        let words: HashSet<&str> = telling_words(&text).collect();
        let in_any_case = words.iter().filter(|word| self.in_lower_case.contains(&word.to_lowercase())).count();
        let as_typed = words.iter().filter(|word| self.as_typed.contains(**word)).count();
        in_any_case + as_typed
    }
}

/// The words and codes of a text that have a letter beyond ASCII. A single letter is known by chance too often.
fn telling_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|letter: char| letter.is_ascii_whitespace() || "\";|,[]()".contains(letter));
    words.filter(|word| !word.is_ascii() && word.chars().count() > 1)
}
