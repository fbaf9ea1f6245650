//! The sign of life on a terminal during long work. One thread serves all commands, since a script
//! may have thousands that each take microseconds.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::budget::Cancel;
use crate::render::safe;
use crate::words::counted;

/// How long work may take before it gets a spinner.
const PATIENCE: Duration = Duration::from_secs(1);
const PERIOD: Duration = Duration::from_millis(100);

enum State {
    Idle,
    WorkingSince(Instant),
    Spinning(ProgressBar),
}

pub struct Progress {
    state: Arc<Mutex<State>>,
}

impl Progress {
    /// `cancel` is asked how far the work has come.
    pub fn new(cancel: Cancel) -> Progress {
        let state = Arc::new(Mutex::new(State::Idle));
        if std::io::stderr().is_terminal() {
            let watched = Arc::downgrade(&state);
            // Without the thread there is merely no spinner.
            let _ = thread::Builder::new().spawn(move || watch(&watched, &cancel));
        }
        Progress { state }
    }

    pub fn start(&self) {
        self.change_to(State::WorkingSince(Instant::now()));
    }

    pub fn stop(&self) {
        self.change_to(State::Idle);
    }

    fn change_to(&self, next: State) {
        let mut state = lock(&self.state);
        if let State::Spinning(spinner) = &*state {
            spinner.finish_and_clear();
        }
        *state = next;
    }
}

/// No state is ever half written, so one that a panic left behind is as good as any.
fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends when the [`Progress`] is dropped.
fn watch(state: &Weak<Mutex<State>>, cancel: &Cancel) {
    while let Some(state) = state.upgrade() {
        show(&mut lock(&state), cancel);
        thread::sleep(PERIOD);
    }
}

fn show(state: &mut State, cancel: &Cancel) {
    // Taken every time, so that a rule of earlier work is never named.
    let place = cancel.take_place();
    if let State::WorkingSince(start) = state
        && start.elapsed() >= PATIENCE
    {
        *state = State::Spinning(new_spinner(start.elapsed()));
    }
    let State::Spinning(spinner) = state else {
        return;
    };

    let place = match place {
        Some(place) => format!(" on the rule at {}", safe(&place.to_string())),
        None => String::new(),
    };
    let stored = match cancel.progress() {
        0 => String::new(),
        literals => format!(", {} so far", counted(literals, "literal")),
    };
    spinner.set_message(format!("working{place}{stored}; Ctrl-C stops"));
    spinner.tick();
}

fn new_spinner(elapsed: Duration) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
        .expect("the template is well formed");
    ProgressBar::new_spinner()
        .with_style(style)
        .with_elapsed(elapsed)
}
