//! Each way in which a plan can be broken is caught.

use super::audit;
use crate::plan::{Cut, Fit, Flow, Study};
use crate::plant::{Kind, Limit, LimitKind, PartId, PatternId, Shop};
use crate::problem::Place;
use crate::testing::{Book, study_of};

const FB: PatternId = PatternId(1);
const B: PartId = PartId(1);

#[track_caller]
fn assert_caught(damage: impl FnOnce(&mut Study), finding: &str) {
    let mut study = study_of(&Book::worked_example(), false);
    damage(&mut study);
    let fault = audit(&study).expect_err("the damage went unnoticed");
    assert!(fault.contains(finding), "{fault}");
}

/// The 30 blanks of B that wait a month.
fn carried(study: &mut Study) -> &mut Flow {
    study.plan.flows.iter_mut().find(|flow| flow.used != Some(flow.cut)).unwrap()
}

#[test]
fn wrong_sheet_counts_are_caught() {
    assert_caught(|study| study.plan.cuts[0].sheets += 1.0, "N1 yields 66 of A, but 60 are placed");
    assert_caught(|study| study.plan.cuts[0].sheets = 9.5, "9.5 sheets of N1 cannot be cut");
    assert_caught(|study| study.plan.cuts[1].month = 2, "cut too late");
    assert_caught(|study| _ = study.plan.cuts.pop(), "FB yields 0 of B");
}

#[test]
fn wrong_flows_are_caught() {
    assert_caught(|study| carried(study).used = Some(0), "B needs 30 in month 1 and gets 60");
    assert_caught(|study| carried(study).used = None, "B needs 50 in month 2 and gets 20");
    assert_caught(|study| carried(study).blanks = -30.0, "cannot be moved");
    assert_caught(|study| study.plan.flows.last_mut().unwrap().used = Some(0), "out of time");
}

#[test]
fn a_whole_spare_factory_sheet_is_caught() {
    let spare = |study: &mut Study| {
        study.plan.cuts.push(Cut { month: 0, pattern: FB, sheets: 1.0 });
        study.plan.flows.push(Flow { pattern: FB, part: B, cut: 0, used: None, blanks: 20.0 });
    };
    assert_caught(spare, "a whole factory sheet of B");
}

#[test]
fn wrong_money_is_caught() {
    assert_caught(|study| study.plan.claimed += 0.01, "solver's result");
    assert_caught(|study| study.ideal_bound -= 0.01, "more than its bound");
    assert_caught(|study| std::mem::swap(&mut study.plan, &mut study.today), "worse than today");
}

#[test]
fn the_other_plans_are_audited_under_their_own_rules() {
    assert_caught(|study| study.month_by_month = study.ideal.clone(), "out of time");
    assert_caught(|study| study.all_at_once.cuts[0].month = 1, "cut too late");
    assert_caught(|study| study.plant[PatternId(2)].kind = Kind::Generated, "no allowed layout");
}

#[test]
fn each_of_the_shops_rules_is_held() {
    let limit = |kind, most| vec![Limit { kind, most: vec![most; 2], places: vec![Place::default(); 2] }];
    assert_caught(|study| study.plant.settings.shop.shortest_run = 11.0, "too short");
    assert_caught(|study| study.plant.settings.shop.set_up_cost = 1.0, "solver's result");
    assert_caught(|study| study.plant.limits = limit(LimitKind::Store, 1.0), "where the limit is 1");
    assert_caught(|study| study.plan.fit = Fit::NotFound, "said to be over its limits");
    assert_caught(|study| study.plant.firm = vec![Cut { sheets: 9.0, ..study.plan.cuts[0] }], "9 are firm");
    let slow = |study: &mut Study| {
        study.plant.settings.shop = Shop { set_up_minutes: 30.0, sheet_minutes: 6.0, ..Shop::default() };
        study.plant.limits = limit(LimitKind::Hours(Default::default()), 1.4);
    };
    assert_caught(slow, "month 1 takes 1.5");
}
