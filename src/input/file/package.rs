//! The zip package of an xlsx, xlsb or ods file: its parts, and how they refer to each other.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::io::{BufReader, Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// One part's reference to another.
pub(super) struct Link {
    pub id: String,
    /// The last word of its type, such as `styles`.
    pub kind: String,
    pub path: String,
}

/// Names in a package ignore case, and some writers use backslashes.
fn index_of(archive: &Archive, path: &str) -> Option<usize> {
    let plain = |path: &str| path.replace('\\', "/").trim_start_matches('/').to_lowercase();
    let wanted = plain(path);
    archive.file_names().position(|name| name.is_ok_and(|name| plain(&name) == wanted))
}

pub(super) fn bytes(archive: &mut Archive, path: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    archive.by_index(index_of(archive, path)?).ok()?.read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// Streams a part's XML, as far as it is well formed.
pub(super) fn scan(archive: &mut Archive, path: &str, mut visit: impl FnMut(&Event)) {
    let Some(entry) = index_of(archive, path).and_then(|index| archive.by_index(index).ok()) else { return };
    let mut reader = Reader::from_reader(BufReader::new(entry));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    while let Some(event) = reader.read_event_into(&mut buffer).ok().filter(|event| *event != Event::Eof) {
        visit(&event);
        buffer.clear();
    }
}

/// Visits each opening tag with its name, less any prefix.
pub(super) fn scan_tags(archive: &mut Archive, path: &str, mut visit: impl FnMut(&str, &BytesStart)) {
    scan(archive, path, |event| {
        if let Event::Start(tag) = event {
            visit(tag.local_name().as_ref(), tag);
        }
    });
}

/// A `name` without a prefix finds the attribute under any prefix.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut all = attributes.with_checks(false).flatten();
    let found = all.find(|found| found.key.as_ref() == name || found.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

/// The links of the part at `path`; those of the whole package for an empty one.
pub(super) fn links(archive: &mut Archive, path: &str) -> Vec<Link> {
    let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
    let mut links = Vec::new();
    scan_tags(archive, &format!("{folder}/_rels/{name}.rels"), |_, tag| {
        if let [Some(id), Some(kind), Some(target)] = ["Id", "Type", "Target"].map(|name| attribute(tag, name)) {
            let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
            links.push(Link { id, kind, path: resolved(folder, &target) });
        }
    });
    links
}

fn resolved(folder: &str, target: &str) -> String {
    let start = if target.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// The path of an Excel package's workbook part, whatever it is called.
pub(super) fn workbook_path(archive: &mut Archive) -> Option<String> {
    let linked = links(archive, "").into_iter().find(|link| link.kind == "officeDocument").map(|link| link.path);
    let usual = ["xl/workbook.xml", "xl/workbook.bin"].map(String::from);
    linked.into_iter().chain(usual).find(|path| index_of(archive, path).is_some())
}

/// The package with what Excel tolerates and calamine does not put right: UTF-16 and false dimensions.
pub(super) fn mended(archive: &mut Archive) -> Option<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).ok()?;
        let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        let mut content = Vec::new();
        entry.read_to_end(&mut content).ok()?;
        if let Some(xml) = decoded(&content).filter(|_| name.ends_with(".xml") || name.ends_with(".rels")) {
            content = without_tag(&without_tag(&xml, "<?xml"), "<dimension").into_bytes();
        }
        writer.start_file(name.trim_start_matches('/'), stored).ok()?;
        writer.write_all(&content).ok()?;
    }
    Some(writer.finish().ok()?.into_inner())
}

pub(super) fn is_utf16(start: &[u8]) -> bool {
    matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [b'<', 0, ..] | [0, b'<', ..])
}

fn decoded(content: &[u8]) -> Option<String> {
    if !is_utf16(content) {
        return String::from_utf8(content.to_vec()).ok();
    }
    let unit = if matches!(content[0], 0xFE | 0) { u16::from_be_bytes } else { u16::from_le_bytes };
    let units: Vec<u16> = content.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    Some(String::from_utf16(&units).ok()?.trim_start_matches('\u{feff}').to_owned())
}

fn without_tag(xml: &str, opening: &str) -> String {
    let around = xml.split_once(opening).and_then(|(before, rest)| Some((before, rest.split_once('>')?.1)));
    around.map_or_else(|| xml.to_owned(), |(before, after)| [before, after.trim_start_matches("</dimension>")].concat())
}

/// The text that an event holds, if any.
pub(super) fn text_of(event: &Event) -> Option<String> {
    match event {
        Event::Text(text) => Some(text.xml10_content().into_owned()),
        Event::GeneralRef(name) => {
            Some(quick_xml::escape::unescape(&format!("&{};", name.xml10_content())).ok()?.into_owned())
        }
        _ => None,
    }
}
