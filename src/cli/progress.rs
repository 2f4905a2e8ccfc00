use std::io::{IsTerminal, Write, stderr};
use std::time::{Duration, Instant};

use super::terminal;
use crate::wording::Phrase;

/// In a log, a run that is over sooner needs no word about its steps.
const QUIET_FOR: Duration = Duration::from_secs(1);

/// The step in hand: one line that is rewritten on a terminal, and a line a step in a log.
pub struct Progress {
    started: Instant,
}

impl Progress {
    pub fn start() -> Self {
        Self { started: Instant::now() }
    }

    pub fn show(&self, step: &Phrase) {
        if stderr().is_terminal() {
            rewrite(&terminal::english(step));
        } else if self.started.elapsed() > QUIET_FOR {
            terminal::message(&terminal::english(step));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if stderr().is_terminal() {
            rewrite("");
        }
    }
}

/// Spaces wipe the line, since older Windows consoles show escape codes as text.
fn rewrite(text: &str) {
    let _ = write!(stderr(), "\r{:<78.78}\r", terminal::printable(text));
}
