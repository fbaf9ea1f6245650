//! Where results and messages go.

use std::io::{self, Write};

use super::progress::Progress;
use crate::budget::Cancel;

/// A longer conversation is not kept for `:record`.
const LONGEST_TRANSCRIPT: usize = 16 << 20;

#[derive(Default)]
pub struct Output {
    /// Whether standard output and standard error take colour. Without this, nothing is printed.
    pub streams: Option<[bool; 2]>,
    /// Everything said since it was switched on, without colour.
    pub transcript: Option<String>,
    progress: Option<Progress>,
}

fn plain(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\x1b') {
        anstream::adapter::strip_str(text).to_string().into()
    } else {
        text.into()
    }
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
        self.streams.map_or(Ok(()), |_| {
            io::stdout()
                .write_all(bytes)
                .and_then(|()| io::stdout().flush())
        })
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
            let _ =
                io::stderr().write_all(if coloured { text.into() } else { plain(text) }.as_bytes());
        }
    }

    /// Adds to the transcript alone.
    pub fn keep(&mut self, text: &str) {
        self.transcript
            .take_if(|transcript| transcript.len() + text.len() > LONGEST_TRANSCRIPT);
        self.transcript
            .iter_mut()
            .for_each(|transcript| transcript.push_str(&plain(text)));
    }

    /// Shows a spinner on a terminal, if nothing is printed within a second.
    pub fn start_progress(&mut self, cancel: Cancel) {
        if self.streams.is_some() {
            self.progress
                .get_or_insert_with(|| Progress::new(cancel))
                .start();
        }
    }

    pub fn stop_progress(&mut self) {
        self.progress.iter().for_each(Progress::stop);
    }
}
