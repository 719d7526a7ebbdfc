//! The input workbook to fill in, with instructions and a small invented example.
//!
//! `tabs` says what each tab holds, `coils` what differs for a plant on coils, and `writer` how a tab is written.
//! `first_plan` lists the columns and settings that come first.

mod coils;
mod first_plan;
mod tabs;
mod writer;

use super::page::{RULE, Theme, pack_sheets};
use crate::plant::MaterialForm;
use crate::text::Language;
use rust_xlsxwriter::XlsxError;
use writer::Writer;

pub(crate) fn template(form: MaterialForm, language: Language) -> Result<Vec<u8>, XlsxError> {
    let is_of_coils = form == MaterialForm::Coil;
    let writer = Writer { theme: Theme { language, is_of_coils, ..Theme::default() } };
    let mut sheets = vec![writer.guide()?];
    let mut further = Vec::new();
    if is_of_coils {
        sheets.extend([writer.parts_on_coils()?, writer.bought_coils()?]);
        further.extend([writer.coils_in_store()?, writer.machines()?]);
    } else {
        sheets.extend([writer.parts()?, writer.materials()?]);
        further.push(writer.patterns()?);
    }
    sheets.extend([writer.needs()?, writer.settings()?]);
    further.extend([
        writer.products()?,
        writer.purchase_orders()?,
        writer.limits()?,
        writer.scenarios()?,
        writer.mapping()?,
    ]);

    // The tabs that few plants need come last, and are grey.
    for mut optional in further {
        optional.set_tab_color(RULE);
        sheets.push(optional);
    }
    pack_sheets(sheets.into_iter().map(Ok))
}
