//! `--help` in Russian.

use crate::text::Language;
use clap::{Arg, Command};
use std::ffi::OsString;

const TEMPLATE: &str = "{about-with-newline}\nВызов: {usage}\n\n{all-args}{after-help}";
const AFTER_HELP: &str = "Для начала создайте книгу, заполните её и рассчитайте:
  cutplan template цех.xlsx --lang ru
  cutplan plan цех.xlsx

Книгу можно и просто перетащить на программу.
Код завершения: 0 — все книги рассчитаны в пределах ограничений, 1 — не все, 2 — неверный вызов.";

/// By a command, and then by the argument of a command or of any.
const WORDS: &[(&str, &str)] = &[
    (
        "cutplan",
        "Планирует по месяцам резку стальных листов по книге Excel, сопоставляя экономию металла с деньгами, связанными в запасах",
    ),
    ("plan", "Рассчитать книги и записать рядом с каждой ИМЯ.plan.xlsx"),
    ("check", "Найти ошибки в книгах, ничего не рассчитывая"),
    ("watch", "Рассчитывать каждую книгу, сохранённую в папку; результаты — в её папке «plans»"),
    ("start", "Создать папку для расчёта с шаблоном, открыть её и следить за ней, как при двойном щелчке"),
    ("template", "Создать книгу для заполнения"),
    ("export", "Записать модель книги в файл для другого решателя"),
    ("help", "Показать справку"),
    ("plan output", "Куда записать: файл для одной книги, иначе папка"),
    ("template coils", "Для цеха, который распускает рулоны, а не режет листы"),
    ("template file", "Её имя. Существующий файл не заменяется"),
    ("export file", "Книга"),
    ("export output", "Файл модели; имя оканчивается на .lp или .mps"),
    ("export form", "balance или two-component — идеальный план, как в статье; flow — целые листы с наладками"),
    (" paths", "Книги или папки с книгами"),
    (" folder", "Папка для расчёта"),
    (" once", "Обработать то, что уже лежит в папке, и завершиться"),
    (" json", "Выводить по строке JSON на книгу, для скриптов"),
    (" lang", "Язык: en или ru"),
    (" fractional", "Выдать идеальный план в долях листов вместо плана в целых листах"),
    (" time_limit", "Через сколько секунд прекратить поиск и записать лучший найденный план"),
    (" help", "Показать справку"),
    (" version", "Показать версию"),
    (" subcommand", "Команда"),
];

pub(super) fn system_language() -> Language {
    if sys_locale::get_locale().is_some_and(|locale| locale.starts_with("ru")) {
        Language::Russian
    } else {
        Language::English
    }
}

/// By `--lang`, or else the system's. A call for help loses that option, which the program itself does not have.
pub(super) fn help_language(words: &mut Vec<OsString>) -> Language {
    let Some(at) = words.iter().position(|word| word == "--lang" || word == "--lang=ru" || word == "--lang=en") else {
        return system_language();
    };
    let end = if words[at] == "--lang" { at + 2 } else { at + 1 }.min(words.len());
    let is_russian = words[end - 1].to_string_lossy().ends_with("ru");
    if words.iter().any(|word| word == "--help" || word == "-h") || words.get(1).is_some_and(|word| word == "help") {
        words.drain(at..end);
    }
    if is_russian { Language::Russian } else { Language::English }
}

fn word(key: &str) -> Option<&'static str> {
    WORDS.iter().find(|(own, _)| *own == key).map(|(_, word)| *word)
}

pub(super) fn in_russian(mut command: Command) -> Command {
    // Only then does it have its own --help and --version.
    command.build();
    translated(command).after_help(AFTER_HELP)
}

fn translated(command: Command) -> Command {
    let name = command.get_name().to_owned();
    let argument = |argument: Arg| {
        let help = word(&format!("{name} {}", argument.get_id())).or_else(|| word(&format!(" {}", argument.get_id())));
        let (heading, takes_values) =
            (if argument.is_positional() { "Аргументы" } else { "Параметры" }, argument.get_action().takes_values());
        let argument = argument.help(help.unwrap_or_default()).long_help(None).help_heading(heading);
        argument.hide_possible_values(takes_values).hide_default_value(takes_values)
    };
    let command = command.about(word(&name).unwrap_or_default()).long_about(None).help_template(TEMPLATE);
    command.subcommand_help_heading("Команды").mut_args(argument).mut_subcommands(translated)
}
