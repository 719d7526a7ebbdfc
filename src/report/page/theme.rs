//! Turns a [`Style`] into Excel's format: one palette, and number formats in the workbook's language and units.

use super::style::{NumberFormat, Role, Shade, Style};
use super::tab::Audience;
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
const FOR_THE_SHOP: Color = Color::RGB(0xE08A1E);
const FOR_THE_BUYER: Color = Color::RGB(0x3E8E5A);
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
    /// The plant has only coils, so nothing speaks of sheets.
    pub is_of_coils: bool,
    pub units: Units,
    /// A usual blank's cost, which sets the places of money.
    pub usual_cost: Option<f64>,
}

impl Theme {
    /// A text in the words that suit the plant.
    pub fn worded(&self, text: Text) -> Text {
        if self.is_of_coils { text.for_coils() } else { text }
    }

    /// How many decimal places are shown.
    pub fn decimals(&self, number_format: NumberFormat) -> usize {
        // Where blanks cost very little, as when money is in thousands, money gets up to three more places.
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

    /// The unit of such figures, where they have one.
    fn unit(&self, number_format: NumberFormat) -> Option<&str> {
        match number_format {
            NumberFormat::Money | NumberFormat::UnitMoney => self.currency.as_deref(),
            NumberFormat::Kilograms | NumberFormat::BlankKilograms => Some(self.weight_unit()),
            NumberFormat::Tonnes if self.units.pounds => Some(report::SHORT_TONS.get(self.language)),
            NumberFormat::Tonnes => Some(report::TONNES.get(self.language)),
            _ => None,
        }
    }

    pub fn weight_unit(&self) -> &'static str {
        if self.units.pounds { report::LB } else { report::KG }.get(self.language)
    }

    /// How many of the workbook's units of weight make its ton.
    pub fn ton(&self) -> f64 {
        if self.units.pounds { 2000.0 } else { 1000.0 }
    }

    pub fn length_unit(&self) -> &'static str {
        if self.units.inches { report::INCHES } else { report::MM }.get(self.language)
    }

    /// A column's heading, with the unit of its figures in brackets.
    ///
    /// Names are worded in mm and kg, so one that ends in either gets the workbook's own unit in its place.
    pub fn heading(&self, name: Text, number_format: NumberFormat) -> String {
        let mut heading = self.worded(name).get(self.language).to_owned();
        replace_final_unit(&mut heading, report::MM.get(self.language), self.length_unit());
        replace_final_unit(&mut heading, report::KG.get(self.language), self.weight_unit());
        let has_unit_already = heading.ends_with(')');
        match self.unit(number_format) {
            Some(unit) if !has_unit_already => format!("{heading} ({unit})"),
            _ => heading,
        }
    }

    /// What stands after a figure: a space and its unit, or nothing.
    fn suffix(&self, style: Style) -> String {
        let Some(unit) = self.unit(style.number_format) else { return String::new() };
        let is_money = matches!(style.number_format, NumberFormat::Money | NumberFormat::UnitMoney);
        let is_users_text = is_money && !CURRENCIES.contains(&unit);
        if style.shows_unit && !is_users_text { format!(" {unit}") } else { String::new() }
    }

    /// A number about as a spreadsheet shows it, to size its column by.
    pub fn shown(&self, number: f64, style: Style) -> String {
        let decimals = self.decimals(style.number_format) + style.more_decimals;
        match style.number_format {
            NumberFormat::General => number.to_string().chars().take(11).collect(),
            NumberFormat::Date => "0000-00-00".to_owned(),
            NumberFormat::FactoryPrice => names::FACTORY.get(self.language).to_owned(),
            NumberFormat::Percent | NumberFormat::FinePercent => fixed(100.0 * number, decimals, self.language) + "%",
            _ => fixed(number, decimals, self.language) + &self.suffix(style),
        }
    }

    /// Excel's code for the number format, or None for its General.
    fn format_code(&self, style: Style) -> Option<String> {
        let decimals = self.decimals(style.number_format) + style.more_decimals;
        let places = if decimals == 0 { String::new() } else { format!(".{}", "0".repeat(decimals)) };
        let mut number = format!("#,##0{places}");
        let suffix = self.suffix(style);
        if !suffix.is_empty() {
            number = format!("{number}\"{suffix}\"");
        }
        // A code of three sections is for positive numbers, negative numbers and zero.
        match style.number_format {
            NumberFormat::Text | NumberFormat::WrappedText | NumberFormat::General => None,
            NumberFormat::Date if self.language == Language::Russian => Some("dd.mm.yyyy".to_owned()),
            NumberFormat::Date => Some("yyyy-mm-dd".to_owned()),
            NumberFormat::FactoryPrice => Some(format!("0.0000;-0.0000;\"{}\"", names::FACTORY.get(self.language))),
            NumberFormat::Percent | NumberFormat::FinePercent => Some(format!("0{places}%")),
            _ if style.role == Role::Headline => Some(number),
            _ => Some(format!("{number};-{number};\"–\"")),
        }
    }

    /// The library's format for a style.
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
        // A heading takes only its alignment from the figures below it.
        if style.role != Role::Heading
            && let Some(code) = self.format_code(style)
        {
            format = format.set_num_format(code);
        }
        if style.is_bold() {
            format = format.set_bold();
        }
        if style.is_ruled {
            format = format.set_border_top(FormatBorder::Thin).set_border_top_color(RULE);
        }
        format = coloured_for(style.role, format);
        if style.is_given {
            format = format.set_font_color(GIVEN);
        }
        format
    }
}

/// Replaces the unit `usual` by `own`, where nothing but closing brackets follows it.
fn replace_final_unit(heading: &mut String, usual: &str, own: &str) {
    let Some(start) = heading.rfind(usual) else { return };
    let end = start + usual.len();
    if heading[end..].chars().all(|letter| letter == ')') {
        heading.replace_range(start..end, own);
    }
}

/// Adds a role's colours and borders to a format.
fn coloured_for(role: Role, format: Format) -> Format {
    match role {
        Role::Body | Role::Strong => format,
        Role::Title | Role::Section => format.set_font_color(INK),
        Role::Note => format.set_font_color(MUTED),
        Role::Heading => {
            format.set_font_color(Color::White).set_background_color(INK).set_text_wrap().set_align(FormatAlign::Top)
        }
        Role::Repeat => format.set_font_color(FAINT),
        Role::Shaded => format.set_background_color(TINT),
        Role::Total => format.set_background_color(TINT).set_border_top(FormatBorder::Thin).set_border_top_color(INK),
        Role::Headline => format.set_font_color(INK).set_background_color(TINT),
        Role::Good => format.set_font_color(GOOD),
        Role::Bad => format.set_font_color(BAD),
        Role::Link => format.set_font_color(ACCENT).set_underline(FormatUnderline::Single),
        Role::Strip { shaded, upright } => {
            let background = if shaded { Color::RGB(0xDDE5EC) } else { Color::White };
            let format = boxed(format).set_background_color(background);
            if upright { format.set_rotation(90) } else { format }
        }
        Role::Waste => {
            let hatched = boxed(format).set_pattern(FormatPattern::DarkUp).set_font_color(Color::White).set_bold();
            hatched.set_foreground_color(Color::RGB(0x303030)).set_background_color(Color::RGB(0x707070))
        }
        Role::Box => format.set_border(FormatBorder::Thin).set_align(FormatAlign::Top).set_font_color(MUTED),
        Role::Tag => format.set_border(FormatBorder::Dashed).set_align(FormatAlign::Top).set_indent(1),
        Role::Entry => format
            .set_background_color(CREAM)
            .set_font_color(GIVEN)
            .set_border(FormatBorder::Thin)
            .set_border_color(RULE),
        Role::Day(shade) => shaded(boxed(format).set_border(FormatBorder::Hair).set_border_color(RULE), shade),
    }
}

fn shaded(format: Format, shade: Shade) -> Format {
    let background = match shade {
        Shade::Empty => return format,
        Shade::DayOff => return format.set_background_color(TINT),
        Shade::Heading => INK,
        Shade::InTime => ACCENT,
        Shade::Late => BAD,
        Shade::Done => GOOD,
    };
    format.set_background_color(background).set_font_color(Color::White)
}

/// Centres the text within a border, for a box in the picture of a sheet.
fn boxed(format: Format) -> Format {
    format.set_indent(0).set_align(FormatAlign::Center).set_text_wrap().set_border(FormatBorder::Thin)
}

pub(super) fn tab_color(audience: Audience) -> Color {
    match audience {
        Audience::Everyone => INK,
        Audience::Shop => FOR_THE_SHOP,
        Audience::Buyer => FOR_THE_BUYER,
        Audience::Office => ACCENT,
        Audience::Auditor => RULE,
    }
}
