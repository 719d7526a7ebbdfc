//! Words that count several pieces as one.

use super::is_among;
use super::wording::has_word;

/// The names of each multiple, and how many pieces it is.
const MULTIPLES: [(&str, f64); 7] = [
    ("pair|pairs|pr|prs|пара|пар|пары|парах", 2.0),
    ("dozen|dozens|doz|dz|дюжина|дюжин|дюжины", 12.0),
    ("hundred|hundreds|сотни|сотнях", 100.0),
    ("thousand|thousands|000|k|kpcs|тыс|тысяч|тысячи|тысячах", 1e3),
    ("lakh|lakhs|lac|lacs", 1e5),
    ("million|millions|mln|млн", 1e6),
    ("crore|crores", 1e7),
];
const PACKS: &str = "box|boxes|carton|cartons|ctn|pack|packs|case|cases|pallet|pallets|kit|kits|set|sets|\
    кор|коробок|коробки|упак|уп|упаковок|ящик|ящиков|компл";

/// How many pieces a word such as "dozen" counts.
pub(super) fn of(word: &str) -> Option<f64> {
    let (_, pieces) = MULTIPLES.iter().find(|(names, _)| is_among(word, names))?;
    Some(*pieces)
}

/// Whether a unit holds a number of pieces that only the plant knows.
pub(in crate::input) fn is_pack(unit: &str) -> bool {
    has_word(unit, PACKS)
}
