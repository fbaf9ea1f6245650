//! Turns facts and rule instances into conjunctions over nodes. What the model has settled is left
//! out of them: a join finds only the instances in which that holds.

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexMap;

use super::implications::Implications;
use super::numbering::{Nodes, Numbering, Place};
use super::origins::Origins;
use super::wired::Wired;
use crate::engine::reading::Reading;
use crate::engine::storage::Entry;
use crate::engine::totals::{AggregateInstance, Foreseen};
use crate::engine::view::View;
use crate::engine::walk::Walk;
use crate::error::Result;
use crate::ground::{
    Collection, CollectionId, Gate, Ground, GroundBuilder, Grounded, Node, Premise, Rules,
};
use crate::logic::Value;
use crate::program::builder::weights_too_fine;
use crate::program::clause::{Aggregate, ClauseId, Item, Pattern};
use crate::program::predicate::Signed;
use crate::program::term::Term;
use crate::program::{Program, StatementId};
use crate::syntax::ast::Sign;

/// What a conjunction, each of its premises, and an element of an aggregate take, roughly.
const CONJUNCTION_WORDS: usize = 2;
const PREMISE_WORDS: usize = 2;
pub(super) const ELEMENT_WORDS: usize = 32;

pub struct Grounder<N> {
    pub nodes: N,
    /// How to read what is settled: as the first round has it, or with its final values. Under
    /// [`Reading::Positive`] it is not read at all, and stays among the premises.
    pub(super) reading: Reading,
    pub(super) ground: GroundBuilder,
    origins: Origins,
    pub(super) collections: HashMap<AggregateInstance, CollectionId>,
    pub(super) wired: HashMap<AggregateInstance, Wired>,
    pub(super) implications: Implications,
}

impl<N: Nodes> Grounder<N> {
    pub fn new(nodes: N, reading: Reading) -> Grounder<N> {
        debug_assert!(!matches!(reading, Reading::True | Reading::Graph));
        Grounder {
            nodes,
            reading,
            ground: GroundBuilder::default(),
            origins: Origins::new(),
            collections: HashMap::new(),
            wired: HashMap::new(),
            implications: Implications::default(),
        }
    }

    /// The number of conjunctions so far.
    pub fn len(&self) -> usize {
        self.ground.len()
    }

    /// Adds the facts and the instances of every rule that has a literal of `signed` as its head.
    pub fn add_relation(&mut self, view: &mut View<'_>, signed: Signed) -> Result<()> {
        // Facts are the first rows.
        for entry in view.entries(signed) {
            if !self.add_if_fact(view, entry) {
                break;
            }
        }

        for id in view.schedule.clauses(signed.predicate()) {
            if view.program.clause(id).head.signed == signed {
                self.add_instances(view.clause_instances(id, self.reading), usize::MAX)?;
            }
        }
        Ok(())
    }

    /// Returns whether the literal is a plain fact.
    pub fn add_if_fact(&mut self, view: &View<'_>, entry: Entry) -> bool {
        let Some(statement) = view.fact(entry) else {
            return false;
        };
        let arguments = view.arguments(entry).iter().copied();
        if let Place::Node(head) = self.nodes.place(view.relations, entry.signed, arguments) {
            let conjunction = self.ground.add_conjunction(head, []);
            self.origins.set_fact(conjunction, statement);
        }
        true
    }

    /// Adds the instances of a walk, until there are more than `most` conjunctions in all.
    pub fn add_instances(&mut self, mut walk: Walk<'_, '_>, most: usize) -> Result<()> {
        let mut premises = Vec::new();
        while self.len() <= most
            && let Some(found) = walk.next()?
        {
            self.add_instance(found.view, found.id, found.frame, &mut premises)?;
        }
        Ok(())
    }

    /// Adds one instance whose comparisons hold. `premises` is room to work in.
    #[inline]
    pub fn add_instance(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        frame: &[Term],
        premises: &mut Vec<Premise>,
    ) -> Result<()> {
        let clause = view.program.clause(id);
        premises.clear();
        if !self.add_premises(view, id, &clause.items, frame, premises)? {
            return Ok(());
        }
        let Some(head) = self.place(view, &clause.head, frame).node() else {
            return Ok(());
        };

        let conjunction = self.ground.add_conjunction(head, premises.iter().copied());
        self.origins.set_instance(conjunction, id, clause, frame);
        let words = CONJUNCTION_WORDS + PREMISE_WORDS * premises.len();
        view.store(1, words, clause.statement)
    }

    /// Adds a conjunction for an auxiliary node of `statement`.
    pub(super) fn add_auxiliary_rule(
        &mut self,
        head: Node,
        premises: &[Premise],
        statement: StatementId,
    ) {
        let conjunction = self.ground.add_conjunction(head, premises.iter().copied());
        // It is no instance of a clause, so only its statement is kept, as for a fact.
        self.origins.set_fact(conjunction, statement);
    }

    /// The tuples of the recursive aggregates so far.
    pub fn foreseen(&self) -> Foreseen {
        let all = self.wired.iter();
        all.map(|(instance, wired)| (instance.clone(), wired.tuples.clone()))
            .collect()
    }

    /// Makes a stratum of what has been added since the last. `nodes` is how many there are by now.
    pub fn close_stratum(&mut self, nodes: usize) {
        self.ground.close_stratum(nodes);
    }

    /// `complements` has an entry for each node.
    pub fn finish(self, complements: Vec<Option<Node>>, program: &Program) -> (Ground, N, Origins) {
        let origins = self.origins;
        let ground = self.ground.finish(complements, |conjunction| {
            origins.statement(conjunction, program)
        });
        (ground, self.nodes, origins)
    }

    pub(super) fn keeps_settled(&self) -> bool {
        self.reading == Reading::Positive
    }

    #[inline]
    pub(super) fn place(&mut self, view: &View<'_>, pattern: &Pattern, frame: &[Term]) -> Place {
        self.nodes
            .place(view.relations, pattern.signed, pattern.values(frame))
    }

    /// Grounds a body or a condition that a join found. Returns false if it can never hold.
    pub(super) fn add_premises(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        items: &[Item],
        frame: &[Term],
        premises: &mut Vec<Premise>,
    ) -> Result<bool> {
        for (position, item) in items.iter().enumerate() {
            let grounded = match item {
                Item::Literal(sign, pattern) => self.literal(view, *sign, pattern, frame),
                Item::Inspect(pattern, values)
                    if self.keeps_settled() || view.relations[pattern.signed].is_possible() =>
                {
                    let complement = pattern.with(pattern.signed.complement());
                    let gate = Gate::Inspect {
                        literal: self.place(view, pattern, frame).node(),
                        complement: self.place(view, &complement, frame).node(),
                        values: *values,
                    };
                    self.gate(gate)
                }
                Item::Aggregate(_) if let Some(recursive) = view.recursive(id, position) => {
                    self.recursive(view, recursive, frame)?
                }
                Item::Aggregate(aggregate) => {
                    self.aggregate(view, id, position, aggregate, frame)?
                }
                Item::Truth(value) => self.settled(|| *value),
                _ => Grounded::AlwaysHolds,
            };

            match grounded {
                Grounded::Premise(premise) => premises.push(premise),
                Grounded::AlwaysHolds => {}
                Grounded::NeverHolds => return Ok(false),
            }
        }
        Ok(true)
    }

    #[inline]
    pub(super) fn literal(
        &mut self,
        view: &View<'_>,
        sign: Sign,
        pattern: &Pattern,
        frame: &[Term],
    ) -> Grounded {
        let arguments = pattern.values(frame);
        match self.place(view, pattern, frame) {
            Place::Node(node) => Grounded::Premise(Premise::Literal(sign, node)),
            Place::Settled => self.settled(|| view.value_of(pattern.signed, arguments)),
            // The join has checked a pinned hypothesis. Any other is t, since its literal cannot come.
            Place::Impossible if sign == Sign::Not => Grounded::AlwaysHolds,
            Place::Impossible if view.relations[pattern.signed].fixed(arguments).is_some() => {
                Grounded::AlwaysHolds
            }
            Place::Impossible => Grounded::NeverHolds,
        }
    }

    /// A settled item holds, or the join would not have found the instance. But it may hold by
    /// being inconsistent, which the first round does not see.
    #[inline]
    fn settled(&mut self, value: impl FnOnce() -> Value) -> Grounded {
        if self.reading != Reading::FirstRound && value() == Value::Inconsistent {
            return self.gate(Gate::Inconsistent);
        }
        Grounded::AlwaysHolds
    }

    pub(super) fn gate(&mut self, gate: Gate) -> Grounded {
        Grounded::Premise(Premise::Gate(self.ground.add_gate(gate)))
    }

    fn aggregate(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Grounded> {
        if !self.keeps_settled() && !view.is_open(aggregate) {
            let value = view.aggregate_value(id, position, aggregate, frame)?;
            return Ok(self.settled(|| value));
        }

        let instance = AggregateInstance::new(id, position, aggregate, frame);
        let collection = match self.collections.get(&instance) {
            Some(&known) => known,
            None => {
                let new = self.collect(view, id, position, aggregate, frame)?;
                self.collections.insert(instance, new);
                new
            }
        };
        Ok(self.aggregate_gate(view, aggregate, collection, frame))
    }

    pub(super) fn aggregate_gate(
        &mut self,
        view: &View<'_>,
        aggregate: &Aggregate,
        collection: CollectionId,
        frame: &[Term],
    ) -> Grounded {
        let elements = self.ground.collection(collection);
        let guards = aggregate.guards.iter();
        let guards =
            guards.map(|&(comparison, slot)| elements.guard(comparison, frame[slot], view.terms));
        self.gate(Gate::Aggregate {
            collection,
            negated: aggregate.negated,
            guards: guards.collect(),
        })
    }

    /// Grounds the elements of an aggregate.
    fn collect(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        position: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<CollectionId> {
        let statement = view.program.clause(id).statement;
        let mut conditions =
            IndexMap::<Box<[Term]>, Vec<Vec<Premise>>, DefaultHashBuilder>::default();

        let mut elements = view.aggregate_elements(id, position, aggregate, frame);
        if self.keeps_settled() {
            elements = elements.reading(Reading::Positive);
        }
        while let Some(found) = elements.next()? {
            let of_tuple = conditions.entry(found.tuple()).or_default();
            let mut condition = Vec::new();
            if self.add_premises(
                found.view,
                id,
                &found.element.items,
                found.frame,
                &mut condition,
            )? {
                of_tuple.push(condition);
            }
            found.view.store(1, ELEMENT_WORDS, statement)?;
        }
        drop(elements);

        let tuples = conditions.into_iter().collect();
        let collection = Collection::new(aggregate.function, tuples, view.terms);
        let too_fine = || {
            view.program
                .locate(statement, weights_too_fine(aggregate.span))
        };
        let collection = collection.ok_or_else(too_fine)?;
        Ok(self.ground.add_collection(collection))
    }
}

impl Grounder<Numbering> {
    /// Only the conjunctions, which is all that a first round needs.
    pub fn finish_rules(self, view: &View<'_>) -> Result<(Rules, Numbering)> {
        drop((self.origins, self.wired));
        let rules = self.ground.finish_rules(self.nodes.nodes().len());
        self.implications.check(&rules, &self.nodes, view)?;
        Ok((rules, self.nodes))
    }
}
