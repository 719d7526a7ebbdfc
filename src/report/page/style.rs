//! A cell's style.

/// A cell's part in the page.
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
    /// The boxes of a layout's picture.
    Strip {
        shaded: bool,
        upright: bool,
    },
    Waste,
    /// To be filled in by hand.
    Box,
    /// To be cut out.
    Tag,
    /// To be filled in on the screen.
    Entry,
}

/// What a cell holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) enum NumberFormat {
    #[default]
    Text,
    /// Text that wraps.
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
    /// With two places.
    TwoDecimals,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) struct Style {
    pub role: Role,
    pub number_format: NumberFormat,
    pub is_given: bool,
    /// A thin line above the cell.
    pub is_ruled: bool,
    pub shows_unit: bool,
    /// Keeps a small negative figure from showing as -0.00.
    pub more_decimals: usize,
}

impl Style {
    pub fn of(role: Role, number_format: NumberFormat) -> Style {
        Style { role, number_format, shows_unit: matches!(role, Role::Total | Role::Headline), ..Style::default() }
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
            Role::Strip { .. } | Role::Waste => 9.0,
            _ => 10.0,
        }
    }

    pub fn is_bold(self) -> bool {
        use Role::*;
        matches!(self.role, Title | Section | Heading | Strong | Total | Headline | Good | Bad)
    }
}
