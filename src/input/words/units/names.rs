//! The units that are known, and the words for them. A list of words has `|` between them.

use super::Base;
use crate::input::words::is_among;
use crate::text::{Text, reading};

/// Bases of one kind, each after the list of its names.
pub(super) type Bases = &'static [(&'static str, Base)];

/// The base that `term` names.
pub(super) fn look_up(term: &str, bases: Bases) -> Option<Base> {
    let (_, base) = bases.iter().find(|(names, _)| is_among(term, names))?;
    Some(*base)
}

pub(super) fn names_weight(term: &str) -> bool {
    look_up(term, WEIGHTS).is_some()
}

const fn metric(name: Text, factor: f64) -> Base {
    Base { name, factor, is_imperial: false }
}

const fn imperial(name: Text, factor: f64) -> Base {
    Base { name, factor, is_imperial: true }
}

/// A base that both systems share.
const fn common(name: Text, factor: f64) -> Base {
    metric(name, factor)
}

/// In kg.
const POUND: f64 = 0.453_592_37;
pub(in crate::input) const KG: Base = metric(reading::KG, 1.0);
pub(in crate::input) const TONNE: Base = metric(reading::TONNE, 1e3);
/// A tonne, unless the workbook is in pounds.
pub(in crate::input) const TON: Base = metric(reading::TON, 1e3);
pub(in crate::input) const SHORT_TON: Base = imperial(reading::SHORT_TON, 2e3 * POUND);
pub(in crate::input) const LB: Base = imperial(reading::LB, POUND);
pub(in crate::input) const CWT: Base = imperial(reading::CWT, 100.0 * POUND);
pub(super) const MM: Base = metric(reading::MM, 1.0);
pub(in crate::input) const INCH: Base = imperial(reading::INCH, 25.4);
pub(in crate::input) const PIECE: Base = common(reading::PIECE, 1.0);
pub(super) const MONTH: Base = common(reading::MONTH, 1.0);
pub(super) const DAY: Base = common(reading::DAY, 1.0);
pub(super) const HOUR: Base = common(reading::HOUR, 1.0);
pub(super) const MINUTE: Base = common(reading::MINUTE, 1.0);
pub(in crate::input) const PERCENT: Base = common(reading::PERCENT, 0.01);

pub(super) const WEIGHTS: Bases = &[
    ("kg|kgs|kilo|kilogram|kilograms|кг|килограмм", KG),
    ("g|gr|gram|grams|г|гр|грамм|граммы", metric(reading::GRAM, 1e-3)),
    ("t|tonne|tonnes|mt|metricton|metrictons|1000kg|1000кг|т|тн|тонн|тонна|тонну|тонны|тоннах", TONNE),
    ("ton|tons", TON),
    ("100kg|100кг", metric(reading::HUNDRED_KG, 100.0)),
    ("lb|lbs|pound|pounds|фунт|фунты|фунтов", LB),
    ("oz|ounce|ounces", imperial(reading::OUNCE, POUND / 16.0)),
    ("cwt|hundredweight|100lb|100lbs", CWT),
    ("shortton|shorttons|netton|uston|nt|2000lb|2000lbs", SHORT_TON),
    ("longton|longtons|grosston|gt", imperial(reading::LONG_TON, 2240.0 * POUND)),
];
pub(in crate::input) const METRE: Base = metric(reading::METRE, 1e3);
pub(in crate::input) const FOOT: Base = imperial(reading::FOOT, 304.8);
pub(super) const LENGTHS: Bases = &[
    ("mm|мм", MM),
    ("cm|см", metric(reading::CM, 10.0)),
    ("m|м", METRE),
    ("inch|inches|ins|\"|″|”|дюйм|дюймы|дюймов|дюймах", INCH),
    ("ft|foot|feet|′|фут|футы|футов", FOOT),
];
/// For a time that the model counts in months.
pub(super) const TIMES_IN_MONTHS: Bases =
    &[(MONTHS, MONTH), (WEEKS, common(reading::WEEK, 7.0 / 30.0)), (DAYS, common(reading::DAY, 1.0 / 30.0))];
/// For a time that the model counts in days.
pub(super) const TIMES_IN_DAYS: Bases =
    &[(DAYS, DAY), (WEEKS, common(reading::WEEK, 7.0)), (MONTHS, common(reading::MONTH, 30.0))];

const WEEKS: &str = "week|weeks|wk|wks|нед|недель|недели|неделях";
const DAYS: &str = "day|days|дн|дней|дни|день|днях|сут|суток";
pub(super) const HOURS: &str = "h|hr|hrs|hour|hours|ч|час|часов|часы";
pub(super) const MINUTES: &str = "min|mins|minute|minutes|мин|минут|минуты";

/// Words that only lead to a unit, or stand in its brackets.
pub(super) const LINKS: &str = "in|per|for|a|one|1|optional|required|в|за|на";
pub(super) const PIECES: &str = "each|ea|nos|pc|pcs|pce|stk|stück|piece|pieces|unit|units|blank|blanks|sheet|sht|\
    шт|штук|штука|штуку|ед|штуки|единицу|заготовок|заготовку|лист|листа";
pub(super) const MONTHS: &str = "month|months|mo|mos|mth|mths|мес|месяц|месяца|месяцев|месяцы|месяцах";
pub(super) const THOUSANDS: &str = "thousand|thousands|тыс|тысяч|тысячах";
pub(super) const PERCENTS: &str = "%|percent|pct|процент|процентов|процентах";
pub(super) const SHARES: &str = "share|доля";
/// A set-up's cost is for one run, as another cost is for one piece.
pub(super) const RUNS: &str = "run|наладку";
/// Units that no field is read in.
pub(super) const FOREIGN: &str = "%|hour|hours|cent|cents|sheets|100|1000|час|коп|листов";
/// Words that change the size of a sum of money, and so must never be passed over as remarks.
pub(super) const SCALES: &str = "k|keur|kusd|mln|million|millions|hundred|dozen|ct|pence|p|млн|копеек|копейки|копейках|\
    sq|sqft|sqm|sf|psf|square|m²|м²|кв|box|pack|bundle|coil|pallet|пачку|упак|рулон";
/// Words beside a price that say nothing of its unit.
pub(super) const REMARKS: &str =
    "net|excl|incl|ex|excluding|including|of|vat|tax|scrap|delivered|standard|std|без|с|ндс";
