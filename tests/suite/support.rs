//! What the tests share.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use foursp::{Candidate, Model, Outcome, Search, Session};

use crate::reference::{Hypotheses, Literals};

pub const BINARY: &str = env!("CARGO_BIN_EXE_foursp");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files of a folder of the project that have one of `endings`, in order.
pub fn files(folder: &str, endings: &[&str]) -> Vec<PathBuf> {
    let all = std::fs::read_dir(root().join(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = all
        .filter(|path| {
            endings
                .iter()
                .any(|ending| path.extension().is_some_and(|own| own == *ending))
        })
        .collect();
    files.sort();
    assert!(!files.is_empty(), "{folder} has no such files");
    files
}

pub fn session(text: &str) -> Session {
    let mut session = Session::new();
    session
        .add(text)
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    session
}

pub fn pinned(text: &str, hypotheses: &Hypotheses) -> Session {
    let pins: String = hypotheses
        .iter()
        .map(|(literal, absent)| {
            format!(
                "\n#hyp not {literal} = {}.",
                if *absent { "t" } else { "f" }
            )
        })
        .collect();
    session(&format!("{text}{pins}"))
}

pub fn literals(model: &Model) -> Literals {
    let negative = model
        .false_atoms
        .iter()
        .chain(&model.inconsistent_atoms)
        .map(|atom| format!("-{atom}"));
    model
        .true_atoms
        .iter()
        .chain(&model.inconsistent_atoms)
        .cloned()
        .chain(negative)
        .collect()
}

pub fn model_of(session: &mut Session) -> Literals {
    literals(&session.model().unwrap())
}

/// The model of `text` in a line: its literals, with `!` before an inconsistent atom.
pub fn brief(text: &str) -> String {
    let model = session(text).model().unwrap();
    let marked = |atoms: &[String], mark: &str| {
        atoms
            .iter()
            .map(|atom| format!("{mark}{atom}"))
            .collect::<Vec<_>>()
    };
    [
        marked(&model.inconsistent_atoms, "!"),
        marked(&model.true_atoms, ""),
        marked(&model.false_atoms, "-"),
    ]
    .concat()
    .join(" ")
}

pub fn found(session: &mut Session, search: &Search) -> (Vec<Candidate>, Outcome) {
    let mut all = Vec::new();
    let outcome = session.search(search, |candidate| {
        all.push(candidate);
        ControlFlow::Continue(())
    });
    (all, outcome.unwrap())
}

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}")))
            .collect()
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A script that stops at an error leaves the rest unread.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        status: output.status.code().unwrap_or(-1),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

/// A scratch folder to run foursp in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, text: impl AsRef<[u8]>) -> Folder {
        let folder = Folder::new();
        folder.write(name, text);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.0.path()).args(arguments);
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        run(&mut self.command(arguments), b"")
    }

    pub fn script(&self, script: &str) -> Ran {
        run(&mut self.command(&[]), script.as_bytes())
    }
}
