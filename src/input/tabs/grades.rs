//! Which sheets are one grade: the same steel, the same thickness, and so the same weight for their area.
//!
//! A part may be cut from any sheet of its grade. Rows are first grouped by what they state: the grade's words and the
//! thickness. A group is then split wherever its weights show that it holds more than one thickness after all.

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

impl Graded<'_> {
    /// The grade as it is typed, or else the material's code.
    fn spelling(&self) -> String {
        match &self.typed {
            Some(typed) => typed.clone(),
            None => self.code.value().map(|code| code.shown()).unwrap_or_default(),
        }
    }

    /// The same in lower case and with single spaces, as such differences are not worth a word.
    fn plain_spelling(&self) -> String {
        self.spelling().to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Whether both weigh the same for their area. None where that is not known.
    fn weighs_like(&self, other: &Graded) -> Option<bool> {
        let ratio = other.sheet.weight_per_area? / self.sheet.weight_per_area?;
        Some((ratio - 1.0).abs() <= LIKE_WEIGHT)
    }

    fn may_weigh_like(&self, other: &Graded) -> bool {
        self.weighs_like(other) != Some(false)
    }
}

#[derive(Clone, Default)]
pub(super) struct Grade {
    /// By the words and the thickness alone.
    pub stated: String,
    /// The same, with a material's code after it where the weights split the stated grade.
    pub name: String,
}

/// A result names a grade as `DC01 × 2`, which comes back with its offcuts. Moves such a thickness to the sheet.
pub(super) fn without_thickness(typed: String, sheet: &mut Sheet) -> String {
    if sheet.stated_thickness.is_none()
        && let Some((steel, thickness)) = typed.rsplit_once(" × ")
        && let Ok(thickness) = thickness.parse()
    {
        sheet.stated_thickness = Some(thickness);
        return steel.to_owned();
    }
    typed
}

/// The grade of each row.
pub(super) fn settle(rows: &[Graded], journal: &mut Journal) -> Vec<Grade> {
    let groups = stated_groups(rows, journal);
    warn_of_empty_cells(rows, journal);
    let mut grades = vec![Grade::default(); rows.len()];
    for group in groups {
        split_by_weight(rows, group, &mut grades, journal);
    }
    grades
}

/// What rows of one stated grade have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct StatedKey {
    words: String,
    /// As bits, which can be compared.
    thickness: Option<u64>,
}

/// The indices of the rows of each stated grade, in the order of the rows.
fn stated_groups(rows: &[Graded], journal: &mut Journal) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut group_by_key = BTreeMap::new();
    for (index, row) in rows.iter().enumerate() {
        // Codes that look alike are still two materials, and by default two grades.
        if row.typed.is_none() && !is_named_as_grade(row, rows) {
            groups.push(vec![index]);
            continue;
        }
        let key =
            StatedKey { words: comparable(&row.spelling()), thickness: row.sheet.stated_thickness.map(f64::to_bits) };
        let Some(&group) = group_by_key.get(&key) else {
            group_by_key.insert(key, groups.len());
            groups.push(vec![index]);
            continue;
        };
        let first = &rows[groups[group][0]];
        if first.plain_spelling() != row.plain_spelling() {
            let place = row.cell.unwrap_or(row.code).place();
            journal.warning(place, faults::GRADES_JOINED, &[&row.spelling(), &first.spelling()]);
        }
        groups[group].push(index);
    }
    groups
}

/// Whether another row gives this row's code as its grade.
fn is_named_as_grade(row: &Graded, rows: &[Graded]) -> bool {
    let code = row.plain_spelling();
    rows.iter().any(|other| other.typed.is_some() && other.plain_spelling() == code)
}

/// A grade's words without the gaps that do not matter: "Ст 3" is "Ст3", but "DC01 1.5" is not "DC01 15".
fn comparable(typed: &str) -> String {
    let letters: Vec<char> = latin(&typed.to_lowercase()).replace(',', ".").chars().collect();
    let mut comparable = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let is_gap = letter.is_whitespace() || "-_.".contains(letter);
        let follows_digit = letters[..index].last().is_some_and(char::is_ascii_digit);
        let precedes_digit = letters.get(index + 1).is_some_and(char::is_ascii_digit);
        if !is_gap || (follows_digit && precedes_digit) {
            comparable.push(letter);
        }
    }
    comparable
}

/// Enters the grades of one stated group. Going up by weight, a sheet that is clearly heavier starts a new grade.
fn split_by_weight(rows: &[Graded], mut group: Vec<usize>, grades: &mut [Grade], journal: &mut Journal) {
    let stated = stated_name(&rows[group[0]]);
    let weight = |index: usize| rows[index].sheet.weight_per_area.unwrap_or(0.0);
    group.sort_by(|&one, &other| weight(one).total_cmp(&weight(other)));

    // Each sheet is compared with the lightest of its grade, so that small steps cannot add up.
    let mut lightest = &rows[group[0]];
    let mut name = stated.clone();
    for index in group {
        let row = &rows[index];
        let is_unreadable = row.sheet.weight_per_area.is_some_and(f64::is_nan);
        match lightest.weighs_like(row) {
            Some(false) if !is_unreadable => {
                let code = row.code.quoted();
                journal.warning(row.code.place(), faults::GRADE_SPLIT, &[&code, &lightest.code.quoted()]);
                lightest = row;
                name = format!("{stated} ({code})");
            }
            // Sheets of unknown weight come first, and join the lightest of known weight.
            None => lightest = row,
            Some(_) => {}
        }
        grades[index] = Grade { stated: stated.clone(), name: name.clone() };
    }
}

fn stated_name(row: &Graded) -> String {
    match row.sheet.stated_thickness {
        Some(thickness) => format!("{} × {thickness}", row.spelling()),
        None => row.spelling(),
    }
}

/// A grade or a thickness that is typed once may be meant for other rows too.
fn warn_of_empty_cells(rows: &[Graded], journal: &mut Journal) {
    let mut last_with_grade = None;
    for row in rows {
        if row.typed.is_some() {
            last_with_grade = Some(row);
            warn_of_empty_thickness(row, rows, journal);
        } else if let Some(cell) = row.cell
            && let Some(other) = row_of_likely_grade(row, last_with_grade, rows)
        {
            journal.warning(cell.place(), faults::GRADE_EMPTY, &[&row.code.quoted(), &other.spelling()]);
        }
    }
}

/// Warns where a row has no thickness, and another of the same steel, which may weigh the same, has one.
fn warn_of_empty_thickness(row: &Graded, rows: &[Graded], journal: &mut Journal) {
    if row.sheet.stated_thickness.is_some() {
        return;
    }
    let mut same_steel = rows.iter().filter(|other| other.typed == row.typed);
    if let Some(other) = same_steel.find(|other| other.sheet.stated_thickness.is_some() && other.may_weigh_like(row)) {
        journal.warning(row.code.place(), faults::THICKNESS_EMPTY, &[&row.code.quoted(), &other.code.quoted()]);
    }
}

/// The row whose grade may be meant for `row` too: the nearest above unless it weighs otherwise, or any
/// that weighs alike.
fn row_of_likely_grade<'r, 'a>(
    row: &Graded,
    above: Option<&'r Graded<'a>>,
    rows: &'r [Graded<'a>],
) -> Option<&'r Graded<'a>> {
    if above.is_some_and(|above| above.may_weigh_like(row)) {
        return above;
    }
    rows.iter().find(|other| other.typed.is_some() && other.weighs_like(row) == Some(true))
}
