//! What the planner has typed into a report, and carrying it over when the report is renewed.

use super::{BlankLine, Books, CoilLine, Index, OrderLine, Patterns, RunLine, SteelLine, key};
use std::collections::HashSet;

impl RunLine {
    fn is_typed(&self) -> bool {
        self.is_settled() || !self.note.is_empty()
    }
}

impl BlankLine {
    pub fn has_typed_figures(&self) -> bool {
        self.used.is_some() || self.counted.is_some() || self.owed.is_some()
    }

    fn is_typed(&self) -> bool {
        self.has_typed_figures() || !self.note.is_empty()
    }

    fn take_typed(&mut self, old: &BlankLine) {
        self.used = old.used;
        self.counted = old.counted;
        self.owed = old.owed;
        self.note = old.note.clone();
    }
}

impl SteelLine {
    pub fn has_typed_figures(&self) -> bool {
        self.received.is_some() || self.in_store.is_some() || self.paid.is_some()
    }

    fn is_typed(&self) -> bool {
        self.has_typed_figures() || !self.note.is_empty()
    }

    fn take_typed(&mut self, old: &SteelLine) {
        self.received = old.received;
        self.in_store = old.in_store;
        self.paid = old.paid;
        self.note = old.note.clone();
    }
}

impl OrderLine {
    pub fn is_typed(&self) -> bool {
        self.ordered.is_some() || !self.note.is_empty()
    }

    fn is_same_advice(&self, other: &OrderLine) -> bool {
        let are_advised = self.advised.is_some() && other.advised.is_some();
        let is_same_delivery = key(&self.material) == key(&other.material) && self.due == other.due;
        are_advised && is_same_delivery && self.advised_in == other.advised_in
    }
}

impl Books {
    pub fn is_typed(&self) -> bool {
        self.as_of.is_some()
            || self.runs.iter().any(RunLine::is_typed)
            || self.blanks.iter().any(BlankLine::is_typed)
            || self.steel.iter().any(SteelLine::is_typed)
            || self.coils.iter().any(CoilLine::is_typed)
            || self.orders.iter().any(OrderLine::is_typed)
    }

    /// Whether anything is typed that is known only once the month has begun. A price, an order or a note is not.
    pub fn tells_of_work_done(&self) -> bool {
        self.runs.iter().any(RunLine::is_settled)
            || self.blanks.iter().any(BlankLine::has_typed_figures)
            || self.steel.iter().any(|line| line.received.is_some() || line.in_store.is_some())
            || self.coils.iter().any(|line| line.left.is_some())
    }

    /// Takes over all that was typed into the `old` report. A line that is gone stays if it was typed into.
    pub fn keep_typed(&mut self, old: &Books) {
        self.as_of = old.as_of;
        self.keep_typed_runs(old);
        self.keep_patterns_of_typed_runs(old);
        self.keep_typed_orders(old);
        self.keep_typed_coils(old);
        let parts = Index::of(&self.blanks, |line| &line.part);
        for line in old.blanks.iter().filter(|line| line.is_typed()) {
            match parts.find(&line.part) {
                Some(at) => self.blanks[at].take_typed(line),
                None => self.blanks.push(line.clone()),
            }
        }
        let materials = Index::of(&self.steel, |line| &line.material);
        for line in old.steel.iter().filter(|line| line.is_typed()) {
            match materials.find(&line.material) {
                Some(at) => self.steel[at].take_typed(line),
                None => self.steel.push(line.clone()),
            }
        }
    }

    /// Takes over what was typed in rows that the planner added, for parts and materials that now have a line.
    pub fn adopt(&mut self, added_blanks: &[BlankLine], added_steel: &[SteelLine]) {
        let parts = Index::of(&self.blanks, |line| &line.part);
        for line in added_blanks {
            if let Some(at) = parts.find(&line.part)
                && !self.blanks[at].is_typed()
            {
                self.blanks[at].take_typed(line);
            }
        }
        let materials = Index::of(&self.steel, |line| &line.material);
        for line in added_steel {
            if let Some(at) = materials.find(&line.material)
                && !self.steel[at].is_typed()
            {
                self.steel[at].take_typed(line);
            }
        }
    }

    fn keep_typed_runs(&mut self, old: &Books) {
        // A new plan has no lines for what has been cut, and may split a run elsewhere than its typed sheets do.
        let firm_splits = self.split_runs_with_typed_sheets(old);
        let stays = |line: &&RunLine| line.cut_on.is_some() || firm_splits.contains(&key(&line.pattern));
        self.runs.retain(|line| !firm_splits.contains(&key(&line.pattern)));

        let runs = Index::of(&self.runs, |line| &line.pattern);
        for line in old.runs.iter().filter(|line| line.is_typed() && !stays(line)) {
            // What a run was planned at stays beside what was cut. A mere note keeps no plan alive.
            let planned = if line.sheets.is_some() { line.planned } else { None };
            match runs.find(&line.pattern) {
                Some(at) if !self.runs[at].is_typed() => {
                    let own = &mut self.runs[at];
                    own.note = line.note.clone();
                    if line.sheets.is_some() {
                        own.sheets = line.sheets;
                        own.planned = planned;
                    }
                }
                _ => self.runs.push(RunLine { planned, ..line.clone() }),
            }
        }
        self.runs.splice(..0, old.runs.iter().filter(stays).cloned());
    }

    /// The keys of the patterns that have typed sheets still to be cut, and several planned lines in either report.
    fn split_runs_with_typed_sheets(&self, old: &Books) -> HashSet<String> {
        let mut split = HashSet::new();
        for lines in [&self.runs, &old.runs] {
            let mut seen = HashSet::new();
            for line in lines.iter().filter(|line| line.planned.is_some() && line.cut_on.is_none()) {
                if !seen.insert(key(&line.pattern)) {
                    split.insert(key(&line.pattern));
                }
            }
        }
        let typed = old.runs.iter().filter(|line| line.sheets.is_some() && line.cut_on.is_none());
        typed.map(|line| key(&line.pattern)).filter(|pattern| split.contains(pattern)).collect()
    }

    fn keep_patterns_of_typed_runs(&mut self, old: &Books) {
        let known = Patterns::of(self);
        let typed = old.runs.iter().filter(|line| line.is_typed());
        let gone: HashSet<String> =
            typed.filter(|line| known.lines(&line.pattern).is_empty()).map(|line| key(&line.pattern)).collect();
        self.yields.extend(old.yields.iter().filter(|line| gone.contains(&key(&line.pattern))).cloned());
    }

    fn keep_typed_coils(&mut self, old: &Books) {
        let coils = Index::of(&self.coils, |line| &line.code);
        for line in old.coils.iter().filter(|line| line.is_typed()) {
            match coils.find(&line.code) {
                Some(at) => {
                    self.coils[at].left = line.left;
                    self.coils[at].note = line.note.clone();
                }
                None => self.coils.push(line.clone()),
            }
        }
    }

    fn keep_typed_orders(&mut self, old: &Books) {
        for line in old.orders.iter().filter(|line| line.is_typed()) {
            match self.orders.iter_mut().find(|own| own.is_same_advice(line) && !own.is_typed()) {
                Some(own) => {
                    own.ordered = line.ordered;
                    own.note = line.note.clone();
                }
                // What is no longer advised has been ordered all the same.
                None => self.orders.push(OrderLine { advised: line.advised.and(Some(0.0)), ..line.clone() }),
            }
        }
    }
}
