//! The literals of one signed predicate in a model, each with its support.

use super::table::{Index, Row, Table};
use crate::id::Id;
use crate::program::StatementId;
use crate::program::clause::ClauseId;
use crate::program::term::Term;

/// A rule instance in eight bytes: its clause, and the values that its head does not show.
#[derive(Clone, Copy, Debug)]
pub struct Support {
    clause: u32,
    /// The statement of a fact, the one existential value, or where several start.
    detail: u32,
}

const FACT: u32 = u32::MAX;

impl Support {
    pub fn fact(statement: StatementId) -> Support {
        Support {
            clause: FACT,
            detail: u32::new(statement.index()),
        }
    }

    /// The clause, or else the statement of a plain fact.
    pub fn origin(self) -> Result<ClauseId, StatementId> {
        if self.clause == FACT {
            Err(StatementId::new(self.detail.index()))
        } else {
            Ok(ClauseId::new(self.clause.index()))
        }
    }
}

/// Why an atom is inconsistent.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    Clash,
    /// The hypothesis on the atom, or on its negation.
    Refuted {
        negative: bool,
    },
    Propagated(Support),
}

#[derive(Clone, Copy, Debug)]
pub struct Cause {
    pub reason: Reason,
    /// Its place among the causes of its component. A cause cites only earlier ones.
    pub order: u32,
}

/// What has become of a literal since the first round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(u32);

impl Mark {
    pub const TRUE: Mark = Mark(0);
    /// Its support is lost, and another is being looked for.
    pub const DOUBTED: Mark = Mark(1);

    /// `cause` is an index into the causes of the positive relation.
    pub fn inconsistent(cause: usize) -> Mark {
        Mark(cause as u32 + 2)
    }

    pub fn cause(self) -> Option<usize> {
        self.0.checked_sub(2).map(|cause| cause as usize)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Assumption {
    /// The value of the default literal.
    pub assumed: bool,
    /// Whether a tie or an odd loop left it open.
    pub guessed: bool,
}

/// The hypotheses that were fixed before the literals were known.
pub struct Assumptions {
    pub literals: Table,
    pub values: Vec<Assumption>,
    /// Whether every literal of the first round is here, so that `not` of any other holds.
    pub is_complete: bool,
}

#[derive(Default)]
pub struct Relation {
    pub table: Table,
    /// Rows below this are of the first round; correction added the others. While the first round
    /// runs, it is how far joins may read.
    pub first: Row,
    /// While a wave of new rows is joined, where it starts.
    pub wave: Row,
    /// Rows below this are plain facts.
    pub facts: Row,
    /// One for each row of the first round.
    pub supports: Vec<Support>,
    existentials: Vec<Term>,
    /// Empty until something is not true.
    marks: Vec<Mark>,
    pub inconsistent: Vec<Row>,
    pub causes: Vec<Cause>,
    pub assumptions: Option<Box<Assumptions>>,
    pub indexes: Vec<Index>,
    /// Set while the rows are only possible literals; those below it hold under any hypotheses.
    pub open: Option<Row>,
    /// Whether other automatic hypotheses could have given other rows.
    pub rests_on_guess: bool,
}

pub static EMPTY: Relation = Relation::new(0);

impl Relation {
    pub const fn new(arity: usize) -> Relation {
        Relation {
            table: Table::new(arity),
            first: 0,
            wave: 0,
            facts: 0,
            supports: Vec::new(),
            existentials: Vec::new(),
            marks: Vec::new(),
            inconsistent: Vec::new(),
            causes: Vec::new(),
            assumptions: None,
            indexes: Vec::new(),
            open: None,
            rests_on_guess: false,
        }
    }

    #[cold]
    pub fn boxed(arity: usize) -> Box<Relation> {
        Box::new(Relation::new(arity))
    }

    #[inline]
    pub fn len(&self) -> Row {
        self.table.len()
    }

    #[inline]
    pub fn mark(&self, row: Row) -> Mark {
        self.marks.get(row as usize).copied().unwrap_or(Mark::TRUE)
    }

    pub fn has_marks(&self) -> bool {
        !self.marks.is_empty()
    }

    #[inline]
    pub fn set_mark(&mut self, row: Row, mark: Mark) {
        if self.marks.len() <= row as usize {
            // With some to spare, since correction adds rows one at a time.
            self.marks
                .resize((self.len() + self.len().min(1024)) as usize, Mark::TRUE);
        }
        self.marks[row as usize] = mark;
    }

    #[inline]
    pub fn is_inconsistent(&self, row: Row) -> bool {
        self.mark(row).cause().is_some()
    }

    pub fn true_rows(&self) -> impl Iterator<Item = Row> + '_ {
        (0..self.first).filter(|&row| self.mark(row) == Mark::TRUE)
    }

    #[inline]
    pub fn pack(
        &mut self,
        clause: ClauseId,
        mut values: impl ExactSizeIterator<Item = Term>,
    ) -> Support {
        let clause = u32::new(clause.index());
        if values.len() <= 1 {
            return Support {
                clause,
                detail: values.next().unwrap_or_default().0,
            };
        }
        let detail = self.existentials.len() as u32;
        self.existentials.extend(values);
        Support { clause, detail }
    }

    /// Whether [`Relation::pack`] is about to run out of 32-bit offsets.
    pub fn is_full(&self) -> bool {
        self.existentials.len() > (u32::MAX - (1 << 28)) as usize
    }

    pub fn unpack(&self, support: Support, count: usize) -> impl Iterator<Item = Term> + '_ {
        (0..count).map(move |n| {
            if count == 1 {
                Term(support.detail)
            } else {
                self.existentials[support.detail as usize + n]
            }
        })
    }

    #[inline]
    pub fn assumption(&self, values: impl Iterator<Item = Term> + Clone) -> Option<Assumption> {
        let assumptions = self.assumptions.as_ref()?;
        assumptions
            .literals
            .find(values)
            .map(|row| assumptions.values[row as usize])
    }

    /// The value of `not ℓ`, where ℓ has `values` and perhaps a `row`. If none was fixed, it is
    /// the one that the first round bears out.
    #[inline]
    pub fn assumed(&self, values: impl Iterator<Item = Term> + Clone, row: Option<Row>) -> bool {
        self.assumption(values)
            .map_or(row.is_none_or(|row| row >= self.first), |assumption| {
                assumption.assumed
            })
    }

    /// Whether the fixed hypotheses alone tell the value of every default literal in the first round.
    #[inline]
    pub fn is_fully_assumed(&self) -> bool {
        self.assumptions
            .as_ref()
            .is_some_and(|fixed| fixed.is_complete)
    }

    /// Fixes a hypothesis, unless it is fixed already.
    pub fn assume(&mut self, values: &[Term], assumption: Assumption) {
        let assumptions = self.assumptions.get_or_insert_with(|| {
            Box::new(Assumptions {
                literals: Table::new(values.len()),
                values: Vec::new(),
                is_complete: false,
            })
        });
        if assumptions.literals.insert(values).1 {
            assumptions.values.push(assumption);
        }
    }

    pub fn index(&self, columns: &[usize]) -> Option<usize> {
        self.indexes
            .iter()
            .position(|index| *index.columns == *columns)
    }
}
