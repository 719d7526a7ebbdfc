//! Year's lower half: what the stock is worth, how that moved in the closed months, and how other tabs measure it.

use super::writer::{Total, YearWriter};
use crate::report::page::{Cell, Formula, Role};
use crate::report::tabs::books::{MovementOf, StockValues};
use crate::report::tabs::economics::EconomicsTab;
use crate::text::{Text, books};

/// The names of one stock's lines.
struct Names {
    title: Text,
    revalued: Text,
    lines: MovementOf<Text>,
    check: Text,
}

const BLANKS: Names = Names {
    title: books::BLANKS_MOVEMENT,
    revalued: books::BLANKS_REVALUED,
    lines: MovementOf {
        opening: books::BLANKS_OPENING,
        received: books::BLANKS_RECEIVED,
        used: books::BLANKS_ISSUED,
        found: books::BLANKS_FOUND,
        closing: books::BLANKS_CLOSING,
    },
    check: books::BLANKS_CHECK,
};

const SHEETS: Names = Names {
    title: books::SHEETS_MOVEMENT,
    revalued: books::SHEETS_REVALUED,
    lines: MovementOf {
        opening: books::SHEETS_OPENING,
        received: books::SHEETS_RECEIVED,
        used: books::SHEETS_ISSUED,
        found: books::SHEETS_FOUND,
        closing: books::SHEETS_CLOSING,
    },
    check: books::SHEETS_CHECK,
};

pub(super) fn write(writer: &mut YearWriter, planned: &[StockValues], economics: &EconomicsTab) {
    writer.section(books::STOCK_VALUES);
    let mut blanks = writer.of_closed(|sums| &sums.blanks.closing);
    let mut sheets = writer.of_closed(|sums| &sums.steel.closing);
    for values in planned {
        blanks.push(values.blanks.clone());
        sheets.push(values.sheets.clone());
    }
    let blanks = writer.line(books::BLANKS_VALUE, Role::Body, blanks, Total::Nothing);
    let sheets = writer.line(books::SHEETS_VALUE, Role::Body, sheets, Total::Nothing);

    let movements: Vec<_> = writer.closed.iter().map(|sums| sums.blanks.clone()).collect();
    roll_forward(writer, &BLANKS, &movements, &blanks);
    let movements: Vec<_> = writer.closed.iter().map(|sums| sums.steel.clone()).collect();
    if movements.iter().any(|own| own.closing.value != 0.0 || own.used.value != 0.0 || own.opening.value != 0.0) {
        roll_forward(writer, &SHEETS, &movements, &sheets);
    }
    if !planned.is_empty() {
        lead_from_economics(writer, planned, economics, &blanks[writer.closed.len()..]);
    }
}

/// Opening + received − used ± differences = closing. Each month, and so each year, opens with the last one's `values`.
fn roll_forward(writer: &mut YearWriter, names: &Names, months: &[MovementOf<Formula>], values: &[Cell]) {
    writer.section(names.title);
    let mut openings = Vec::new();
    for (month, own) in months.iter().enumerate() {
        openings.push(if month == 0 { own.opening.clone() } else { values[month - 1].into() });
    }
    let openings = writer.line(names.lines.opening, Role::Body, openings, Total::First);

    // A month's own figures are all at its own costs, which the stock that it took over was not.
    let revalued = months.iter().zip(&openings).map(|(own, &opening)| own.opening.clone() - opening).collect();
    let received = months.iter().map(|own| own.received.clone()).collect();
    let used = months.iter().map(|own| Formula::zero() - own.used.clone()).collect();
    let found = months.iter().map(|own| own.found.clone()).collect();
    let lines = [
        openings,
        writer.line(names.revalued, Role::Body, revalued, Total::Sum),
        writer.line(names.lines.received, Role::Body, received, Total::Sum),
        writer.line(names.lines.used, Role::Body, used, Total::Sum),
        writer.line(names.lines.found, Role::Body, found, Total::Sum),
    ];
    let closings = (0..months.len()).map(|month| Formula::sum_of(&lines, |line| line[month])).collect();
    let closings = writer.line(names.lines.closing, Role::Total, closings, Total::Last);

    // The value at the month's end comes from the closing counts, and so by another way.
    let checks = closings.iter().zip(values).map(|(&rolled, &counted)| rolled - counted).collect();
    writer.line(names.check, Role::Note, checks, Total::Sum);
}

/// Economics, Summary and Year each put a value on the blanks in stock, and each takes in more than the one before.
fn lead_from_economics(writer: &mut YearWriter, planned: &[StockValues], economics: &EconomicsTab, on_year: &[Cell]) {
    writer.section(books::THREE_STOCKS);
    let months = 0..planned.len();
    let cut_ahead = months.clone().map(|month| economics.stocks[month].into()).collect();
    let cut_ahead = writer.planned_line(books::CUT_AHEAD, Role::Strong, cut_ahead);
    let opening = months.clone().map(|month| Formula::add_up(economics.openings.get(month).copied())).collect();
    let opening = writer.planned_line(books::OPENING_LEFT, Role::Body, opening);
    let on_summary = months.clone().map(|month| cut_ahead[month] + opening[month]).collect();
    let on_summary = writer.planned_line(books::WITH_OPENING, Role::Strong, on_summary);

    // The same blanks at their factory cost are worth more by their saving.
    let mut saving = Vec::new();
    for (month, values) in planned.iter().enumerate() {
        saving.push(on_year[month] - values.reserves.clone() - on_summary[month]);
    }
    let saving = writer.planned_line(books::SAVING_AHEAD, Role::Body, saving);
    let reserves = planned.iter().map(|values| values.reserves.clone()).collect();
    let reserves = writer.planned_line(books::RESERVES_HELD, Role::Body, reserves);
    let all = months.map(|month| on_summary[month] + saving[month] + reserves[month]).collect();
    writer.planned_line(books::ALL_BLANKS, Role::Total, all);
}
