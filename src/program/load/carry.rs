//! Knows a statement again in a file that has changed, so that what was dropped stays dropped
//! and what was saved into the file does not come twice.

use hashbrown::{HashMap, HashSet};

use super::draft::Draft;
use crate::program::ids::{SourceId, StatementId};
use crate::program::source::{Content, Origin, Source};
use crate::program::store::Program;
use crate::program::term::Terms;
use crate::syntax::ast::Statement;

/// What identifies a statement in a file whose lines may have moved.
#[derive(PartialEq, Eq, Hash)]
struct Likeness {
    text: String,
    /// How many equal statements come before it.
    copy: usize,
}

/// The likeness of each of the statements of one file, which come in order.
fn likenesses(
    texts: impl Iterator<Item = (StatementId, String)>,
) -> impl Iterator<Item = (StatementId, Likeness)> {
    let mut counts = HashMap::<String, usize>::new();
    texts.map(move |(id, text)| {
        let count = counts.entry_ref(&text).or_default();
        let copy = *count;
        *count += 1;
        (id, Likeness { text, copy })
    })
}

fn texts<'a>(
    program: &'a Program,
    source: &'a Source,
    terms: &'a Terms,
) -> impl Iterator<Item = (StatementId, String)> {
    let contents = source.contents();
    contents.map(|(id, content)| (id, program.text_of(content, terms)))
}

/// The statements of `new` that are like those dropped from `old`, an earlier reading of its file.
pub fn dropped_again(
    program: &Program,
    old: &Source,
    new: &Source,
    terms: &Terms,
) -> Vec<StatementId> {
    if program.dropped_from(old).next().is_none() {
        return Vec::new();
    }
    let dropped_texts: HashSet<_> = old
        .contents()
        .filter(|&(id, _)| program.is_dropped(id))
        .map(|(_, content)| program.text_of(content, terms))
        .collect();
    let alike = |source| {
        let texts = texts(program, source, terms);
        likenesses(texts.filter(|(_, text)| dropped_texts.contains(text)))
    };

    let dropped: HashSet<_> = alike(old)
        .filter(|&(id, _)| program.is_dropped(id))
        .map(|(_, likeness)| likeness)
        .collect();
    alike(new)
        .filter(|(_, likeness)| dropped.contains(likeness))
        .map(|(id, _)| id)
        .collect()
}

/// What was saved into a file while that was part of the program.
pub struct Snapshot {
    /// The originals, in the order of their copies in the file.
    statements: Vec<StatementId>,
    /// Those that have the originals.
    sources: Vec<SourceId>,
    /// The first source that is younger than the save.
    next_source: SourceId,
}

impl Snapshot {
    pub fn new(program: &Program, statements: Vec<StatementId>) -> Snapshot {
        let runs = statements.chunk_by(|&one, &next| program.source_of(one).ids().contains(next));
        Snapshot {
            sources: runs.map(|run| program.source_id(run[0])).collect(),
            statements,
            next_source: program.next_source(),
        }
    }

    pub fn sources(&self) -> &[SourceId] {
        &self.sources
    }

    /// Whether `source` was read or typed before the save.
    pub(super) fn is_after(&self, source: SourceId) -> bool {
        source < self.next_source
    }
}

/// A file with a [`Snapshot`] that is being read again.
pub struct SavedFile<'a> {
    pub snapshot: &'a Snapshot,
    pub old: SourceId,
    pub new: SourceId,
    pub drops: Drops,
}

/// What becomes of the statements that were dropped from a file, when it is read again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Drops {
    Stay,
    ComeBack,
}

/// Decides, for each statement that a save has doubled, which of the two stays.
///
/// A rule or a fact that was typed moves into the file, where the user can go on editing it.
/// Everything else stays where it is, and its copy is dropped: another file must still be
/// followed, and a constant or a hypothesis would mean something else in another place.
pub struct Doubles<'a> {
    program: &'a Program,
    terms: &'a Terms,
    /// The files and tables that are active after the edit.
    remaining: HashSet<Origin>,
    /// The originals whose copy in some file stays. A second file's copy does not.
    taken_over: HashSet<StatementId>,
}

impl<'a> Doubles<'a> {
    pub fn new(program: &'a Program, terms: &'a Terms, remaining: HashSet<Origin>) -> Doubles<'a> {
        Doubles {
            program,
            terms,
            remaining,
            taken_over: HashSet::new(),
        }
    }

    pub fn resolve(&mut self, file: &SavedFile<'_>, draft: &mut Draft) {
        let program = self.program;
        let saved = self.saved_texts(file.snapshot);
        let is_first_reading = file.snapshot.is_after(file.old);
        if is_first_reading {
            self.move_typed(file.snapshot, &saved, draft);
        }

        let originals: HashMap<_, _> = likenesses(saved.into_iter())
            .map(|(original, likeness)| (likeness, original))
            .collect();
        let source = program.source(file.new);
        for (copy, likeness) in likenesses(texts(program, source, self.terms)) {
            let Some(&original) = originals.get(&likeness) else {
                continue;
            };
            let is_unwanted = file.drops == Drops::Stay && program.is_dropped(original);
            if is_unwanted
                || self.stays_elsewhere(original, source.origin(), draft)
                || !self.taken_over.insert(original)
            {
                draft.drop_statement(copy);
            }
        }
    }

    fn saved_texts(&self, snapshot: &Snapshot) -> Vec<(StatementId, String)> {
        let program = self.program;
        let mut saved = Vec::new();
        let same_source = |&one: &_, &other: &_| program.source_id(one) == program.source_id(other);
        for run in snapshot.statements.chunk_by(same_source) {
            let all = texts(program, program.source_of(run[0]), self.terms);
            saved.extend(all.filter(|(id, _)| run.binary_search(id).is_ok()));
        }
        saved
    }

    /// This goes by text, since an undo may have brought back a typed statement that had moved.
    fn move_typed(&self, snapshot: &Snapshot, saved: &[(StatementId, String)], draft: &mut Draft) {
        let program = self.program;
        let saved: HashSet<_> = saved.iter().map(|(_, text)| text).collect();
        for (id, source) in program.active_sources() {
            if *source.origin() != Origin::Text || !snapshot.is_after(id) {
                continue;
            }
            for (statement, content) in program.contents_in_force(source) {
                if can_move(content) && saved.contains(&program.text_of(content, self.terms)) {
                    draft.drop_statement(statement);
                }
            }
        }
    }

    fn stays_elsewhere(&self, original: StatementId, file: &Origin, draft: &Draft) -> bool {
        let origin = self.program.source_of(original).origin();
        if origin.path().is_some() {
            return origin != file && self.remaining.contains(origin);
        }
        self.program.is_in_force(original) && !draft.is_dropped(original, self.program)
    }
}

/// Whether a statement means the same wherever it stands.
fn can_move(content: Content<'_>) -> bool {
    match content {
        Content::Fact(..) => true,
        Content::Pin(_) => false,
        Content::Written(written) => !matches!(
            written.statement,
            Statement::Const(..)
                | Statement::Hypothesis(..)
                | Statement::Describe(..)
                | Statement::Suspect(_)
                | Statement::Origin(_)
                | Statement::Prefix(_)
        ),
    }
}
