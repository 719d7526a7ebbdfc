//! The manual's tutorial, followed as its pages have it, in both languages.
//!
//! A table under a comment such as `<!-- type sheets coils: Parts -->` is a step: its action, the examples that it
//! belongs to, and its tab.

use crate::support::book::{Book, Cell};
use crate::support::form::report_name;
use crate::support::{Desk, in_project};
use serde_json::Value;
use std::fs;

const PAGES: [&str; 4] = ["first-plan.md", "own-export.md", "closing-a-month.md", "accountant.md"];

struct Edition {
    language: &'static str,
    folder: &'static str,
    /// What the names of its finished workbooks end in.
    suffix: &'static str,
    decimal_mark: char,
}

const EDITIONS: [Edition; 2] = [
    Edition { language: "en", folder: "docs", suffix: "", decimal_mark: '.' },
    Edition { language: "ru", folder: "docs/ru", suffix: "-ru", decimal_mark: ',' },
];

struct Step {
    tab: String,
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Edition {
    fn steps(&self, action: &str, example: &str) -> Vec<Step> {
        let text = PAGES.map(|page| fs::read_to_string(in_project(self.folder).join(page)).unwrap()).join("\n");
        let step = |marked: &str| {
            let (mark, rest) = marked.split_once(" -->")?;
            let (examples, tab) = mark.strip_prefix(action)?.split_once(": ")?;
            let mut rows = rest.trim_start().lines().take_while(|line| line.starts_with('|')).map(|line| {
                line[1..line.len() - 1].split('|').map(|cell| cell.trim().to_owned()).collect::<Vec<String>>()
            });
            let step = Step { tab: tab.to_owned(), headings: rows.next()?, rows: rows.skip(1).collect() };
            examples.split(' ').any(|own| own == example).then_some(step)
        };
        let steps: Vec<Step> = text.split("<!-- ").skip(1).filter_map(step).collect();
        assert!(!steps.is_empty(), "{} has no step `{action} {example}`", self.folder);
        steps
    }

    /// A figure as a page writes it, and half of its last digit.
    fn figure(&self, text: &str) -> Option<(f64, f64)> {
        let thousands = if self.decimal_mark == '.' { ',' } else { ' ' };
        let plain = text.replace(thousands, "").replace(self.decimal_mark, ".").replace('−', "-");
        let decimals = plain.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        Some((plain.parse().ok()?, 0.5 / 10f64.powi(decimals as i32)))
    }

    /// What a spreadsheet makes of a text that is typed into it.
    fn typed(&self, text: &str) -> Cell {
        match self.figure(text.trim_end_matches('%')) {
            Some((percent, _)) if text.ends_with('%') => Cell::Formatted(percent / 100.0, "0.0%"),
            Some((figure, _)) => Cell::Number(figure),
            None => text.into(),
        }
    }

    fn filled_template(&self, example: &str) -> Book {
        let (desk, form) = (Desk::new(), if example == "coils" { "--coils" } else { "" });
        assert_eq!(desk.run(&format!("template plant.xlsx --lang {} {form}", self.language)).status, 0);
        let mut book = opened(&desk, "plant.xlsx");
        for step in self.steps("type", example) {
            let rows = &mut book.tab(&step.tab).rows;
            rows.truncate(1);
            for texts in &step.rows {
                let mut row = vec![Cell::Empty; rows[0].len()];
                for (heading, text) in step.headings.iter().zip(texts) {
                    row[position(rows[0].iter(), heading)] = self.typed(text);
                }
                rows.push(row);
            }
        }
        for step in self.steps("set", example) {
            for row in &step.rows {
                self.type_into(&mut book, [&step.tab, &row[0], &step.headings[1], &row[1]]);
            }
        }
        book
    }

    fn type_into(&self, book: &mut Book, [tab, label, heading, text]: [&String; 4]) {
        let rows = &mut book.tab(tab).rows;
        let (row, column) = (position(rows.iter().map(|row| &row[0]), label), position(rows[0].iter(), heading));
        rows[row][column] = self.typed(text);
    }

    /// The figures in each row of the page must be the first ones in that row of the result.
    fn assert_shown(&self, desk: &Desk, example: &str) {
        let result = desk.tabs("plant.plan.xlsx");
        for step in self.steps("shows", example) {
            for row in &step.rows {
                let found = result.figures(&step.tab, &row[0]);
                let shown: Vec<(f64, f64)> = row[1..].iter().filter_map(|text| self.figure(text)).collect();
                let agree = shown.iter().zip(&found).all(|((shown, half), found)| (shown - found).abs() <= half + 1e-6);
                assert!(agree && (1..=found.len()).contains(&shown.len()), "{row:?} is {found:?}");
            }
        }
    }

    fn assert_first_plan(&self, example: &str, sample: &str) -> Desk {
        let finished = fs::read(in_project(&format!("samples/{sample}{}.xlsx", self.suffix))).unwrap();
        let [_, typed] = [finished, self.filled_template(example).bytes()].map(|workbook| {
            let desk = Desk::new();
            assert_is_clean(&desk.plan(workbook, ""));
            self.assert_shown(&desk, example);
            desk
        });
        typed
    }
}

fn opened(desk: &Desk, name: &str) -> Book {
    let tabs = desk.tabs(name);
    Book { tabs: tabs.0.iter().map(|(tab, _)| tabs.copied(tab)).collect() }
}

fn position<'c>(mut cells: impl Iterator<Item = &'c Cell>, name: &str) -> usize {
    let found = cells.position(|cell| matches!(cell, Cell::Text(text) if text == name));
    found.unwrap_or_else(|| panic!("the workbook has no \"{name}\""))
}

fn assert_is_clean(result: &Value) {
    assert_eq!(result["problems"], Value::Array(Vec::new()));
    assert_eq!(result["draft"], false);
}

#[test]
fn the_first_plan_and_its_closed_month_are_as_the_manual_shows() {
    for edition in EDITIONS {
        let desk = edition.assert_first_plan("sheets", "first-plan");
        let mut report = opened(&desk, &report_name(1));
        for row in edition.steps("close", "sheets").iter().flat_map(|step| &step.rows) {
            edition.type_into(&mut report, [&row[0], &row[1], &row[2], &row[3]]);
        }
        desk.put(&report_name(1), report.bytes());
        assert_is_clean(&desk.plan(desk.read("plant.xlsx"), ""));
        edition.assert_shown(&desk, "closed");
        assert!(desk.path(&report_name(2)).is_file());
    }
}

#[test]
fn the_first_plan_on_coils_is_as_the_manual_shows() {
    for edition in EDITIONS {
        edition.assert_first_plan("coils", "first-plan-coils");
    }
}

#[test]
fn the_manuals_export_raises_one_question() {
    for edition in EDITIONS {
        let step = edition.steps("replace", "export").remove(0);
        let lines: Vec<String> = [&step.headings].into_iter().chain(&step.rows).map(|row| row.join("|")).collect();
        let book = edition.filled_template("sheets").with(&step.tab, &lines.join("\n"));
        let result = Desk::new().plan(book.bytes(), "");
        assert_eq!(result["draft"], true);
        assert_eq!(result["questions"].as_array().unwrap().len(), 1, "{}", result["questions"]);
    }
}
