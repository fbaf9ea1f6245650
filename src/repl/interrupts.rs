//! What Ctrl-C does.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::budget::Cancel;

/// The exit status of a process that Ctrl-C ended.
pub const INTERRUPTED: u8 = 130;

/// The handler of Ctrl-C. If none can be set, Ctrl-C ends the process, which is the next best
/// thing.
#[derive(Default)]
pub struct Interrupts {
    is_working: Arc<AtomicBool>,
}

impl Interrupts {
    /// For a terminal, where to end the process would lose what was typed.
    pub fn only_cancel(cancel: Cancel) {
        let _ = ctrlc::set_handler(move || cancel.cancel());
    }

    /// Ctrl-C cancels running work. If there is none, or the second time, it ends the process.
    pub fn cancel_or_exit(cancel: Cancel) -> Interrupts {
        let interrupts = Interrupts::default();
        let is_working = interrupts.is_working.clone();
        let _ = ctrlc::set_handler(move || {
            if cancel.is_cancelled() || !is_working.load(Relaxed) {
                std::process::exit(INTERRUPTED.into());
            }
            cancel.cancel();
        });
        interrupts
    }

    /// Runs work that notices when it is cancelled, as waiting for input does not.
    pub fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        self.is_working.store(true, Relaxed);
        let result = work();
        self.is_working.store(false, Relaxed);
        result
    }
}
