//! What the styles of an OpenDocument spreadsheet say: hidden tabs, struck text and number formats.

use super::package::{Archive, attribute, scan};
use crate::input::marks::{CellFormat, ShownAs, label_of};
use quick_xml::events::{BytesStart, Event};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// A guard against styles that inherit from each other.
const MOST_ANCESTORS: usize = 8;

#[derive(Default)]
pub(super) struct Styles {
    styles: HashMap<String, Style>,
    formats: HashMap<String, CellFormat>,
    hiding: HashSet<String>,
    /// The name of the style or format being read.
    open: String,
    is_in_format: bool,
    cell_formats: HashMap<String, Option<Rc<CellFormat>>>,
}

#[derive(Default)]
struct Style {
    parent: Option<String>,
    format: Option<String>,
    is_struck: Option<bool>,
}

impl Styles {
    /// With the named styles. Those of the content follow through [`Styles::take`].
    pub fn named(archive: &mut Archive) -> Styles {
        let mut styles = Styles::default();
        scan(archive, "styles.xml", |event| styles.take(event));
        styles
    }

    pub fn take(&mut self, event: &Event) {
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) if tag.name().as_ref().ends_with("-style") => self.is_in_format = false,
            Event::Text(text) => self.label(&text.xml10_content()),
            Event::GeneralRef(name) if name.xml10_content() == "quot" => self.label("\""),
            _ => {}
        }
    }

    fn label(&mut self, text: &str) {
        if let Some(CellFormat { shown_as: ShownAs::Number, label, .. }) =
            self.formats.get_mut(&self.open).filter(|_| self.is_in_format)
        {
            label.push_str(text);
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "style:style" => {
                self.open = attribute(tag, "style:name").unwrap_or_default();
                let (parent, format) = (attribute(tag, "parent-style-name"), attribute(tag, "data-style-name"));
                self.styles.insert(self.open.clone(), Style { parent, format, is_struck: None });
            }
            "style:default-style" => self.open.clear(),
            "style:text-properties" => {
                if let Some(style) = self.styles.get_mut(&self.open) {
                    let line =
                        attribute(tag, "text-line-through-style").or_else(|| attribute(tag, "text-line-through-type"));
                    style.is_struck = line.map(|line| line != "none");
                }
            }
            "style:table-properties" if attribute(tag, "table:display").as_deref() == Some("false") => {
                self.hiding.insert(self.open.clone());
            }
            "number:number-style" | "number:currency-style" => self.open_format(tag, ShownAs::Number),
            "number:percentage-style" => self.open_format(tag, ShownAs::Percent),
            "number:date-style" => self.open_format(tag, ShownAs::DateWithoutYear),
            "number:year" => _ = self.formats.insert(self.open.clone(), CellFormat::showing_as(ShownAs::Date)),
            "number:number" => {
                let factor = attribute(tag, "display-factor").and_then(|factor| factor.parse::<f64>().ok());
                if let Some((format, factor)) = self.formats.get_mut(&self.open).zip(factor) {
                    format.thousands = (factor.log10() / 3.0).round() as i32;
                }
            }
            _ => {}
        }
    }

    fn open_format(&mut self, tag: &BytesStart, shown_as: ShownAs) {
        self.open = attribute(tag, "style:name").unwrap_or_default();
        self.is_in_format = true;
        self.formats.insert(self.open.clone(), CellFormat::showing_as(shown_as));
    }

    pub fn hides(&self, name: &str) -> bool {
        self.hiding.contains(name)
    }

    /// None where the style leaves it open.
    pub fn strikes(&self, name: &str) -> Option<bool> {
        self.styles.get(name)?.is_struck
    }

    pub fn cell_format(&mut self, name: &str) -> Option<&Option<Rc<CellFormat>>> {
        if !self.cell_formats.contains_key(name) {
            let parent = |style: &&Style| self.styles.get(style.parent.as_ref()?);
            let line = || std::iter::successors(self.styles.get(name), parent).take(MOST_ANCESTORS);
            let format = line().find_map(|style| self.formats.get(style.format.as_ref()?));
            let format = format.cloned().unwrap_or_default();
            let is_struck = line().find_map(|style| style.is_struck) == Some(true);
            self.cell_formats.insert(
                name.to_owned(),
                CellFormat { is_struck, label: label_of(&format.label), ..format }.unless_plain(),
            );
        }
        self.cell_formats.get(name)
    }
}
