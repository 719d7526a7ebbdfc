//! The README's examples, the order of the modules, and what earlier releases accepted.

use crate::support::{Desk, assert_near, in_project};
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
        let source = fs::read_to_string(&path).unwrap();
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

fn assert_no_circle_in(folder: &Path) {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path().with_extension(""));
    let modules: Vec<PathBuf> = entries.filter(|path| !path.ends_with("mod") && !path.ends_with("tests")).collect();
    let mut left: BTreeMap<_, _> = modules.iter().map(|module| (module.clone(), neighbours_used_by(module))).collect();
    while let Some(free) = left.keys().find(|module| left[*module].iter().all(|used| !left.contains_key(used))).cloned()
    {
        left.remove(&free);
    }
    assert!(left.is_empty(), "these import each other in a circle: {:#?}", left.keys());
    modules.iter().filter(|module| module.is_dir()).for_each(|module| assert_no_circle_in(module));
}

#[test]
fn the_readers_files_import_each_other_in_no_circle() {
    assert_no_circle_in(&in_project("src/input"));
}

#[test]
fn the_workbooks_of_every_release_keep_their_ideal_profits() {
    for release in fs::read_dir(in_project("tests/releases")).unwrap().map(|entry| entry.unwrap().path()) {
        let profits: serde_json::Map<_, _> =
            serde_json::from_slice(&fs::read(release.join("ideal-profits.json")).unwrap()).unwrap();
        assert!(!profits.is_empty());
        // A workbook's answers, exports and reports lie beside it.
        let desk = Desk::new();
        for file in fs::read_dir(&release).unwrap().map(Result::unwrap) {
            desk.put(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
        }
        for (name, profit) in profits {
            let result = desk.run(&format!("plan {name} --fractional --json")).lines().remove(0);
            assert_near(result["ideal"]["profit"].clone(), profit.as_f64().unwrap());
        }
    }
}

#[test]
fn the_drop_folder_of_every_release_is_not_planned_again() {
    for release in fs::read_dir(in_project("tests/releases")).unwrap().map(|entry| entry.unwrap().path()) {
        let desk = Desk::new();
        desk.put("in/worked-example.xlsx", fs::read(release.join("worked-example.xlsx")).unwrap());
        desk.put("in/plans/.cutplan.json", fs::read(release.join("ledger.json")).unwrap());
        desk.put("in/plans/worked-example.plan.xlsx", "the earlier release's plan");
        let ran = desk.run("watch in --once");
        assert_eq!((ran.status, ran.output.as_str()), (0, ""));
        assert_near(desk.tabs("in/plans/index.xlsx").figures("Plans", "worked-example.xlsx")[0], 181.475);
    }
}
