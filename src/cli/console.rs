//! The two output streams. A reader that has gone away is no reason to stop or to panic.

use crate::text::help;
use std::io::{IsTerminal, Write};
use std::sync::mpsc;
use std::thread;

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

/// Runs `work` with a `print` and a `complain` that never wait. On Windows, selecting text stops a console.
pub(super) fn without_waiting<T>(work: impl FnOnce(Speak, Speak) -> T) -> T {
    relayed(print, complain, work)
}

type Speak<'s> = &'s (dyn Fn(&str) + Sync);

/// Every line is written, in order, before this returns.
fn relayed<T>(print: fn(&str), complain: fn(&str), work: impl FnOnce(Speak, Speak) -> T) -> T {
    thread::scope(|scope| {
        let (queue, lines) = mpsc::channel::<(fn(&str), String)>();
        scope.spawn(|| lines.into_iter().for_each(|(write, line)| write(&line)));
        work(&|line| _ = queue.send((print, line.to_owned())), &|line| _ = queue.send((complain, line.to_owned())))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Mutex;

    #[test]
    fn work_goes_on_while_the_console_is_held() {
        static CONSOLE: Mutex<String> = Mutex::new(String::new());
        let write = |line: &str| CONSOLE.lock().unwrap().push_str(line);
        relayed(write, write, |print, complain| {
            let held = CONSOLE.lock().unwrap();
            print("one ");
            complain("two");
            assert_eq!(*held, "");
        });
        assert_eq!(*CONSOLE.lock().unwrap(), "one two");
    }
}
