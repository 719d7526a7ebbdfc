//! How cells look: one palette, and number formats that carry their unit.

use crate::plant::Units;
use crate::text::{Language, Text, fixed, names, report};
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, FormatPattern, FormatUnderline};

pub(in crate::report) const INK: Color = Color::RGB(0x1F3A52);
pub(in crate::report) const ACCENT: Color = Color::RGB(0x3C78A8);
pub(in crate::report) const RULE: Color = Color::RGB(0xC9D2DA);
const TINT: Color = Color::RGB(0xE9EFF4);
const CREAM: Color = Color::RGB(0xFFF6D5);
const MUTED: Color = Color::RGB(0x5E6A75);
const FAINT: Color = Color::RGB(0x98A2AB);
/// Accountants mark the figures that were typed in, not worked out, in blue.
const GIVEN: Color = Color::RGB(0x0B45C9);
const GOOD: Color = Color::RGB(0x1D6B3A);
pub(in crate::report) const BAD: Color = Color::RGB(0xB3261E);

/// The currencies that may enter a number format. Any other label is the user's text, and only heads columns.
const CURRENCIES: [&str; 26] = [
    "EUR", "USD", "GBP", "CHF", "RUB", "UAH", "KZT", "BYN", "PLN", "CZK", "SEK", "NOK", "DKK", "TRY", "INR", "CNY",
    "JPY", "CAD", "AUD", "€", "$", "£", "₽", "руб.", "руб", "грн",
];

/// A cell's part in the page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) enum Look {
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
pub(in crate::report) enum Digits {
    #[default]
    Text,
    /// Text that wraps.
    Prose,
    /// As many places as the figure has.
    Plain,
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
    Time,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::report) struct Style {
    pub look: Look,
    pub digits: Digits,
    pub is_given: bool,
    /// A thin line above the cell.
    pub is_ruled: bool,
    pub shows_unit: bool,
    /// Keeps a small negative figure from showing as -0.00.
    pub more_decimals: usize,
}

/// What one workbook's formats depend on.
#[derive(Clone, Debug, Default)]
pub(in crate::report) struct Theme {
    pub language: Language,
    pub currency: Option<String>,
    pub is_fractional: bool,
    pub units: Units,
    /// A usual blank's cost, which sets the places of money.
    pub usual_cost: Option<f64>,
}

impl Style {
    pub fn of(look: Look, digits: Digits) -> Style {
        Style { look, digits, shows_unit: matches!(look, Look::Total | Look::Headline), ..Style::default() }
    }

    pub fn text(look: Look) -> Style {
        Style::of(look, Digits::Text)
    }

    pub fn prose(look: Look) -> Style {
        Style::of(look, Digits::Prose)
    }

    pub fn font_size(self) -> f64 {
        match self.look {
            Look::Headline => 20.0,
            Look::Title => 16.0,
            Look::Section | Look::Tag => 12.0,
            Look::Strip { .. } | Look::Waste => 9.0,
            _ => 10.0,
        }
    }

    pub fn is_bold(self) -> bool {
        use Look::*;
        matches!(self.look, Title | Section | Heading | Strong | Total | Headline | Good | Bad)
    }
}

impl Theme {
    pub fn decimals(&self, digits: Digits) -> usize {
        let cost = self.usual_cost.unwrap_or(1.0);
        let for_tiny_money = [0.05, 0.005, 0.0005].iter().filter(|&&limit| cost < limit).count();
        match digits {
            Digits::Count if self.is_fractional => 2,
            Digits::Money => 2 + for_tiny_money,
            Digits::UnitMoney if cost >= 200.0 => 2,
            Digits::UnitMoney => 4 + for_tiny_money,
            Digits::Kilograms | Digits::Percent => 1,
            Digits::Tonnes | Digits::Time => 2,
            Digits::BlankKilograms | Digits::FinePercent => 3,
            _ => 0,
        }
    }

    /// As a heading gives it.
    pub fn unit(&self, digits: Digits) -> Option<&str> {
        match digits {
            Digits::Money | Digits::UnitMoney => self.currency.as_deref(),
            Digits::Kilograms | Digits::BlankKilograms => Some(self.weight_unit()),
            Digits::Tonnes => {
                Some(if self.units.pounds { report::SHORT_TONS } else { report::TONNES }.get(self.language))
            }
            _ => None,
        }
    }

    pub fn weight_unit(&self) -> &'static str {
        if self.units.pounds { report::LB } else { report::KG }.get(self.language)
    }

    pub fn length_unit(&self) -> &'static str {
        if self.units.inches { report::INCHES } else { report::MM }.get(self.language)
    }

    /// A name that ends in mm or kg gets the workbook's own unit.
    pub fn heading(&self, name: Text, digits: Digits) -> String {
        let mut name = name.get(self.language).to_owned();
        for (usual, own) in [(report::MM, self.length_unit()), (report::KG, self.weight_unit())] {
            let usual = usual.get(self.language);
            name = name
                .rfind(usual)
                .filter(|at| name[at + usual.len()..].trim_end_matches(')').is_empty())
                .map_or(name.clone(), |at| format!("{}{own}{}", &name[..at], &name[at + usual.len()..]));
        }
        self.unit(digits)
            .filter(|_| !name.ends_with(')'))
            .map_or_else(|| name.to_owned(), |unit| format!("{name} ({unit})"))
    }

    fn suffix(&self, style: Style) -> String {
        let is_safe =
            |unit: &&str| !matches!(style.digits, Digits::Money | Digits::UnitMoney) || CURRENCIES.contains(unit);
        self.unit(style.digits)
            .filter(|_| style.shows_unit)
            .filter(is_safe)
            .map(|unit| format!(" {unit}"))
            .unwrap_or_default()
    }

    /// About as a spreadsheet shows it, to size the column by.
    pub fn shown(&self, number: f64, style: Style) -> String {
        let decimals = self.decimals(style.digits) + style.more_decimals;
        match style.digits {
            Digits::Plain => number.to_string().chars().take(11).collect(),
            Digits::FactoryPrice => names::FACTORY.get(self.language).to_owned(),
            Digits::Percent | Digits::FinePercent => fixed(100.0 * number, decimals, self.language) + "%",
            _ => fixed(number, decimals, self.language) + &self.suffix(style),
        }
    }

    fn number_format(&self, style: Style) -> Option<String> {
        let decimals = self.decimals(style.digits) + style.more_decimals;
        let places = if decimals == 0 { String::new() } else { format!(".{}", "0".repeat(decimals)) };
        let suffix = Some(self.suffix(style))
            .filter(|suffix| !suffix.is_empty())
            .map(|suffix| format!("\"{suffix}\""))
            .unwrap_or_default();
        let number = format!("#,##0{places}{suffix}");
        match style.digits {
            Digits::Text | Digits::Prose | Digits::Plain => None,
            Digits::FactoryPrice => Some(format!("0.0000;-0.0000;\"{}\"", names::FACTORY.get(self.language))),
            Digits::Percent | Digits::FinePercent => Some(format!("0{places}%")),
            _ if style.look == Look::Headline => Some(number),
            _ => Some(format!("{number};-{number};\"–\"")),
        }
    }

    pub fn format(&self, style: Style) -> Format {
        let mut format = Format::new()
            .set_font_name("Calibri")
            .set_font_size(style.font_size())
            .set_align(FormatAlign::VerticalCenter);
        format = match style.digits {
            Digits::Text => format.set_align(FormatAlign::Left).set_indent(1),
            Digits::Prose => format.set_align(FormatAlign::Left).set_indent(1).set_text_wrap(),
            _ => format.set_align(FormatAlign::Right).set_indent(1),
        };
        if let Some(number_format) = self.number_format(style).filter(|_| style.look != Look::Heading) {
            format = format.set_num_format(number_format);
        }
        if style.is_bold() {
            format = format.set_bold();
        }
        if style.is_ruled {
            format = format.set_border_top(FormatBorder::Thin).set_border_top_color(RULE);
        }
        let boxed = |format: Format| {
            format.set_indent(0).set_align(FormatAlign::Center).set_text_wrap().set_border(FormatBorder::Thin)
        };
        format = match style.look {
            Look::Body | Look::Strong => format,
            Look::Title | Look::Section => format.set_font_color(INK),
            Look::Note => format.set_font_color(MUTED),
            Look::Heading => format
                .set_font_color(Color::White)
                .set_background_color(INK)
                .set_text_wrap()
                .set_align(FormatAlign::Top),
            Look::Repeat => format.set_font_color(FAINT),
            Look::Shaded => format.set_background_color(TINT),
            Look::Total => {
                format.set_background_color(TINT).set_border_top(FormatBorder::Thin).set_border_top_color(INK)
            }
            Look::Headline => format.set_font_color(INK).set_background_color(TINT),
            Look::Good => format.set_font_color(GOOD),
            Look::Bad => format.set_font_color(BAD),
            Look::Link => format.set_font_color(ACCENT).set_underline(FormatUnderline::Single),
            Look::Strip { shaded, upright } => {
                let format =
                    boxed(format).set_background_color(if shaded { Color::RGB(0xDDE5EC) } else { Color::White });
                if upright { format.set_rotation(90) } else { format }
            }
            Look::Box => format.set_border(FormatBorder::Thin).set_align(FormatAlign::Top).set_font_color(MUTED),
            Look::Tag => format.set_border(FormatBorder::Dashed).set_align(FormatAlign::VerticalCenter).set_indent(1),
            Look::Entry => format
                .set_background_color(CREAM)
                .set_font_color(GIVEN)
                .set_border(FormatBorder::Thin)
                .set_border_color(RULE),
            Look::Waste => {
                let hatched = boxed(format).set_pattern(FormatPattern::DarkUp).set_font_color(Color::White).set_bold();
                hatched.set_foreground_color(Color::RGB(0x303030)).set_background_color(Color::RGB(0x707070))
            }
        };
        if style.is_given { format.set_font_color(GIVEN) } else { format }
    }
}
