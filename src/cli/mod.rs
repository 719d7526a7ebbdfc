//! The command line: arguments in, terminal output and an exit status out.

mod arguments;
mod batch;
mod console;
mod help;
mod inputs;
mod progress;
mod start;
mod summary;
mod workers;

use crate::optimize::paper::{Form, MOST_VARIABLES, Model};
use crate::optimize::{Clock, Progress, Stage};
use crate::outcome::Findings;
use crate::pipeline::{self, Options};
use crate::plant::MaterialForm;
use crate::text::{Language, help as words, status};
use crate::{files, inbox, report};
use anyhow::{Context, Result, anyhow, bail, ensure};
use arguments::{Arguments, Command};
use console::{complain, print};
use std::path::Path;
use std::process::ExitCode;

/// What a shell reports for a program that Ctrl-C has stopped.
const INTERRUPTED: i32 = 130;

/// Runs the `cutplan` program on this process's arguments.
///
/// It takes the process over: it handles Ctrl-C, and exits at once on a wrong call.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::read();
    let _ = env_logger::try_init_from_env(env_logger::Env::new().filter_or("CUTPLAN_TRACE", "off"));
    // A panic is caught and reported as a problem of its workbook, in words that a planner can pass on.
    std::panic::set_hook(Box::new(|_| {}));
    // Without the handler, Ctrl-C could leave a hidden temporary file, but still no partial result.
    let _ = ctrlc::set_handler(|| files::exit_between_writes(INTERRUPTED));
    let may_own_window = matches!(arguments.command, Command::Plan { .. } | Command::Start { .. });
    let is_done = run(arguments.command).unwrap_or_else(|error| {
        complain(&format!("{error:#}"));
        false
    });
    if may_own_window {
        console::keep_own_window_open();
    }
    if is_done { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Returns whether every workbook was handled.
fn run(command: Command) -> Result<bool> {
    match command {
        Command::Plan { paths, output, planning } => {
            batch::plan(&paths, output.as_deref(), &planning.options(), planning.speech.json)
        }
        Command::Check { paths, speech } => Ok(batch::check(&paths, &speech.options(), speech.json)),
        Command::Watch { folder, once, planning } => console::without_waiting(|results, troubles| {
            inbox::watch(
                &folder,
                once,
                &planning.options(),
                inbox::Listener { results, troubles, wants_json: planning.speech.json },
            )
        }),
        Command::Start { folder, lang } => {
            start::start(folder, lang.map_or_else(help::system_language, Language::from))
        }
        Command::Template { file, coils, lang } => {
            let form = if coils { MaterialForm::Coil } else { MaterialForm::Sheet };
            template(&file, form, lang.into()).map(|()| true)
        }
        Command::Export { file, output, form, lang } => export(&file, &output, form.into(), lang.map(Language::from)),
        Command::Worker => inbox::serve().map(|()| true),
    }
}

fn template(file: &Path, form: MaterialForm, language: Language) -> Result<()> {
    let file = if file.extension().is_none() && !file.exists() { file.with_extension("xlsx") } else { file.to_owned() };
    let name = file.display().to_string();
    ensure!(!file.exists(), status::TEMPLATE_EXISTS.fill(language, &[&name]));
    let bytes = report::template(form, language)?;
    files::Staged::of(&file, &bytes)
        .and_then(files::Staged::create)
        .with_context(|| words::NOT_WRITTEN.fill(language, &[&name]))?;
    print(&status::TEMPLATE_WRITTEN.fill(language, &[&name]));
    Ok(())
}

fn export(input: &Path, output: &Path, form: Form, language: Option<Language>) -> Result<bool> {
    let options = Options { language, ..Options::default() };
    let bar = progress::Bar::new(language.unwrap_or_default());
    bar.enter(Stage::Read);
    let outcome = pipeline::check(input, &options);
    bar.aside(|| summary::problems(&outcome).iter().for_each(|line| complain(line)));
    let Findings::Checked(plant) = outcome.findings else { return Ok(false) };
    let (language, name) = (outcome.language, output.display().to_string());
    if files::is_same(input, output) {
        bail!(words::MODEL_OVER_INPUT.fill(language, &[&name]));
    }
    bar.enter(Stage::Write);
    let model = Model::new(*plant, form, &Clock::start(options.time_limit, &()))
        .map_err(|variables| anyhow!(words::MODEL_TOO_LARGE.fill(language, &[&variables, &MOST_VARIABLES])))?;
    let staged = files::Staged::new(output, |file| {
        if arguments::is_mps(output) { model.write_mps(file) } else { model.write_lp(file) }
    });
    staged.and_then(files::Staged::replace).with_context(|| words::NOT_WRITTEN.fill(language, &[&name]))?;
    drop(bar);
    print(&words::MODEL_WRITTEN.fill(language, &[&name]));
    Ok(true)
}
