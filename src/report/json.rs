//! A study as JSON, for scripts. Figures are not rounded.

use crate::account::{Account, HeadingRead, PassedOver, TableRead};
use crate::plan::{Economics, Ending, Study};
use crate::plant::{Kind, PartId, Pattern, Plant};
use crate::problem::{Level, Problem};
use crate::text::{Language, Say};
use serde::Serialize;
use serde_json::{Map, Number, Value, json};
use std::collections::BTreeSet;

/// Typed, as the long lists would take many times the memory as untyped values.
#[derive(Serialize)]
pub(crate) struct Details<'a> {
    ideal: Value,
    alternatives: Value,
    plan: PlanDetails<'a>,
    patterns: Vec<Value>,
    prices: Vec<Price<'a>>,
}

#[derive(Serialize)]
struct PlanDetails<'a> {
    #[serde(flatten)]
    figures: Value,
    cuts: Vec<Cut<'a>>,
    flows: Vec<Flow<'a>>,
}

#[derive(Serialize)]
struct Cut<'a> {
    month: &'a str,
    pattern: &'a str,
    sheets: Option<Number>,
}

#[derive(Serialize)]
struct Flow<'a> {
    pattern: &'a str,
    part: &'a str,
    cut: &'a str,
    used: Option<&'a str>,
    blanks: Option<Number>,
}

#[derive(Serialize)]
struct Price<'a> {
    part: &'a str,
    month: &'a str,
    price: f64,
}

/// A whole count is written without a point.
fn count(number: f64) -> Option<Number> {
    if number.fract() == 0.0 { Some((number as i64).into()) } else { Number::from_f64(number) }
}

pub(crate) fn problem(problem: &Problem, language: Language) -> Value {
    json!({
        "level": if problem.level == Level::Error { "error" } else { "warning" },
        "tab": problem.place.tab,
        "cell": problem.place.cell,
        "value": problem.place.value,
        "message": problem.message(language),
    })
}

/// Tables and meanings are named in English, for scripts.
pub(crate) fn reading(account: &Account, language: Language) -> Value {
    let english = Language::English;
    let heading = |read: &HeadingRead| {
        let unit = read.unit.as_ref().map(|unit| unit.say(english));
        json!({"cell": read.cell, "heading": read.heading, "means": read.meaning(english), "unit": unit})
    };
    let table = |read: &TableRead| {
        let headings: Vec<Value> = read.headings.iter().map(heading).collect();
        json!({"table": read.topic.get(english), "tab": read.tab, "range": read.range, "rows": read.rows, "headings": headings})
    };
    let passed =
        |passed: &PassedOver| json!({"tab": passed.tab, "count": passed.count, "what": passed.describe(language)});
    json!({
        "tables": account.tables.iter().map(table).collect::<Vec<_>>(),
        "passed_over": account.passed_over.iter().map(passed).collect::<Vec<_>>(),
        "totals": account.totals.iter().map(|(name, total)| (name.say(english), json!(count(*total)))).collect::<Map<_, _>>(),
    })
}

/// `months` are the calendar's labels.
pub(crate) fn details<'a>(study: &'a Study, months: &'a [String]) -> Details<'a> {
    let (plant, verdict) = (&study.plant, study.verdict());
    let [ideal, month_by_month, all_at_once] =
        [&study.ideal, &study.month_by_month, &study.all_at_once].map(|plan| Economics::of(plant, plan));
    let alternative = |economics: &Economics| {
        json!({
            "cutting_saving": economics.cutting_saving,
            "process_credit": economics.process_credit,
            "carry_charge": economics.carry_charge,
            "profit": economics.profit(),
        })
    };
    let figures = json!({
        "cutting_saving": verdict.plan.cutting_saving,
        "process_credit": verdict.plan.process_credit,
        "carry_charge": verdict.plan.carry_charge,
        "profit": verdict.plan.profit(),
        "leftover_cost": verdict.plan.leftover_cost,
        "leftover_cost_today": verdict.today.leftover_cost,
        "gain": verdict.gain,
        "bound": verdict.bound,
        "gap": verdict.gap(),
        "optimal": verdict.is_optimal,
        "time_limit_reached": study.ending == Ending::OutOfTime,
        "sheets": count(verdict.plan.sheets),
        "sheets_today": count(verdict.today.sheets),
    });
    let cuts = study.plan.cuts.iter().map(|cut| Cut {
        month: &months[cut.month],
        pattern: &plant[cut.pattern].code,
        sheets: count(cut.sheets),
    });
    let flows = study.plan.flows.iter().map(|flow| Flow {
        pattern: &plant[flow.pattern].code,
        part: &plant[flow.part].code,
        cut: &months[flow.cut],
        used: flow.used.map(|used| months[used].as_str()),
        blanks: count(flow.blanks),
    });
    let prices = plant.parts.iter().zip(&study.prices).flat_map(|(part, prices)| {
        months.iter().zip(prices).filter_map(|(month, price)| Some(Price { part: &part.code, month, price: (*price)? }))
    });
    let cut: BTreeSet<_> = study.plan.cuts.iter().map(|cut| cut.pattern).collect();
    Details {
        ideal: json!({"profit": ideal.net(), "optimal": study.ideal_is_proven, "bound": study.ideal_bound}),
        alternatives: json!({"month_by_month": alternative(&month_by_month), "all_at_once": alternative(&all_at_once)}),
        plan: PlanDetails { figures, cuts: cuts.collect(), flows: flows.collect() },
        patterns: cut.into_iter().map(|id| pattern(plant, &plant[id])).collect(),
        prices: prices.collect(),
    }
}

fn pattern(plant: &Plant, pattern: &Pattern) -> Value {
    let by_part = |counts: Vec<(PartId, f64)>| -> Map<_, _> {
        counts.into_iter().map(|(part, number)| (plant[part].code.clone(), json!(count(number)))).collect()
    };
    let mut object = json!({
        "pattern": pattern.code,
        "kind": match pattern.kind {
            Kind::Factory => "factory",
            Kind::New => "new",
            Kind::Generated => "generated",
        },
        "material": pattern.material.map(|material| &plant[material].code),
        "blanks": by_part(pattern.yields.iter().map(|share| (share.part, share.blanks)).collect()),
    });
    if let Some(layout) = plant.layout(pattern).filter(|_| pattern.kind == Kind::Generated) {
        object["strips"] =
            by_part(layout.strips.into_iter().map(|(part, strips)| (part, strips.into())).collect()).into();
    }
    object
}
