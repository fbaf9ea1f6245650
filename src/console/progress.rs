//! The sign of life on a terminal during long work. One thread serves all commands, since a script
//! may have thousands that each take microseconds.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::budget::Cancel;
use crate::words::counted;

const PATIENCE: Duration = Duration::from_secs(1);
const PERIOD: Duration = Duration::from_millis(100);

struct Work {
    started: Instant,
    bar: Option<ProgressBar>,
}

pub struct Progress(Arc<Mutex<Option<Work>>>);

impl Progress {
    pub fn new(cancel: Cancel) -> Progress {
        let work = Arc::new(Mutex::new(None::<Work>));
        let watched = Arc::downgrade(&work);
        let watch = move || {
            while let Some(work) = watched.upgrade() {
                work.lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .iter_mut()
                    .for_each(|work| work.show(&cancel));
                std::thread::sleep(PERIOD);
            }
        };
        // Without the thread there is merely no spinner.
        let _ = std::io::stderr()
            .is_terminal()
            .then(|| std::thread::Builder::new().spawn(watch));
        Progress(work)
    }

    pub fn start(&self) {
        self.stop();
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(Work {
            started: Instant::now(),
            bar: None,
        });
    }

    pub fn stop(&self) {
        if let Some(Work { bar: Some(bar), .. }) =
            self.0.lock().unwrap_or_else(PoisonError::into_inner).take()
        {
            bar.finish_and_clear();
        }
    }
}

impl Work {
    fn show(&mut self, cancel: &Cancel) {
        if self.started.elapsed() < PATIENCE {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner());
            ProgressBar::new_spinner()
                .with_style(style)
                .with_elapsed(self.started.elapsed())
        });
        let stored = if cancel.progress() > 0 {
            format!(", {} so far", counted(cancel.progress(), "literal"))
        } else {
            String::new()
        };
        bar.set_message(format!("working{stored}; Ctrl-C stops"));
        bar.tick();
    }
}
