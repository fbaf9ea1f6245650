//! Automatic hypotheses for a component with a cycle through `not`: ground it over the literals
//! that are possible, and let `ground::ties` decide.

use hashbrown::HashMap;

use super::generate::{Generator, Goal};
use super::join::{Reading, Start};
use super::relation::{Assumption, Relation};
use super::{Entry, View};
use crate::error::Result;
use crate::ground::{Node, Premise, Propagator, Rules, RulesBuilder, Truth, ties};
use crate::id::{Id, Ids};
use crate::program::clause::{Clause, Item};
use crate::program::predicate::{PredicateId, Signed};
use crate::syntax::ast::Sign;

/// Numbers the rows of some relations one after another.
#[derive(Default)]
pub struct Numbering {
    starts: Vec<(u32, Signed)>,
    by_relation: HashMap<Signed, u32>,
    len: u32,
}

fn node_at(start: u32, row: u32) -> Node {
    Node::new((start + row).index())
}

impl Numbering {
    pub fn push(&mut self, signed: Signed, rows: u32) {
        self.starts.push((self.len, signed));
        self.by_relation.insert(signed, self.len);
        self.len += rows;
    }

    pub fn nodes(&self) -> Ids<Node> {
        Ids::all(self.len.index())
    }

    fn start(&self, signed: Signed) -> Option<u32> {
        self.by_relation.get(&signed).copied()
    }

    pub fn node(&self, entry: Entry) -> Option<Node> {
        Some(node_at(self.start(entry.signed)?, entry.row))
    }

    pub fn entry(&self, node: Node) -> Entry {
        let node = u32::new(node.index());
        let (start, signed) =
            self.starts[self.starts.partition_point(|&(start, _)| start <= node) - 1];
        Entry {
            signed,
            row: node - start,
        }
    }
}

impl View<'_> {
    /// Fixes the component's hypotheses, and returns whether any was a guess.
    pub(super) fn choose(&mut self, component: &[PredicateId]) -> Result<bool> {
        let relations: Vec<_> = component.iter().copied().flat_map(Signed::both).collect();
        let stored = self.budget.stored();
        self.find_possible(component, &relations)?;
        let mut numbering = Numbering::default();
        relations
            .iter()
            .for_each(|&signed| numbering.push(signed, self.db[signed].len()));
        let rules = self.ground(component, &numbering)?;
        self.budget.check()?;

        let mut propagator = Propagator::new(&rules);
        for (literal, pin) in component
            .iter()
            .filter_map(|predicate| self.schedule.pins.get(predicate))
            .flatten()
        {
            if let Some((start, row)) = numbering
                .start(literal.signed)
                .zip(self.db[literal.signed].table.get(&literal.arguments))
            {
                propagator.assume(node_at(start, row), pin.assumed);
            }
        }
        let literal = |node| {
            (
                numbering.entry(node).signed,
                self.db.arguments(numbering.entry(node)),
            )
        };
        let order = |one, other| {
            self.program
                .predicates
                .compare_literals(literal(one), literal(other), self.terms)
        };
        ties::decide(&mut propagator, order, self.budget)?;

        for (predicate, signs) in component
            .iter()
            .map(|&predicate| (predicate, Signed::both(predicate)))
        {
            for (signed, possible) in signs.into_iter().zip(self.db.swap(predicate, [None, None])) {
                let Some(Relation {
                    table, assumptions, ..
                }) = possible.map(|possible| *possible)
                else {
                    continue;
                };
                let (start, is_under_not) = (
                    numbering.start(signed).unwrap_or(0),
                    self.schedule.has_defaults(signed),
                );
                let relation = self.relation_mut(signed);
                relation.assumptions = assumptions;
                for (row, node) in (0..table.len())
                    .map(|row| (row, node_at(start, row)))
                    .filter(|_| is_under_not)
                {
                    let assumption = Assumption {
                        assumed: propagator.hypothesis(node) == Truth::True,
                        guessed: propagator.is_guessed(node),
                    };
                    // What is rightly assumed absent needs no entry: the first round will not find it.
                    if !assumption.assumed
                        || assumption.guessed
                        || propagator.derived(node) == Truth::True
                    {
                        relation.assume(table.row(row), assumption);
                    }
                }
                relation
                    .assumptions
                    .iter_mut()
                    .for_each(|fixed| fixed.is_complete = is_under_not);
            }
        }
        self.db.forget_derived();
        self.budget.release(self.budget.stored() - stored, 0);
        Ok(rules.nodes().iter().any(|node| propagator.is_guessed(node)))
    }

    /// What needs no hypothesis comes first, since `not` of that fails and may end a recursion.
    fn find_possible(&mut self, component: &[PredicateId], relations: &[Signed]) -> Result<()> {
        let (program, schedule) = (self.program, self.schedule);
        let guesses = |clause: &Clause| schedule.has_default_cycle(clause);
        let mut generator = Generator::new(Goal::Possible);
        generator.add_facts(self, component)?;
        generator.saturate(self, schedule.clauses_of(component), |clause| {
            !guesses(clause)
        })?;
        for &signed in relations {
            let relation = self.relation_mut(signed);
            relation.open = Some(relation.len());
        }
        generator.saturate(
            self,
            schedule
                .clauses_of(component)
                .filter(|&id| guesses(program.clause(id))),
            |_| true,
        )
    }

    /// The component's instances, without the premises that lower components have settled.
    fn ground(&mut self, component: &[PredicateId], numbering: &Numbering) -> Result<Rules> {
        let mut rules = RulesBuilder::default();
        for node in numbering
            .nodes()
            .iter()
            .filter(|&node| numbering.entry(node).row < self.db[numbering.entry(node).signed].facts)
        {
            rules.push(node, []);
        }
        let mut premises = Vec::new();
        for id in self.schedule.clauses_of(component) {
            let clause = self.program.clause(id);
            let head_start = numbering.start(clause.head.signed).unwrap_or(0);
            let own = clause.items.iter().filter_map(|item| match item {
                Item::Literal(sign, pattern) => {
                    Some((*sign, pattern, numbering.start(pattern.signed)?))
                }
                _ => None,
            });
            let own: Vec<_> = own.collect();
            self.instances(
                id,
                Start::Nothing,
                Reading::FirstRound,
                &[],
                |view, frame| {
                    premises.clear();
                    for &(sign, pattern, start) in &own {
                        match view.db[pattern.signed].table.find(pattern.values(frame)) {
                            Some(row) => premises.push(Premise::Literal(sign, node_at(start, row))),
                            // The join has checked a pinned hypothesis; any other is t, as the literal is impossible.
                            None if sign == Sign::Not
                                || view.db[pattern.signed]
                                    .assumption(pattern.values(frame))
                                    .is_some() => {}
                            None => return Ok(true),
                        }
                    }
                    if let Some(row) = view.db[clause.head.signed]
                        .table
                        .find(clause.head.values(frame))
                    {
                        rules.push(node_at(head_start, row), premises.iter().copied());
                    }
                    view.store(1, 2 * premises.len(), clause.statement)
                        .map(|()| true)
                },
            )?;
        }
        Ok(rules.finish(numbering.len as usize, 0))
    }
}
