//! Reading a cell that holds one of two words, such as yes or no.

use crate::fields::Field;
use crate::input::grid::CellRef;
use crate::input::rules::Meaning;
use crate::input::words::{folded, is_among};
use crate::journal::Journal;
use crate::question::Question;
use crate::text::{Language, Say, Text, faults, names, questions};

pub(in crate::input) const YES_OR_NO: [(bool, Text, &str); 2] =
    [(true, names::YES, "y|true|1|on|истина"), (false, names::NO, "n|false|0|off|ложь")];

/// Each choice comes with its name, and its other spellings in folded form.
pub(in crate::input) fn choice<T: Copy>(
    cell: CellRef,
    field: Field,
    choices: &[(T, Text, &str); 2],
    journal: &mut Journal,
) -> Option<T> {
    let mut word = folded(&cell.valid_value(journal)?.shown());
    // The answer "keep" is taken to mean that a row is read. Under Leftovers, it is the choice of that name.
    let mut rules = cell.grid.rules.iter();
    if field == Field::Leftovers
        && rules.any(|rule| rule.meaning == Meaning::Read && rule.value.as_ref() == Some(&word))
    {
        word = names::KEEP.say(Language::English);
    }
    for (choice, name, spellings) in choices {
        if Language::ALL.iter().any(|&language| folded(name.get(language)) == word) || is_among(&word, spellings) {
            return Some(*choice);
        }
    }
    let [(_, one, _), (_, other, _)] = *choices;
    let question = Question { value: cell.quoted(), ..Question::of_tab(cell.grid, questions::WHAT_VALUE) };
    let question = question.at(cell.place()).offering([one, other]);
    journal.insist(question, faults::NOT_A_CHOICE, &[&cell.quoted(), &field, &one, &other]);
    None
}
