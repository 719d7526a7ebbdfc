//! Repairs what rust_xlsxwriter writes wrongly or leaves out.
//!
//! A workbook is a zip of XML files. The finished one is opened again, and the few files concerned are edited as text.

use rust_xlsxwriter::XlsxError;
use std::io::{self, Cursor, Read, Write};
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipArchive, ZipWriter};

// The library cuts a link short at `#`, and escapes `%` twice. These private-use characters carry the two past it.
const HASH_STAND_IN: &str = "\u{f8f0}";
const PERCENT_STAND_IN: &str = "\u{f8f1}";

/// A range of formulas that a chart draws, with their results.
#[derive(Clone)]
pub(super) struct ChartValues {
    /// Such as `Stock!$B$5:$B$9`.
    pub range: String,
    pub values: Vec<f64>,
}

/// Repairs a workbook's charts, and stores with them the values that they draw.
pub(super) fn charts(workbook: &[u8], all_values: &[ChartValues]) -> Result<Vec<u8>, XlsxError> {
    let repaired = edit_files(workbook, "xl/charts/chart", |xml| {
        let mut xml = in_schema_order(&xml);
        for values in all_values {
            store_values(&mut xml, values);
        }
        xml
    });
    Ok(repaired?)
}

/// The target of a link to a file beside the workbook. The finished workbook must then go through [`links`].
pub(super) fn link_to(name: &str) -> String {
    format!("file:///{}", name.replace('#', HASH_STAND_IN).replace('%', PERCENT_STAND_IN))
}

/// Replaces the stand-ins in a workbook's links by the proper escapes.
pub(super) fn links(workbook: &[u8]) -> Result<Vec<u8>, XlsxError> {
    let repaired = edit_files(workbook, "xl/worksheets/_rels/", |xml| {
        xml.replace(HASH_STAND_IN, "%23").replace(PERCENT_STAND_IN, "%25")
    });
    Ok(repaired?)
}

/// Edits the workbook's files whose names start with `prefix`. The others are copied without being unpacked.
fn edit_files(workbook: &[u8], prefix: &str, edit: impl Fn(String) -> String) -> io::Result<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(workbook))?;
    let mut writer = ZipWriter::new(Cursor::new(Vec::with_capacity(workbook.len() + 4096)));
    for index in 0..archive.len() {
        let name = String::from_utf8_lossy(archive.by_index_raw(index)?.name_raw()).into_owned();
        if name.starts_with(prefix) {
            let mut xml = String::new();
            archive.by_index(index)?.read_to_string(&mut xml)?;
            writer.start_file(name, SimpleFileOptions::default().last_modified_time(DateTime::default()))?;
            writer.write_all(edit(xml).as_bytes())?;
        } else {
            writer.raw_copy_file(archive.by_index_raw(index)?)?;
        }
    }
    Ok(writer.finish()?.into_inner())
}

/// The library writes a scatter series' marker before its shape. The schema has them the other way round, and Excel
/// would offer to repair the file.
fn in_schema_order(xml: &str) -> String {
    let all_series = xml.split_inclusive("</c:ser>");
    all_series.map(|series| with_shape_first(series).unwrap_or_else(|| series.to_owned())).collect()
}

/// None where the series has no marker that is followed by a shape.
fn with_shape_first(series: &str) -> Option<String> {
    let (before, rest) = series.split_at(series.find("<c:marker>")?);
    let (marker, rest) = rest.split_at(rest.find("</c:marker><c:spPr>")? + "</c:marker>".len());
    let (shape, after) = rest.split_at(rest.find("</c:spPr>")? + "</c:spPr>".len());
    Some([before, shape, marker, after].concat())
}

/// A preview calculates nothing, and draws a chart from the values that are stored with it. The library stores none
/// for formulas.
fn store_values(xml: &mut String, ChartValues { range, values }: &ChartValues) {
    let count = values.len();
    let mut cache = format!("<c:numCache><c:formatCode>General</c:formatCode><c:ptCount val=\"{count}\"/>");
    for (index, value) in values.iter().enumerate() {
        cache += &format!("<c:pt idx=\"{index}\"><c:v>{value}</c:v></c:pt>");
    }
    cache += "</c:numCache>";

    // Wherever the chart refers to the range, the cache replaces what follows in that element.
    let reference = format!("<c:numRef><c:f>{range}</c:f>");
    let mut start = 0;
    while let Some(offset) = xml[start..].find(&reference) {
        start += offset + reference.len();
        let old_length = xml[start..].find("</c:numRef>").unwrap_or(0);
        xml.replace_range(start..start + old_length, &cache);
    }
}
