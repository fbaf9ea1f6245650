//! Grounds what some demands depend on, down to the facts.
//!
//! A search needs only the instances that can hold. An argument also needs those that cannot, to
//! say what blocks them: in `available(N) :- nurse(N), not off(N).` it is the days off that matter.

use hashbrown::{HashMap, HashSet};

use super::demand::{Demand, Need, always_open};
use crate::budget::Budget;
use crate::engine::{Cone, ConeBuilder, Derivation, Instance, Literals, Scope, View};
use crate::error::{Error, Result};
use crate::explain::argument::NearMiss;
use crate::explain::why_not::{near_misses, spell_miss};
use crate::ground::Node;
use crate::id::{Id, Ids};
use crate::program::StatementId;
use crate::program::clause::{Aggregate, Clause, ClauseId, Item};
use crate::program::predicate::{Literal, PredicateId, Role, Signed};
use crate::syntax::ast::Comparison;

/// Near misses are looked for at so many literals. Through arithmetic they can lead on for ever.
const MOST_LITERALS_WITH_MISSES: usize = 200;
/// Without its exceptions a program may never end. It may grow to a few times its size, and so much.
const LEAST_ROOM: usize = 50_000;
const GROWTH: usize = 4;

pub struct Grounded {
    pub cone: Cone,
    /// The literals that the demands are about.
    pub roots: Ids<Node>,
    /// For a literal, the rules that could conclude it by their heads, and have no instance that does.
    pub idle: HashMap<Node, Vec<IdleRule>>,
}

pub struct IdleRule {
    pub statement: StatementId,
    /// The items that nothing satisfies, if they were looked for.
    pub lacking: Vec<String>,
    /// The literals with which it comes that near.
    pub present: Vec<Node>,
}

/// `size` is that of the ground program in which the demands were found.
pub fn ground(view: &mut View<'_>, demands: &[Demand<Literal>], size: usize) -> Result<Grounded> {
    let open = always_open(view);
    let exceptions = exceptions(view);

    let bounded = with_room_to_grow(view, size);
    let usual = std::mem::replace(view.budget, bounded);
    let is_opened = |signed: Signed| {
        open.contains(&signed.predicate()) || exceptions.contains(&signed.predicate())
    };
    let wide = view.with_possible(Scope::Conceivable, is_opened, |view| descend(view, demands));
    *view.budget = usual;

    match wide {
        Err(Error::TooLarge(_) | Error::Input(_)) => {
            let is_opened = |signed: Signed| open.contains(&signed.predicate());
            view.with_possible(Scope::Consistent, is_opened, |view| descend(view, demands))
        }
        other => other,
    }
}

/// A budget for the program with some of its exceptions gone. `size` is that of its ground program.
pub fn with_room_to_grow(view: &View<'_>, size: usize) -> Budget {
    let room = LEAST_ROOM + GROWTH * (size + view.data_size());
    view.budget.renewed().with_limit(room)
}

/// The predicates whose literals can keep an instance from holding.
fn exceptions(view: &View<'_>) -> HashSet<PredicateId> {
    let mut exceptions = HashSet::new();
    for id in view.schedule.all_clauses() {
        let clause = view.program.clause(id);
        for item in &clause.items {
            let can_block = match item {
                // It would have an instance for the total of each subset of its elements.
                Item::Aggregate(aggregate) => !may_assign(clause, aggregate),
                _ => item.positive().is_none(),
            };
            if can_block {
                let patterns = item.with_nested().filter_map(Item::pattern);
                exceptions.extend(patterns.map(|pattern| pattern.signed.predicate()));
            }
        }
    }
    exceptions
}

fn may_assign(clause: &Clause, aggregate: &Aggregate) -> bool {
    let mut guards = aggregate.guards.iter();
    !aggregate.negated
        && guards.any(|&(comparison, bound)| {
            comparison == Comparison::Equal && clause.constant(bound).is_none()
        })
}

/// Goes from the literals of the demands to their premises, and on to theirs.
fn descend(view: &mut View<'_>, demands: &[Demand<Literal>]) -> Result<Grounded> {
    let mut roots = Literals::default();
    for Demand { subject, need } in demands {
        roots.add(subject);
        if let Need::NoClash(_) = need {
            roots.add(&subject.with(subject.signed.complement()));
        }
    }

    let mut descent = Descent {
        view,
        roots: roots.ids(),
        builder: ConeBuilder::new(roots),
        idle: HashMap::new(),
        literals_with_misses: 0,
    };
    let mut done = 0;
    while done < descent.builder.literals().len() {
        descent.view.budget.tick()?;
        descent.define(Node::new(done))?;
        done += 1;
    }

    Ok(Grounded {
        cone: descent.builder.finish(descent.view.program),
        roots: descent.roots,
        idle: descent.idle,
    })
}

struct Descent<'d, 'a> {
    view: &'d mut View<'a>,
    roots: Ids<Node>,
    builder: ConeBuilder,
    idle: HashMap<Node, Vec<IdleRule>>,
    literals_with_misses: usize,
}

impl Descent<'_, '_> {
    /// Adds the facts and the instances that have the node as their head.
    fn define(&mut self, node: Node) -> Result<()> {
        let literal = self.builder.literals().literal(node);
        let entry = self.view.entry(&literal);
        let is_fact = entry.is_some_and(|entry| self.builder.add_if_fact(self.view, entry));

        // A demand may be about any of its literal's rules. Of the others, less will do.
        if !self.roots.contains(node) {
            let role = &self.view.program.predicates[literal.signed].role;
            if is_fact || matches!(role, Role::Skip(_)) {
                return Ok(());
            }
            if !self.view.has_possible(literal.signed)
                && let Some(entry) = entry
                && let Some(Derivation::Rule(instance)) = self.view.derivation(entry)
            {
                return self.builder.add_instance(self.view, &instance);
            }
        }
        self.add_rules(node, &literal)
    }

    fn add_rules(&mut self, node: Node, head: &Literal) -> Result<()> {
        let program = self.view.program;
        let mut busy = Vec::new();
        let mut idle = Vec::new();
        for id in clauses_for(self.view, head) {
            if self.builder.add_instances(self.view, id, head)? {
                busy.push(program.clause(id).statement);
            } else {
                idle.push(id);
            }
        }

        // Where some rule has an instance, how nearly the others have one is beside the point.
        let wants_misses = busy.is_empty()
            && self.view.entry(head).is_none()
            && self.literals_with_misses < MOST_LITERALS_WITH_MISSES;
        if wants_misses && !idle.is_empty() {
            self.literals_with_misses += 1;
        }

        for id in idle {
            let mut rule = IdleRule {
                statement: program.clause(id).statement,
                lacking: Vec::new(),
                present: Vec::new(),
            };
            if wants_misses {
                self.add_misses(id, head, &mut rule)?;
            }
            if !busy.contains(&rule.statement) {
                self.idle.entry(node).or_default().push(rule);
            }
        }
        Ok(())
    }

    /// Adds the instances that come nearest to holding. Near misses that are none go into `rule`.
    fn add_misses(&mut self, id: ClauseId, head: &Literal, rule: &mut IdleRule) -> Result<()> {
        let clause = self.view.program.clause(id);
        for miss in near_misses(self.view, id, head)? {
            if is_instance(clause, &miss) {
                let frame = miss.frame;
                self.builder
                    .add_instance(self.view, &Instance { clause: id, frame })?;
            } else {
                self.note_miss(clause, &miss, rule);
            }
        }
        Ok(())
    }

    fn note_miss(&mut self, clause: &Clause, miss: &NearMiss, rule: &mut IdleRule) {
        let speller = spell_miss(self.view, miss);
        for (position, item) in clause.items.iter().enumerate() {
            if is_hidden(self.view, item) {
                continue;
            }

            if miss.failing.contains(&position) {
                let text = speller.item(item);
                if !rule.lacking.contains(&text) {
                    rule.lacking.push(text);
                }
            } else if let Some(pattern) = item.positive()
                && item.slots().all(|slot| miss.bound[slot])
            {
                let literal = pattern.ground(&miss.frame);
                rule.present.push(self.builder.add_literal(&literal));
            }
        }
    }
}

/// The clauses whose heads match a literal, in order.
fn clauses_for(view: &View<'_>, head: &Literal) -> Vec<ClauseId> {
    let candidates = view.schedule.heads.candidates(head.signed, &head.arguments);
    let mut clauses: Vec<_> = candidates.iter().map(|found| found.clause).collect();
    clauses.retain(|&id| {
        let clause = view.program.clause(id);
        let frame = clause.unify(&clause.head, &head.arguments, view.terms);
        clause.head.signed == head.signed && frame.is_some()
    });
    clauses
}

/// Whether every variable has a value, and only literals and aggregates fail.
fn is_instance(clause: &Clause, miss: &NearMiss) -> bool {
    let mut slots = clause.items.iter().flat_map(Item::slots);
    let mut failing = miss.failing.iter().map(|&position| &clause.items[position]);
    slots.all(|slot| miss.bound[slot])
        && failing.all(|item| item.pattern().is_some() || item.inspects())
}

fn is_hidden(view: &View<'_>, item: &Item) -> bool {
    item.pattern()
        .is_some_and(|pattern| !view.program.predicates.is_visible(pattern.signed))
}
