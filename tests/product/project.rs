//! The README's examples, the order of the modules, and what earlier releases accepted.

use crate::support::{Desk, assert_near, in_project};
use serde_json::{Map, Value};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

fn read(path: &str) -> String {
    fs::read_to_string(in_project(path)).unwrap()
}

#[test]
fn the_readmes_commands_do_what_it_says() {
    let (desk, readme) = (Desk::new(), read("README.md"));
    for sample in ["samples/worked-example.xlsx", "samples/garden-tools.xlsx"] {
        desk.put(sample, fs::read(in_project(sample)).unwrap());
    }
    let calls = readme.lines().filter_map(|line| {
        line.strip_prefix("cargo run -- ").or(line.strip_prefix("cutplan ").filter(|call| call.ends_with(".xlsx")))
    });
    let outputs: Vec<String> = calls
        .map(|call| desk.run(call))
        .inspect(|ran| assert_eq!(ran.status, 0, "{}", ran.errors))
        .map(|ran| ran.output)
        .collect();
    assert_eq!(outputs.len(), 4);
    assert!(readme.contains(&outputs[1].replace('\\', "/")), "{}", outputs[1]);
    assert!(desk.path("plant.plan.xlsx").is_file());
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// A link in a comment is no import.
fn without_comments(source: &str) -> String {
    source.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn each_module_uses_only_those_before_it() {
    let architecture = read("docs/architecture.md");
    let table = architecture.split("## ").next().unwrap();
    let modules: Vec<&str> = table.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect();
    assert_eq!(
        modules.len(),
        read("src/lib.rs").lines().filter(|line| line.starts_with("mod ") && *line != "mod testing;").count()
    );
    for (at, module) in modules.iter().enumerate() {
        for path in sources(&in_project("src").join(module))
            .iter()
            .filter(|path| !path.with_extension("").iter().rev().take(2).any(|name| name == "tests"))
        {
            let source = fs::read_to_string(path).unwrap();
            let used = source.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
                Some(list) => list.split('}').next().unwrap().split(", ").collect(),
                None => vec![rest.split(|letter: char| !letter.is_alphabetic()).next().unwrap()],
            });
            used.for_each(|used| assert!(modules[..=at].contains(&used), "{} uses {used}", path.display()));
        }
    }
}

/// The files and folders beside `module` that its code names.
fn neighbours_used_by(module: &Path) -> BTreeSet<PathBuf> {
    let folder = module.parent().unwrap();
    let mut used = BTreeSet::new();
    for path in sources(module) {
        let source = without_comments(&fs::read_to_string(&path).unwrap());
        let own = if path.ends_with("mod.rs") { path.parent().unwrap() } else { &path };
        for (start, root) in [("crate::", in_project("src")), ("super::", own.parent().unwrap().to_owned())] {
            for rest in source.split("#[cfg(test)]\nmod tests {").next().unwrap().split(start).skip(1) {
                let end = rest.find(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter)).unwrap();
                let listed = rest[end..].strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
                for last in listed.split(',') {
                    let target = root.join(rest[..end].replace("::", "/")).join(last.trim());
                    used.extend(
                        target.strip_prefix(folder).ok().and_then(|rest| Some(folder.join(rest.iter().next()?))),
                    );
                }
            }
        }
    }
    used.remove(module);
    used
}

/// A line for each circle of imports among the files and folders of `folder`, and of the folders within it.
fn circles_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path().with_extension(""));
    let modules: Vec<PathBuf> = entries.filter(|path| !path.ends_with("mod") && !path.ends_with("tests")).collect();

    // Take away, one by one, the modules that use none of those that are left. What stays is in a circle or uses one.
    let mut left: BTreeMap<_, _> = modules.iter().map(|module| (module.clone(), neighbours_used_by(module))).collect();
    while let Some(free) = left.keys().find(|module| left[*module].iter().all(|used| !left.contains_key(used))).cloned()
    {
        left.remove(&free);
    }

    let mut circles = Vec::new();
    if !left.is_empty() {
        let names: Vec<_> = left.keys().filter_map(|module| module.file_name()).collect();
        circles.push(format!("{}: {names:?}", folder.display()));
    }
    for module in modules.iter().filter(|module| module.is_dir()) {
        circles.extend(circles_in(module));
    }
    circles
}

/// The modules at the top of `src` are held to their order by [`each_module_uses_only_those_before_it`].
#[test]
fn the_files_of_each_folder_import_each_other_in_no_circle() {
    let entries = fs::read_dir(in_project("src")).unwrap().map(|entry| entry.unwrap().path());
    let circles: Vec<String> = entries.filter(|path| path.is_dir()).flat_map(|folder| circles_in(&folder)).collect();
    assert!(circles.is_empty(), "some of these import each other in a circle:\n{}", circles.join("\n"));
}

fn releases() -> Vec<PathBuf> {
    fs::read_dir(in_project("tests/releases")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// A desk with all of a release's files, as a workbook's answers, exports and reports lie beside it.
fn desk_with(release: &Path) -> Desk {
    let desk = Desk::new();
    for file in fs::read_dir(release).unwrap().map(Result::unwrap) {
        desk.put(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    desk
}

fn ideal_profits(release: &Path) -> Map<String, Value> {
    let profits: Map<_, _> = serde_json::from_slice(&fs::read(release.join("ideal-profits.json")).unwrap()).unwrap();
    assert!(!profits.is_empty());
    profits
}

/// The gain, the purchases and the closed months that one of a release's workbooks must keep.
///
/// They are what that release gives. Those of 1.0.0 and 1.1.0 were not recorded, so theirs are what 1.2.0 gives.
fn recorded_figures(release: &Path, workbook: &str) -> Value {
    let all: Value = serde_json::from_str(&read("tests/release-figures.json")).unwrap();
    let figures = all[release.file_name().unwrap().to_str().unwrap()][workbook].clone();
    assert!(figures.is_object(), "no figures are recorded for {workbook} of {}", release.display());
    figures
}

/// The items of a JSON list, which may be left out where it has none.
fn items(list: &Value) -> &[Value] {
    list.as_array().map(Vec::as_slice).unwrap_or_default()
}

#[test]
fn the_workbooks_of_every_release_keep_their_ideal_profits_and_closed_months() {
    for release in releases() {
        let desk = desk_with(&release);
        for (name, profit) in ideal_profits(&release) {
            let result = desk.run(&format!("plan {name} --fractional --json")).lines().remove(0);
            assert_near(result["ideal"]["profit"].clone(), profit.as_f64().unwrap());

            let recorded = recorded_figures(&release, &name);
            assert_eq!(items(&result["closed"]).len(), items(&recorded["closed"]).len(), "{name}");
            for (month, expected) in items(&result["closed"]).iter().zip(items(&recorded["closed"])) {
                assert_eq!(month["month"], expected["month"], "{name}");
                assert_near(month["gain"].clone(), expected["gain"].as_f64().unwrap());
            }
        }
    }
}

fn sheets_bought(figures: &Value) -> f64 {
    items(&figures["purchases"]).iter().map(|purchase| purchase["sheets"].as_f64().unwrap()).sum()
}

#[test]
#[ignore = "takes about a minute"]
fn the_workbooks_of_every_release_gain_no_less_and_keep_their_purchases() {
    for release in releases() {
        let desk = desk_with(&release);
        for name in ideal_profits(&release).keys() {
            let result = desk.run(&format!("plan {name} --json")).lines().remove(0);
            let recorded = recorded_figures(&release, name);
            let gain = result["plan"]["gain"].as_f64().unwrap();
            let recorded_gain = recorded["gain"].as_f64().unwrap();
            let noise = 1e-9 * recorded_gain.abs();
            assert!(gain >= recorded_gain - noise, "{name} gains {gain}, and once gained {recorded_gain}");

            // A better plan may buy otherwise, but it meets the same needs, and so buys about as much.
            if gain > recorded_gain + noise {
                let difference = sheets_bought(&result) - sheets_bought(&recorded);
                assert!(difference.abs() <= 0.05 * sheets_bought(&recorded), "{name} buys {difference:+} sheets");
            } else {
                assert_eq!(result["purchases"], recorded["purchases"], "{name}");
            }
        }
    }
}

#[test]
fn the_drop_folder_of_every_release_is_not_planned_again() {
    for release in releases() {
        let desk = Desk::new();
        desk.put("in/worked-example.xlsx", fs::read(release.join("worked-example.xlsx")).unwrap());
        desk.put("in/plans/.cutplan.json", fs::read(release.join("ledger.json")).unwrap());
        desk.put("in/plans/worked-example.plan.xlsx", "the earlier release's plan");
        let ran = desk.run("watch in --once");
        assert_eq!((ran.status, ran.output.as_str()), (0, ""));
        assert_near(desk.tabs("in/plans/index.xlsx").figures("Plans", "worked-example.xlsx")[0], 181.475);
    }
}
