//! Where results and messages go, and the sign of life while there are none yet.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc;
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::budget::Cancel;
use crate::words::counted;

/// A longer conversation is not kept for `:record`.
const LONGEST_TRANSCRIPT: usize = 16 << 20;

#[derive(Default)]
pub struct Output {
    /// Whether standard output and standard error take colour. Without this, nothing is printed.
    pub streams: Option<[bool; 2]>,
    /// Everything said since it was switched on, without colour.
    pub transcript: Option<String>,
    progress: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

fn plain(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\x1b') { anstream::adapter::strip_str(text).to_string().into() } else { text.into() }
}

impl Output {
    pub fn result(&mut self, text: &str) -> io::Result<()> {
        self.keep(text);
        match self.streams {
            Some([true, _]) => self.bytes(text.as_bytes()),
            _ => self.bytes(plain(text).as_bytes()),
        }
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stop_progress();
        self.streams.map_or(Ok(()), |_| io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()))
    }

    /// A warning or an error. If even that cannot be written, there is nobody left to tell.
    pub fn message(&mut self, text: &str) {
        self.keep(text);
        self.passing(text);
    }

    /// A message about the terminal itself, which a replay would not repeat.
    pub fn passing(&mut self, text: &str) {
        self.stop_progress();
        if let Some([_, coloured]) = self.streams {
            let _ = io::stderr().write_all(if coloured { text.into() } else { plain(text) }.as_bytes());
        }
    }

    /// Adds to the transcript alone.
    pub fn keep(&mut self, text: &str) {
        self.transcript.take_if(|transcript| transcript.len() + text.len() > LONGEST_TRANSCRIPT);
        self.transcript.iter_mut().for_each(|transcript| transcript.push_str(&plain(text)));
    }

    /// Shows a spinner on a terminal, if nothing is printed within a second.
    pub fn start_progress(&mut self, cancel: Cancel) {
        if self.progress.is_some() || self.streams.is_none() || !io::stderr().is_terminal() {
            return;
        }
        let (sender, receiver) = mpsc::channel();
        let spin = move || {
            let is_busy = |wait| receiver.recv_timeout(wait) == Err(mpsc::RecvTimeoutError::Timeout);
            if is_busy(Duration::from_secs(1)) {
                let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
                    .unwrap_or_else(|_| ProgressStyle::default_spinner());
                let bar = ProgressBar::new_spinner().with_style(style).with_elapsed(Duration::from_secs(1));
                loop {
                    let stored = if cancel.progress() > 0 {
                        format!(", {} so far", counted(cancel.progress(), "literal"))
                    } else {
                        String::new()
                    };
                    bar.set_message(format!("working{stored}; Ctrl-C stops"));
                    bar.tick();
                    if !is_busy(Duration::from_millis(100)) {
                        return bar.finish_and_clear();
                    }
                }
            }
        };
        self.progress = std::thread::Builder::new().spawn(spin).ok().map(|thread| (sender, thread));
    }

    pub fn stop_progress(&mut self) {
        if let Some((sender, thread)) = self.progress.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
