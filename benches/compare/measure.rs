//! Times and peak memory of whole processes.

use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub const FOURSP: &str = env!("CARGO_BIN_EXE_foursp");
const RUNS: usize = 3;

pub struct Run {
    pub seconds: f64,
    pub mib: f64,
    /// The first line of the output.
    pub line: String,
}

/// `None` if the program is not installed.
pub fn once(program: &str, arguments: &[&str], folder: &Path) -> Option<Run> {
    let mut output = tempfile::tempfile().unwrap();
    let mut command = Command::new(program);
    command
        .args(arguments)
        .current_dir(folder)
        .stdin(Stdio::null())
        .stdout(output.try_clone().unwrap())
        .stderr(Stdio::null());
    let start = Instant::now();
    let usage = command.spawn().ok()?.wait4().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    let mut line = String::new();
    output.rewind().unwrap();
    BufReader::new(output.take(1 << 24))
        .read_line(&mut line)
        .unwrap();
    Some(Run {
        seconds,
        mib: usage.rusage.maxrss as f64 / f64::from(1 << 20),
        line,
    })
}

/// The run with the median time.
pub fn median(program: &str, arguments: &[&str], folder: &Path) -> Option<Run> {
    let mut runs = (0..RUNS)
        .map(|_| once(program, arguments, folder))
        .collect::<Option<Vec<_>>>()?;
    runs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
    Some(runs.swap_remove(RUNS / 2))
}

pub fn foursp(arguments: &[&str], folder: &Path) -> Run {
    median(FOURSP, arguments, folder).expect("cargo builds foursp for its benchmarks")
}

/// A running REPL, to time single commands.
pub struct Dialogue {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Dialogue {
    pub fn start(folder: &Path) -> Dialogue {
        let mut child = Command::new(FOURSP)
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Dialogue {
            input: child.stdin.take().unwrap(),
            output: BufReader::new(child.stdout.take().unwrap()),
            child,
        }
    }

    /// The seconds until `commands` have been answered, and the answers.
    pub fn time(&mut self, commands: &str) -> (f64, String) {
        let (start, mut answers) = (Instant::now(), String::new());
        std::thread::scope(|scope| {
            // `:help quit` needs no model, and marks the end.
            scope.spawn(|| {
                self.input
                    .write_all(format!("{commands}\n:help quit\n").as_bytes())
                    .unwrap()
            });
            while !answers.ends_with("Example: :quit\n") {
                assert!(
                    self.output.read_line(&mut answers).unwrap() > 0,
                    "foursp stopped"
                );
            }
        });
        (start.elapsed().as_secs_f64(), answers)
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
