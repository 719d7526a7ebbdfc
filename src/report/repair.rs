//! Mends what rust_xlsxwriter writes wrongly or leaves out, in the finished workbook.

use rust_xlsxwriter::XlsxError;
use std::io::{self, Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

/// They stand for `#` and `%` in a link, which the library would cut short or escape twice.
const STAND_INS: [(char, char, &str); 2] = [('#', '\u{f8f0}', "%23"), ('%', '\u{f8f1}', "%25")];

/// A chart's range of formulas, such as `Stock!$B$5:$B$9`, with their results.
pub(super) type ChartValues = (String, Vec<f64>);

/// Changes the parts whose names start with `start`.
fn with_parts(bytes: &[u8], start: &str, change: impl Fn(String) -> String) -> Result<Vec<u8>, XlsxError> {
    let rewritten = || -> io::Result<Vec<u8>> {
        let mut archive = ZipArchive::new(Cursor::new(bytes))?;
        let mut writer = ZipWriter::new(Cursor::new(Vec::with_capacity(bytes.len() + 4096)));
        for index in 0..archive.len() {
            let name = String::from_utf8_lossy(archive.by_index_raw(index)?.name_raw()).into_owned();
            if name.starts_with(start) {
                let mut xml = String::new();
                archive.by_index(index)?.read_to_string(&mut xml)?;
                writer.start_file(name, SimpleFileOptions::default().last_modified_time(DateTime::default()))?;
                writer.write_all(change(xml).as_bytes())?;
            } else {
                writer.raw_copy_file(archive.by_index_raw(index)?)?;
            }
        }
        Ok(writer.finish()?.into_inner())
    };
    Ok(rewritten()?)
}

pub(super) fn charts(bytes: &[u8], values: &[ChartValues]) -> Result<Vec<u8>, XlsxError> {
    with_parts(bytes, "xl/charts/chart", |xml| values.iter().fold(in_schema_order(&xml), with_cache))
}

/// A scatter series gets its marker before its shape, for which Excel offers to repair the file.
fn in_schema_order(xml: &str) -> String {
    let reordered = |series: &str| {
        let (before, rest) = series.split_at(series.find("<c:marker>")?);
        let (marker, rest) = rest.split_at(rest.find("</c:marker><c:spPr>")? + "</c:marker>".len());
        let (shape, after) = rest.split_at(rest.find("</c:spPr>")? + "</c:spPr>".len());
        Some([before, shape, marker, after].concat())
    };
    xml.split_inclusive("</c:ser>").map(|series| reordered(series).unwrap_or_else(|| series.to_owned())).collect()
}

/// A preview calculates nothing, and draws a chart from the values that are stored with it.
fn with_cache(mut xml: String, (range, values): &ChartValues) -> String {
    let points: String =
        values.iter().enumerate().map(|(at, value)| format!("<c:pt idx=\"{at}\"><c:v>{value}</c:v></c:pt>")).collect();
    let cache = format!(
        "<c:numCache><c:formatCode>General</c:formatCode><c:ptCount val=\"{}\"/>{points}</c:numCache>",
        values.len()
    );
    let (opening, mut from) = (format!("<c:numRef><c:f>{range}</c:f>"), 0);
    while let Some(start) = xml[from..].find(&opening).map(|at| from + at + opening.len()) {
        let end = xml[start..].find("</c:numRef>").map_or(start, |at| start + at);
        xml.replace_range(start..end, &cache);
        from = start;
    }
    xml
}

/// For a file beside the workbook, which must then go through [`links`].
pub(super) fn link_to(name: &str) -> String {
    let name =
        STAND_INS.iter().fold(name.to_owned(), |name, (own, stand_in, _)| name.replace(*own, &stand_in.to_string()));
    format!("file:///{name}")
}

pub(super) fn links(bytes: &[u8]) -> Result<Vec<u8>, XlsxError> {
    with_parts(bytes, "xl/worksheets/_rels/", |xml| {
        STAND_INS.iter().fold(xml, |xml, (_, stand_in, escape)| xml.replace(*stand_in, escape))
    })
}
