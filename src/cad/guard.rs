//! Turns a panic or an endless loop in the file parser into an error.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Once, mpsc};
use std::time::Duration;

use crate::diagnostic::{Diagnostic, error};

const THREAD_NAME: &str = "drawing-reader";
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` in a pool of its own, so that the threads on which the parser decodes in parallel are quiet too.
pub fn run<T: Send + 'static>(
    patience: Duration,
    work: impl FnOnce() -> Result<T, Diagnostic> + Send + 'static,
) -> Result<T, Diagnostic> {
    quieten_reader_panics();
    let pool = rayon::ThreadPoolBuilder::new().thread_name(|_| THREAD_NAME.to_owned()).stack_size(STACK_BYTES).build();
    let pool = pool.map_err(|cause| error!("drawing-unreadable", cause = cause.to_string()))?;
    let (sender, receiver) = mpsc::channel();
    // Nobody listens once patience has run out.
    pool.spawn(move || drop(sender.send(panic::catch_unwind(AssertUnwindSafe(work)))));
    match receiver.recv_timeout(patience) {
        Ok(Ok(outcome)) => outcome,
        Ok(Err(_)) => Err(error!("drawing-defeats-reader")),
        Err(_) => Err(error!("drawing-too-slow", seconds = patience.as_secs_f64())),
    }
}

fn quieten_reader_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if std::thread::current().name() != Some(THREAD_NAME) {
                usual(panic);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn a_panic_on_any_of_the_parsers_threads_is_an_error() {
        let work = || Ok((0..100).into_par_iter().map(|index| [1; 99][index]).sum::<i32>());
        assert_eq!(run(Duration::MAX, work).unwrap_err().code, "drawing-defeats-reader");
    }

    #[test]
    fn work_that_does_not_end_is_given_up() {
        let (_release, held) = mpsc::channel::<()>();
        assert_eq!(run(Duration::ZERO, move || Ok(held.recv())).unwrap_err().code, "drawing-too-slow");
    }
}
