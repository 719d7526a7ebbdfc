//! A study as JSON, for scripts. Figures are not rounded, and a key that a release has written is kept for good.

use super::json_coils;
use super::json_days;
use crate::account::{Account, TableRead};
use crate::fields::Field;
use crate::files;
use crate::plan::{self, Economics, Ending, Fit, Outlook, Plan, Run, Study};
use crate::plant::books::{Books, Figures, Movement};
use crate::plant::{Kind, LimitKind, Pattern, Plant};
use crate::problem::{Level, Problem};
use crate::question::Question;
use crate::text::{Language, Phrase, Say};
use serde::Serialize;
use serde_json::{Map, Number, Value, json};
use std::collections::BTreeSet;

/// A study's part of a workbook's JSON. The long lists have types, as they would take many times the memory as
/// `Value`s.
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
    days: json_days::Days,
    #[serde(flatten)]
    occasional: Map<String, Value>,
}

#[derive(Serialize)]
struct PlanDetails<'a> {
    #[serde(flatten)]
    figures: Value,
    cuts: Vec<Cut<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slits: Option<Vec<Value>>,
    flows: Vec<Flow<'a>>,
}

#[derive(Serialize)]
struct Cut<'a> {
    month: &'a str,
    pattern: &'a str,
    sheets: Option<Number>,
    /// Left out for a plant on sheets with one shear, and null for a machine without a name.
    #[serde(skip_serializing_if = "Option::is_none")]
    machine: Option<Value>,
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

/// The same JSON with every letter beyond ASCII escaped, so that it passes through a pipe in any code page.
pub(crate) fn in_ascii(json: String) -> String {
    if json.is_ascii() {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        if unit < 128 {
            escaped.push(char::from(unit as u8));
        } else {
            escaped += &format!("\\u{unit:04x}");
        }
    }
    escaped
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

/// How a workbook was read. Tables and meanings are named in English whatever the language, for scripts.
pub(crate) fn reading(account: &Account, language: Language) -> Value {
    let tables: Vec<Value> = account.tables.iter().map(table_read).collect();
    let mut files = Vec::new();
    for file in &account.files {
        files.push(json!({"name": files::name_of(&file.path), "sha256": file.sha256}));
    }
    let mut passed_over = Vec::new();
    for passed in &account.passed_over {
        passed_over.push(json!({"tab": passed.tab, "count": passed.count, "what": passed.describe(language)}));
    }
    let mut totals = Map::new();
    for (name, total) in &account.totals {
        totals.insert(name.say(Language::English), json!(count(*total)));
    }
    json!({"tables": tables, "files": files, "passed_over": passed_over, "totals": totals})
}

fn table_read(table: &TableRead) -> Value {
    let mut headings = Vec::new();
    for read in &table.headings {
        headings.push(json!({
            "cell": read.cell,
            "heading": read.heading,
            "means": read.meaning(Language::English),
            "unit": read.unit.as_ref().map(|unit| unit.say(Language::English)),
        }));
    }
    json!({
        "table": table.topic.get(Language::English),
        "tab": table.tab,
        "range": table.range,
        "rows": table.rows,
        "headings": headings,
    })
}

fn say_all(phrases: &[Phrase], language: Language) -> Vec<String> {
    phrases.iter().map(|phrase| phrase.say(language)).collect()
}

pub(crate) fn question(question: &Question, language: Language) -> Value {
    json!({
        "tab": question.tab,
        "heading": question.heading,
        "value": question.value,
        "question": question.asks.get(language),
        "means": say_all(&question.meanings, language),
        "units": say_all(&question.units, language),
    })
}

/// `months` are the calendar's labels.
pub(crate) fn details<'a>(study: &'a Study, months: &'a [String]) -> Details<'a> {
    let plant = &study.plant;
    let runs = plan::gather(plant, &study.plan.cuts);
    Details {
        ideal: ideal(study),
        alternatives: json!({
            "month_by_month": alternative(plant, &study.month_by_month),
            "all_at_once": alternative(plant, &study.all_at_once),
            "unmixed": alternative(plant, &study.unmixed),
        }),
        plan: PlanDetails {
            figures: plan_figures(study),
            cuts: cuts(study, &runs, months),
            slits: plant.has_coils().then(|| json_coils::slits(study, months)),
            flows: flows(study, months),
        },
        patterns: patterns(plant, &runs),
        prices: prices(study, months),
        limits: limits(study, months),
        purchases: purchases(study, months),
        days: json_days::of(study),
        occasional: occasional(study, months),
    }
}

fn plan_figures(study: &Study) -> Value {
    let verdict = study.verdict();
    json!({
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
    })
}

/// One for each run.
fn cuts<'a>(study: &'a Study, runs: &[Run], months: &'a [String]) -> Vec<Cut<'a>> {
    let plant = &study.plant;
    let has_machines = json_coils::has_machines(plant);
    let mut cuts = Vec::with_capacity(runs.len());
    for run in runs {
        cuts.push(Cut {
            month: &months[run.month],
            pattern: run.setting(plant),
            sheets: count(run.sheets()),
            machine: has_machines.then(|| json_coils::machine(plant, run.machine)),
        });
    }
    cuts
}

/// Each pattern or knife setting that is cut, once.
fn patterns(plant: &Plant, runs: &[Run]) -> Vec<Value> {
    let ids: BTreeSet<_> = runs.iter().map(|run| run.cuts[0].pattern).collect();
    let mut codes = BTreeSet::new();
    ids.into_iter().filter(|&id| codes.insert(plant[id].run_code())).map(|id| pattern(plant, &plant[id])).collect()
}

fn flows<'a>(study: &'a Study, months: &'a [String]) -> Vec<Flow<'a>> {
    let mut flows = Vec::with_capacity(study.plan.flows.len());
    for flow in &study.plan.flows {
        flows.push(Flow {
            pattern: study.plant[flow.pattern].run_code(),
            part: &study.plant[flow.part].code,
            cut: &months[flow.cut],
            used: flow.used.map(|used| months[used].as_str()),
            blanks: count(flow.blanks),
        });
    }
    flows
}

fn prices<'a>(study: &'a Study, months: &'a [String]) -> Vec<Price<'a>> {
    let mut prices = Vec::new();
    for (part, by_month) in study.plant.parts.iter().zip(&study.prices) {
        for (month, &price) in months.iter().zip(by_month) {
            if let Some(price) = price {
                prices.push(Price { part: &part.code, month, price });
            }
        }
    }
    prices
}

fn purchases(study: &Study, months: &[String]) -> Vec<Value> {
    let mut rows = Vec::new();
    for purchase in plan::purchases(&study.plant, &study.plan) {
        let material = &study.plant[purchase.material];
        let mut row = json!({
            "material": material.code,
            "month": months[purchase.month],
            "order_by": months[purchase.order_by],
            "sheets": count(purchase.sheets),
        });
        if material.is_coil() {
            row["tonnes"] = (purchase.sheets * material.weight.unwrap_or(0.0) / 1000.0).into();
        }
        rows.push(row);
    }
    rows
}

fn ideal(study: &Study) -> Value {
    if study.ideal.fit != Fit::Kept {
        return json!({"profit": null, "optimal": false, "bound": null});
    }
    let profit = Economics::of(&study.plant, &study.ideal).net();
    json!({"profit": profit, "optimal": study.ideal_is_proven, "bound": study.ideal_bound})
}

/// Null for an alternative that cannot keep the limits.
fn alternative(plant: &Plant, plan: &Plan) -> Value {
    if plan.fit != Fit::Kept {
        return Value::Null;
    }
    let economics = Economics::of(plant, plan);
    json!({
        "cutting_saving": economics.cutting_saving,
        "process_credit": economics.process_credit,
        "carry_charge": economics.carry_charge,
        "profit": economics.profit(),
    })
}

/// A row for each limit in each month that has a figure for it.
fn limits(study: &Study, months: &[String]) -> Vec<Value> {
    let plant = &study.plant;
    let loads = plan::loads(plant, &study.plan);
    let has_prices = study.ideal.fit == Fit::Kept;
    let mut rows = Vec::new();
    for ((limit, used), prices) in plant.limits.iter().zip(loads).zip(&study.limit_prices) {
        if !plant.is_stated(limit) {
            continue;
        }
        let mut machine = Value::Null;
        let (field, material) = match limit.kind {
            LimitKind::Hours(id) => {
                machine = json_coils::machine(plant, id);
                (Field::ShearHours, None)
            }
            LimitKind::Store => (Field::Store, None),
            LimitKind::Sheets(material) => (Field::Sheets, Some(&plant[material].code)),
        };
        for month in (0..months.len()).filter(|&month| limit.most[month].is_finite()) {
            let mut row = json!({
                "limit": field.name().get(Language::English),
                "material": material,
                "month": months[month],
                "used": used[month],
                "most": limit.most[month],
                "price": has_prices.then_some(prices[month]),
            });
            if json_coils::has_machines(plant) {
                row["machine"] = machine.clone();
            }
            rows.push(row);
        }
    }
    rows
}

fn closed_month(plant: &Plant, figures: &Figures) -> Value {
    json!({
        "month": plant.calendar.of_count(figures.month).label(0),
        "gain": figures.realised,
        "first_planned": figures.first_planned,
        "blanks_value": movement(&figures.blanks),
        "steel_value": movement(&figures.steel),
    })
}

fn movement(value: &Movement) -> Value {
    json!({
        "opening": value.opening,
        "received": value.received,
        "used": value.used,
        "found": value.found,
        "closing": value.closing,
    })
}

fn closed_years(plant: &Plant) -> Vec<Value> {
    plant
        .closed_years()
        .iter()
        .map(|year| json!({"year": year.name, "months": year.months, "gain": year.gain}))
        .collect()
}

/// For each material whose sheets are counted: those in store on the first planned day, and those due in that month.
fn starting_steel(books: &Books) -> Vec<Value> {
    let mut rows = Vec::new();
    for line in &books.steel {
        if let Some(in_store) = line.opening {
            rows.push(json!({"material": line.material, "in_store": count(in_store), "due": count(line.deliveries)}));
        }
    }
    rows
}

/// The lists that only some workbooks have.
fn occasional(study: &Study, months: &[String]) -> Map<String, Value> {
    let plant = &study.plant;
    let mut lists = Map::new();

    let closed: Vec<Value> = plant.history.closed().iter().map(|figures| closed_month(plant, figures)).collect();
    let has_closed_months = !closed.is_empty();
    let gets_reports = plant.history.next.is_some();
    if has_closed_months || gets_reports {
        lists.insert("closed".into(), closed.into());
        lists.insert("years".into(), closed_years(plant).into());
    }
    if let Some(next) = &plant.history.next {
        lists.insert("starting_steel".into(), starting_steel(&next.books).into());
    }
    if has_closed_months || plant.history.has_counts() || plant.has_backlog() {
        let stocks = plant.parts.iter().map(|part| json!({"part": part.code, "blanks": count(part.opening_stock)}));
        lists.insert("starting_stock".into(), stocks.collect());
    }
    if let Some(changes) = plan::changes(plant, &study.plan) {
        lists.insert("changes".into(), changes.iter().map(|each| change(plant, each, months)).collect());
    }
    if !study.outlooks.is_empty() {
        lists.insert("scenarios".into(), study.outlooks.iter().map(scenario).collect());
    }
    lists
}

fn change(plant: &Plant, change: &plan::Change, months: &[String]) -> Value {
    json!({
        "month": months[change.month],
        "pattern": plant[change.pattern].code,
        "earlier": count(change.earlier),
        "sheets": count(change.now),
    })
}

fn scenario(outlook: &Outlook) -> Value {
    json!({
        "scenario": outlook.name,
        "status": if outlook.fit == Fit::Kept { "ok" } else { "over_limits" },
        "gain": outlook.verdict.gain,
        "sheets": count(outlook.verdict.plan.sheets),
        "runs": outlook.verdict.plan.runs,
        "cash_saved": outlook.verdict.cash_saved(),
        "time_limit_reached": outlook.is_out_of_time,
    })
}

fn pattern(plant: &Plant, pattern: &Pattern) -> Value {
    let mut blanks = Map::new();
    for share in &pattern.yields {
        blanks.insert(plant[share.part].code.clone(), json!(count(share.blanks)));
    }
    let mut object = json!({
        "pattern": pattern.run_code(),
        "kind": match pattern.kind {
            Kind::Factory => "factory",
            Kind::New => "new",
            Kind::Generated => "generated",
        },
        "material": pattern.material.map(|material| &plant[plant.listed_as(material)].code),
        "blanks": blanks,
    });
    if (pattern.kind == Kind::Generated || pattern.is_on_coil())
        && let Some(layout) = plant.layout(pattern)
    {
        let mut strips = Map::new();
        for (part, number) in layout.strips {
            strips.insert(plant[part].code.clone(), number.into());
        }
        object["strips"] = strips.into();
        if pattern.is_across {
            object["across"] = true.into();
        }
    }
    object
}
