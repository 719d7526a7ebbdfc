//! Outcomes in words, for the terminal.

use crate::account::Account;
use crate::outcome::{Outcome, Status};
use crate::plan::{self, Fit, Verdict};
use crate::plant::Plant;
use crate::text::{Language, Say, Text, books, fixed, questions, reading, report, rounds, sheet_count, status, supply};

fn money(amount: f64, plant: &Plant, language: Language) -> String {
    let currency = plant.settings.currency.as_ref().map(|currency| format!(" {currency}"));
    fixed(amount, 2, language) + &currency.unwrap_or_default()
}

/// The lines for standard error.
pub(super) fn problems(outcome: &Outcome) -> Vec<String> {
    let name = outcome.input.display().to_string();
    let language = outcome.language;
    let mut lines = Vec::new();
    for problem in &outcome.problems {
        lines.push(format!("{name}: {}: {}", problem.level.word().get(language), problem.located(language)));
    }
    let open = outcome.account.questions.len();
    if open > 0 {
        let asked = match &outcome.questions_file {
            Some(file) => questions::WRITTEN.fill(language, &[&open, &file.path.display().to_string()]),
            None => questions::UNWRITTEN.fill(language, &[&open]),
        };
        lines.push(format!("{name}: {asked}"));
    }
    if outcome.status == Status::Rejected {
        lines.push(status::NOT_PLANNED.fill(language, &[&name, &outcome.error_count()]));
    }
    lines
}

/// For standard output. None where the workbook was not handled.
pub(super) fn result(outcome: &Outcome) -> Option<String> {
    let plant = outcome.plant()?;
    let name = outcome.input.display().to_string();
    let language = outcome.language;
    let Some((study, output)) = outcome.study().zip(outcome.output.as_ref()) else {
        let sound = status::SOUND.fill(language, &[&name, &plant.parts.len(), &plant.patterns.len(), &plant.months()]);
        return Some([vec![sound], account(&outcome.account, language)].concat().join("\n  "));
    };
    let verdict = study.verdict();
    let worded = |text: Text| if plant.has_only_coils() { text.for_coils() } else { text };
    let mut lines = vec![
        status::PLANNED_TO.fill(language, &[&name, &output.display().to_string()]),
        status::GAIN_LINE.fill(language, &[&money(verdict.gain, plant, language)]),
        worded(status::SHEETS_LINE).fill(
            language,
            &[&sheet_count(verdict.plan.sheets, language), &sheet_count(verdict.today.sheets, language)],
        ),
    ];
    if plant.has_set_up_costs() && !study.fractional {
        lines.push(status::RUNS_LINE.fill(language, &[&verdict.plan.runs, &verdict.today.runs]));
    }
    let bought: f64 = plan::purchases(plant, &study.plan).iter().map(|purchase| purchase.sheets).sum();
    if bought > 0.0 {
        lines.push(worded(supply::PURCHASES_LINE).fill(language, &[&bought]));
    }
    if !plant.is_without_needs() {
        lines.push(nearness(&verdict, plant, language));
    }
    if outcome.account.is_draft() {
        lines.push(status::DRAFT_LINE.say(language));
    }
    lines.extend(plan::provisos(study, language));
    if let Some(changes) = plan::changes(plant, &study.plan) {
        lines.push(status::CHANGES_LINE.fill(language, &[&changes.len()]));
    }
    for outlook in &study.outlooks {
        let gain = money(outlook.verdict.gain, plant, language);
        let gain = match outlook.fit {
            _ if outlook.is_out_of_time => rounds::OUT_OF_TIME.get(language).to_owned(),
            Fit::Kept => gain,
            _ => format!("{gain} ({})", status::OVER_LIMITS.get(language)),
        };
        lines.push(status::SCENARIO_LINE.fill(language, &[&outlook.name, &gain]));
    }
    if let Some(file) = &outcome.report {
        lines.push(books::REPORT_LINE.fill(language, &[&file.path.display().to_string()]));
    }
    Some(lines.join("\n  "))
}

fn nearness(verdict: &Verdict, plant: &Plant, language: Language) -> String {
    let Some((bound, gap)) = verdict.bound.zip(verdict.gap()) else { return status::OVER_LIMITS_LINE.say(language) };
    let bound = money(bound, plant, language);
    // Rounded up, so that a gap is never understated.
    let gap = fixed((gap * 1e4).ceil() / 100.0, 2, language);
    if verdict.is_optimal {
        status::OPTIMAL_LINE.fill(language, &[&bound])
    } else {
        status::GAP_LINE.fill(language, &[&bound, &gap])
    }
}

fn account(account: &Account, language: Language) -> Vec<String> {
    let mut lines = Vec::new();
    for table in &account.tables {
        lines.push(table.describe(language));
        for heading in &table.headings {
            let typed = reading::CELL_AND_VALUE.fill(language, &[&heading.cell, &heading.heading]);
            lines.push(format!("  {typed}: {}", heading.describe(language)));
        }
    }
    if !account.passed_over.is_empty() {
        lines.push(reading::PASSED_OVER.say(language));
    }
    lines.extend(account.passed_over.iter().map(|passed| format!("  {}: {}", passed.tab, passed.describe(language))));
    lines.push(reading::TOTALS.say(language));
    lines.extend(
        account.totals.iter().map(|(name, total)| format!("  {}: {}", name.say(language), total.say(language))),
    );
    lines
}

/// One workbook's row of the closing table.
pub(super) fn row(outcome: &Outcome, language: Language) -> [String; 5] {
    let figures = outcome.study().map(|study| {
        let verdict = study.verdict();
        (money(verdict.gain, &study.plant, language), sheet_count(verdict.plan.sheets, language))
    });
    let (gain, sheets) = figures.unwrap_or_default();
    let output = outcome.output.as_ref().map(|output| output.display().to_string());
    let is_draft = outcome.status == Status::Ok && outcome.is_draft();
    let state = if is_draft { status::PLANNED_AS_DRAFT } else { outcome.status.word() };
    [outcome.input.display().to_string(), state.get(language).to_owned(), gain, sheets, output.unwrap_or_default()]
}

pub(super) fn table(rows: Vec<[String; 5]>, planned: usize, language: Language) -> String {
    let tally = status::TALLY.fill(language, &[&planned, &rows.len()]);
    let headings = [status::WORKBOOK, status::STATUS, report::GAIN, report::SHEETS, status::RESULT]
        .map(|text| text.get(language).to_owned());
    let rows: Vec<_> = [headings].into_iter().chain(rows).collect();
    let [first, second, third, fourth] =
        [0, 1, 2, 3].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let line = |[name, state, gain, sheets, result]: &[String; 5]| {
        format!("{name:first$}  {state:second$}  {gain:>third$}  {sheets:>fourth$}  {result}").trim_end().to_owned()
    };
    rows.iter().map(line).chain([tally]).collect::<Vec<_>>().join("\n")
}
