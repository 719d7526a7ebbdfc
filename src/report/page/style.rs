//! A cell's style, as a tab asks for it: the cell's role on the page, and what kind of figure it holds.
//!
//! Tabs name no colours, fonts or decimal places. The workbook's `Theme` chooses those from the style.

/// What a cell is for, which sets its font, colours and borders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) enum Role {
    #[default]
    Body,
    Title,
    Section,
    Note,
    Heading,
    /// A body cell that matters most in its row.
    Strong,
    /// Repeats the cell above, for the sake of filters.
    Repeat,
    Shaded,
    Total,
    Headline,
    Good,
    Bad,
    Link,
    /// A strip in the picture of a sheet. Every other part is `shaded`, and `upright` text reads from bottom to top.
    Strip {
        shaded: bool,
        upright: bool,
    },
    /// The hatched waste in the picture of a sheet.
    Waste,
    /// A box on paper, to be filled in by hand.
    Box,
    /// A tag on paper, to be cut out.
    Tag,
    /// A cell for the planner to type into.
    Entry,
    /// A narrow cell for one day of a schedule.
    Day(Shade),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::report) enum Shade {
    Heading,
    Empty,
    DayOff,
    /// These three are parts of a run's bar.
    InTime,
    Late,
    Done,
}

/// What kind of thing a cell holds, which sets its alignment, decimal places and unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) enum NumberFormat {
    #[default]
    Text,
    WrappedText,
    /// As many places as the figure has.
    General,
    Whole,
    /// Sheets and blanks: whole, unless the plan is in fractions.
    Count,
    Money,
    /// For one blank or one kg.
    UnitMoney,
    /// A price that is zero because the factory pattern is used.
    FactoryPrice,
    Kilograms,
    BlankKilograms,
    Tonnes,
    Percent,
    FinePercent,
    /// Hours, minutes and other quantities that may have a fraction.
    TwoDecimals,
    Date,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) struct Style {
    pub role: Role,
    pub number_format: NumberFormat,
    /// The figure comes from the input, and is shown in blue.
    pub is_given: bool,
    /// A thin line above the cell.
    pub is_ruled: bool,
    /// The unit stands after the figure, and not only in the heading.
    pub shows_unit: bool,
    /// Keeps a small negative figure from showing as -0.00.
    pub more_decimals: usize,
}

impl Style {
    pub fn of(role: Role, number_format: NumberFormat) -> Style {
        Style { role, number_format, shows_unit: matches!(role, Role::Total | Role::Headline), ..Style::default() }
    }

    /// With a thin line above the cell, as the rows of a table have.
    pub fn ruled(role: Role, number_format: NumberFormat) -> Style {
        Style { is_ruled: true, ..Style::of(role, number_format) }
    }

    pub fn text(role: Role) -> Style {
        Style::of(role, NumberFormat::Text)
    }

    pub fn wrapped(role: Role) -> Style {
        Style::of(role, NumberFormat::WrappedText)
    }

    pub fn font_size(self) -> f64 {
        match self.role {
            Role::Headline => 20.0,
            Role::Title => 16.0,
            Role::Section | Role::Tag => 12.0,
            _ => 10.0,
        }
    }

    pub fn is_bold(self) -> bool {
        use Role::*;
        matches!(self.role, Title | Section | Heading | Strong | Total | Headline | Good | Bad)
    }
}
