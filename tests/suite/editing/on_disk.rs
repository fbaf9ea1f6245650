//! Random edits with files that include each other and change on disk, against `outline`.

use foursp::Session;
use proptest::prelude::*;
use proptest::sample::select;

use super::history::History;
use super::outline::{Disk, Line, Name, Outline, PROGRAMS, Refused, Spelling, TABLE};
use crate::ast::joined;
use crate::generate::{some, thinned};
use crate::property::for_all;
use crate::support::{Folder, model_of, session};

/// So few that they often come twice. The last is a row of the table too.
const STATEMENTS: [&str; 6] = [
    "p.",
    "q.",
    "-p.",
    "r :- p, not q.",
    "s(X) :- t(X).",
    "t(1).",
];
const ROWS: [&str; 3] = ["t(1).", "t(2).", "t(3)."];

#[derive(Clone, Debug)]
enum Edit {
    Load(Name),
    Type(Line),
    /// Drops the statement in force at this position, counting round, and all its copies.
    Drop(usize),
    Reload,
    Undo,
    Redo,
    /// Changes a file behind the session's back.
    Write(Name, Vec<Line>),
    /// Repeats the line at this position of a file, counting round, at the file's start.
    Repeat(Name, usize),
    /// Unless the file is active. Saving to one that is has a test of its own.
    Save(Name),
}

fn programs() -> impl Strategy<Value = Name> {
    select(&PROGRAMS[..])
}

fn all_files() -> impl Strategy<Value = Name> {
    prop_oneof![3 => programs(), 1 => Just(TABLE)]
}

fn plain(texts: &'static [&str]) -> impl Strategy<Value = Line> {
    select(texts).prop_map(|text| Line::Plain(text.to_owned()))
}

fn lines(spellings: &'static [Spelling]) -> impl Strategy<Value = Line> {
    let links = (all_files(), select(spellings));
    prop_oneof![
        60 => plain(&STATEMENTS),
        39 => links.prop_map(|(name, spelling)| Line::Link(name, spelling)),
        1 => Just(Line::Broken),
    ]
}

fn program_texts() -> impl Strategy<Value = Vec<Line>> {
    some(1..=5, lines(&[Spelling::Relative, Spelling::Absolute]))
}

fn table_texts() -> impl Strategy<Value = Vec<Line>> {
    some(1..=4, plain(&ROWS))
}

fn disks() -> impl Strategy<Value = Disk> {
    let texts = (PROGRAMS.map(|_| program_texts()), table_texts());
    texts.prop_map(|(programs, table)| {
        let programs = PROGRAMS.into_iter().zip(programs);
        programs.chain([(TABLE, table)]).collect()
    })
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let write = prop_oneof![
        3 => (programs(), program_texts()).prop_map(|(name, text)| Edit::Write(name, text)),
        1 => table_texts().prop_map(|text| Edit::Write(TABLE, text)),
    ];
    let edit = prop_oneof![
        3 => programs().prop_map(Edit::Load),
        // What is typed has no folder of its own.
        3 => lines(&[Spelling::Absolute]).prop_map(Edit::Type),
        5 => (0..16usize).prop_map(Edit::Drop),
        4 => Just(Edit::Reload),
        3 => Just(Edit::Undo),
        2 => Just(Edit::Redo),
        2 => write,
        2 => (all_files(), 0..5usize).prop_map(|(name, at)| Edit::Repeat(name, at)),
        1 => programs().prop_map(Edit::Save),
    ];
    thinned(some(5..=30, edit))
}

/// A session and its folder, beside what should be in them.
struct Editor {
    session: Session,
    history: History<Outline>,
    folder: Folder,
    disk: Disk,
}

impl Editor {
    fn new(disk: Disk) -> Editor {
        let mut editor = Editor {
            session: Session::new(),
            history: History::default(),
            folder: Folder::new(),
            disk: Disk::new(),
        };
        for (name, lines) in disk {
            editor.write(name, lines);
        }
        editor
    }

    fn apply(&mut self, edit: &Edit) {
        match edit {
            Edit::Load(name) => {
                let outcome = self.session.load(self.folder.path(name));
                self.expect(outcome, self.history.now.loading(name, &self.disk));
            }
            Edit::Type(line) => {
                let outcome = self.session.add(&self.text(line));
                self.expect(outcome, self.history.now.typing(line, &self.disk));
            }
            Edit::Drop(position) => self.drop_at(*position),
            Edit::Reload => self.reload(),
            Edit::Undo => assert_eq!(self.session.undo().unwrap(), self.history.undo()),
            Edit::Redo => assert_eq!(self.session.redo().unwrap(), self.history.redo()),
            Edit::Write(name, lines) => self.write(name, lines.clone()),
            Edit::Repeat(name, position) => {
                let old = &self.disk[name];
                let repeated = old.iter().cycle().nth(*position);
                self.write(name, repeated.into_iter().chain(old).cloned().collect());
            }
            Edit::Save(name) => {
                if !self.history.now.active_files().contains(name) {
                    self.session.save(self.folder.path(name)).unwrap();
                    let lines = self.expected().into_iter().map(Line::Plain);
                    self.disk.insert(name, lines.collect());
                }
            }
        }
    }

    fn expect(&mut self, outcome: Result<(), foursp::Error>, next: Result<Outline, Refused>) {
        match next {
            Ok(next) => {
                outcome.unwrap();
                self.history.push(next);
            }
            Err(Refused) => assert!(outcome.is_err(), "a broken line was accepted"),
        }
    }

    fn drop_at(&mut self, position: usize) {
        let in_force = self.history.now.in_force();
        let Some(&line) = in_force.iter().cycle().nth(position) else {
            return;
        };
        let copies = in_force.iter().filter(|&&other| other == line).count();

        assert_eq!(self.session.remove(&self.text(line)).unwrap(), copies);
        self.history.push(self.history.now.dropping(line));
    }

    fn reload(&mut self) {
        let outcome = self.session.reload();
        let next = self.history.now.reloading(&self.disk);
        if let (Ok(read), Ok(next)) = (&outcome, &next) {
            assert_eq!(*read, next.active_files().len());
            // Without a file, it is no edit.
            if *read == 0 {
                return;
            }
        }
        self.expect(outcome.map(drop), next);
    }

    fn write(&mut self, name: Name, lines: Vec<Line>) {
        let mut text = joined(lines.iter().map(|line| self.text(line)), "\n");
        if name == TABLE {
            text = format!("k\n{}", text.replace("t(", "").replace(").", ""));
        }
        self.folder.write(name, text);
        self.disk.insert(name, lines);
    }

    fn text(&self, line: &Line) -> String {
        let (name, path) = match line {
            Line::Plain(text) => return text.clone(),
            Line::Broken => return "broken(.".to_owned(),
            Line::Link(name, Spelling::Relative) => (*name, name.into()),
            Line::Link(name, Spelling::Absolute) => (*name, self.folder.path(name)),
        };
        match name {
            TABLE => format!("#input t(k) from {path:?}."),
            _ => format!("#include {path:?}."),
        }
    }

    /// The facts and rules that should be in force, in order.
    fn expected(&self) -> Vec<String> {
        let mut lines = self.history.now.in_force();
        lines.retain(|line| matches!(line, Line::Plain(_)));
        lines.into_iter().map(|line| self.text(line)).collect()
    }

    /// The facts and rules that are in force, in order, as a save to a file of its own shows them.
    fn listed(&mut self) -> Vec<String> {
        self.session.save(self.folder.path("listed.4sp")).unwrap();
        let text = self.folder.read("listed.4sp");

        let statements = text.lines().filter_map(|line| line.split('%').next());
        let statements = statements.map(str::trim).filter(|one| !one.is_empty());
        statements.map(str::to_owned).collect()
    }

    #[track_caller]
    fn assert_model_is_that_of(&mut self, statements: &[String]) {
        let fresh = model_of(&mut session(&statements.join("\n")));
        assert_eq!(model_of(&mut self.session), fresh, "{statements:?}");
    }
}

#[test]
fn the_statements_in_force_follow_from_what_was_loaded_typed_and_dropped() {
    for_all(300, (edits(), disks()), |(edits, disk)| {
        let mut editor = Editor::new(disk);
        for edit in &edits {
            editor.apply(edit);
            editor.assert_model_is_that_of(&editor.expected());
        }
        assert_eq!(editor.listed(), editor.expected());
    });
}

#[test]
fn every_edit_with_files_can_be_undone_and_redone_exactly() {
    for_all(40, (edits(), disks()), |(edits, disk)| {
        let mut editor = Editor::new(disk);
        for edit in &edits {
            editor.apply(edit);
        }

        for step in [Edit::Undo, Edit::Redo] {
            for _ in 0..edits.len() {
                editor.apply(&step);
                assert_eq!(editor.listed(), editor.expected());
            }
        }
    });
}

fn copies(statements: &[String], wanted: &String) -> usize {
    statements.iter().filter(|&one| one == wanted).count()
}

#[test]
fn saving_to_an_active_file_and_reloading_duplicates_nothing_and_loses_nothing() {
    let mut checked = 0;
    for_all(
        200,
        (edits(), disks(), programs()),
        |(edits, disk, name)| {
            let mut editor = Editor::new(disk);
            for edit in &edits {
                editor.apply(edit);
            }

            // Catch up with the disk first, so that the save is the only change there.
            editor.reload();
            let outline = &editor.history.now;
            if outline.reloading(&editor.disk).is_err() || !outline.active_files().contains(&name) {
                return;
            }
            let before = editor.expected();
            editor.session.save(editor.folder.path(name)).unwrap();

            for _ in 0..2 {
                editor.session.reload().unwrap();
                editor.assert_model_is_that_of(&before);

                let after = editor.listed();
                for statement in before.iter().chain(&after) {
                    let allowed = 1..=copies(&before, statement);
                    let count = copies(&after, statement);
                    assert!(allowed.contains(&count), "{before:?} became {after:?}");
                }
            }

            for _ in 0..2 {
                assert!(editor.session.undo().unwrap());
            }
            assert_eq!(editor.listed(), before);
            checked += 1;
        },
    );
    assert!(checked > 50, "{checked}");
}
