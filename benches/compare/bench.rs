//! The binaries to measure, and the folder in which they run.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::process::{Run, median};

/// `compare write NAME SCALE` writes the files of a workload, and measures nothing.
pub const WRITE: &str = "write";

/// A figure is the median of this many runs, unless a run takes long.
pub const RUNS: usize = 3;

/// Something of this build, and the same of the baseline if there is one.
pub struct Both<T> {
    pub ours: T,
    pub baseline: Option<T>,
}

impl<T> Both<T> {
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> Both<U> {
        Both {
            ours: change(&self.ours),
            baseline: self.baseline.as_ref().map(change),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.ours].into_iter().chain(&self.baseline)
    }
}

pub struct Bench {
    binaries: Both<PathBuf>,
    folder: tempfile::TempDir,
}

impl Bench {
    pub fn new() -> Bench {
        // Absolute, since it runs in another folder.
        let baseline = std::env::var_os("FOURSP_BASELINE").map(|path| {
            std::fs::canonicalize(&path)
                .unwrap_or_else(|error| panic!("FOURSP_BASELINE is {path:?}: {error}"))
        });
        Bench {
            binaries: Both {
                ours: env!("CARGO_BIN_EXE_foursp").into(),
                baseline,
            },
            folder: tempfile::tempdir().unwrap(),
        }
    }

    pub fn has_baseline(&self) -> bool {
        self.binaries.baseline.is_some()
    }

    /// This build of foursp.
    pub fn binary(&self) -> &Path {
        &self.binaries.ours
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.folder().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder().join(name)).unwrap()
    }

    /// Writes the files of a workload. Another process does that, since a child's peak memory is
    /// never reported below its parent's.
    pub fn prepare(&self, workload: &str, scale: usize) {
        let status = Command::new(std::env::current_exe().unwrap())
            .args([WRITE, workload, &scale.to_string()])
            .current_dir(self.folder())
            .status();
        assert!(status.unwrap().success());
    }

    /// The results of `rounds` measurements of each binary. They take turns, and turns at going
    /// first, so that a change in the machine's speed falls on both alike.
    pub fn take_turns<T>(&self, rounds: usize, measure: impl Fn(&Path) -> T) -> Both<Vec<T>> {
        let mut results = self.binaries.map(|_| Vec::new());
        for round in 0..rounds {
            let mut turns = vec![(&self.binaries.ours, &mut results.ours)];
            turns.extend(self.binaries.baseline.iter().zip(&mut results.baseline));
            if round % 2 == 1 {
                turns.reverse();
            }
            for (binary, results) in turns {
                results.push(measure(binary));
            }
        }
        results
    }

    /// Of `rounds` runs of each foursp, the one with the median time.
    pub fn foursp(&self, rounds: usize, arguments: &[&str]) -> Both<Run> {
        let runs = self.take_turns(rounds, |binary| {
            Run::measure(binary, arguments, self.folder()).expect("the binary exists")
        });
        let middle = |runs| median(runs, |run: &Run| run.seconds);
        Both {
            ours: middle(runs.ours),
            baseline: runs.baseline.map(middle),
        }
    }

    /// Of `rounds` runs, the one with the median time, unless clingo is not installed.
    pub fn clingo(&self, rounds: usize, arguments: &[&str]) -> Option<Run> {
        let mut runs = Vec::new();
        for _ in 0..rounds {
            let run = Run::measure(Path::new("clingo"), arguments, self.folder())?;
            assert!(run.line.starts_with("clingo version"), "{}", run.line);
            runs.push(run);
        }
        Some(median(runs, |run| run.seconds))
    }
}

/// A file of the project.
pub fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
