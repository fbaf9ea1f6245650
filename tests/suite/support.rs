//! What the tests share: sessions, their models as sets of literals, and runs of the command.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use foursp::{Candidate, Model, Outcome, Search, Session, Value, Violation};

use crate::ast::joined;
use crate::reference::{self, Hypotheses, Literals, Rule, complement, under_not};

pub const BINARY: &str = env!("CARGO_BIN_EXE_foursp");

/// A time limit that no test should reach, however busy the machine is.
pub const AMPLE_TIME: Duration = Duration::from_secs(120);

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files of a folder of the project that have one of `endings`, in order.
pub fn files(folder: &str, endings: &[&str]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(root().join(folder)).unwrap() {
        let path = entry.unwrap().path();
        let ending = path.extension().unwrap_or_default();
        if endings.iter().any(|&wanted| ending == wanted) {
            files.push(path);
        }
    }

    assert!(!files.is_empty(), "{folder} has no such files");
    files.sort();
    files
}

pub fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// `text` in each encoding and with each kind of line end that foursp reads.
pub fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let windows = text.replace('\n', "\r\n");
    let windows_1252 = |c| if c == '€' { 0x80 } else { c as u8 };
    vec![
        text.into(),
        text.replace('\n', "\r").into(),
        text.chars().map(windows_1252).collect(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        marked.into(),
        windows.into(),
    ]
}

#[track_caller]
pub fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in\n{text}");
}

#[track_caller]
pub fn assert_lacks(text: &str, part: &str) {
    assert!(!text.contains(part), "{part:?} is in\n{text}");
}

#[track_caller]
pub fn session(text: &str) -> Session {
    let mut session = Session::new();
    if let Err(error) = session.add(text) {
        panic!("{error}\n{text}");
    }
    session
}

#[track_caller]
pub fn loaded(path: impl AsRef<Path>) -> Session {
    let mut session = Session::new();
    if let Err(error) = session.load(path) {
        panic!("{error}");
    }
    session
}

pub fn pinned(text: &str, hypotheses: &Hypotheses) -> Session {
    session(&with_pins(text, hypotheses))
}

/// `text`, followed by a `#hyp` line for each hypothesis.
pub fn with_pins(text: &str, hypotheses: &Hypotheses) -> String {
    let mut text = text.to_owned();
    for (literal, &absent) in hypotheses {
        let assumed = if absent { "t" } else { "f" };
        text += &format!("\n#hyp not {literal} = {assumed}.");
    }
    text
}

/// The model as a set, in which an inconsistent atom has both its literals.
pub fn literals(model: &Model) -> Literals {
    let mut literals = Literals::new();
    literals.extend(model.true_atoms.iter().cloned());
    literals.extend(model.false_atoms.iter().map(|atom| format!("-{atom}")));
    for atom in &model.inconsistent_atoms {
        literals.extend([atom.clone(), format!("-{atom}")]);
    }
    literals
}

/// [`literals`], and the instances of constraints as the reference has them: a hidden atom that is
/// true where one is violated, and inconsistent where it is in doubt.
pub fn literals_and_violations(model: &Model) -> Literals {
    let mut all = literals(model);
    all.extend(model.violated.iter().map(violation_atom));
    for atom in model.in_doubt.iter().map(violation_atom) {
        all.extend([complement(&atom), atom]);
    }
    all
}

fn violation_atom(violation: &Violation) -> String {
    let json = serde_json::to_value(violation).unwrap();
    let bindings: Option<BTreeMap<String, String>> =
        serde_json::from_value(json["bindings"].clone()).unwrap();
    let line = violation.source.line as usize;
    reference::violation(line, &bindings.unwrap_or_default())
}

pub fn model_of(session: &mut Session) -> Literals {
    literals(&session.model().unwrap())
}

/// The hypotheses of `rules` that the model lists. Any other is in no instance that holds, and follows its literal.
pub fn hypotheses_of(session: &mut Session, rules: &[Rule]) -> Hypotheses {
    let model = model_of(session);
    let mut hypotheses = Hypotheses::new();
    for literal in under_not(rules) {
        let is_absent = !model.contains(&literal);
        hypotheses.insert(literal, is_absent);
    }

    for listed in session.model().unwrap().hypotheses {
        hypotheses.insert(listed.literal.to_string(), listed.assumed == Value::True);
    }
    hypotheses
}

/// The literals of the model in a line, in the order of their text.
pub fn model_line(session: &mut Session) -> String {
    joined(model_of(session), " ")
}

/// The model of `text` in a line: its literals, with `!` before an inconsistent atom.
pub fn brief(text: &str) -> String {
    let model = session(text).model().unwrap();
    let groups = [
        ("!", model.inconsistent_atoms),
        ("", model.true_atoms),
        ("-", model.false_atoms),
    ];

    let mut marked = Vec::new();
    for (mark, atoms) in groups {
        marked.extend(atoms.iter().map(|atom| format!("{mark}{atom}")));
    }
    marked.join(" ")
}

/// All that a search delivers, and how it ends.
pub fn found(session: &mut Session, search: &Search) -> (Vec<Candidate>, Outcome) {
    let mut all = Vec::new();
    let outcome = session.search(search, |candidate| {
        all.push(candidate);
        ControlFlow::Continue(())
    });
    (all, outcome.unwrap())
}

/// What a process left behind.
pub struct Ran {
    /// -1 if a signal ended it.
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Each line of the output.
    pub fn json(&self) -> Vec<serde_json::Value> {
        let parse =
            |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}"));
        self.out.lines().map(parse).collect()
    }

    #[track_caller]
    pub fn succeeded(self) -> Ran {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        self
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));

    // Writing and reading at once, so that neither pipe fills up.
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The write may fail, since a script that stops at an error leaves the rest unread.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });

    Ran {
        status: output.status.code().unwrap_or(-1),
        out: String::from_utf8_lossy(&output.stdout).into_owned(),
        err: String::from_utf8_lossy(&output.stderr).into_owned(),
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
        read(self.path(name))
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.0.path()).args(arguments);
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        run(&mut self.command(arguments), b"")
    }

    /// The first answer of a run with `--format json`.
    pub fn json(&self, arguments: &[&str]) -> serde_json::Value {
        let ran = self.run(&[arguments, &["--format", "json"]].concat());
        ran.succeeded().json().remove(0)
    }

    /// Pipes `script` into the prompt.
    pub fn script(&self, script: &str) -> Ran {
        run(&mut self.command(&[]), script.as_bytes())
    }
}
