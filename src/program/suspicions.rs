//! Which statements a `#suspect` can mean: the facts of a predicate, or what came from a file.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

use hashbrown::HashMap;

use super::clause::Form;
use super::facts::Facts;
use super::ids::StatementId;
use super::load::absolute;
use super::predicate::Signed;
use super::source::{Content, Source};
use super::store::Program;
use super::term::Term;
use crate::syntax::ast::{Doubted, Statement, Suspicion};

/// The kinds of statement that can be wrong. A directive is neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Fact,
    /// A constraint is one too.
    Rule,
}

/// A plain fact or a row of a table, with the values of any `#const`.
pub struct Row<'a> {
    pub statement: StatementId,
    pub signed: Signed,
    pub arguments: Cow<'a, [Term]>,
}

impl Program {
    /// The `#suspect` statements in force, in order.
    pub fn suspicions(&self) -> impl Iterator<Item = (StatementId, &Suspicion)> {
        self.active()
            .filter_map(|written| match &written.statement {
                Statement::Suspect(suspicion) => Some((written.id, &**suspicion)),
                _ => None,
            })
    }

    pub fn kind(&self, statement: StatementId) -> Option<Kind> {
        let source = self.source_of(statement);
        let Some(written) = source.written(statement) else {
            return match source.pin(statement) {
                Some(_) => None,
                None => Some(Kind::Fact),
            };
        };
        if !matches!(written.statement, Statement::Rule(..)) {
            return None;
        }

        let mut clauses = self.clauses_of(written).iter();
        if clauses.all(|clause| clause.form == Form::Fact) {
            Some(Kind::Fact)
        } else {
            Some(Kind::Rule)
        }
    }

    /// The plain facts and rows in force of the predicates that are wanted.
    pub fn rows_where<'a>(
        &'a self,
        is_wanted: &'a impl Fn(Signed) -> bool,
    ) -> impl Iterator<Item = Row<'a>> {
        self.active_sources().flat_map(move |(id, source)| {
            let constants = self.constants_for(id);
            let blocks = source.blocks().iter();
            blocks
                .filter(|facts| is_wanted(facts.signed))
                .flat_map(move |facts| rows(facts, constants))
                .filter(|row| !self.is_dropped(row.statement))
        })
    }

    /// Whether the program has a file that `name` stands for.
    pub fn has_file(&self, name: &str) -> bool {
        let mut sources = self.active_sources();
        sources.any(|(_, source)| is_called(source, name))
    }

    /// The statements in force that stand in the file `name`, or under an `#origin` with that name.
    pub fn statements_from(&self, name: &str) -> Vec<StatementId> {
        let mut statements = Vec::new();
        for (_, source) in self.active_sources() {
            let is_whole = is_called(source, name);
            let mut written = source.all_written().iter();
            if !is_whole && !written.any(|one| matches!(one.statement, Statement::Origin(_))) {
                continue;
            }

            let mut is_inside = false;
            for (id, content) in self.contents_in_force(source) {
                if let Some(names) = origin_names(content) {
                    is_inside = names.iter().any(|origin| is_end_of(name, origin.as_ref()));
                } else if is_whole || is_inside {
                    statements.push(id);
                }
            }
        }
        statements
    }

    /// The names by which `#suspect` statements mean this source.
    pub(super) fn suspected_names(&self, source: &Source) -> Vec<String> {
        let mut names = Vec::new();
        if source.origin().path().is_none() && source.name().starts_with('<') {
            return names;
        }
        for (_, suspicion) in self.suspicions() {
            if let Doubted::File(name) = &suspicion.doubted
                && is_called(source, name)
            {
                names.push(name.clone());
            }
        }
        names
    }
}

fn rows<'a>(
    facts: &'a Facts,
    constants: Option<&'a HashMap<Term, Term>>,
) -> impl Iterator<Item = Row<'a>> {
    facts.iter().map(move |(statement, written)| Row {
        statement,
        signed: facts.signed,
        arguments: match constants {
            None => Cow::Borrowed(written),
            Some(constants) => {
                let value = |term| *constants.get(term).unwrap_or(term);
                written.iter().map(value).collect()
            }
        },
    })
}

/// What the statement lists, if it is an `#origin`.
pub(super) fn origin_names(content: Content<'_>) -> Option<&[String]> {
    match content {
        Content::Written(written) => match &written.statement {
            Statement::Origin(names) => Some(names),
            _ => None,
        },
        Content::Fact(..) | Content::Pin(_) => None,
    }
}

/// A name stands for the file that it leads to, and for any whose path ends with it.
fn is_called(source: &Source, name: &str) -> bool {
    let Some(path) = source.origin().path() else {
        // An example is no file, but has the name of one.
        return **source.name() == *name && !name.starts_with('<');
    };
    is_end_of(name, path)
        || is_end_of(name, Path::new(&**source.name()))
        || absolute(Path::new(name)) == path
}

fn is_end_of(name: &str, path: &Path) -> bool {
    let parts = Path::new(name).components();
    let is_relative =
        |part: &Component<'_>| matches!(part, Component::CurDir | Component::ParentDir);
    let end: PathBuf = parts.skip_while(is_relative).collect();
    !end.as_os_str().is_empty() && path.ends_with(end)
}
