//! Which statements are in force after loading, typing, dropping and reloading, worked out as
//! plainly as possible and without foursp.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub type Name = &'static str;

pub const PROGRAMS: [Name; 3] = ["a.4sp", "b.4sp", "c.4sp"];
pub const TABLE: Name = "t.csv";

/// A statement, or a row of the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    /// A fact or a rule, as foursp prints it.
    Plain(String),
    /// An `#include` of a program, or an `#input` of the table.
    Link(Name, Spelling),
    /// Something that cannot be read.
    Broken,
}

/// Two links to one file are different statements if they spell its path differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Relative,
    Absolute,
}

pub type Disk = BTreeMap<Name, Vec<Line>>;

/// An edit met a broken line, and so changes nothing.
pub struct Refused;

/// The lines of a file as they were read, or a line that was typed.
#[derive(Clone, Default)]
struct Reading {
    lines: Vec<Line>,
    /// Positions in `lines`.
    dropped: BTreeSet<usize>,
}

impl Reading {
    fn of(lines: &[Line]) -> Result<Reading, Refused> {
        if lines.contains(&Line::Broken) {
            return Err(Refused);
        }
        Ok(Reading {
            lines: lines.to_vec(),
            dropped: BTreeSet::new(),
        })
    }

    fn in_force(&self) -> impl Iterator<Item = &Line> {
        let positions = (0..self.lines.len()).filter(|position| !self.dropped.contains(position));
        positions.map(|position| &self.lines[position])
    }

    fn links(&self) -> impl Iterator<Item = Name> {
        self.in_force().filter_map(|line| match line {
            Line::Link(name, _) => Some(*name),
            _ => None,
        })
    }

    fn copies(&self, line: &Line) -> Vec<usize> {
        let positions = 0..self.lines.len();
        positions.filter(|&at| self.lines[at] == *line).collect()
    }

    /// Where the nth copy of a line was dropped from `old`, drops the nth copy here.
    fn drop_as_in(&mut self, old: &Reading) {
        for line in &old.lines {
            for (was, is) in old.copies(line).into_iter().zip(self.copies(line)) {
                if old.dropped.contains(&was) {
                    self.dropped.insert(is);
                }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    File(Name),
    /// By how many roots came before it.
    Typed(usize),
}

/// What an edit does with a file that it comes to, and that is active already.
#[derive(Clone, Copy, PartialEq, Eq)]
enum IfActive {
    /// Unless it is a table, which is read whenever something new asks for it.
    Leave,
    ReadWhole,
    ReadAndKeepDrops,
}

#[derive(Clone, Default)]
pub struct Outline {
    /// What the user loaded or typed, in order.
    roots: Vec<Source>,
    /// Only those of active sources.
    readings: BTreeMap<Source, Reading>,
}

impl Outline {
    pub fn in_force(&self) -> Vec<&Line> {
        let sources = self.active().into_iter();
        sources
            .flat_map(|one| self.readings[&one].in_force())
            .collect()
    }

    pub fn active_files(&self) -> Vec<Name> {
        let names = self.active().into_iter().filter_map(|source| match source {
            Source::File(name) => Some(name),
            Source::Typed(_) => None,
        });
        names.collect()
    }

    pub fn typing(&self, line: &Line, disk: &Disk) -> Result<Outline, Refused> {
        let source = Source::Typed(self.roots.len());
        let mut next = self.clone();
        next.roots.push(source);
        next.readings
            .insert(source, Reading::of(std::slice::from_ref(line))?);
        next.reading_from(&[source], IfActive::Leave, disk)
    }

    pub fn loading(&self, name: Name, disk: &Disk) -> Result<Outline, Refused> {
        let source = Source::File(name);
        let if_active = if self.readings.contains_key(&source) {
            IfActive::ReadWhole
        } else {
            IfActive::Leave
        };

        // A root that is listed twice keeps its first place.
        let mut next = self.clone();
        next.roots.push(source);
        next.reading_from(&[source], if_active, disk)
    }

    pub fn reloading(&self, disk: &Disk) -> Result<Outline, Refused> {
        let next = self.clone();
        next.reading_from(&self.roots, IfActive::ReadAndKeepDrops, disk)
    }

    /// Drops every copy of `line`.
    pub fn dropping(&self, line: &Line) -> Outline {
        let mut next = self.clone();
        for reading in next.readings.values_mut() {
            reading.dropped.extend(reading.copies(line));
        }
        next.without_inactive()
    }

    /// Each root, followed breadth first by the files that no earlier one leads to.
    fn active(&self) -> Vec<Source> {
        let mut active = Vec::new();
        for &root in &self.roots {
            let mut queue = VecDeque::from([root]);
            while let Some(source) = queue.pop_front() {
                if !active.contains(&source) {
                    active.push(source);
                    queue.extend(self.readings[&source].links().map(Source::File));
                }
            }
        }
        active
    }

    fn without_inactive(mut self) -> Outline {
        let active = self.active();
        self.readings.retain(|source, _| active.contains(source));
        self
    }

    /// Reads the files among `starts` and all that they lead to, each once.
    fn reading_from(
        mut self,
        starts: &[Source],
        if_active: IfActive,
        disk: &Disk,
    ) -> Result<Outline, Refused> {
        let mut seen = BTreeSet::new();
        let mut waiting = starts.to_vec();
        while let Some(source) = waiting.pop() {
            if !seen.insert(source) {
                continue;
            }
            if let Source::File(name) = source {
                let old = self.readings.get(&source);
                if old.is_some() && if_active == IfActive::Leave && name != TABLE {
                    continue;
                }

                let mut new = Reading::of(&disk[name])?;
                if let (Some(old), IfActive::ReadAndKeepDrops) = (old, if_active) {
                    new.drop_as_in(old);
                }
                self.readings.insert(source, new);
            }
            waiting.extend(self.readings[&source].links().map(Source::File));
        }
        Ok(self.without_inactive())
    }
}
