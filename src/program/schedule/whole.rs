//! A schedule, and what can be read from it.

use std::sync::OnceLock;

use hashbrown::{HashMap, HashSet};

use super::arcs::{Arcs, Through};
use super::occurrences::{Occurrences, assumed, under_not};
use super::order::Order;
use super::parts::{Block, Feature, Pin, Rule, arcs_of};
use crate::program::clause::{Aggregate, Clause, ClauseId, Form, Item};
use crate::program::dispatch::Dispatch;
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::program::sorted_lists::SortedLists;
use crate::program::term::{Term, Terms};
use crate::program::{Program, StatementId};

/// The components in order, what defines each predicate, and the pins that count.
#[derive(Default)]
pub struct Schedule {
    pub components: Order,
    /// The graph that the components are of. A first model does not need it.
    pub(super) arcs: OnceLock<Arcs>,

    pub(super) blocks: SortedLists<PredicateId, Block>,
    pub(super) holes: SortedLists<PredicateId, StatementId>,
    /// The facts that a trial adds.
    pub(super) supposed: Vec<Literal>,
    pub(super) rules: SortedLists<PredicateId, Rule>,
    pub(super) features: SortedLists<PredicateId, Feature>,
    /// Of the constants that apply to the blocks.
    pub(super) constants_version: u32,

    pub heads: Dispatch,
    /// Body literals of their head's own component.
    pub recursive: Dispatch,
    /// Aggregates, once for each literal of their head's own component.
    pub counted: Dispatch,
    /// See [`Schedule::readers`]. A first model does not need them.
    pub(super) readers: OnceLock<Dispatch>,
    /// What the user wrote under `not`, and what recursive aggregates read by hypotheses.
    pub(super) defaults: Dispatch,

    /// Ground pins that some rule has a default literal for, by predicate.
    pub pins: HashMap<PredicateId, HashMap<Literal, Pin>>,
    /// Ground pins that are dormant, or that a later one overrules.
    pub(super) idle_pins: HashMap<PredicateId, HashMap<Literal, Vec<Pin>>>,

    /// See [`Schedule::directives`]. The rest comes from them.
    pub(super) directives: Vec<StatementId>,
    /// Pins with variables, the one that counts most first.
    pub patterns: Vec<ClauseId>,
    /// The patterns of `#describe`.
    pub descriptions: Vec<ClauseId>,
    /// The predicates of `#show`, if it restricts them.
    pub shown: Option<HashSet<Signed>>,
}

/// Facts.
impl Schedule {
    /// The blocks of plain facts for the predicate or its negation, in order.
    pub fn blocks(&self, predicate: PredicateId) -> &[Block] {
        self.blocks.get(predicate)
    }

    /// The facts that are dropped from those blocks, ascending.
    pub fn holes(&self, predicate: PredicateId) -> &[StatementId] {
        self.holes.get(predicate)
    }

    /// The facts that a trial adds to the predicate or its negation.
    pub fn supposed(&self, predicate: PredicateId) -> impl Iterator<Item = &Literal> {
        let all = self.supposed.iter();
        all.filter(move |fact| fact.signed.predicate() == predicate)
    }

    /// The first plain fact or table row that states the literal.
    pub fn stating(&self, program: &Program, literal: &Literal) -> Option<StatementId> {
        // A trial makes holes that the program does not have.
        let holes = self.holes(literal.signed.predicate());
        let mut statements = program.facts_stating(literal);
        statements.retain(|statement| holes.binary_search(statement).is_err());
        if statements.is_empty() && self.supposed.contains(literal) {
            return Some(StatementId::QUESTION);
        }
        statements
            .into_iter()
            .min_by_key(|&id| program.position(id))
    }
}

/// Rules.
impl Schedule {
    /// The body items that read a lower component. An aggregate is there for each literal in it.
    pub fn readers(&self, program: &Program) -> &Dispatch {
        self.readers.get_or_init(|| {
            let together = |one, other| self.components.together(one, other);
            let mut found = Occurrences::default();
            for id in self.all_clauses() {
                found.add_readers(program, id, &together);
            }
            Dispatch::new(program.predicates.len(), found.readers)
        })
    }

    /// Whether the two are in one component. A predicate newer than the schedule is in none.
    pub fn together(&self, one: Signed, other: Signed) -> bool {
        self.components.together(one.predicate(), other.predicate())
    }

    /// Whether the clause reads a literal of its own component by its hypothesis.
    pub fn has_default_cycle(&self, clause: &Clause) -> bool {
        let written = clause.items.iter().filter_map(Item::default);
        let mut defaults = written.chain(clause.aggregates().flat_map(Aggregate::defaults));
        defaults.any(|pattern| self.together(pattern.signed, clause.head.signed))
    }

    /// Whether an aggregate of the clause has a literal of the clause's own component.
    pub fn is_recursive(&self, clause: &Clause, aggregate: &Aggregate) -> bool {
        let mut patterns = aggregate.patterns();
        patterns.any(|pattern| self.together(pattern.signed, clause.head.signed))
    }

    pub fn has_recursive_aggregate(&self, clause: &Clause) -> bool {
        let mut aggregates = clause.aggregates();
        aggregates.any(|aggregate| self.is_recursive(clause, aggregate))
    }

    /// The rules that have the predicate, or its negation, as their head.
    pub fn clauses(&self, predicate: PredicateId) -> impl Iterator<Item = ClauseId> + Clone {
        self.rules.get(predicate).iter().map(|rule| rule.clause)
    }

    pub fn clauses_of<'a>(
        &'a self,
        predicates: &'a [PredicateId],
    ) -> impl Iterator<Item = ClauseId> + Clone + 'a {
        predicates
            .iter()
            .flat_map(|&predicate| self.clauses(predicate))
    }

    pub fn all_clauses(&self) -> impl Iterator<Item = ClauseId> + Clone {
        self.rules
            .keys()
            .iter()
            .flat_map(|predicate| self.clauses(predicate))
    }

    /// The predicates that the rules of `predicates` read. One may come several times.
    pub fn inputs<'a>(
        &'a self,
        program: &'a Program,
        predicates: &'a [PredicateId],
    ) -> impl Iterator<Item = PredicateId> + 'a {
        // The graph is quicker to read than the rules, but is not worth building for this.
        let graph = self.arcs.get();
        let unlisted = if graph.is_some() { &[] } else { predicates };

        let listed = graph
            .into_iter()
            .flat_map(|graph| predicates.iter().flat_map(|&head| graph.from(head)));
        let arcs = listed.chain(arcs_of(program, self.clauses_of(unlisted)));
        arcs.map(|arc| arc.body)
    }

    /// Whether no rule of the component has a literal of it under `not` or in an aggregate. Only the
    /// first call reads rules.
    pub fn has_only_plain_cycles(&self, program: &Program, component: &[PredicateId]) -> bool {
        let graph = self.arcs(program);
        let mut arcs = component.iter().flat_map(|&head| graph.from(head));
        arcs.all(|arc| {
            arc.through == Through::Literal || !self.components.together(arc.head, arc.body)
        })
    }

    pub(super) fn arcs(&self, program: &Program) -> &Arcs {
        self.arcs
            .get_or_init(|| Arcs::new(arcs_of(program, self.all_clauses())))
    }

    /// Whether some rule of the `predicates` has the feature.
    pub fn has_feature(&self, predicates: &[PredicateId], feature: Feature) -> bool {
        let mut lists = predicates.iter().map(|&one| self.features.get(one));
        lists.any(|features| features.binary_search(&feature).is_ok())
    }

    /// Whether the predicate or its negation has a fact, a table or a rule.
    pub fn is_defined(&self, predicate: PredicateId) -> bool {
        !self.blocks(predicate).is_empty()
            || !self.rules.get(predicate).is_empty()
            || self.supposed(predicate).next().is_some()
    }
}

/// Hypotheses and directives.
impl Schedule {
    /// Whether some rule has the predicate under `not`.
    pub fn has_defaults(&self, signed: Signed) -> bool {
        !self.defaults.all(signed).is_empty()
    }

    /// The rules that have the predicate under `not`. One may come several times.
    pub fn rules_with_default(&self, signed: Signed) -> impl Iterator<Item = ClauseId> {
        self.defaults.all(signed).iter().map(|found| found.clause)
    }

    /// Whether some rule has a default literal of which `not literal` is an instance.
    pub fn is_under_not(&self, program: &Program, terms: &Terms, literal: &Literal) -> bool {
        self.first_under_not(program, terms, literal).is_some()
    }

    /// The first such rule.
    pub fn first_under_not(
        &self,
        program: &Program,
        terms: &Terms,
        literal: &Literal,
    ) -> Option<ClauseId> {
        let candidates = self.defaults.candidates(literal.signed, &literal.arguments);
        let together = |one, other| self.components.together(one, other);
        for found in candidates.iter() {
            let clause = program.clause(found.clause);
            let item = &clause.items[found.item as usize];
            let written = under_not(program, clause, item);
            for pattern in written.chain(assumed(clause, item, &together)) {
                if pattern.signed == literal.signed
                    && clause.unify(pattern, &literal.arguments, terms).is_some()
                {
                    return Some(found.clause);
                }
            }
        }
        None
    }

    /// The pin on `not literal`, unless it has none or that is dormant.
    pub fn pin(&self, literal: &Literal) -> Option<Pin> {
        self.pins
            .get(&literal.signed.predicate())?
            .get(literal)
            .copied()
    }

    /// The pin that a pattern gives `not literal`, if the ground program has that.
    pub fn pattern_pin(
        &self,
        program: &Program,
        terms: &Terms,
        signed: Signed,
        arguments: &[Term],
    ) -> Option<Pin> {
        let mut patterns = self.patterns.iter().map(|&id| program.clause(id));
        let clause = patterns.find(|clause| {
            clause.head.signed == signed && clause.unify(&clause.head, arguments, terms).is_some()
        })?;
        Some(Pin {
            assumed: clause.form == Form::Pin(true),
            statement: Some(clause.statement),
            is_instance: true,
        })
    }

    /// The literals that are pinned as instances of patterns.
    pub fn instances(&self) -> impl Iterator<Item = &Literal> {
        let pins = self.pins.values().flatten();
        pins.filter(|(_, pin)| pin.is_instance)
            .map(|(literal, _)| literal)
    }

    /// Each `#show`, `#project`, `#defined`, `#external`, `#describe`, and `#hyp` with variables, in order.
    pub fn directives(&self) -> &[StatementId] {
        &self.directives
    }

    /// Whether `#show` lets the predicate's literals be listed.
    pub fn shows(&self, signed: Signed) -> bool {
        self.shown
            .as_ref()
            .is_none_or(|shown| shown.contains(&signed))
    }
}
