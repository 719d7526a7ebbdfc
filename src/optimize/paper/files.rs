//! A model as a CPLEX LP file or a free-format MPS file.

use super::Model;
use crate::optimize::linear::Sense;
use std::io::{Result, Write};

/// Some readers refuse long lines.
const TERMS_PER_LINE: usize = 4;

impl Model {
    pub fn write_lp(&self, file: &mut impl Write) -> Result<()> {
        self.legend.iter().try_for_each(|line| writeln!(file, "\\ {line}"))?;
        write!(file, "Maximize\n profit:")?;
        self.write_terms(file, self.variables.iter().map(|(_, value)| *value).enumerate())?;
        writeln!(file, "\nSubject To")?;
        for row in &self.rows {
            write!(file, " {}:", row.name)?;
            self.write_terms(file, row.terms.iter().copied())?;
            writeln!(file, " {} {:?}", signs(row.sense).0, row.limit)?;
        }
        writeln!(file, "End")
    }

    fn write_terms(&self, file: &mut impl Write, terms: impl Iterator<Item = (usize, f64)>) -> Result<()> {
        for (at, (variable, coefficient)) in terms.enumerate() {
            let gap = if at > 0 && at.is_multiple_of(TERMS_PER_LINE) { "\n  " } else { " " };
            let sign = if coefficient < 0.0 { '-' } else { '+' };
            write!(file, "{gap}{sign} {:?} {}", coefficient.abs(), self.variables[variable].0)?;
        }
        Ok(())
    }

    pub fn write_mps(&self, file: &mut impl Write) -> Result<()> {
        self.legend.iter().try_for_each(|line| writeln!(file, "* {line}"))?;
        writeln!(file, "NAME cutplan\nOBJSENSE\n    MAX\nROWS\n N  profit")?;
        let mut columns = vec![Vec::new(); self.variables.len()];
        for row in &self.rows {
            writeln!(file, " {}  {}", signs(row.sense).1, row.name)?;
            row.terms.iter().for_each(|&(variable, coefficient)| columns[variable].push((&row.name, coefficient)));
        }
        writeln!(file, "COLUMNS")?;
        for ((name, value), entries) in self.variables.iter().zip(columns) {
            writeln!(file, "    {name}  profit  {value:?}")?;
            entries.iter().try_for_each(|(row, coefficient)| writeln!(file, "    {name}  {row}  {coefficient:?}"))?;
        }
        writeln!(file, "RHS")?;
        self.rows
            .iter()
            .filter(|row| row.limit != 0.0)
            .try_for_each(|row| writeln!(file, "    RHS  {}  {:?}", row.name, row.limit))?;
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
