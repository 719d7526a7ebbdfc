//! The `cutplan` program.

fn main() -> std::process::ExitCode {
    cutplan::run_command_line()
}
