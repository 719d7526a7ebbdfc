//! One month's books, as its report holds them: all that its money needs, by code and as plain values.
//!
//! Nothing here refers to the plant, so a closed month does not move when the workbook does.

use std::collections::{HashMap, HashSet};

mod closing;
pub(crate) mod format;
mod opening;

pub(crate) use closing::{Baseline, Figures};
pub(crate) use opening::{AsRead, Carried};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Books {
    /// As [`super::Calendar::count`] numbers it.
    pub month: usize,
    pub is_closed: bool,
    /// They were opened from the closed report of the month before.
    pub follows_report: bool,
    pub rate: f64,
    pub runs: Vec<RunLine>,
    pub blanks: Vec<BlankLine>,
    pub steel: Vec<SteelLine>,
    /// Of every pattern that may be cut, a line for each part.
    pub yields: Vec<YieldLine>,
    /// The month's plan as a whole: sheets by pattern, blanks by part, and the gain.
    pub runs_ahead: Vec<Ahead>,
    pub needs_ahead: Vec<Ahead>,
    pub gains_ahead: Vec<Ahead>,
    /// Sheets by material: what was to be ordered by this month, and comes in a later one.
    pub orders_ahead: Vec<Ahead>,
    /// The months before it that have no report of their own.
    pub earlier: Vec<Figures>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RunLine {
    pub pattern: String,
    pub planned: Option<f64>,
    pub sheets: Option<f64>,
    /// These two are only for the eye.
    pub material: String,
    pub blanks: String,
    pub note: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct BlankLine {
    pub part: String,
    pub name: String,
    pub start: Carried,
    pub need: f64,
    pub expected: f64,
    pub used: Option<f64>,
    pub counted: Option<f64>,
    pub owed: Option<f64>,
    pub note: String,
    pub reserve: f64,
    pub weight: f64,
    pub cost: f64,
    pub months_in_process: f64,
    /// Of its factory pattern.
    pub material: String,
    pub factory_yield: f64,
    pub set_up_cost: f64,
    /// For each blank left, in the last month of the period alone.
    pub write_off: f64,
    /// Over the whole plan.
    pub mean_saving: f64,
    pub as_read: AsRead,
    /// What its allowed surplus is a share of.
    pub period_need: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SteelLine {
    pub material: String,
    /// None where its sheets are not counted.
    pub opening: Option<f64>,
    pub deliveries: f64,
    pub in_store: Option<f64>,
    pub price: Option<f64>,
    pub paid: Option<f64>,
    pub note: String,
    pub weight: Option<f64>,
    pub as_read: AsRead,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct YieldLine {
    pub pattern: String,
    pub part: String,
    pub blanks: f64,
    /// Only for a generated pattern.
    pub strips: Option<f64>,
    /// The rest is the same on each line of a pattern.
    pub material: String,
    pub is_factory: bool,
    pub is_across: bool,
    pub saving: f64,
    pub set_up_cost: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Ahead {
    pub month: usize,
    pub code: String,
    pub figure: f64,
}

impl RunLine {
    pub fn cut(&self) -> f64 {
        self.sheets.or(self.planned).unwrap_or(0.0)
    }

    pub fn is_typed(&self) -> bool {
        self.sheets.is_some() || !self.note.is_empty()
    }
}

impl BlankLine {
    pub fn is_typed(&self) -> bool {
        self.used.or(self.counted).or(self.owed).is_some() || !self.note.is_empty()
    }
}

impl SteelLine {
    pub fn is_typed(&self) -> bool {
        self.in_store.or(self.paid).is_some() || !self.note.is_empty()
    }
}

/// Case and spacing do not tell codes apart.
pub(crate) fn key(code: &str) -> String {
    code.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The place of each line, by its code.
pub(crate) struct Index(HashMap<String, usize>);

impl Index {
    pub fn of<T>(lines: &[T], code: fn(&T) -> &String) -> Index {
        Index(lines.iter().enumerate().rev().map(|(at, line)| (key(code(line)), at)).collect())
    }

    pub fn find(&self, code: &str) -> Option<usize> {
        self.0.get(&key(code)).copied()
    }
}

/// The lines of each pattern that some books know, by the key of its code.
pub(crate) struct Patterns<'b>(HashMap<String, Vec<&'b YieldLine>>);

impl<'b> Patterns<'b> {
    pub fn of(books: &'b Books) -> Patterns<'b> {
        Patterns(books.patterns())
    }

    /// One for each of its parts, and none for a pattern that is not known.
    pub fn lines(&self, code: &str) -> &[&'b YieldLine] {
        self.0.get(&key(code)).map_or(&[], Vec::as_slice)
    }
}

impl Books {
    pub fn is_typed(&self) -> bool {
        self.runs.iter().any(RunLine::is_typed)
            || self.blanks.iter().any(BlankLine::is_typed)
            || self.steel.iter().any(SteelLine::is_typed)
    }

    /// Each pattern's lines, by the key of its code.
    pub fn patterns(&self) -> HashMap<String, Vec<&YieldLine>> {
        let mut patterns: HashMap<_, Vec<_>> = HashMap::new();
        self.yields.iter().for_each(|line| patterns.entry(key(&line.pattern)).or_default().push(line));
        patterns
    }

    /// Takes over all that was typed into `old`, which was planned before. A line that is gone stays if it was typed into.
    pub fn keep_typed(&mut self, old: &Books) {
        let runs = Index::of(&self.runs, |line| &line.pattern);
        for line in old.runs.iter().filter(|line| line.is_typed()) {
            match runs.find(&line.pattern).map(|at| &mut self.runs[at]).filter(|own| !own.is_typed()) {
                // What it was planned at stays beside what was cut.
                Some(own) if line.sheets.is_some() => {
                    *own = RunLine { material: own.material.clone(), blanks: own.blanks.clone(), ..line.clone() }
                }
                Some(own) => own.note = line.note.clone(),
                None => {
                    self.runs.push(RunLine { planned: line.planned.filter(|_| line.sheets.is_some()), ..line.clone() })
                }
            }
        }
        let known = self.patterns().into_keys().collect::<HashSet<_>>();
        let typed: HashSet<String> =
            old.runs.iter().filter(|line| line.is_typed()).map(|line| key(&line.pattern)).collect();
        let is_wanted = |line: &&YieldLine| typed.contains(&key(&line.pattern)) && !known.contains(&key(&line.pattern));
        self.yields.extend(old.yields.iter().filter(is_wanted).cloned());
        let blanks = Index::of(&self.blanks, |line| &line.part);
        for line in old.blanks.iter().filter(|line| line.is_typed()) {
            match blanks.find(&line.part).map(|at| &mut self.blanks[at]) {
                Some(own) => {
                    (own.used, own.counted, own.owed, own.note) =
                        (line.used, line.counted, line.owed, line.note.clone())
                }
                None => self.blanks.push(line.clone()),
            }
        }
        let steel = Index::of(&self.steel, |line| &line.material);
        for line in old.steel.iter().filter(|line| line.is_typed()) {
            match steel.find(&line.material).map(|at| &mut self.steel[at]) {
                Some(own) => (own.in_store, own.paid, own.note) = (line.in_store, line.paid, line.note.clone()),
                None => self.steel.push(line.clone()),
            }
        }
    }

    /// Advised orders count as placed, until the workbook's own list of that material's orders changes.
    pub fn on_order<'b>(&'b self, material: &'b str, now: &AsRead) -> impl Iterator<Item = &'b Ahead> {
        let is_own = move |code: &String| key(code) == key(material);
        let then = self.steel.iter().find(|line| is_own(&line.material)).and_then(|line| line.as_read.all_orders);
        let is_list_as_it_was = (then.unwrap_or(0.0) - now.all_orders.unwrap_or(0.0)).abs() < 1e-6;
        self.orders_ahead.iter().filter(move |order| is_list_as_it_was && is_own(&order.code))
    }
}
