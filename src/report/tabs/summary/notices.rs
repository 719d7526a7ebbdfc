//! What the planner must not miss: limits exceeded, a backlog, changes, tiny runs and warnings.

use super::Writer;
use crate::fields::Field;
use crate::plan;
use crate::plant::LimitKind;
use crate::problem::{Level, Problem};
use crate::report::page::Role;
use crate::text::{Say, books, fixed, plain, report, rounds, shop, supply};

const MOST_OVERRUNS: usize = 13;
const MOST_WARNINGS: usize = 4;
const MOST_PARTS_NAMED: usize = 8;
/// A run of so many sheets is tiny, and so many tiny ones are worth a word, if they are a fifth of all.
const TINY_RUN: f64 = 2.0;
const MANY_TINY_RUNS: usize = 5;

impl Writer<'_> {
    pub(super) fn overruns(&mut self) {
        self.problems(Level::Error, MOST_OVERRUNS, Role::Bad);
    }

    pub(super) fn notices(&mut self) {
        let (study, language) = (self.context.study, self.context.theme.language);
        let own = [
            self.year(),
            self.order_now(),
            self.taken_in(),
            self.counts(),
            self.backlog(),
            self.changes(),
            self.tiny_runs(),
        ];
        for notice in plan::provisos(study, language).into_iter().chain(own.into_iter().flatten()) {
            self.paragraph(&notice, Role::Strong);
        }
        self.problems(Level::Warning, MOST_WARNINGS, Role::Body);
    }

    fn problems(&mut self, level: Level, most: usize, role: Role) {
        let (all, language) = (self.context.input.warnings, self.context.theme.language);
        let problems: Vec<&Problem> = all.iter().filter(|problem| problem.level == level).collect();
        if !problems.is_empty() {
            self.section(if level == Level::Error { shop::OVER_LIMITS } else { report::WARNINGS });
        }
        problems.iter().take(most).for_each(|problem| self.paragraph(&problem.located(language), role));
        if problems.len() > most {
            self.paragraph(&report::MORE_WARNINGS.fill(language, &[&all.len()]), Role::Bad);
        }
    }

    fn year(&self) -> Option<String> {
        let (history, language) = (&self.context.plant.history, self.context.theme.language);
        let closed = history.closed();
        let gain = fixed(closed.iter().map(|(figures, _)| figures.realised).sum(), 2, language);
        let over = if history.is_over { format!(" {}", books::ALL_CLOSED.get(language)) } else { String::new() };
        (!closed.is_empty()).then(|| books::YEAR_NOTICE.fill(language, &[&closed.len(), &gain]) + &over)
    }

    fn order_now(&self) -> Option<String> {
        let purchases = plan::purchases(self.context.plant, &self.context.study.plan);
        let sheets: f64 =
            purchases.iter().filter(|purchase| purchase.order_by == 0).map(|purchase| purchase.sheets).sum();
        (sheets > 0.0).then(|| supply::ORDER_NOW.fill(self.context.theme.language, &[&self.context.months[0], &sheets]))
    }

    fn taken_in(&self) -> Option<String> {
        let language = self.context.theme.language;
        let all: Vec<String> = self.context.input.account.taken_in.iter().map(|what| what.say(language)).collect();
        (!all.is_empty()).then(|| supply::TAKEN_IN.fill(language, &[&all.join("; ")]))
    }

    /// Last month's figures, left in place, would pass for this month's.
    fn counts(&self) -> Option<String> {
        let (plant, language) = (self.context.plant, self.context.theme.language);
        let has_supply = plant.limits.iter().any(|limit| matches!(limit.kind, LimitKind::Sheets(_)));
        let given =
            [(plant.history.has_counts(), Field::CountedStock.name()), (has_supply, Field::SheetsInStore.name())];
        let named: Vec<&str> =
            given.iter().filter(|(is_given, _)| *is_given).map(|(_, name)| name.get(language)).collect();
        (plant.history.calendar.months > 0 && !named.is_empty())
            .then(|| rounds::COUNTS_NOTICE.fill(language, &[&self.context.months[0], &named.join(", ")]))
    }

    fn backlog(&self) -> Option<String> {
        let language = self.context.theme.language;
        let short = self.context.plant.parts.iter().filter(|part| part.opening_stock < 0.0);
        let mut named: Vec<String> =
            short.map(|part| format!("{} ({})", part.code, plain(-part.opening_stock, language))).collect();
        if named.len() > MOST_PARTS_NAMED {
            named.splice(MOST_PARTS_NAMED.., ["…".to_owned()]);
        }
        (!named.is_empty())
            .then(|| rounds::BACKLOG_NOTICE.fill(language, &[&self.context.months[0], &named.join(", ")]))
    }

    fn changes(&self) -> Option<String> {
        let (plant, language) = (self.context.plant, self.context.theme.language);
        let changes = plan::changes(plant, &self.context.study.plan).filter(|_| !self.context.study.fractional)?;
        let new = changes.iter().filter(|change| change.earlier == 0.0).count();
        let standing = plant.earlier.len() - (changes.len() - new);
        Some(rounds::CHANGES_NOTICE.fill(language, &[&standing, &plant.earlier.len(), &new]))
    }

    fn tiny_runs(&self) -> Option<String> {
        let context = self.context;
        let tiny = context.runs.iter().filter(|run| run.sheets <= TINY_RUN).count();
        let are_many = tiny >= MANY_TINY_RUNS && 5 * tiny >= context.runs.len();
        let are_free = !context.has_set_up_costs && !context.study.fractional;
        (are_many && are_free).then(|| shop::TINY_RUNS.fill(context.theme.language, &[&tiny, &context.runs.len()]))
    }
}
