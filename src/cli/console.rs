//! The two output streams. A reader that has gone away is no reason to stop or to panic.

use crate::text::help;
use std::io::{IsTerminal, Write};

/// Results go to standard output.
pub(super) fn print(text: &str) {
    let _ = writeln!(std::io::stdout().lock(), "{text}");
}

/// Problems go to standard error.
pub(super) fn complain(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{text}");
}

/// A window that opened for a dragged file or a double click would close before it could be read.
pub(super) fn keep_own_window_open() {
    let was_dragged = std::env::args_os().nth(1).is_none_or(|first| first != "plan");
    if was_dragged && has_own_window() && std::io::stdin().is_terminal() && std::io::stdout().is_terminal() {
        complain(help::PRESS_ENTER.get(super::help::system_language()));
        let _ = std::io::stdin().read_line(&mut String::new());
    }
}

#[cfg(windows)]
pub(super) fn has_own_window() -> bool {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetConsoleProcessList(list: *mut u32, length: u32) -> u32;
    }
    let mut list = [0; 2];
    // SAFETY: the list holds as many entries as its length says.
    unsafe { GetConsoleProcessList(list.as_mut_ptr(), 2) == 1 }
}

#[cfg(not(windows))]
pub(super) fn has_own_window() -> bool {
    false
}
