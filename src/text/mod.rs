//! Everything the program says, in English and Russian.
//!
//! The table is split by audience: [`faults`] for problems in a workbook, [`names`] for the
//! input's own words, [`reading`] for how it was read, [`report`], [`shop`] and [`rounds`] for
//! the result, [`guide`] for the template and [`status`] and [`help`] for
//! the terminal and the drop folder. `{0}`, `{1}` and so on stand for a text's arguments.

mod figures;

pub(crate) use figures::{fixed, plain, sheet_count};

/// The language of a result and its messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    English,
    /// Russian.
    Russian,
}

impl Language {
    pub(crate) const ALL: [Language; 2] = [Language::English, Language::Russian];

    /// Going by the alphabet of `text`.
    pub(crate) fn of(text: &str) -> Language {
        let is_cyrillic = text.chars().any(|letter| ('\u{400}'..='\u{4ff}').contains(&letter));
        if is_cyrillic { Language::Russian } else { Language::English }
    }

    /// As `--lang` gives it.
    pub(crate) fn code(self) -> &'static str {
        match self {
            Language::English => "en",
            Language::Russian => "ru",
        }
    }
}

/// One entry of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Text {
    english: &'static str,
    russian: &'static str,
}

/// A problem's cause and its mend. Both take the same arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fault {
    pub cause: Text,
    pub mend: Text,
}

/// A text with its arguments filled in, kept in both languages until the language is known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Phrase {
    english: String,
    russian: String,
}

/// What can be an argument of a text.
pub(crate) trait Say {
    fn say(&self, language: Language) -> String;
}

pub(crate) type Arguments<'a> = &'a [&'a dyn Say];

impl Text {
    pub const fn new(english: &'static str, russian: &'static str) -> Text {
        Text { english, russian }
    }

    pub fn get(self, language: Language) -> &'static str {
        match language {
            Language::English => self.english,
            Language::Russian => self.russian,
        }
    }

    /// Fills in one pass, so that braces in a user's text stay as they are. `{0:of}` is a month in the genitive.
    pub fn fill(self, language: Language, arguments: Arguments) -> String {
        let mut pieces = self.get(language).split('{');
        let mut filled = pieces.next().unwrap_or_default().to_owned();
        for (place, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            let number = place.trim_end_matches(":of");
            let argument = number.parse().ok().and_then(|at: usize| arguments.get(at));
            let said = argument.map(|argument| argument.say(language)).unwrap_or_default();
            // The stop of an abbreviation such as "руб." ends the sentence too.
            let rest = if said.ends_with('.') { rest.strip_prefix('.').unwrap_or(rest) } else { rest };
            filled += &if number == place { said } else { month_in_genitive(&said) };
            filled.push_str(rest);
        }
        filled
    }

    pub fn with(self, arguments: Arguments) -> Phrase {
        Phrase { english: self.fill(Language::English, arguments), russian: self.fill(Language::Russian, arguments) }
    }

    /// Each item of a text that is a list.
    pub fn items(self, separator: char) -> impl Iterator<Item = Phrase> {
        let mut russian = self.russian.split(separator);
        self.english.split(separator).map(move |english| Phrase {
            english: english.to_owned(),
            russian: russian.next().unwrap_or(english).to_owned(),
        })
    }
}

/// "апреля 2027" for "Апр 2027", and "месяца 4" for "Месяц 4".
fn month_in_genitive(month: &str) -> String {
    let (name, rest) = month.split_at(month.find(' ').unwrap_or(month.len()));
    let mut names = names::MONTH_NAMES.russian.split(' ').zip(days::MONTHS_OF_DATES.russian.split(' '));
    match names.find(|(short, _)| *short == name) {
        Some((_, genitive)) => format!("{genitive}{rest}"),
        None => format!("месяца {}", month.trim_start_matches("Месяц ")),
    }
}

impl Phrase {
    pub fn of(words: &dyn Say) -> Phrase {
        Phrase { english: words.say(Language::English), russian: words.say(Language::Russian) }
    }

    /// With one more sentence.
    pub fn followed_by(&self, next: &dyn Say) -> Phrase {
        let join = |language| format!("{} {}", self.say(language), next.say(language)).trim().to_owned();
        Phrase { english: join(Language::English), russian: join(Language::Russian) }
    }
}

impl Say for Text {
    fn say(&self, language: Language) -> String {
        self.get(language).to_owned()
    }
}

impl Say for Phrase {
    fn say(&self, language: Language) -> String {
        match language {
            Language::English => self.english.clone(),
            Language::Russian => self.russian.clone(),
        }
    }
}

impl Say for &str {
    fn say(&self, _: Language) -> String {
        (*self).to_owned()
    }
}

impl Say for String {
    fn say(&self, _: Language) -> String {
        self.clone()
    }
}

impl Say for f64 {
    fn say(&self, language: Language) -> String {
        plain(*self, language)
    }
}

impl Say for usize {
    fn say(&self, language: Language) -> String {
        plain(*self as f64, language)
    }
}

/// Declares texts as `NAME: "English", "Russian";`.
macro_rules! texts {
    ($($name:ident: $english:literal, $russian:literal;)*) => {
        $(pub(crate) const $name: super::Text = super::Text { english: $english, russian: $russian };)*
        #[cfg(test)]
        pub(super) const ALL: &[super::Text] = &[$($name),*];
    };
}

/// Declares faults as `NAME: "cause" "mend", "причина" "исправление";`.
macro_rules! faults {
    ($($name:ident: $cause:literal $mend:literal, $russian_cause:literal $russian_mend:literal;)*) => {
        $(pub(crate) const $name: super::Fault = super::Fault {
            cause: super::Text { english: $cause, russian: $russian_cause },
            mend: super::Text { english: $mend, russian: $russian_mend },
        };)*
        #[cfg(test)]
        pub(super) const ALL: &[super::Text] = &[$($name.cause, $name.mend),*];
    };
}

pub(crate) mod answers;
pub(crate) mod books;
mod books_faults;
mod coil_faults;
mod coil_wording;
pub(crate) mod coils;
pub(crate) mod days;
mod days_faults;
pub(crate) mod faults;
pub(crate) mod guide;
pub(crate) mod help;
mod input_faults;
pub(crate) mod names;
pub(crate) mod questions;
pub(crate) mod reading;
pub(crate) mod report;
pub(crate) mod rounds;
pub(crate) mod shop;
mod shop_faults;
pub(crate) mod status;
pub(crate) mod steps;
pub(crate) mod supply;

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn both_languages_take_the_same_arguments() {
        let places = |text: &'static str| text.split('{').skip(1).map(|rest| &rest[..1]).collect::<BTreeSet<_>>();
        for text in [
            faults::ALL,
            guide::ALL,
            help::ALL,
            names::ALL,
            reading::ALL,
            report::ALL,
            rounds::ALL,
            shop::ALL,
            shop_faults::ALL,
            status::ALL,
            steps::ALL,
            books_faults::ALL,
            books::ALL,
            coil_faults::ALL,
            coils::ALL,
            days::ALL,
            days_faults::ALL,
            supply::ALL,
            input_faults::ALL,
            answers::ALL,
            questions::ALL,
        ]
        .concat()
        {
            assert_eq!(places(text.english), places(text.russian), "{}", text.english);
            assert_ne!(text.english.is_empty(), !text.russian.is_empty(), "{}", text.english);
        }
    }

    #[test]
    fn a_text_for_coils_takes_the_arguments_of_the_one_for_sheets() {
        let places = |text: &'static str| text.split('{').skip(1).map(|rest| &rest[..1]).collect::<BTreeSet<_>>();
        for (usual, worded) in coil_wording::WORDING {
            assert_eq!(
                [places(worded.english), places(worded.russian)],
                [places(usual.english), places(usual.english)]
            );
        }
    }

    #[test]
    fn russian_declines_a_month_and_does_not_double_a_stop() {
        let until = |month: &str| shop::UNTIL.fill(Language::Russian, &[&"3", &month]);
        assert_eq!(["Апр 2027", "Май", "Месяц 4"].map(until), ["3 до апреля 2027", "3 до мая", "3 до месяца 4"]);
        assert_eq!(Text::new("", "Не больше {0}.").fill(Language::Russian, &[&"5 руб."]), "Не больше 5 руб.");
    }

    #[test]
    fn braces_in_an_argument_stay() {
        let text = Text { english: "{0} and {1}", russian: "" };
        assert_eq!(text.fill(Language::English, &[&"{1}", &1234.5]), "{1} and 1,234.5");
    }
}
