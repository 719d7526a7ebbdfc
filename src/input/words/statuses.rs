//! What a status or a remark says of its row.

use super::labels::Label;
use super::{folded, is_like, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Status {
    Open,
    PastDue,
    /// Cancelled, done with, or no need at all.
    Closed,
    /// On hold, a mere quote, or a word that is not known.
    Unclear,
}

const CANCELLED: &str = "cancel*|cxl*|void*|deleted|rejected|obsolete|discontinued|inactive|withdrawn|superseded|\
    отмен*|аннулир*|удален*|отклонен*|снят*|устарел*|архив*";
const DONE: &str = "closed|received|получен*|complete|completed|shipped|delivered|fulfilled|invoiced|done|actual|actuals|\
    закрыт*|выполнен*|отгружен*|завершен*|поставлен*|факт";
const OPEN: &str = "open|available|unrestricted|free|good|usable|годен|годн*|доступ*|свобод*|active|new|released|confirmed|firm|firmed|approved|planned|plan|forecast|scheduled|o|rel|ok|live|\
    current|accepted|progress|process|production|partial*|part|partly|открыт*|нов*|работе|подтвержд*|согласован*|\
    утвержден*|план*|прогноз|действ*|актив*|частично|принят*|выполнению|обеспечению|отгрузке|производстве";
const LATE: &str = "overdue|past|late|backorder*|backlog|просроч*";
const HELD: &str = "hold|onhold|suspended|blocked|quote*|draft|tentative|приостановлен*|отложен*|черновик|заморожен*";
const BLOCKED: &str = "blocked|quarantin*|reject*|scrap*|damaged|defective|nonconforming|hold|onhold|inspection|qc|qi|mrb|\
    restricted|брак*|карантин*|заблокирован*|блок|изолятор*|некондиц*";

fn has(text: &str, list: &str) -> bool {
    words(text).iter().any(|(word, _)| is_like(word, list))
}

impl Status {
    pub fn of(text: &str) -> Status {
        let is_denied = has(text, "not|un|не");
        match () {
            _ if has(text, HELD) => Status::Unclear,
            _ if is_denied => {
                if has(text, DONE) {
                    Status::Open
                } else {
                    Status::Unclear
                }
            }
            _ if has(text, CANCELLED) && words(text).len() <= 3 && !has(text, "partial*|partly|request*|частично") => {
                Status::Closed
            }
            _ if has(text, CANCELLED) => Status::Unclear,
            _ if has(text, LATE) => Status::PastDue,
            _ if has(text, OPEN) => Status::Open,
            _ if has(text, DONE) && !has(text, "be|to|ready") => Status::Closed,
            _ if Label::of(text).is_need() => Status::Open,
            _ => Status::Unclear,
        }
    }

    /// For a column headed `Cancelled`.
    pub fn of_flag(text: &str) -> Status {
        match folded(text).as_str() {
            "y" | "yes" | "x" | "1" | "true" | "да" | "истина" => Status::Closed,
            "" | "n" | "no" | "0" | "false" | "нет" | "ложь" => Status::Open,
            _ => Status::of(text),
        }
    }
}

/// Whether a word marks stock that cannot be used.
pub(in crate::input) fn is_blocked(text: &str) -> bool {
    has(text, BLOCKED) && words(text).len() <= 3 && !has(text, "not|no|non|ok|passed|released|не|нет|без")
}

/// Whether a heading names stock that is not free to use.
pub(in crate::input) fn is_set_aside(heading: &str) -> bool {
    is_blocked(heading) || has(heading, "reserved|allocated|committed|резерв*|зарезервирован*")
}

/// Whether a heading says that its stock is all free to use.
pub(in crate::input) fn is_usable(heading: &str) -> bool {
    has(heading, "unrestricted|available|free|usable|доступ*|свобод*|годн*")
}

/// Beside a row of months, "Complete" may as well speak of the part's tooling or of the row's data.
pub(in crate::input) fn says_only_done(status: &str) -> bool {
    !has(status, CANCELLED) && has(status, "complete|completed|done|выполнен*|завершен*")
}

/// Whether a remark speaks of its row as cancelled or held.
pub(in crate::input) fn casts_doubt(remark: &str) -> bool {
    let is_only_status = words(remark).len() <= 2 && Status::of(remark) == Status::Closed;
    is_only_status
        || has(remark, CANCELLED)
        || [
            "onhold",
            "donotuse",
            "donotmake",
            "donotcut",
            "duplicate",
            "ignore",
            "неделать",
            "нерезать",
            "дубль",
            "неиспользовать",
            "приостановлен",
        ]
        .iter()
        .any(|phrase| folded(remark).contains(phrase))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statuses_are_read_with_their_qualifiers() {
        for (text, status) in [
            ("CANCELLED", Status::Closed),
            ("Отгружен", Status::Closed),
            ("Partially shipped", Status::Open),
            ("Not shipped", Status::Open),
            ("Частично отгружен", Status::Open),
            ("Past due", Status::PastDue),
            ("On hold", Status::Unclear),
            ("Cancellation requested", Status::Unclear),
            ("40", Status::Unclear),
        ] {
            assert_eq!(Status::of(text), status, "{text}");
        }
    }
}
