//! A working week, as in `Mon-Sat`, `пн, вт, чт` or `6`.

use super::is_among;
use super::wording::placed_words;
use crate::input::value::Value;

const NAMES: [&str; 7] = [
    "monday|понедельник|понедельника|пн",
    "tuesday|вторник|вторника|вт",
    "wednesday|среда|среды|среду|ср",
    "thursday|четверг|четверга|чт",
    "friday|пятница|пятницы|пятницу|пт",
    "saturday|суббота|субботы|субботу|сб",
    "sunday|воскресенье|воскресенья|вс",
];
const DASHES: [char; 4] = ['-', '–', '—', '…'];
const THROUGH: &str = "to|through|thru|по|до";
const FILLERS: &str = "from|and|day|days|с|со|и|дней|дня|день";

/// Which days are worked, from Monday on. A number counts the days from Monday. None unless some day is named.
pub(in crate::input) fn working_week(value: &Value) -> Option<[bool; 7]> {
    let text = value.shown();
    let mut words = placed_words(&text);
    words.retain(|word| !is_among(&word.text, FILLERS));
    if let [only] = &words[..]
        && let Ok(count @ 1..=7) = only.text.parse::<usize>()
        && !text.starts_with('-')
    {
        return Some(std::array::from_fn(|day| day < count));
    }

    let mut week = [false; 7];
    let mut last_day = None;
    let mut last_end = 0;
    let mut is_range = false;
    for word in words {
        is_range |= text[last_end..word.end].contains(DASHES);
        last_end = word.end;
        if is_among(&word.text, THROUGH) {
            is_range = true;
            continue;
        }
        let day = weekday(&word.text)?;
        // A range may run over the weekend, as Sun-Thu does.
        let first = if is_range { last_day? } else { day };
        for step in 0..=(day + 7 - first) % 7 {
            week[(first + step) % 7] = true;
        }
        last_day = Some(day);
        is_range = false;
    }
    let ends_open = is_range || text[last_end..].contains(DASHES);
    if last_day.is_none() || ends_open { None } else { Some(week) }
}

/// In days after Monday. Two letters of its name will do.
fn weekday(word: &str) -> Option<usize> {
    if word.chars().count() < 2 {
        return None;
    }
    NAMES.iter().position(|names| names.split('|').any(|name| name.starts_with(word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn week(text: &str) -> Option<String> {
        let days = working_week(&Value::text(text)?)?;
        Some(days.map(|is_worked| if is_worked { 'x' } else { '.' }).iter().collect())
    }

    #[test]
    fn a_week_is_a_range_a_list_or_a_count() {
        for text in ["Mon-Sat", "Monday to Saturday", "пн–сб", "с понедельника по субботу", "6", "6 days"]
        {
            assert_eq!(week(text).as_deref(), Some("xxxxxx."), "{text}");
        }
        assert_eq!(week("Sun - Thu").as_deref(), Some("xxxx..x"));
        assert_eq!(week("Mo, Tu and Thu-Fri").as_deref(), Some("xx.xx.."));
    }

    #[test]
    fn anything_else_is_no_week() {
        for text in ["40", "0", "-5", "5.5", "Mon-", "-Fri", "shifts", "days", "M-F"] {
            assert_eq!(week(text), None, "{text}");
        }
    }
}
