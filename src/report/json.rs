//! A study as JSON, for scripts. Figures are not rounded.

use crate::account::{Account, FileRead, HeadingRead, PassedOver, TableRead};
use crate::fields::Field;
use crate::files;
use crate::plan::{self, Economics, Ending, Fit, Outlook, Plan, Purchase, Study};
use crate::plant::books::Figures;
use crate::plant::{Kind, LimitKind, PartId, Pattern, Plant};
use crate::problem::{Level, Problem};
use crate::question::Question;
use crate::text::{Language, Phrase, Say};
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
    limits: Vec<Value>,
    purchases: Vec<Value>,
    #[serde(flatten)]
    occasional: Map<String, Value>,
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

/// The same JSON with every other letter escaped, so that it passes through a pipe in any code page.
pub(crate) fn in_ascii(json: String) -> String {
    if json.is_ascii() {
        return json;
    }
    let escaped = |unit: u16| if unit < 128 { char::from(unit as u8).to_string() } else { format!("\\u{unit:04x}") };
    json.encode_utf16().map(escaped).collect()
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
    let file = |file: &FileRead| json!({"name": files::name_of(&file.path), "sha256": file.sha256});
    let passed =
        |passed: &PassedOver| json!({"tab": passed.tab, "count": passed.count, "what": passed.describe(language)});
    json!({
        "tables": account.tables.iter().map(table).collect::<Vec<_>>(),
        "files": account.files.iter().map(file).collect::<Vec<_>>(),
        "passed_over": account.passed_over.iter().map(passed).collect::<Vec<_>>(),
        "totals": account.totals.iter().map(|(name, total)| (name.say(english), json!(count(*total)))).collect::<Map<_, _>>(),
    })
}

pub(crate) fn question(question: &Question, language: Language) -> Value {
    let said = |list: &[Phrase]| list.iter().map(|choice| choice.say(language)).collect::<Vec<_>>();
    json!({
        "tab": question.tab,
        "heading": question.heading,
        "value": question.value,
        "question": question.asks.get(language),
        "means": said(&question.meanings),
        "units": said(&question.units),
    })
}

/// `months` are the calendar's labels.
pub(crate) fn details<'a>(study: &'a Study, months: &'a [String]) -> Details<'a> {
    let (plant, verdict) = (&study.plant, study.verdict());
    let figures = json!({
        "cutting_saving": verdict.plan.cutting_saving,
        "process_credit": verdict.plan.process_credit,
        "carry_charge": verdict.plan.carry_charge,
        "profit": verdict.plan.profit(),
        "leftover_cost": verdict.plan.leftover_cost,
        "leftover_cost_today": verdict.today.leftover_cost,
        "runs": verdict.plan.runs,
        "runs_today": verdict.today.runs,
        "set_up_cost": verdict.plan.set_up_cost,
        "set_up_cost_today": verdict.today.set_up_cost,
        "gain": verdict.gain,
        "bound": verdict.bound,
        "gap": verdict.gap(),
        "optimal": verdict.is_optimal,
        "limits_impossible": study.plan.fit == Fit::Impossible,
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
    let purchase = |&Purchase { material, month, order_by, sheets }: &Purchase| json!({"material": plant[material].code, "month": months[month], "order_by": months[order_by], "sheets": count(sheets)});
    let cut: BTreeSet<_> = study.plan.cuts.iter().map(|cut| cut.pattern).collect();
    Details {
        ideal: match study.ideal.fit {
            Fit::Kept => {
                json!({"profit": Economics::of(plant, &study.ideal).net(), "optimal": study.ideal_is_proven, "bound": study.ideal_bound})
            }
            _ => json!({"profit": null, "optimal": false, "bound": null}),
        },
        alternatives: json!({"month_by_month": alternative(plant, &study.month_by_month), "all_at_once": alternative(plant, &study.all_at_once), "unmixed": alternative(plant, &study.unmixed)}),
        plan: PlanDetails { figures, cuts: cuts.collect(), flows: flows.collect() },
        patterns: cut.into_iter().map(|id| pattern(plant, &plant[id])).collect(),
        prices: prices.collect(),
        limits: limits(study, months),
        purchases: plan::purchases(plant, &study.plan).iter().map(purchase).collect(),
        occasional: occasional(study, months),
    }
}

/// Null for one that cannot keep the limits.
fn alternative(plant: &Plant, plan: &Plan) -> Option<Value> {
    let economics = Economics::of(plant, plan);
    (plan.fit == Fit::Kept).then(|| {
        json!({
            "cutting_saving": economics.cutting_saving,
            "process_credit": economics.process_credit,
            "carry_charge": economics.carry_charge,
            "profit": economics.profit(),
        })
    })
}

fn limits(study: &Study, months: &[String]) -> Vec<Value> {
    let plant = &study.plant;
    let mut rows = Vec::new();
    for ((limit, used), prices) in plant.limits.iter().zip(plan::loads(plant, &study.plan)).zip(&study.limit_prices) {
        let (name, material) = match limit.kind {
            LimitKind::Shear => (Field::ShearHours.name(), None),
            LimitKind::Store => (Field::Store.name(), None),
            LimitKind::Sheets(material) => (Field::Sheets.name(), Some(&plant[material].code)),
        };
        rows.extend((0..months.len()).filter(|&month| limit.most[month].is_finite()).map(|month| {
            let price = (study.ideal.fit == Fit::Kept).then_some(prices[month]);
            let (name, most) = (name.get(Language::English), limit.most[month]);
            json!({"limit": name, "material": material, "month": months[month], "used": used[month], "most": most, "price": price})
        }));
    }
    rows
}

/// The lists that only some workbooks have.
fn occasional(study: &Study, months: &[String]) -> Map<String, Value> {
    let plant = &study.plant;
    let change = |change: plan::Change| {
        let (month, pattern) = (&months[change.month], &plant[change.pattern].code);
        json!({"month": month, "pattern": pattern, "earlier": count(change.earlier), "sheets": count(change.now)})
    };
    let outlook = |outlook: &Outlook| {
        let (status, plan) = (if outlook.fit == Fit::Kept { "ok" } else { "over_limits" }, &outlook.verdict.plan);
        json!({"scenario": outlook.name, "status": status, "gain": outlook.verdict.gain, "sheets": count(plan.sheets), "runs": plan.runs, "cash_saved": outlook.verdict.cash_saved(), "time_limit_reached": outlook.is_out_of_time})
    };
    let month = |(figures, _): (Figures, _)| json!({"month": plant.calendar.of_count(figures.month).label(0), "gain": figures.realised});
    let closed: Vec<Value> = plant.history.closed().into_iter().map(month).collect();
    let has_past = !closed.is_empty() || plant.history.has_counts() || plant.has_backlog();
    let stocks = plant.parts.iter().map(|part| json!({"part": part.code, "blanks": count(part.opening_stock)}));
    let lists = [
        ("closed", (plant.history.next.is_some() || !closed.is_empty()).then_some(closed)),
        ("starting_stock", has_past.then(|| stocks.collect::<Vec<_>>())),
        ("changes", plan::changes(plant, &study.plan).map(|changes| changes.into_iter().map(change).collect())),
        ("scenarios", (!study.outlooks.is_empty()).then(|| study.outlooks.iter().map(outlook).collect())),
    ];
    lists.into_iter().filter_map(|(name, list)| Some((name.to_owned(), list?.into()))).collect()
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
        if pattern.is_across {
            object["across"] = true.into();
        }
    }
    object
}
