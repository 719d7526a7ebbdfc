//! Turns a style into Excel's format.

use super::style::{NumberFormat, Role, Style};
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

impl Theme {
    pub fn decimals(&self, number_format: NumberFormat) -> usize {
        let cost = self.usual_cost.unwrap_or(1.0);
        let for_tiny_money = [0.05, 0.005, 0.0005].iter().filter(|&&limit| cost < limit).count();
        match number_format {
            NumberFormat::Count if self.is_fractional => 2,
            NumberFormat::Money => 2 + for_tiny_money,
            NumberFormat::UnitMoney if cost >= 200.0 => 2,
            NumberFormat::UnitMoney => 4 + for_tiny_money,
            NumberFormat::Kilograms | NumberFormat::Percent => 1,
            NumberFormat::Tonnes | NumberFormat::TwoDecimals => 2,
            NumberFormat::BlankKilograms | NumberFormat::FinePercent => 3,
            _ => 0,
        }
    }

    /// As a heading gives it.
    pub fn unit(&self, number_format: NumberFormat) -> Option<&str> {
        match number_format {
            NumberFormat::Money | NumberFormat::UnitMoney => self.currency.as_deref(),
            NumberFormat::Kilograms | NumberFormat::BlankKilograms => Some(self.weight_unit()),
            NumberFormat::Tonnes => {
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
    pub fn heading(&self, name: Text, number_format: NumberFormat) -> String {
        let mut name = name.get(self.language).to_owned();
        for (usual, own) in [(report::MM, self.length_unit()), (report::KG, self.weight_unit())] {
            let usual = usual.get(self.language);
            name = name
                .rfind(usual)
                .filter(|at| name[at + usual.len()..].trim_end_matches(')').is_empty())
                .map_or(name.clone(), |at| format!("{}{own}{}", &name[..at], &name[at + usual.len()..]));
        }
        self.unit(number_format)
            .filter(|_| !name.ends_with(')'))
            .map_or_else(|| name.to_owned(), |unit| format!("{name} ({unit})"))
    }

    fn suffix(&self, style: Style) -> String {
        let is_safe = |unit: &&str| {
            !matches!(style.number_format, NumberFormat::Money | NumberFormat::UnitMoney) || CURRENCIES.contains(unit)
        };
        self.unit(style.number_format)
            .filter(|_| style.shows_unit)
            .filter(is_safe)
            .map(|unit| format!(" {unit}"))
            .unwrap_or_default()
    }

    /// About as a spreadsheet shows it, to size the column by.
    pub fn shown(&self, number: f64, style: Style) -> String {
        let decimals = self.decimals(style.number_format) + style.more_decimals;
        match style.number_format {
            NumberFormat::General => number.to_string().chars().take(11).collect(),
            NumberFormat::FactoryPrice => names::FACTORY.get(self.language).to_owned(),
            NumberFormat::Percent | NumberFormat::FinePercent => fixed(100.0 * number, decimals, self.language) + "%",
            _ => fixed(number, decimals, self.language) + &self.suffix(style),
        }
    }

    fn format_code(&self, style: Style) -> Option<String> {
        let decimals = self.decimals(style.number_format) + style.more_decimals;
        let places = if decimals == 0 { String::new() } else { format!(".{}", "0".repeat(decimals)) };
        let suffix = Some(self.suffix(style))
            .filter(|suffix| !suffix.is_empty())
            .map(|suffix| format!("\"{suffix}\""))
            .unwrap_or_default();
        let number = format!("#,##0{places}{suffix}");
        match style.number_format {
            NumberFormat::Text | NumberFormat::WrappedText | NumberFormat::General => None,
            NumberFormat::FactoryPrice => Some(format!("0.0000;-0.0000;\"{}\"", names::FACTORY.get(self.language))),
            NumberFormat::Percent | NumberFormat::FinePercent => Some(format!("0{places}%")),
            _ if style.role == Role::Headline => Some(number),
            _ => Some(format!("{number};-{number};\"–\"")),
        }
    }

    pub fn format(&self, style: Style) -> Format {
        let mut format = Format::new()
            .set_font_name("Calibri")
            .set_font_size(style.font_size())
            .set_align(FormatAlign::VerticalCenter);
        format = match style.number_format {
            NumberFormat::Text => format.set_align(FormatAlign::Left).set_indent(1),
            NumberFormat::WrappedText => format.set_align(FormatAlign::Left).set_indent(1).set_text_wrap(),
            _ => format.set_align(FormatAlign::Right).set_indent(1),
        };
        if let Some(number_format) = self.format_code(style).filter(|_| style.role != Role::Heading) {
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
        format = match style.role {
            Role::Body | Role::Strong => format,
            Role::Title | Role::Section => format.set_font_color(INK),
            Role::Note => format.set_font_color(MUTED),
            Role::Heading => format
                .set_font_color(Color::White)
                .set_background_color(INK)
                .set_text_wrap()
                .set_align(FormatAlign::Top),
            Role::Repeat => format.set_font_color(FAINT),
            Role::Shaded => format.set_background_color(TINT),
            Role::Total => {
                format.set_background_color(TINT).set_border_top(FormatBorder::Thin).set_border_top_color(INK)
            }
            Role::Headline => format.set_font_color(INK).set_background_color(TINT),
            Role::Good => format.set_font_color(GOOD),
            Role::Bad => format.set_font_color(BAD),
            Role::Link => format.set_font_color(ACCENT).set_underline(FormatUnderline::Single),
            Role::Strip { shaded, upright } => {
                let format =
                    boxed(format).set_background_color(if shaded { Color::RGB(0xDDE5EC) } else { Color::White });
                if upright { format.set_rotation(90) } else { format }
            }
            Role::Box => format.set_border(FormatBorder::Thin).set_align(FormatAlign::Top).set_font_color(MUTED),
            Role::Tag => format.set_border(FormatBorder::Dashed).set_align(FormatAlign::VerticalCenter).set_indent(1),
            Role::Entry => format
                .set_background_color(CREAM)
                .set_font_color(GIVEN)
                .set_border(FormatBorder::Thin)
                .set_border_color(RULE),
            Role::Waste => {
                let hatched = boxed(format).set_pattern(FormatPattern::DarkUp).set_font_color(Color::White).set_bold();
                hatched.set_foreground_color(Color::RGB(0x303030)).set_background_color(Color::RGB(0x707070))
            }
        };
        if style.is_given { format.set_font_color(GIVEN) } else { format }
    }
}
