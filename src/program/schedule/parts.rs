//! Statements, taken apart into what a schedule keeps of them.

use super::arcs::{Arc, Through};
use crate::id::with_ids;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Form, Item};
use crate::program::outline::{Place, Position};
use crate::program::predicate::{Literal, PredicateId};
use crate::program::source::{GroundPin, Written};
use crate::program::{Program, SourceId, StatementId};
use crate::syntax::ast::Statement;

/// The plain facts of one predicate in one source. Blocks compare in the order of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Block {
    place: Place,
    pub source: SourceId,
    pub block: u32,
}

/// A clause that is a rule. Rules compare in the order of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    position: Position,
    pub clause: ClauseId,
}

/// Something that few rules have, and that should not take reading all of them to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// It comes from a disjunctive head.
    Shifted,
    /// Its body has `#incons`.
    Inconsistent,
}

/// A hypothesis that the user gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    /// The value of the default literal.
    pub assumed: bool,
    /// `None` while a repair is only being tried.
    pub statement: Option<StatementId>,
    pub(super) is_instance: bool,
}

impl Pin {
    /// Whether the statement has variables, and this is one of its instances.
    pub fn is_instance(self) -> bool {
        self.is_instance
    }
}

#[derive(Default)]
pub struct Parts {
    pub blocks: Vec<(PredicateId, Block)>,
    /// The facts that are dropped from blocks.
    pub holes: Vec<(PredicateId, StatementId)>,
    /// The facts that a trial adds.
    pub supposed: Vec<Literal>,
    pub rules: Vec<(PredicateId, Rule)>,
    /// The rules that have a rare feature, once for each.
    pub features: Vec<(PredicateId, Feature)>,
    pub pins: Vec<(Literal, Pin)>,
    /// `#show`, `#defined`, `#external`, `#describe`, and `#hyp` with variables.
    pub directives: Vec<StatementId>,
    /// All of them but plain facts.
    pub statements: Vec<StatementId>,
}

impl Parts {
    /// Adds a source that stands at `place`, less its `dropped` statements, which are ascending.
    pub fn add_source(
        &mut self,
        program: &Program,
        id: SourceId,
        place: Place,
        dropped: &[StatementId],
    ) {
        let source = program.source(id);
        for (block, facts) in with_ids(source.blocks()) {
            let block = Block {
                place,
                source: id,
                block,
            };
            self.blocks.push((facts.signed.predicate(), block));
        }
        for &statement in dropped {
            self.add_hole(program, statement);
        }

        let counts = |statement| dropped.binary_search(&statement).is_err();
        for written in source.all_written() {
            if counts(written.id) {
                self.add_written(program, written, place);
            }
        }
        for (statement, pin) in source.pins() {
            if counts(statement) {
                self.add_ground_pin(statement, pin);
            }
        }
    }

    /// Adds a statement of an active source, unless it is a plain fact.
    pub fn add_statement(&mut self, program: &Program, statement: StatementId) {
        if let Some(written) = program.written(statement) {
            self.add_written(program, written, program.position(statement).place);
        } else if let Some(pin) = program.ground_pin(statement) {
            self.add_ground_pin(statement, pin);
        }
    }

    fn add_ground_pin(&mut self, statement: StatementId, pin: &GroundPin) {
        self.statements.push(statement);
        self.add_pin(pin.literal.clone(), pin.assumed, Some(statement));
    }

    /// Adds the absence of a statement, if it is a plain fact.
    pub fn add_hole(&mut self, program: &Program, statement: StatementId) {
        if let Some((signed, _)) = program.fact(statement) {
            self.holes.push((signed.predicate(), statement));
        }
    }

    fn add_written(&mut self, program: &Program, written: &Written, place: Place) {
        let statement = written.id;
        self.statements.push(statement);

        let mut is_directive = matches!(
            written.statement,
            Statement::ShowPredicate(_)
                | Statement::ProjectPredicate(_)
                | Statement::ProjectAtom(..)
                | Statement::Defined(_)
                | Statement::External(_)
        );

        for id in written.clauses.iter() {
            let clause = program.clause(id);
            match clause.form {
                Form::Pin(assumed) if clause.is_ground => {
                    self.add_pin(clause.head.ground(&clause.frame), assumed, Some(statement));
                }
                Form::Pin(_) | Form::Pattern => is_directive = true,
                _ => self.add_rule(program, id, Position { place, statement }),
            }
        }

        if is_directive {
            self.directives.push(statement);
        }
    }

    pub fn add_rule(&mut self, program: &Program, id: ClauseId, position: Position) {
        let clause = program.clause(id);
        let head = clause.head.signed.predicate();
        self.rules.push((
            head,
            Rule {
                position,
                clause: id,
            },
        ));

        if clause.form == Form::Disjunction {
            self.features.push((head, Feature::Shifted));
        }
        let mut items = clause.items.iter().flat_map(Item::with_nested);
        if items.any(|item| matches!(item, Item::Truth(Value::Inconsistent))) {
            self.features.push((head, Feature::Inconsistent));
        }
    }

    pub fn add_pin(&mut self, literal: Literal, assumed: bool, statement: Option<StatementId>) {
        let pin = Pin {
            assumed,
            statement,
            is_instance: false,
        };
        self.pins.push((literal, pin));
    }

    pub fn clauses(&self) -> impl Iterator<Item = ClauseId> {
        self.rules.iter().map(|(_, rule)| rule.clause)
    }
}

/// One arc for each body literal of the clauses.
pub fn arcs_of(
    program: &Program,
    clauses: impl Iterator<Item = ClauseId>,
) -> impl Iterator<Item = Arc> {
    clauses.map(|id| program.clause(id)).flat_map(|clause| {
        let head = clause.head.signed.predicate();
        clause.items.iter().flat_map(move |item| {
            let through = match item {
                Item::Aggregate(_) => Through::Aggregate,
                _ if item.default().is_some() => Through::Default,
                _ => Through::Literal,
            };
            let patterns = item.with_nested().filter_map(Item::pattern);
            patterns.map(move |pattern| Arc {
                head,
                body: pattern.signed.predicate(),
                through,
            })
        })
    })
}
