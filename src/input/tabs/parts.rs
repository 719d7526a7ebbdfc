//! The Parts tab. Its codes are defined first, as the other tabs refer to them, and its figures are read later.

use super::materials::Materials;
use super::{COUNT_TOLERANCE, PartPlaces, exceeds, settings, sheets};
use crate::fields::{Field, Topic};
use crate::input::codes::Codes;
use crate::input::grid::{CellRef, Row};
use crate::input::rules::TabOption;
use crate::input::table::{Column, Role, Table, UnitSource, YES_OR_NO, choice, filled};
use crate::input::value::{Value, shortened};
use crate::input::words::heading::Rank;
use crate::input::words::numbers::WrittenNumber;
use crate::input::words::units;
use crate::journal::{Guess, Journal};
use crate::plant::{Extras, Material, MaterialId, Part, PartId, Strip};
use crate::problem::Place;
use crate::question::Question;
use crate::text::{Text, answers, faults, questions, reading};

const MOST_PARTS: usize = 10_000;
const MOST_LIKELY_MONTHS: f64 = 9.0;
const MM_PER_METRE: f64 = 1000.0;
const STRIP_WEIGHT_TOLERANCE: f64 = 0.1;
const LONGEST_NAME: usize = 250;
/// Whether strips may lie across the sheet, by the words for a part's grain.
const GRAINS: [(bool, Text, &str); 2] = [
    (true, answers::ANY_WAY, "either|free|none|no|na|both|любая|любой|нет|безразлично"),
    (false, answers::LENGTHWISE, "lengthwiseonly|along|alongonly|withgrain|withthegrain|length|l|yes|тольковдоль|да"),
];

/// The parts' codes, and the row of each.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub codes: Codes,
    rows: Vec<&'a Row>,
    tab: &'a str,
}

impl<'a> Parts<'a> {
    /// Where the plant `may_have_coils`, its parts may all be strips, whose weights follow from their widths.
    pub fn define(table: &Table<'a>, may_have_coils: bool, journal: &mut Journal) -> Option<Self> {
        if !may_have_coils || !table.has(Field::StripWidth) {
            table.require(Field::BlankWeight, journal);
        }
        let mut records = table.records(&looks_like_code, journal);
        records.retain(|row| table.keeps(row, Topic::Parts, journal));
        if table.grid.has_option(TabOption::OnlyWeighed) {
            for other in records.extract_if(.., |row| lacks_weight(table, row)) {
                journal.pass_over(table.key(other).place(), reading::ROWS_WITHOUT_WEIGHT);
            }
        }
        if exceeds(records.len(), MOST_PARTS, Topic::Parts, || table.key(records[MOST_PARTS]).place(), journal) {
            return None;
        }
        if records.is_empty() {
            journal.error(table.key_heading().place(), faults::TAB_EMPTY, &[]);
            return None;
        }

        let mut parts = Parts { tab: &table.grid.name, ..Parts::default() };
        for row in records {
            let key = table.key(row);
            let Some(code) = key.required(Field::Part, journal) else { continue };
            let Some(index) = parts.codes.define(key, code, journal) else { continue };
            if let Some(name) = table.cell(row, Field::Name).and_then(|cell| cell.text()) {
                parts.codes.give_name(index, name);
            }
            parts.rows.push(row);
        }
        Some(parts)
    }

    /// By its code, alone or as in `[4410] Panel`, or else by a name that only it has.
    pub fn find(&self, value: &Value) -> Option<PartId> {
        self.codes.identify(value).map(PartId)
    }

    /// The part that a cell must name.
    pub fn refer(&self, cell: CellRef, journal: &mut Journal) -> Option<PartId> {
        let value = cell.required(Field::Part, journal)?;
        self.codes.refer(cell, value, self.tab, journal).map(PartId)
    }

    /// By part.
    pub fn counted(&self, table: &Table<'a>, list: &[Part], journal: &mut Journal) -> Vec<Option<f64>> {
        let Some(column) = table.column(Field::CountedStock) else { return vec![None; list.len()] };
        self.rows.iter().zip(list).map(|(row, part)| whole_stock(table, row, column, part.weight, journal)).collect()
    }

    /// By part: its allowed surplus in months of need, where that is how it is given.
    pub fn surplus_months(&self, table: &Table<'a>, usual: Option<f64>, journal: &mut Journal) -> Vec<Option<f64>> {
        let mut months = Vec::new();
        for &row in &self.rows {
            let among_blanks = table.cell(row, Field::AllowedSurplus).and_then(|cell| months_in(cell.text()?));
            months.push(table.figure(row, Field::SurplusMonths, journal).or(among_blanks).or(usual));
        }
        months
    }

    pub fn read(
        &self,
        table: &Table<'a>,
        settings: &settings::Read,
        materials: &mut Materials,
        journal: &mut Journal,
    ) -> (Vec<Part>, Vec<PartPlaces>) {
        let mut parts = Vec::new();
        let mut places = Vec::new();
        for (index, &row) in self.rows.iter().enumerate() {
            let material = materials.refer(table.cell(row, Field::Material), journal);
            // A part that names no material is cut from the only one that there is.
            let own = material.unwrap_or_default().or((materials.list.len() == 1).then_some(MaterialId(0)));
            let coil = own.map(|own| &materials.list[own.0]).filter(|material| material.is_coil());
            let part = PartRow { table, row, coil }.read(self.codes.text(index), settings, journal);
            parts.push(Part { material: material.unwrap_or_default(), ..part });

            let place = |field| table.cell_or_key(row, field).place();
            places.push(PartPlaces {
                code: self.codes.place(index),
                cost: place(Field::BlankCost),
                weight: place(Field::BlankWeight),
                width: place(Field::StripWidth),
                length: place(Field::BlankLength),
                material_unknown: material.is_err(),
            });
        }
        warn_of_bare_time(table, journal);
        table.account(Topic::Parts, &self.rows, journal);
        (parts, places)
    }
}

/// Such a code alone in its row is a part that lacks its figures, not the title of a section.
fn looks_like_code(value: &Value) -> bool {
    let Some(text) = value.as_text() else { return false };
    text.contains(char::is_numeric) && text.contains(char::is_alphabetic) && !text.contains(' ')
}

/// The figure of a text such as "3 months".
fn months_in(text: &str) -> Option<f64> {
    let written = WrittenNumber::parse(text).filter(|written| units::mentions_months(&written.unit))?;
    written.certain().filter(|&months| months >= 0.0)
}

fn lacks_weight<'a>(table: &Table<'a>, row: &'a Row) -> bool {
    table.cell(row, Field::BlankWeight).is_some_and(|cell| cell.is_empty() || cell.value() == Some(&Value::Number(0.0)))
}

struct PartRow<'t, 'a> {
    table: &'t Table<'a>,
    row: &'a Row,
    /// Its material, where that is a coil.
    coil: Option<&'t Material>,
}

impl PartRow<'_, '_> {
    /// As yet without its material and its needs.
    fn read(&self, code: &str, settings: &settings::Read, journal: &mut Journal) -> Part {
        let PartRow { table, row, .. } = *self;
        let strip = self.strip(journal);
        let weight = self.weight(strip, journal);
        let stock = table.column(Field::OpeningStock);
        Part {
            code: code.to_owned(),
            name: self.name(journal),
            labels: self.labels(),
            weight,
            stated_cost: table.figure(row, Field::BlankCost, journal),
            months_in_process: self.months_in_process(journal),
            opening_stock: stock.and_then(|column| whole_stock(table, row, column, weight, journal)).unwrap_or(0.0),
            leftovers: self.chosen(Field::Leftovers, &settings::LEFTOVERS, journal).unwrap_or(settings.plant.leftovers),
            material: None,
            strip,
            may_cross: self.may_cross(settings.plant.shop.strips_across, journal),
            stated_surplus: self.surplus(journal),
            earlier_surplus: 0.0,
            needs: Vec::new(),
            reserves: Vec::new(),
            dips: Vec::new(),
            extras: self.extras(&settings.for_parts, weight, journal),
            factory: None,
        }
    }

    fn place(&self, field: Field) -> Place {
        self.table.cell_or_key(self.row, field).place()
    }

    fn chosen<T: Copy>(&self, field: Field, choices: &[(T, Text, &str); 2], journal: &mut Journal) -> Option<T> {
        choice(self.table.cell(self.row, field)?, field, choices, journal)
    }

    fn name(&self, journal: &mut Journal) -> String {
        let value = self.table.cell(self.row, Field::Name).and_then(|cell| cell.value());
        let name = value.filter(|value| filled(value)).map(Value::shown).unwrap_or_default();
        if name.chars().count() > LONGEST_NAME {
            journal.warning(self.place(Field::Name), faults::NAME_CUT, &[&LONGEST_NAME]);
        }
        shortened(&name, LONGEST_NAME)
    }

    /// Its cells of the columns that an answer puts on cards and tags, each after its heading.
    fn labels(&self) -> Vec<String> {
        let PartRow { table, row, .. } = *self;
        let mut labels = Vec::new();
        for column in table.columns.iter().filter(|column| table.grid.puts_on_cards(column.heading)) {
            let cell = table.grid.cell(row, column.index);
            if cell.value().is_some_and(filled) {
                labels.push(format!("{}: {}", column.heading.quoted(), cell.quoted()));
            }
        }
        labels
    }

    /// Whether the strip itself is what is ordered, as at a service centre. One blank is then one metre of it.
    fn is_strip(&self) -> bool {
        let is_given = |field| self.table.cell(self.row, field).is_some_and(|cell| cell.has_value());
        self.coil.is_some() && is_given(Field::StripWidth) && !is_given(Field::BlankLength)
    }

    fn weight(&self, strip: Option<Strip>, journal: &mut Journal) -> f64 {
        let PartRow { table, row, coil } = *self;
        if let (Some(coil), Some(strip)) = (coil, strip)
            && self.is_strip()
        {
            let by_size = coil.weight_of(strip.width, strip.length);
            // A weight of another size is that of a blank, whose length has been forgotten.
            let stated = table.figure(row, Field::BlankWeight, journal).filter(|&weight| weight > 0.0);
            if stated.is_some_and(|stated| (stated / by_size - 1.0).abs() > STRIP_WEIGHT_TOLERANCE) {
                journal.error(self.place(Field::BlankLength), faults::STRIP_OR_BLANK, &[&table.key(row).quoted()]);
            }
            return by_size;
        }
        table.require(Field::BlankWeight, journal);
        if lacks_weight(table, row) {
            // A list of all the plant's items has bought ones too, which nobody has weighed.
            let question = Question::of_tab(table.grid, questions::WHICH_ROWS).at(self.place(Field::BlankWeight));
            let question = question.showing([table.key(row)].into_iter()).offering([TabOption::OnlyWeighed.name()]);
            journal.also_ask(question.assuming(questions::EVERY_ROW));
        }
        if let Some(cell) = table.cell(row, Field::BlankWeight) {
            cell.required(Field::BlankWeight, journal);
        }
        table.size(row, Field::BlankWeight, journal).unwrap_or(f64::NAN)
    }

    fn months_in_process(&self, journal: &mut Journal) -> f64 {
        let months = self.table.figure(self.row, Field::MonthsInProcess, journal).unwrap_or(0.0);
        if months > MOST_LIKELY_MONTHS {
            journal.warning(self.place(Field::MonthsInProcess), faults::MONTHS_UNLIKELY, &[&months]);
        }
        months
    }

    fn strip(&self, journal: &mut Journal) -> Option<Strip> {
        let PartRow { table, row, .. } = *self;
        let width = table.size(row, Field::StripWidth, journal);
        let length = table.size(row, Field::BlankLength, journal);
        let missing = match (width, length) {
            (Some(width), Some(length)) => return Some(Strip { width, length }),
            (None, None) => {
                let size = sheets::in_one_cell(table, row, Field::BlankSize, journal)?;
                return Some(Strip { width: size.width, length: size.length });
            }
            (Some(width), None) if self.is_strip() => return Some(Strip { width, length: MM_PER_METRE }),
            (None, _) => Field::StripWidth,
            (_, None) => Field::BlankLength,
        };
        journal.warning(self.place(missing), faults::NOT_IN_LAYOUTS, &[&table.key(row).quoted(), &missing.name()]);
        None
    }

    /// A part that must lie with the grain has its strips along the sheet.
    fn may_cross(&self, usually: bool, journal: &mut Journal) -> bool {
        let own = self.chosen(Field::StripsAcross, &YES_OR_NO, journal);
        let by_grain = usually && self.chosen(Field::Grain, &GRAINS, journal).unwrap_or(true);
        own.unwrap_or(by_grain)
    }

    /// In blanks here, where the setting is a share.
    fn surplus(&self, journal: &mut Journal) -> Option<f64> {
        if self.table.cell(self.row, Field::AllowedSurplus)?.text().and_then(months_in).is_some() {
            return None;
        }
        let blanks = self.table.figure(self.row, Field::AllowedSurplus, journal)?;
        if blanks.fract() > 0.0 {
            journal.error(self.place(Field::AllowedSurplus), faults::SURPLUS_IN_BLANKS, &[]);
        }
        Some(blanks)
    }

    fn extras(&self, usual: &Extras, weight: f64, journal: &mut Journal) -> Extras {
        let mut usual = usual.clone();
        if let Some(share) = self.table.figure(self.row, Field::GoodShare, journal) {
            if share.is_nan() || (1e-6..=1.0).contains(&share) {
                // A yield of 97% is a reject rate of 3%, and not of 3.0000000000000027%.
                usual.set(Field::RejectRate, ((1.0 - share) * 1e12).round() / 1e12);
            } else {
                journal.error(self.place(Field::GoodShare), faults::NO_GOOD_PARTS, &[]);
            }
        }
        self.table.extras(self.row, Topic::Parts, &usual, Some(weight), journal)
    }
}

/// A limit on strips makes today's blanks dearer. A typed cost that is then too low gives way, as the limit cannot.
pub(super) fn doubt_typed_costs(table: &mut Table, journal: &mut Journal) {
    for at in table.positions_of(Field::BlankCost) {
        if !journal.allows(Guess::Meaning(table.columns[at].heading.place())) {
            table.columns[at].role = Role::Unread;
        }
    }
}

/// A lead time is more often in days or weeks than in months.
fn warn_of_bare_time(table: &Table, journal: &mut Journal) {
    let Some(column) = table.column(Field::MonthsInProcess) else { return };
    let says_months = column.labels.iter().any(|label| units::mentions_months(&label.quoted()));
    let is_bare = column.unit_source == UnitSource::Nowhere && column.rank() < Some(Rank::OwnName) && !says_months;
    if is_bare && table.usual_figure(column).is_some_and(|usual| usual >= 1.0) {
        table.warn_of_unit(column, column.unit, journal);
    }
}

/// In whole blanks of this weight.
pub(super) fn whole_stock<'a>(
    table: &Table<'a>,
    row: &'a Row,
    column: &Column,
    weight: f64,
    journal: &mut Journal,
) -> Option<f64> {
    let field = if column.field() == Some(Field::CountedStock) { Field::CountedStock } else { Field::OpeningStock };
    let stock = table.total(row, column, field, Some(weight), journal)?;
    let whole = (stock.pieces + COUNT_TOLERANCE).floor();
    if stock.pieces - whole > COUNT_TOLERANCE && !stock.is_weighed {
        journal.warning(table.grid.cell(row, column.index).place(), faults::STOCK_ROUNDED, &[&stock.pieces, &whole]);
    }
    Some(whole)
}
