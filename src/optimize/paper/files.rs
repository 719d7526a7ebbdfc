//! A model as a CPLEX LP file or a free-format MPS file.

use super::{Domain, Model, Variable};
use crate::optimize::linear::Sense;
use std::io::{Result, Write};

/// Some readers refuse long lines.
const TERMS_PER_LINE: usize = 4;

impl Model {
    pub fn write_lp(&self, file: &mut impl Write) -> Result<()> {
        self.legend.iter().try_for_each(|line| writeln!(file, "\\ {line}"))?;
        write!(file, "Maximize\n profit:")?;
        self.write_terms(file, self.variables.iter().map(|variable| variable.value).enumerate())?;
        writeln!(file, "\nSubject To")?;
        for row in &self.rows {
            write!(file, " {}:", row.name)?;
            self.write_terms(file, row.terms.iter().copied())?;
            writeln!(file, " {} {:?}", signs(row.sense).0, row.limit)?;
        }
        for (section, domain) in [("General", Domain::Whole), ("Binary", Domain::Binary)] {
            let mut members = self.variables.iter().filter(|variable| variable.domain == domain).peekable();
            if members.peek().is_some() {
                writeln!(file, "{section}")?;
            }
            members.try_for_each(|variable| writeln!(file, " {}", variable.name))?;
        }
        writeln!(file, "End")
    }

    fn write_terms(&self, file: &mut impl Write, terms: impl Iterator<Item = (usize, f64)>) -> Result<()> {
        for (at, (variable, coefficient)) in terms.enumerate() {
            let gap = if at > 0 && at.is_multiple_of(TERMS_PER_LINE) { "\n  " } else { " " };
            let sign = if coefficient < 0.0 { '-' } else { '+' };
            write!(file, "{gap}{sign} {:?} {}", coefficient.abs(), self.variables[variable].name)?;
        }
        Ok(())
    }

    pub fn write_mps(&self, file: &mut impl Write) -> Result<()> {
        self.legend.iter().try_for_each(|line| writeln!(file, "* {line}"))?;
        writeln!(file, "* For GLPK, delete OBJSENSE and MAX below, and run glpsol --max --freemps.")?;
        writeln!(file, "NAME cutplan\nOBJSENSE\n    MAX\nROWS\n N  profit")?;
        let mut columns = vec![Vec::new(); self.variables.len()];
        for row in &self.rows {
            writeln!(file, " {}  {}", signs(row.sense).1, row.name)?;
            row.terms.iter().for_each(|&(variable, coefficient)| columns[variable].push((&row.name, coefficient)));
        }
        writeln!(file, "COLUMNS")?;
        for (Variable { name, value, domain }, entries) in self.variables.iter().zip(columns) {
            let marker = |kind| {
                if *domain == Domain::Real { String::new() } else { format!("    MARKER  'MARKER'  '{kind}'\n") }
            };
            writeln!(file, "{}    {name}  profit  {value:?}", marker("INTORG"))?;
            entries.iter().try_for_each(|(row, coefficient)| writeln!(file, "    {name}  {row}  {coefficient:?}"))?;
            write!(file, "{}", marker("INTEND"))?;
        }
        writeln!(file, "RHS")?;
        self.rows
            .iter()
            .filter(|row| row.limit != 0.0)
            .try_for_each(|row| writeln!(file, "    RHS  {}  {:?}", row.name, row.limit))?;
        // Some readers take a whole number with no bound for 0 or 1.
        for (at, variable) in self.variables.iter().filter(|variable| variable.domain != Domain::Real).enumerate() {
            let (section, bound) =
                (if at == 0 { "BOUNDS\n" } else { "" }, if variable.domain == Domain::Whole { "PL" } else { "BV" });
            writeln!(file, "{section} {bound} BOUND  {}", variable.name)?;
        }
        writeln!(file, "ENDATA")
    }
}

/// In an LP file and in an MPS file.
fn signs(sense: Sense) -> (&'static str, char) {
    match sense {
        Sense::AtMost => ("<=", 'L'),
        Sense::AtLeast => (">=", 'G'),
        Sense::Equal => ("=", 'E'),
    }
}
