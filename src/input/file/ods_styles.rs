//! What the styles of an OpenDocument spreadsheet say: hidden tabs, struck text and number formats.
//!
//! A cell names a style. A style may name a number format and a parent, from which it inherits what it leaves open.
//! The styles that the user has named are in `styles.xml`, and the rest at the head of the content.

use super::package::{Archive, attribute, attribute_is, scan};
use crate::input::marks::{CellFormat, ShownAs, label_of};
use quick_xml::events::{BytesStart, Event};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// A guard against styles that inherit from each other.
const MOST_ANCESTORS: usize = 8;

/// Everything here is kept by its name.
#[derive(Default)]
pub(super) struct Styles {
    styles: HashMap<String, Style>,
    number_formats: HashMap<String, CellFormat>,
    /// The styles that hide a tab.
    hiding: HashSet<String>,
    /// The name of the style or number format being read.
    open_name: String,
    is_in_number_format: bool,
    /// What each style that a cell has asked for comes to, with all that it inherits.
    resolved: HashMap<String, Option<Rc<CellFormat>>>,
}

struct Style {
    parent: Option<String>,
    number_format: Option<String>,
    /// None where the style leaves it open.
    is_struck: Option<bool>,
}

impl Styles {
    /// Reads the named styles. Those of the content follow through [`Styles::take`].
    pub fn named(archive: &mut Archive) -> Styles {
        let mut styles = Styles::default();
        scan(archive, "styles.xml", |event| styles.take(event));
        styles
    }

    pub fn take(&mut self, event: &Event) {
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) if tag.name().as_ref().ends_with("-style") => self.is_in_number_format = false,
            Event::Text(text) => self.add_to_label(&text.xml10_content()),
            Event::GeneralRef(name) if name.xml10_content() == "quot" => self.add_to_label("\""),
            _ => {}
        }
    }

    /// Text within a number's format is what it shows beside the number, such as a unit.
    fn add_to_label(&mut self, text: &str) {
        if self.is_in_number_format
            && let Some(format) = self.number_formats.get_mut(&self.open_name)
            && format.shown_as == ShownAs::Number
        {
            format.label.push_str(text);
        }
    }

    fn open(&mut self, tag: &BytesStart) {
        match tag.name().as_ref() {
            "style:style" => self.open_style(tag),
            "style:default-style" => self.open_name.clear(),
            "style:text-properties" => self.read_font(tag),
            "style:table-properties" if attribute_is(tag, "table:display", "false") => {
                self.hiding.insert(self.open_name.clone());
            }
            "number:number-style" | "number:currency-style" => self.open_number_format(tag, ShownAs::Number),
            "number:percentage-style" => self.open_number_format(tag, ShownAs::Percent),
            // A date shows no year until its format is seen to have one.
            "number:date-style" => self.open_number_format(tag, ShownAs::DateWithoutYear),
            "number:year" => {
                self.number_formats.insert(self.open_name.clone(), CellFormat::showing_as(ShownAs::Date));
            }
            "number:number" => self.read_scale(tag),
            _ => {}
        }
    }

    fn open_style(&mut self, tag: &BytesStart) {
        self.open_name = attribute(tag, "style:name").unwrap_or_default();
        let parent = attribute(tag, "parent-style-name");
        let number_format = attribute(tag, "data-style-name");
        self.styles.insert(self.open_name.clone(), Style { parent, number_format, is_struck: None });
    }

    fn read_font(&mut self, tag: &BytesStart) {
        let Some(style) = self.styles.get_mut(&self.open_name) else { return };
        let line = attribute(tag, "text-line-through-style").or_else(|| attribute(tag, "text-line-through-type"));
        style.is_struck = line.map(|line| line != "none");
    }

    fn open_number_format(&mut self, tag: &BytesStart, shown_as: ShownAs) {
        self.open_name = attribute(tag, "style:name").unwrap_or_default();
        self.is_in_number_format = true;
        self.number_formats.insert(self.open_name.clone(), CellFormat::showing_as(shown_as));
    }

    /// A format may divide its number by 1,000 or 1,000,000 to show it.
    fn read_scale(&mut self, tag: &BytesStart) {
        if let Some(divisor) = attribute(tag, "display-factor")
            && let Ok(divisor) = divisor.parse::<f64>()
            && let Some(format) = self.number_formats.get_mut(&self.open_name)
        {
            format.thousands = (divisor.log10() / 3.0).round() as i32;
        }
    }

    /// Whether a tab of this style is hidden.
    pub fn hides(&self, name: &str) -> bool {
        self.hiding.contains(name)
    }

    /// Whether text of this style is struck through. None where the style leaves it open.
    pub fn strikes(&self, name: &str) -> Option<bool> {
        self.styles.get(name)?.is_struck
    }

    /// The format of a cell of this style. None where it says nothing.
    pub fn cell_format(&mut self, name: &str) -> Option<&Rc<CellFormat>> {
        if !self.resolved.contains_key(name) {
            self.resolved.insert(name.to_owned(), self.resolve(name));
        }
        self.resolved.get(name)?.as_ref()
    }

    fn resolve(&self, name: &str) -> Option<Rc<CellFormat>> {
        let number_format = self.lineage(name).find_map(|style| self.number_formats.get(style.number_format.as_ref()?));
        let mut format = number_format.cloned().unwrap_or_default();
        format.label = label_of(&format.label);
        format.is_struck = self.lineage(name).find_map(|style| style.is_struck).unwrap_or(false);
        format.unless_plain()
    }

    /// A style, its parent, and so on.
    fn lineage(&self, name: &str) -> impl Iterator<Item = &Style> {
        let own = self.styles.get(name);
        std::iter::successors(own, |style| self.styles.get(style.parent.as_ref()?)).take(MOST_ANCESTORS)
    }
}
