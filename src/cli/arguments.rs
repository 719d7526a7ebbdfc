//! The commands and their options.

use super::console;
use super::help::{help_language, in_russian};
use crate::optimize::paper::Form;
use crate::pipeline::{Options, USUAL_TIME_LIMIT};
use crate::text::Language;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Plans how to shear steel sheets, month by month, from an Excel workbook.
///
/// It weighs the metal that mixed patterns save against the money that they tie up in stock.
#[derive(Parser)]
#[command(name = "cutplan", version, arg_required_else_help = true, after_help = AFTER_HELP)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "To start, write a workbook to fill in, then plan it:
  cutplan template plant.xlsx
  cutplan plan plant.xlsx

Dragging a workbook onto the program plans it too. Справка по-русски: cutplan --help --lang ru
The exit status is 0 when every workbook was planned within its limits, 1 when any was not, and 2 for a wrong call.";

#[derive(Subcommand)]
pub(super) enum Command {
    /// Plan workbooks, and write NAME.plan.xlsx beside each
    Plan {
        /// Workbooks, or folders of workbooks
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Where to write instead: a file for one workbook, else a folder
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        #[command(flatten)]
        planning: Planning,
    },
    /// Look for mistakes in workbooks, and plan nothing
    Check {
        /// Workbooks, or folders of workbooks
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        #[command(flatten)]
        speech: Speech,
    },
    /// Plan every workbook that is saved into a folder
    ///
    /// Results go to the folder "plans" inside it. This runs until it is stopped.
    Watch {
        /// The drop folder
        folder: PathBuf,
        /// Handle what is in the folder now, then end
        #[arg(long)]
        once: bool,
        #[command(flatten)]
        planning: Planning,
    },
    /// Make a drop folder with a template in it, open it, and watch it, as a double click does
    Start {
        /// The drop folder [default: "cutplan" in your documents]
        folder: Option<PathBuf>,
        /// English or Russian [default: the system's language]
        #[arg(long, value_enum)]
        lang: Option<Lang>,
    },
    /// Write an input workbook to fill in
    Template {
        /// Its name. An existing file is never replaced
        #[arg(default_value = "cutplan-template.xlsx")]
        file: PathBuf,
        /// For a plant that slits coils, in place of one that shears sheets
        #[arg(long)]
        coils: bool,
        /// Its language: English or Russian
        #[arg(long, value_enum, default_value = "en")]
        lang: Lang,
    },
    /// Write a workbook's model as a file for another solver
    Export {
        /// The workbook
        file: PathBuf,
        /// The file to write; its name ends in .lp or .mps
        #[arg(short, long, value_name = "MODEL", value_parser = model_file)]
        output: PathBuf,
        /// One of the paper's two forms of the ideal plan, or the flow form: whole sheets with set-ups
        #[arg(long, value_enum, default_value = "balance")]
        form: FormName,
        /// Answer in English or Russian [default: the workbook's language]
        #[arg(long, value_enum)]
        lang: Option<Lang>,
    },
    /// The drop folder's own helper, which plans one workbook in a process of its own
    #[command(name = crate::inbox::WORKER_COMMAND, hide = true)]
    Worker,
}

#[derive(Args)]
pub(super) struct Speech {
    /// Print one line of JSON for each workbook, for scripts
    #[arg(long)]
    pub json: bool,
    /// Answer in English or Russian [default: the workbook's language]
    #[arg(long, value_enum)]
    lang: Option<Lang>,
}

#[derive(Args)]
pub(super) struct Planning {
    #[command(flatten)]
    pub speech: Speech,
    /// Report the ideal plan, in fractions of sheets, in place of the whole-sheet one
    #[arg(long)]
    fractional: bool,
    /// Stop searching after this long, and write the best plan so far
    #[arg(long, value_name = "SECONDS", default_value_t = USUAL_TIME_LIMIT.as_secs_f64(), value_parser = seconds)]
    time_limit: f64,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Lang {
    En,
    Ru,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum FormName {
    Balance,
    TwoComponent,
    Flow,
}

impl From<Lang> for Language {
    fn from(lang: Lang) -> Language {
        match lang {
            Lang::En => Language::English,
            Lang::Ru => Language::Russian,
        }
    }
}

impl From<FormName> for Form {
    fn from(name: FormName) -> Form {
        match name {
            FormName::Balance => Form::Balance,
            FormName::TwoComponent => Form::TwoComponent,
            FormName::Flow => Form::Flow,
        }
    }
}

impl Speech {
    pub fn options(&self) -> Options {
        Options { language: self.lang.map(Language::from), ..Options::default() }
    }
}

impl Planning {
    pub fn options(&self) -> Options {
        let time_limit = Duration::try_from_secs_f64(self.time_limit).unwrap_or(Duration::MAX);
        Options { fractional: self.fractional, time_limit, ..self.speech.options() }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds >= 0.0).ok_or("give a number of seconds, such as 60")
}

pub(super) fn is_mps(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mps"))
}

fn model_file(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_lp = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lp"));
    if is_lp || is_mps(&path) { Ok(path) } else { Err("the name must end in .lp or .mps") }
}

impl Arguments {
    /// `cutplan PATH...` means `cutplan plan PATH...`. Exits on a wrong call.
    pub fn read() -> Arguments {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        let is_command = |word: &OsString| Arguments::command().find_subcommand(word).is_some();
        // A bare word that names no file is more likely a misspelt command.
        let is_path = |word: &OsString| Path::new(word).exists() || word.to_string_lossy().contains(['.', '/', '\\']);
        if words.get(1).is_some_and(|first| {
            first != "help" && !is_command(first) && (is_path(first) || first.to_string_lossy().starts_with('-'))
        }) && words[1..].iter().any(is_path)
        {
            words.insert(1, "plan".into());
        }
        if words.len() == 1 && console::has_own_window() {
            words.push("start".into());
        }
        let command = match help_language(&mut words) {
            Language::English => Arguments::command(),
            Language::Russian => in_russian(Arguments::command()),
        };
        Arguments::from_arg_matches(&command.get_matches_from(words)).unwrap_or_else(|error| error.exit())
    }
}
