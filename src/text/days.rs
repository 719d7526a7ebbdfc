//! The words for the shop's days: the schedule, dates on cards and tags, and the cards to print again.

use super::{Language, Say};
use jiff::civil::Date;

texts! {
    // Dates.
    MONTHS_OF_DATES: "January February March April May June July August September October November December",
        "января февраля марта апреля мая июня июля августа сентября октября ноября декабря";
    WEEKDAYS: "Mo Tu We Th Fr Sa Su", "пн вт ср чт пт сб вс";
    ON: "on {0}", "{0}";
    FROM_TO: "from {0} to {1}", "с {0} по {1}";

    // Why blanks are late, and what to do.
    STEEL_COMES: "{0} comes on {1}", "{0} поступит {1}";
    NO_HOURS_SOONER: "the hours do not allow it sooner", "раньше не хватает часов";
    MACHINE_IS_BUSY: "the hours of {0} do not allow it sooner", "раньше не хватает часов у станка «{0}»";
    NOT_CUT_BEFORE: "nothing is scheduled before {0}", "график начинается только {0}";
    WERE_CUT_LATE: "they were cut on that day", "их нарезали в этот день";
    GET_STEEL_SOONER: "Get the steel sooner, or move the order.", "Получите металл раньше или перенесите заказ.";
    ADD_HOURS: "Add hours, keep a safety stock, or move the order.",
        "Добавьте часов, держите страховой запас или перенесите заказ.";
    ENTER_WHAT_IS_CUT: "If they have been cut, type \"Cut on\" into the month's report.",
        "Если они уже нарезаны, впишите «Дату резки» в отчёт за месяц.";
    NOTHING_TO_DO: "", "";

    // The Schedule tab.
    SCHEDULING: "Putting the runs on days", "Расстановка партий по дням";
    SCHEDULE: "Schedule", "График";
    SCHEDULE_HOLDS: "The first month's runs day by day, and what is late", "Партии первого месяца по дням и опоздания";
    SCHEDULE_NOTE: "{0}. Blanks are ready on their run's last day. A bar is red where that is after the day on which they are needed, which is marked ◆. Grey days are not worked.",
        "{0}. Заготовки готовы в последний день своей партии. Полоса красная, если это позже дня, когда они нужны; он отмечен знаком ◆. Серые дни — нерабочие.";
    MONTH_AND_REVISION: "{0}, revision {1}", "{0}, редакция {1}";
    HOURS_A_DAY: "Hours a day: {0}", "Часов в день: {0}";
    NO_LIMIT_TO_DAY: "No hours are given for a day, so each run stands on the first day that it could.",
        "Часы работы в день не заданы, поэтому каждая партия стоит в первый возможный день.";
    NO_MINUTES: "No minutes are given, so runs take no time.", "Минуты не заданы, поэтому партии не занимают времени.";
    RUN: "Run", "Партия";
    PORTION_OF_RUN: "{0} ({1}/{2})", "{0} ({1}/{2})";
    COILS: "Coils", "Рулонов";
    HOURS: "Hours", "Часов";
    START: "Start", "Начало";
    FINISH: "Finish", "Конец";
    NEEDED_BY: "Needed by", "Нужно к";
    IS_CUT: "cut", "готово";
    LATE: "Late", "Опоздания";
    DUE: "Due", "Срок";
    READY: "Ready", "Готовы";
    DAYS_LATE: "Days late", "Дней опоздания";
    BLANK_DAYS: "Blanks × days", "Заготовко-дней";
    CAUSE: "Because", "Причина";
    MORE_LATE_ROWS: "Rows left out: {0}. The JSON has them all.", "Не показано строк: {0}. Все они есть в JSON.";
    BY_PART: "What each part gets from all its runs", "Что получает каждая деталь из всех своих партий";
    FROM_RUNS: "From runs", "Из партий";
    FIRST_READY: "First ready", "Первые готовы";
    ALL_READY: "All ready", "Все готовы";
    STRIPS_IN_ALL: "Strips", "Полос";
    SPLIT_NOTICE: "Runs are split so that less is late. Set-ups that this adds: {0}.",
        "Чтобы опозданий было меньше, партии разделены. Добавлено наладок: {0}.";
    SPLIT_COSTS: "They cost {0}, which the gain leaves out.", "Они стоят {0}; в выигрыше это не учтено.";
    NOT_COUNTED_ON: "Less is late where the month is planned without the steel that comes late, and so it was: {0}.",
        "Опозданий меньше, если не рассчитывать на металл, который поступит поздно; так план и составлен: {0}.";
    LATE_NOTICE: "Blanks that are late: {0}. The Schedule tab says which, and why.",
        "Заготовок с опозданием: {0}. Какие и почему — на вкладке «График».";

    // The month's report.
    AS_OF: "As of", "На дату";
    CUT_ON: "Cut on", "Дата резки";
    WITHIN_MONTH: "Within the month", "В течение месяца";
    WITHIN_MONTH_IS: "To plan again, type today's date beside As of, and on Runs the day on which each finished run was cut.",
        "Чтобы пересчитать план, впишите сегодняшнее число в строку «На дату», а в «Партиях» — дату резки каждой готовой партии.";
    CARDS_ISSUED: "Cards issued", "Выданные карточки";
    REVISION: "Revision", "Редакция";
    ON_MACHINE: "Machine", "Станок";
    CONTENT: "Content", "Содержание";
    PLACE: "Place", "Место";

    // Changes.
    CARDS_CHANGED: "Cards to print again or take back. The last revision comes first, and all other cards stand.",
        "Карточки, которые нужно напечатать заново или изъять. Сначала последняя редакция; остальные карточки в силе.";
    RUNS_CHANGED: "Runs that differ from the earlier plan", "Партии, которые отличаются от прежнего плана";
    TO_DO: "What to do", "Что сделать";
    PRINT_CARD: "Print the card", "Напечатать карточку";
    REPLACE_CARD: "Print again, and take the old card back", "Напечатать заново, старую изъять";
    TAKE_CARD_BACK: "Take the card back", "Изъять карточку";
    MOVED: "other days", "другие дни";
    CARD_WAS: "Was", "Было";
    CARD_IS: "Is now", "Стало";
    SHEETS_ON_DAYS: "{0} ({1})", "{0} ({1})";
    REVISION_NOTICE: "This is revision {0} of the month's cards. Runs whose cards are to be printed: {1}; only taken back: {2}. Changes lists them.",
        "Это редакция {0} карточек месяца. Партий, карточки которых нужно напечатать: {1}; только изъять: {2}. Список — в «Изменениях».";

    // Cards and tags.
    CARD_TITLE: "{0}, run {1}   ·   {2}   ·   Sheets: {3}", "{0}, партия {1}   ·   {2}   ·   Листов: {3}";
    COIL_CARD_TITLE: "{0}, run {1}   ·   {2}   ·   Coils: {3}", "{0}, партия {1}   ·   {2}   ·   Рулонов: {3}";
    CARD_DAYS: "To be cut {0}", "Резать {0}";
    CARD_HOURS: "Hours: {0}", "Часов: {0}";
    CARD_NEEDED_BY: "Needed by {0}", "Нужно к {0}";
    CARD_REVISION: "Revision {0}", "Редакция {0}";
    TO_FETCH_FROM: "{0} from {1}", "{0} с {1}";
    CARDS_LEFT_OUT: "Only the first {0} runs have cards. Left out: {1}, from run {2} on. The Cutting plan has them all.",
        "Карточки есть только у первых партий ({0}). Без карточек: {1}, начиная с партии {2}. Все партии — в «Плане раскроя».";
    TAGS_LEFT_OUT: "There are too many tags for one workbook. Left out: {0}, from run {1} on.",
        "Бирок слишком много для одной книги. Не вошло: {0}, начиная с партии {1}.";
    LATER_TAGS: "From {0} on, the tags come with later plans.", "Начиная с {0:of} бирки будут в следующих планах.";
    TAG_WEIGHT: "Weight: {0} {1}", "Масса: {0} {1}";
    TAG_TO_PRESS: "To the press", "На пресс";
    TAG_TO_STORE: "To the store", "На склад";
    TAG_OFFCUT: "Offcut {0} x {1} {2}", "Деловой отход {0} x {1} {2}";
    TAG_COIL_OFFCUT: "Offcut {0} {1}", "Деловой отход {0} {1}";
    TAG_METRES: "Metres: {0}", "Метров: {0}";
    TAG_PIECES: "Pieces: {0}", "Штук: {0}";

    // Purchases.
    ORDER_FROM: "Order from {0}", "Заказ поставщику: {0}";
}

/// Such as "12 January". The year goes without saying.
impl Say for Date {
    fn say(&self, language: Language) -> String {
        let month = MONTHS_OF_DATES.get(language).split(' ').nth(self.month() as usize - 1);
        format!("{} {}", self.day(), month.unwrap_or_default())
    }
}

pub(crate) fn weekday(date: Date, language: Language) -> &'static str {
    WEEKDAYS.get(language).split(' ').nth(date.weekday().to_monday_zero_offset() as usize).unwrap_or_default()
}

/// Such as "on 12 January" or "from 12 January to 14 January".
pub(crate) fn span(first: Date, last: Date) -> super::Phrase {
    if first == last { ON.with(&[&first]) } else { FROM_TO.with(&[&first, &last]) }
}
