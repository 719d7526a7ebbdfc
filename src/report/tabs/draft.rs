//! The mark of a plan that should not be cut as it stands, on every page that leaves the office.

use super::Context;
use crate::problem::Level;
use crate::report::page::{HEADING_ROW, Page, Role};
use crate::text::shop;

/// The sentence that calls the plan a draft, with the first reason. None for a final plan.
pub(super) fn notice(context: &Context) -> Option<String> {
    // The only errors that come with a plan are about the limits that it exceeds.
    let errors = context.input.warnings.iter().filter(|problem| problem.level == Level::Error);
    if let Some(overrun) = errors.min_by_key(|error| !error.is_overrun()) {
        return Some(context.fill(shop::DRAFT_OVER_LIMITS, &[&overrun.cause]));
    }
    of_reading(context)
}

/// The same, for what the reader left open.
pub(super) fn of_reading(context: &Context) -> Option<String> {
    let account = context.input.account;
    if !account.is_draft() {
        return None;
    }
    let reason = account.doubts.first().map(|doubt| doubt.place_and_cause(context.theme.language)).unwrap_or_default();
    Some(match account.questions.len() {
        0 => context.fill(shop::DRAFT_CELLS, &[&reason]),
        open => context.fill(shop::DRAFT_QUESTIONS, &[&open, &reason]),
    })
}

/// Puts the notice under a tab's title, and at the head of each of its printed pages.
pub(super) fn mark(context: &Context, page: &mut Page) {
    if let Some(notice) = notice(context) {
        page.caption(HEADING_ROW - 1, context.say(shop::DRAFT_SEE_SUMMARY), Role::Bad);
        page.print.header = Some(notice);
    }
}
