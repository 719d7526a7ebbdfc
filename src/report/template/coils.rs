//! The tabs in which the template for coils differs from that for sheets, and their small invented example.

use super::tabs::example;
use super::writer::Entry::{self, *};
use super::writer::{Writer, Written};
use crate::fields::{Field, Topic};
use crate::text::{coils, guide};

const WIDE: Entry = Word(coils::EXAMPLE_WIDE);

impl Writer {
    pub fn parts_on_coils(&self) -> Written {
        let fields =
            [Field::Part, Field::Name, Field::BlankWeight, Field::Material, Field::StripWidth, Field::BlankLength];
        let rows = [
            [Code("P-101"), Word(guide::EXAMPLE_PANEL), Figure(3.1), WIDE, Figure(440.0), Figure(495.0)],
            [Code("P-102"), Word(guide::EXAMPLE_BRACKET), Figure(0.62), WIDE, Figure(175.0), Figure(250.0)],
            [Code("P-103"), Word(guide::EXAMPLE_COVER), Figure(1.5), WIDE, Figure(345.0), Figure(310.0)],
        ];
        self.declared(Topic::Parts, Vec::new(), &example(fields, &rows))
    }

    pub fn bought_coils(&self) -> Written {
        let given = [
            Field::Material,
            Field::Grade,
            Field::Form,
            Field::CoilWidth,
            Field::CoilWeight,
            Field::Thickness,
            Field::SheetPrice,
            Field::ScrapPrice,
            Field::EdgeTrim,
            Field::EndCrop,
        ];
        let (grade, form) = (Word(coils::EXAMPLE_GRADE), Word(coils::COIL));
        let (price, scrap) = (self.money(820.0, 76_000.0), self.money(0.2, 18.0));
        let narrow = Word(coils::EXAMPLE_NARROW);
        let rows = [
            [WIDE, grade, form, Figure(1250.0), Figure(9000.0), Figure(2.0), price, scrap, Figure(6.0), Figure(4.0)],
            [narrow, grade, form, Figure(1000.0), Figure(6000.0), Figure(2.0), price, scrap, Figure(6.0), Figure(4.0)],
        ];
        let shown = [&given[..], &[Field::MostKnives, Field::OrderLeadTime, Field::MinimumOrder]].concat();
        self.with_fields(Topic::Materials, &shown, Vec::new(), &example(given, &rows))
    }

    pub fn coils_in_store(&self) -> Written {
        let shown = [
            Field::Coil,
            Field::Material,
            Field::CoilWeight,
            Field::CoilWidth,
            Field::CoilLength,
            Field::CoilCount,
            Field::SheetPrice,
            Field::AvailableFrom,
            Field::Heat,
        ];
        let mut sheet = self.with_fields(Topic::Coils, &shown, Vec::new(), &[])?;
        sheet.set_column_range_width_pixels(0, 1, 170)?;
        Ok(sheet)
    }

    pub fn machines(&self) -> Written {
        let mut shown: Vec<Field> =
            Topic::Machines.fields().iter().copied().filter(|field| field.hint(Topic::Machines).is_some()).collect();
        // What a machine takes comes before what it costs.
        shown.sort_by_key(|&field| (field != Field::Machine, field < Field::Form));
        let mut sheet = self.with_fields(Topic::Machines, &shown, Vec::new(), &[])?;
        sheet.set_column_width_pixels(0, 170)?;
        Ok(sheet)
    }
}
