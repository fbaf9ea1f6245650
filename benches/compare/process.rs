//! The time and peak memory of a whole process.

use std::io::{BufRead, BufReader, ErrorKind, Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

const MIB: f64 = 1024.0 * 1024.0;
const LONGEST_LINE: u64 = 1 << 24;

pub struct Run {
    pub seconds: f64,
    pub mib: f64,
    /// The first line of the output.
    pub line: String,
}

impl Run {
    /// `None` if the program is not installed.
    pub fn measure(program: &Path, arguments: &[&str], folder: &Path) -> Option<Run> {
        // A file, since a pipe would make the process wait for its reader.
        let mut output = tempfile::tempfile().unwrap();
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(folder)
            .stdin(Stdio::null())
            .stdout(output.try_clone().unwrap())
            .stderr(Stdio::null());

        let start = Instant::now();
        let usage = match command.spawn() {
            Err(error) if error.kind() == ErrorKind::NotFound => return None,
            child => child.unwrap().wait4().unwrap(),
        };
        let seconds = start.elapsed().as_secs_f64();

        output.rewind().unwrap();
        let mut line = String::new();
        let mut reader = BufReader::new(output.take(LONGEST_LINE));
        reader.read_line(&mut line).unwrap();

        Some(Run {
            seconds,
            mib: usage.rusage.maxrss as f64 / MIB,
            line,
        })
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.line).unwrap_or_else(|_| panic!("not JSON: {}", self.line))
    }
}

/// The one with the median time.
pub fn median<T>(mut all: Vec<T>, seconds: fn(&T) -> f64) -> T {
    all.sort_by(|one, other| seconds(one).total_cmp(&seconds(other)));
    all.swap_remove(all.len() / 2)
}
