//! One closed month, as the tables of the Books tab need it.

use crate::fields::Field;
use crate::plant::books::{Books, Budget};
use crate::report::page::{Line, Role, Table};

pub(super) struct ClosedMonth<'m> {
    pub books: &'m Books,
    /// What the first plan that covered this month expected of it.
    pub first: Budget,
    pub name: String,
}

impl ClosedMonth<'_> {
    /// Starts a line with the month's name, and the code of a pattern, part or material.
    pub fn line<'t, 'p, 'a>(&self, table: &'t mut Table<'p, 'a>, field: Field, code: &str) -> Line<'t, 'p, 'a> {
        let mut line = table.line(Role::Body);
        line.text(Field::Month, &self.name);
        line.text(field, code);
        line
    }
}
