//! Which sheets are one grade: the same steel, the same thickness, and so the same weight for their area.

use super::sheets::Sheet;
use crate::input::codes::latin;
use crate::input::grid::CellRef;
use crate::journal::Journal;
use crate::text::faults;
use std::collections::BTreeMap;

/// Rounded weights of one thickness stay within this share. Neighbouring thicknesses differ by more.
const LIKE_WEIGHT: f64 = 0.035;

/// What a row of Materials says of its grade.
pub(super) struct Graded<'a> {
    pub code: CellRef<'a>,
    /// The cell of the Grade column, filled or not.
    pub cell: Option<CellRef<'a>>,
    pub typed: Option<String>,
    pub sheet: Sheet,
}

pub(super) struct Grade {
    /// By the words and the thickness alone.
    pub stated: String,
    pub name: String,
}

/// "Ст 3" is "Ст3", but "DC01 1.5" is not "DC01 15".
fn key(typed: &str) -> String {
    let letters: Vec<char> = latin(&typed.to_lowercase()).replace(',', ".").chars().collect();
    let is_digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
    let is_gap = |at: usize| letters[at].is_whitespace() || "-_.".contains(letters[at]);
    let counts = |&at: &usize| !is_gap(at) || (is_digit(at.wrapping_sub(1)) && is_digit(at + 1));
    (0..letters.len()).filter(counts).map(|at| letters[at]).collect()
}

/// A result names a grade as `DC01 × 2`, which comes back with its offcuts.
pub(super) fn without_thickness(typed: String, sheet: &mut Sheet) -> String {
    let named = typed.rsplit_once(" × ").filter(|_| sheet.stated_thickness.is_none());
    let Some((steel, Ok(thickness))) = named.map(|(steel, thickness)| (steel, thickness.parse::<f64>())) else {
        return typed;
    };
    sheet.stated_thickness = Some(thickness);
    steel.to_owned()
}

fn weigh_alike(one: &Sheet, other: &Sheet) -> Option<bool> {
    Some((other.weight_per_area? / one.weight_per_area? - 1.0).abs() <= LIKE_WEIGHT)
}

/// By row.
pub(super) fn settle(rows: &[Graded], journal: &mut Journal) -> Vec<Grade> {
    let mut firsts: BTreeMap<(String, Option<u64>), usize> = BTreeMap::new();
    let mut members: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    let spelling = |row: &Graded| {
        row.typed.clone().unwrap_or_else(|| row.code.value().map(|code| code.shown()).unwrap_or_default())
    };
    let spaced = |row: &Graded| spelling(row).to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
    for (at, row) in rows.iter().enumerate() {
        // Codes that look alike are still two materials, and by default two grades.
        let is_named_by_others = || rows.iter().any(|other| other.typed.is_some() && spaced(other) == spaced(row));
        let words = if row.typed.is_some() || is_named_by_others() { key(&spelling(row)) } else { format!("\n{at}") };
        let first = *firsts.entry((words, row.sheet.stated_thickness.map(f64::to_bits))).or_insert(at);
        if spaced(&rows[first]) != spaced(row) {
            journal.warning(
                row.cell.unwrap_or(row.code).place(),
                faults::GRADES_JOINED,
                &[&spelling(row), &spelling(&rows[first])],
            );
        }
        members.entry(first).or_default().push(at);
    }
    warn_of_empty(rows, journal);

    let mut grades = BTreeMap::new();
    for (first, mut members) in members {
        let thickness = rows[first].sheet.stated_thickness.map(|thickness| format!(" × {thickness}"));
        let stated = spelling(&rows[first]) + &thickness.unwrap_or_default();
        members.sort_by(|&one, &other| {
            let weight = |at: usize| rows[at].sheet.weight_per_area.unwrap_or(0.0);
            weight(one).total_cmp(&weight(other))
        });
        let (mut lightest, mut name) = (members[0], stated.clone());
        for at in members {
            match weigh_alike(&rows[lightest].sheet, &rows[at].sheet) {
                Some(false) if !rows[at].sheet.weight_per_area.is_some_and(f64::is_nan) => {
                    let (own, other) = (rows[at].code.quoted(), rows[lightest].code.quoted());
                    journal.warning(rows[at].code.place(), faults::GRADE_SPLIT, &[&own, &other]);
                    (lightest, name) = (at, format!("{stated} ({own})"));
                }
                None => lightest = at,
                _ => {}
            }
            grades.insert(at, Grade { stated: stated.clone(), name: name.clone() });
        }
    }
    grades.into_values().collect()
}

/// A grade or a thickness that is typed once may be meant for other rows too.
fn warn_of_empty(rows: &[Graded], journal: &mut Journal) {
    let mut above: Option<&Graded> = None;
    for row in rows {
        let typed = || rows.iter().filter(|other| other.typed.is_some());
        let may_continue = |above: &&Graded| weigh_alike(&above.sheet, &row.sheet) != Some(false);
        let weighs_alike = |other: &&Graded| weigh_alike(&other.sheet, &row.sheet) == Some(true);
        if row.typed.is_some() {
            above = Some(row);
            let has_thickness = |other: &Graded| other.sheet.stated_thickness.is_some();
            let mut thick =
                typed().filter(|other| !has_thickness(row) && has_thickness(other) && other.typed == row.typed);
            if let Some(other) = thick.find(may_continue) {
                journal.warning(row.code.place(), faults::THICKNESS_EMPTY, &[&row.code.quoted(), &other.code.quoted()]);
            }
        } else if let Some((other, cell)) =
            above.filter(may_continue).or_else(|| typed().find(weighs_alike)).zip(row.cell)
        {
            journal.warning(
                cell.place(),
                faults::GRADE_EMPTY,
                &[&row.code.quoted(), &other.typed.clone().unwrap_or_default()],
            );
        }
    }
}
