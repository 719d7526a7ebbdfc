//! What a status or a remark says of its row.

use super::labels::Label;
use super::{folded, has_word, is_among, is_like, words};

/// The later outweighs the earlier, where a row has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::input) enum Status {
    Open,
    PastDue,
    /// On hold, or a word that is not known.
    Unclear,
    /// A quotation or a draft, which may never become an order.
    Tentative,
    /// Cancelled, done with, or no need at all.
    Closed,
}

const CANCELLED: &str = "cancel*|cxl*|void*|deleted|rejected|obsolete|discontinued|inactive|withdrawn|superseded|archived|\
    отмен*|аннулир*|удален*|отклонен*|снят*|устарел*|архив*|недействующ*";
const DONE: &str = "closed|received|complete|completed|shipped|delivered|fulfilled|invoiced|billed|done|ended|finished|\
    actual|actuals|получен*|закрыт*|выполнен*|отгружен*|завершен*|поставлен*|факт";
const OPEN: &str = "open|available|unrestricted|free|good|usable|active|new|released|confirmed|firm|firmed|approved|\
    certified|submitted|locked|planned|plan|forecast|scheduled|created|estimated|started|pending|waiting|being|o|rel|crtd|\
    ok|live|current|accepted|progress|process|production|partial*|part|partly|годен|годн*|доступ*|свобод*|открыт*|нов*|\
    работе|подтвержд*|согласован*|утвержден*|план*|прогноз|действ*|актив*|частично|принят*|выполнению|обеспечению|\
    отгрузке|отгрузки|поступлению|производстве|ожида*";
const LATE: &str = "overdue|past|late|backorder*|backlog|просроч*";
const HELD: &str = "hold|onhold|suspended|blocked|stopped|приостановлен*|отложен*|заморожен*";
const TENTATIVE: &str = "quote*|quotation*|rfq|draft|tentative|inquiry|blanket|development|черновик|разработке";
const BLOCKED: &str = "blocked|blocking|quarantin*|reject*|scrap*|damaged|defective|nonconforming|hold|onhold|inspection|\
    insp|qc|qi|mrb|virtual|виртуальн*|restricted|брак*|карантин*|заблокирован*|блок|изолятор*|некондиц*";

/// Whole statuses of the ERP systems, folded, whose single words would mislead.
const CLOSED_IN_FULL: &str = "tobill|pendingbilling|pendingbill|returnorder|creditmemo|reportedasfinished|\
    completelyprocessed|fullyprocessed|готовкзакрытию|недействует";
const OPEN_IN_FULL: &str = "todeliver|todeliverandbill|toreceive|toreceiveandbill|notstarted|notprocessed|notyetprocessed|\
    notrelevant|ready|unprocessed";
const TENTATIVE_IN_FULL: &str =
    "pendingapproval|toapprove|несогласован|неподтвержден|насогласовании|ожидаетсясогласование";
/// SAP lists all that has happened to an order, as in "REL CNF DLV".
const SAP_CLOSED: &str = "teco|dlv|clsd|dlfl";

impl Status {
    pub fn of(text: &str) -> Status {
        let whole = folded(text);
        if is_among(&whole, CLOSED_IN_FULL) || has_word(text, SAP_CLOSED) {
            return Status::Closed;
        }
        if is_among(&whole, OPEN_IN_FULL) {
            return Status::Open;
        }
        if is_among(&whole, TENTATIVE_IN_FULL) || has_word(text, TENTATIVE) {
            return Status::Tentative;
        }
        if has_word(text, HELD) {
            return Status::Unclear;
        }
        if has_word(text, "not|un|не") {
            return if has_word(text, DONE) { Status::Open } else { Status::Unclear };
        }
        if has_word(text, CANCELLED) {
            let is_qualified = words(text).len() > 3 || has_word(text, "partial*|partly|request*|частично");
            return if is_qualified { Status::Unclear } else { Status::Closed };
        }
        if has_word(text, LATE) {
            Status::PastDue
        } else if has_word(text, OPEN) {
            Status::Open
        } else if has_word(text, DONE) && !has_word(text, "be|to|ready") {
            Status::Closed
        } else if Label::of(text).is_need() {
            Status::Open
        } else {
            Status::Unclear
        }
    }

    /// For a column headed `Cancelled`. SAP marks a deleted line with an L.
    pub fn of_flag(text: &str) -> Status {
        match flag(text) {
            Some(true) => Status::Closed,
            Some(false) => Status::Open,
            None if text == "L" => Status::Closed,
            None => Status::of(text),
        }
    }

    /// For a column headed `Docstatus`.
    pub fn of_docstatus(text: &str) -> Status {
        match text {
            "0" => Status::Tentative,
            "1" => Status::Open,
            "2" => Status::Closed,
            _ => Status::of(text),
        }
    }

    /// For a column headed `Active`.
    pub fn of_active(text: &str) -> Status {
        match flag(text) {
            Some(true) => Status::Open,
            Some(false) => Status::Closed,
            None => Status::of(text),
        }
    }
}

/// Yes or no, as an export gives a tick.
pub(in crate::input) fn flag(text: &str) -> Option<bool> {
    match folded(text).as_str() {
        "y" | "yes" | "x" | "1" | "true" | "да" | "истина" => Some(true),
        "" if text.contains(['✓', '✔']) => Some(true),
        "" | "n" | "no" | "0" | "false" | "нет" | "ложь" => Some(false),
        _ => None,
    }
}

/// Whether a word marks stock that cannot be used.
pub(in crate::input) fn is_blocked(text: &str) -> bool {
    has_word(text, BLOCKED) && words(text).len() <= 4 && !has_word(text, "not|no|non|ok|passed|released|не|нет|без")
}

/// Whether a heading names stock that is not free to use.
pub(in crate::input) fn is_set_aside(heading: &str) -> bool {
    is_blocked(heading) || has_word(heading, "reserved|allocated|committed|резерв*|зарезервирован*")
}

/// Whether a heading says that its stock is all free to use.
pub(in crate::input) fn is_usable(heading: &str) -> bool {
    has_word(heading, "unrestr*|available|free|usable|доступ*|свобод*|годн*")
}

/// Beside a row of months, "Complete" may as well speak of the part's tooling or of the row's data.
pub(in crate::input) fn says_only_done(status: &str) -> bool {
    !has_word(status, CANCELLED) && has_word(status, "complete|completed|done|выполнен*|завершен*")
}

/// Whether a remark speaks of its row as cancelled or held.
pub(in crate::input) fn casts_doubt(remark: &str) -> bool {
    const PHRASES: &str =
        "onhold|donotuse|donotmake|donotcut|duplicate|ignore|неделать|нерезать|дубль|неиспользовать|приостановлен";
    let words = words(remark);
    let has = |list| words.iter().any(|(word, _)| is_like(word, list));
    let whole = folded(remark);
    if has(CANCELLED) || PHRASES.split('|').any(|phrase| whole.contains(phrase)) {
        return true;
    }
    // Every name and number of a long list comes this way, so the cheap test goes first.
    let may_be_closed = has(DONE) || has(SAP_CLOSED) || is_among(&whole, CLOSED_IN_FULL);
    may_be_closed && words.len() <= 2 && Status::of(remark) == Status::Closed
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
            ("To Deliver and Bill", Status::Open),
            ("To Bill", Status::Closed),
            ("Quotation Sent", Status::Tentative),
            ("REL CNF DLV", Status::Closed),
            ("REL PDLV", Status::Open),
        ] {
            assert_eq!(Status::of(text), status, "{text}");
        }
    }
}
