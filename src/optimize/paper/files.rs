//! Writes a model as a CPLEX LP file or a free-format MPS file.
//!
//! Numbers are written with `{:?}`, which keeps every digit.

use super::model::{Domain, Model, Variable};
use crate::optimize::linear::Sense;
use std::io::{Result, Write};

/// Some readers refuse long lines.
const TERMS_PER_LINE: usize = 4;

impl Model {
    pub fn write_lp(&self, file: &mut impl Write) -> Result<()> {
        for line in &self.legend {
            writeln!(file, "\\ {line}")?;
        }
        write!(file, "Maximize\n profit:")?;
        self.write_lp_terms(file, self.variables.iter().map(|variable| variable.value).enumerate())?;

        writeln!(file, "\nSubject To")?;
        for row in &self.rows {
            let sign = match row.sense {
                Sense::AtMost => "<=",
                Sense::AtLeast => ">=",
                Sense::Equal => "=",
            };
            write!(file, " {}:", row.name)?;
            self.write_lp_terms(file, row.terms.iter().copied())?;
            writeln!(file, " {sign} {:?}", row.limit)?;
        }

        self.write_lp_section(file, "General", Domain::Whole)?;
        self.write_lp_section(file, "Binary", Domain::Binary)?;
        writeln!(file, "End")
    }

    fn write_lp_terms(&self, file: &mut impl Write, terms: impl Iterator<Item = (usize, f64)>) -> Result<()> {
        for (at, (variable, coefficient)) in terms.enumerate() {
            let gap = if at > 0 && at.is_multiple_of(TERMS_PER_LINE) { "\n  " } else { " " };
            let sign = if coefficient < 0.0 { '-' } else { '+' };
            write!(file, "{gap}{sign} {:?} {}", coefficient.abs(), self.variables[variable].name)?;
        }
        Ok(())
    }

    /// Lists the variables of a domain under a heading, if there are any.
    fn write_lp_section(&self, file: &mut impl Write, heading: &str, domain: Domain) -> Result<()> {
        if self.variables.iter().any(|variable| variable.domain == domain) {
            writeln!(file, "{heading}")?;
        }
        for variable in self.variables.iter().filter(|variable| variable.domain == domain) {
            writeln!(file, " {}", variable.name)?;
        }
        Ok(())
    }

    pub fn write_mps(&self, file: &mut impl Write) -> Result<()> {
        for line in &self.legend {
            writeln!(file, "* {line}")?;
        }
        writeln!(file, "* For GLPK, delete OBJSENSE and MAX below, and run glpsol --max --freemps.")?;
        writeln!(file, "NAME cutplan\nOBJSENSE\n    MAX\nROWS\n N  profit")?;
        for row in &self.rows {
            let letter = match row.sense {
                Sense::AtMost => 'L',
                Sense::AtLeast => 'G',
                Sense::Equal => 'E',
            };
            writeln!(file, " {letter}  {}", row.name)?;
        }
        self.write_mps_columns(file)?;

        writeln!(file, "RHS")?;
        for row in self.rows.iter().filter(|row| row.limit != 0.0) {
            writeln!(file, "    RHS  {}  {:?}", row.name, row.limit)?;
        }
        self.write_mps_bounds(file)?;
        writeln!(file, "ENDATA")
    }

    /// MPS has the matrix column by column.
    fn write_mps_columns(&self, file: &mut impl Write) -> Result<()> {
        let mut columns = vec![Vec::new(); self.variables.len()];
        for row in &self.rows {
            for &(variable, coefficient) in &row.terms {
                columns[variable].push((&row.name, coefficient));
            }
        }

        writeln!(file, "COLUMNS")?;
        for (Variable { name, value, domain }, entries) in self.variables.iter().zip(columns) {
            let is_integer = *domain != Domain::Real;
            if is_integer {
                writeln!(file, "    MARKER  'MARKER'  'INTORG'")?;
            }
            writeln!(file, "    {name}  profit  {value:?}")?;
            for (row, coefficient) in entries {
                writeln!(file, "    {name}  {row}  {coefficient:?}")?;
            }
            if is_integer {
                writeln!(file, "    MARKER  'MARKER'  'INTEND'")?;
            }
        }
        Ok(())
    }

    /// Some readers take a whole number with no bound for 0 or 1, so each gets one.
    fn write_mps_bounds(&self, file: &mut impl Write) -> Result<()> {
        if self.variables.iter().any(|variable| variable.domain != Domain::Real) {
            writeln!(file, "BOUNDS")?;
        }
        for Variable { name, domain, .. } in &self.variables {
            match domain {
                Domain::Real => {}
                Domain::Whole => writeln!(file, " PL BOUND  {name}")?,
                Domain::Binary => writeln!(file, " BV BOUND  {name}")?,
            }
        }
        Ok(())
    }
}
