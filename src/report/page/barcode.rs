//! A Code 128 barcode, as a picture. A barcode font would have to be installed wherever the page is printed.

use barcoders::sym::code128::Code128;
use rust_xlsxwriter::Image;

/// In pixels.
pub(in crate::report) const BARCODE_HEIGHT: f64 = 40.0;
/// The narrowest bar is a quarter of a millimetre at least, which a hand scanner still reads.
const LEAST_BAR: f64 = 1.0;
const USUAL_BAR: f64 = 2.0;
/// In bars, on either side.
const QUIET_ZONE: usize = 10;
/// Chooses the symbology's set B, which has the letters of both cases.
const START_B: char = '\u{181}';
/// Each bar takes a byte of the picture's rows, so that no program blurs it in scaling.
const DOTS_PER_BAR: usize = 8;
const ROWS: usize = 8;

/// None for a text that has other letters than Latin ones, or is too long for this width in pixels.
pub(in crate::report) fn barcode(text: &str, most_width: f64) -> Option<Image> {
    if text.is_empty() || !text.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
        return None;
    }
    let mut row = vec![u8::MAX; QUIET_ZONE];
    for bar in Code128::new(format!("{START_B}{text}")).ok()?.encode() {
        row.push(if bar == 1 { 0 } else { u8::MAX });
    }
    row.extend([u8::MAX; QUIET_ZONE]);
    let bar_width = USUAL_BAR.min(most_width / row.len() as f64);
    if bar_width < LEAST_BAR {
        return None;
    }

    let mut picture = Vec::new();
    let mut encoder = png::Encoder::new(&mut picture, (row.len() * DOTS_PER_BAR) as u32, ROWS as u32);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_compression(png::Compression::Fastest);
    encoder.write_header().ok()?.write_image_data(&row.repeat(ROWS)).ok()?;
    let image = Image::new_from_buffer(&picture).ok()?.set_alt_text(text);
    Some(image.set_scale_width(bar_width / DOTS_PER_BAR as f64).set_scale_height(BARCODE_HEIGHT / ROWS as f64))
}

#[cfg(test)]
mod tests {
    use super::barcode;

    #[test]
    fn every_printable_latin_letter_has_bars_and_other_texts_have_none() {
        for letter in ' '..='~' {
            assert!(barcode(&format!("A{letter}1"), 300.0).is_some(), "{letter}");
        }
        assert!(barcode(&"8".repeat(22), 300.0).is_some());
        for text in ["", "ДТ-7", "A\t1", "\u{106}12", &"8".repeat(23)] {
            assert!(barcode(text, 300.0).is_none(), "{text}");
        }
    }
}
