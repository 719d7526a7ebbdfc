//! Puts right what Excel tolerates in a package and calamine does not.
//!
//! That is XML in UTF-16, a tab that misstates its own dimensions, and backslashes in the parts' names. The repair is
//! a copy in memory, and the planner's file stays as it is.

use super::package::Archive;
use std::io::{Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// The bytes of the repaired package. None where it cannot even be copied.
pub(super) fn repaired(archive: &mut Archive) -> Option<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let uncompressed = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).ok()?;
        let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        let mut content = Vec::new();
        entry.read_to_end(&mut content).ok()?;

        let is_xml = name.ends_with(".xml") || name.ends_with(".rels");
        if is_xml && let Some(xml) = decoded(&content) {
            // The declaration would still name the old encoding. The dimensions are not needed.
            let xml = without_tag(&xml, "<?xml");
            content = without_tag(&xml, "<dimension").into_bytes();
        }
        writer.start_file(name.trim_start_matches('/'), uncompressed).ok()?;
        writer.write_all(&content).ok()?;
    }
    Some(writer.finish().ok()?.into_inner())
}

/// Whether XML that starts so is in UTF-16, with or without a byte order mark.
pub(super) fn is_utf16(start: &[u8]) -> bool {
    matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [b'<', 0, ..] | [0, b'<', ..])
}

fn decoded(content: &[u8]) -> Option<String> {
    if !is_utf16(content) {
        return String::from_utf8(content.to_vec()).ok();
    }
    let is_big_endian = matches!(content[0], 0xFE | 0);
    let code_unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let (pairs, _) = content.as_chunks();
    let code_units: Vec<u16> = pairs.iter().map(|&pair| code_unit(pair)).collect();
    let xml = String::from_utf16(&code_units).ok()?;
    Some(xml.trim_start_matches('\u{feff}').to_owned())
}

/// The XML without the first tag that starts with `opening`.
fn without_tag(xml: &str, opening: &str) -> String {
    if let Some((before, rest)) = xml.split_once(opening)
        && let Some((_, after)) = rest.split_once('>')
    {
        return [before, after.trim_start_matches("</dimension>")].concat();
    }
    xml.to_owned()
}
