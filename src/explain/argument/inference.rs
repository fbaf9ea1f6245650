//! What a step of a proof claims, and by what right.

use crate::engine::{Entry, Instance, Recursive, Totals, View};
use crate::explain::shortlist::Shortlist;
use crate::id::id_type;
use crate::logic::Value;
use crate::program::clause::{Aggregate, ClauseId, Item};
use crate::program::predicate::Literal;
use crate::program::term::Term;
use crate::program::{Program, StatementId};

id_type! {
    /// A step of a proof.
    pub struct StepId;
}

/// Something to be proved. An argument proves each claim once, however often it is cited.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    /// The first round derives the literal.
    Derived(Entry),
    /// This very instance derives its head.
    DerivedBy(Box<Application>),
    /// The atom is inconsistent. The entry is its positive side.
    Inconsistent(Entry),
    /// `not literal` has its hypothesis.
    Assumed(Box<Literal>),
    /// An inspection or an aggregate has its value.
    Evaluated(Box<GroundItem>),
    /// A recursive aggregate holds in the first round, before the head of its instance does.
    Held(Box<GroundItem>),
}

/// One item of the body of a rule instance.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GroundItem {
    pub clause: ClauseId,
    pub position: usize,
    pub frame: Vec<Term>,
}

impl GroundItem {
    pub fn of(instance: &Instance, position: usize) -> GroundItem {
        GroundItem {
            clause: instance.clause,
            position,
            frame: instance.frame.clone(),
        }
    }

    pub fn item<'p>(&self, program: &'p Program) -> &'p Item {
        &program.clause(self.clause).items[self.position]
    }

    /// The literal of an item that is an inspection.
    pub fn inspected(&self, program: &Program) -> Literal {
        let pattern = self.item(program).pattern();
        let pattern = pattern.expect("an inspection has a literal");
        pattern.ground(&self.frame)
    }

    /// An item that is a recursive aggregate.
    pub fn recursive<'a>(&self, view: &View<'a>) -> Recursive<'a> {
        let recursive = view.recursive(self.clause, self.position);
        recursive.expect("the item is a recursive aggregate")
    }

    /// An item that is an aggregate.
    pub fn aggregate<'p>(&self, program: &'p Program) -> &'p Aggregate {
        match self.item(program) {
            Item::Aggregate(aggregate) => aggregate,
            _ => unreachable!("only an aggregate is tallied"),
        }
    }
}

/// How a step follows from its premises.
pub enum Inference {
    /// A plain fact or a table's row states the literal.
    Fact {
        entry: Entry,
        statement: StatementId,
    },
    /// The premises are the body of a rule that derives the literal.
    Rule(Application),
    /// The premises derive the atom and its negation.
    Clash(Entry),
    /// The first premise is the hypothesis on this literal, which is not borne out.
    Refuted(Entry),
    /// The premises are an inconsistent body, which makes the head inconsistent.
    Propagated(Application),
    /// `not literal` was assumed to be true, or to be false.
    Hypothesis(Box<Literal>),
    /// The premise, if there is one, gives the inspected literal its value.
    Inspection(Box<GroundItem>),
    /// The premises are the literals of the aggregate's first elements.
    Aggregate(Box<Tally>),
}

/// A rule instance that a step applies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Application {
    pub head: Entry,
    pub instance: Instance,
}

/// What an aggregate or a conditional literal comes to, and from what.
pub struct Tally {
    pub at: GroundItem,
    pub value: Value,
    pub totals: Totals,
    /// The inconsistent ones first, and otherwise by their tuples.
    pub elements: Shortlist<Element>,
    /// The atoms that would be elements, had a choice rule taken them.
    pub unchosen: Shortlist<Literal>,
    /// Whether the step's premises leave out some of the elements.
    pub is_abridged: bool,
    /// What the elements among the premises have under `not`, and the unchosen atoms that could
    /// break a bound.
    pub denied: Vec<Literal>,
    /// The literals of some instances that add nothing, since an earlier one has their tuple.
    pub repeated: Vec<Entry>,
    pub extent: Extent,
    pub shortfall: Shortfall,
}

/// Which elements a tally has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    All,
    /// As many as a recursive aggregate needs, of those that came before its head.
    Enough,
}

/// How it matters that an aggregate has no further elements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortfall {
    Irrelevant,
    /// Their conditions are blocked.
    Blocked,
    /// So they are, but the literals of the aggregate's own component by their hypotheses.
    Assumed,
}

/// An element whose condition is true or inconsistent.
#[derive(Clone)]
pub struct Element {
    pub name: Name,
    pub value: Value,
    /// How many instances have its tuple. They count once.
    pub instances: usize,
}

/// What a reader knows an element by.
#[derive(Clone)]
pub enum Name {
    Term(Term),
    Tuple(Box<[Term]>),
    /// An instance of a conditional literal that is demanded, and fails.
    Demand {
        item: Item,
        frame: Vec<Term>,
    },
}
