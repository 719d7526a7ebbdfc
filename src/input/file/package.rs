//! The zip package of an xlsx, xlsb or ods file: its parts, and how they refer to each other.
//!
//! Parts are streamed, so that a large tab is never held as XML. A part that is missing or ill formed gives what
//! could be read of it, and no error: whether a workbook is damaged is judged by its values alone.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::io::{BufReader, Cursor, Read};
use zip::ZipArchive;

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// One part's reference to another.
pub(super) struct Link {
    pub id: String,
    /// The last word of its type, such as `styles`.
    pub kind: String,
    /// Of the other part, from the package's root.
    pub path: String,
}

/// Names in a package ignore case, and some writers use backslashes.
fn comparable(path: &str) -> String {
    path.replace('\\', "/").trim_start_matches('/').to_lowercase()
}

fn index_of(archive: &Archive, path: &str) -> Option<usize> {
    let wanted = comparable(path);
    archive.file_names().position(|name| name.is_ok_and(|name| comparable(&name) == wanted))
}

/// The whole content of a part.
pub(super) fn bytes(archive: &mut Archive, path: &str) -> Option<Vec<u8>> {
    let index = index_of(archive, path)?;
    let mut bytes = Vec::new();
    archive.by_index(index).ok()?.read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// Streams a part's XML, as far as it is well formed. An empty element is visited as a start and an end.
pub(super) fn scan(archive: &mut Archive, path: &str, mut visit: impl FnMut(&Event)) {
    let Some(index) = index_of(archive, path) else { return };
    let Ok(entry) = archive.by_index(index) else { return };
    let mut reader = Reader::from_reader(BufReader::new(entry));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) | Err(_) => return,
            Ok(event) => visit(&event),
        }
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

/// The value of a tag's attribute. A `name` without a prefix finds the attribute under any prefix.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut well_formed = attributes.with_checks(false).flatten();
    let found = well_formed.find(|found| found.key.as_ref() == name || found.key.local_name().as_ref() == name)?;
    let value = found.normalized_value(XmlVersion::Implicit1_0).ok()?;
    Some(value.into_owned())
}

pub(super) fn attribute_is(tag: &BytesStart, name: &str, value: &str) -> bool {
    attribute(tag, name).as_deref() == Some(value)
}

/// Whether an attribute that is a flag is there, and true.
pub(super) fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

/// The value of an attribute that is a whole number.
pub(super) fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

/// The text that an event holds, if any. An entity such as `&amp;` is an event of its own.
pub(super) fn text_of(event: &Event) -> Option<String> {
    match event {
        Event::Text(text) => Some(text.xml10_content().into_owned()),
        Event::GeneralRef(name) => {
            let entity = format!("&{};", name.xml10_content());
            Some(quick_xml::escape::unescape(&entity).ok()?.into_owned())
        }
        _ => None,
    }
}

/// The links of the part at `path`; those of the whole package for an empty one.
pub(super) fn links(archive: &mut Archive, path: &str) -> Vec<Link> {
    let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
    let mut links = Vec::new();
    scan_tags(archive, &format!("{folder}/_rels/{name}.rels"), |_, tag| {
        if let Some(link) = link(tag, folder) {
            links.push(link);
        }
    });
    links
}

fn link(tag: &BytesStart, folder: &str) -> Option<Link> {
    let id = attribute(tag, "Id")?;
    let kind = attribute(tag, "Type")?.rsplit('/').next()?.to_owned();
    let path = resolved(folder, &attribute(tag, "Target")?);
    Some(Link { id, kind, path })
}

/// The path of the first linked part of this kind.
pub(super) fn path_of_kind<'a>(links: &'a [Link], kind: &str) -> Option<&'a str> {
    let link = links.iter().find(|link| link.kind == kind)?;
    Some(&link.path)
}

/// The path of the linked part with this id.
pub(super) fn path_of_id<'a>(links: &'a [Link], id: &str) -> Option<&'a str> {
    let link = links.iter().find(|link| link.id == id)?;
    Some(&link.path)
}

/// The path from the package's root of a `target` that a part in `folder` names.
fn resolved(folder: &str, target: &str) -> String {
    let start = if target.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => {
                steps.pop();
            }
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// The path of an Excel package's workbook part, whatever it is called.
pub(super) fn workbook_path(archive: &mut Archive) -> Option<String> {
    let links = links(archive, "");
    if let Some(linked) = path_of_kind(&links, "officeDocument")
        && index_of(archive, linked).is_some()
    {
        return Some(linked.to_owned());
    }
    let usual = ["xl/workbook.xml", "xl/workbook.bin"].into_iter().find(|path| index_of(archive, path).is_some())?;
    Some(usual.to_owned())
}
