//! Grounds the *open* components, whose values depend on hypotheses that a search may change. The
//! others are settled: their literals are taken from the automatic model.

use hashbrown::HashMap;

use super::grounder::Grounder;
use super::numbering::Numbering;
use super::origins::Origins;
use crate::engine::generate::{Generator, Goal};
use crate::engine::reading::Reading;
use crate::engine::storage::Pair;
use crate::engine::view::View;
use crate::error::Result;
use crate::ground::Ground;
use crate::logic::Value;
use crate::program::clause::{Clause, Item};
use crate::program::predicate::{Literal, PredicateId, Signed};

/// Which models are of interest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Those under any hypotheses.
    Everything,
    /// Those in which a hypothesis that the program forces is as forced.
    Choices,
    Consistent,
    /// The consistent ones, were any default literal free to hold. A literal is then possible even
    /// if only an exception stands in its way, which is what an explanation has to name.
    Conceivable,
}

/// In `a :- p(X), not p(X+1).` each wrong hypothesis brings one more, without end. After so many
/// passes, each counts all of them against the budget, or reaching its limit would take hours.
const FREE_PASSES: usize = 8;

/// The ground rules of the open components, over their possible literals.
pub struct Grounding {
    pub ground: Ground,
    pub numbering: Numbering,
    pub origins: Origins,
}

impl View<'_> {
    /// Grounds the components whose values depend on a guess, or on a hypothesis that the caller
    /// wants to steer. While `read` runs, the view has their possible literals in place of their own.
    pub fn ground_open<T>(
        &mut self,
        scope: Scope,
        is_steered: impl Fn(Signed) -> bool,
        read: impl FnOnce(&mut Self, Grounding) -> Result<T>,
    ) -> Result<T> {
        self.while_open(scope, is_steered, |view, open| {
            let grounding = open.ground(view)?;
            read(view, grounding)
        })
    }

    /// As [`View::ground_open`], for a caller that grounds what it needs by itself.
    pub fn with_possible<T>(
        &mut self,
        scope: Scope,
        is_steered: impl Fn(Signed) -> bool,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.while_open(scope, is_steered, |view, _| read(view))
    }

    /// Whether the relation has the literals that are possible, in place of the model's.
    pub fn has_possible(&self, signed: Signed) -> bool {
        self.relations[signed].is_possible()
    }

    fn while_open<T>(
        &mut self,
        scope: Scope,
        is_steered: impl Fn(Signed) -> bool,
        read: impl FnOnce(&mut Self, &Open<'_>) -> Result<T>,
    ) -> Result<T> {
        let open = Open::new(self, |signed| {
            let has_hypotheses = self.schedule.has_defaults(signed);
            self.rests_on_guess(signed)
                || is_steered(signed)
                || (scope == Scope::Everything && has_hypotheses)
        });

        let stored = self.budget.stored();
        let mut set_aside = Vec::new();
        for &predicate in open.components().flatten() {
            set_aside.push((
                predicate,
                self.replace_relations(predicate, Pair::default()),
            ));
        }

        let result = open
            .find_possible(self, scope)
            .and_then(|()| read(self, &open));

        for (predicate, pair) in set_aside {
            self.replace_relations(predicate, pair);
        }
        self.budget.release_down_to(stored);
        result
    }
}

/// The open components, by stratum. What an inspection or an aggregate reads of another component
/// is in a lower one.
struct Open<'a> {
    strata: Vec<Vec<&'a [PredicateId]>>,
}

impl<'a> Open<'a> {
    /// The components with a relation that `starts_open`, and all that read those.
    fn new(view: &View<'a>, starts_open: impl Fn(Signed) -> bool) -> Open<'a> {
        let mut strata: Vec<Vec<_>> = Vec::new();
        let mut stratum_of: HashMap<PredicateId, usize> = HashMap::new();

        for component in view.schedule.components.iter() {
            let mut stratum = lowest_stratum(view, component, &stratum_of);
            if stratum.is_none() && signs(component).any(&starts_open) {
                stratum = Some(0);
            }
            let Some(stratum) = stratum else {
                continue;
            };

            stratum_of.extend(component.iter().map(|&predicate| (predicate, stratum)));
            if strata.len() <= stratum {
                strata.resize_with(stratum + 1, Vec::new);
            }
            strata[stratum].push(component);
        }
        Open { strata }
    }

    fn components(&self) -> impl Iterator<Item = &'a [PredicateId]> {
        self.strata.iter().flatten().copied()
    }

    fn relations(&self) -> impl Iterator<Item = Signed> {
        self.components().flat_map(signs)
    }

    /// The open relations must have their possible literals.
    fn ground(&self, view: &mut View<'_>) -> Result<Grounding> {
        for component in self.components() {
            view.check_signs(component, Reading::Holds)?;
        }

        let mut grounder = Grounder::new(Numbering::default(), Reading::Holds);
        for components in &self.strata {
            let relations = || components.iter().copied().flat_map(signs);
            for signed in relations() {
                grounder.nodes.push(signed, view.relations);
            }
            for signed in relations() {
                grounder.add_relation(view, signed)?;
            }
            grounder.close_stratum(grounder.nodes.nodes().len());
        }

        let numbering = &grounder.nodes;
        let complement =
            |node| numbering.node(view.relations.complement(numbering.literal(node)?)?);
        let complements = numbering.nodes().iter().map(complement).collect();
        let implications = std::mem::take(&mut grounder.implications);
        let (ground, numbering, origins) = grounder.finish(complements, view.program);
        implications.check(&ground.rules, &numbering, view)?;
        Ok(Grounding {
            ground,
            numbering,
            origins,
        })
    }

    /// Fills the open relations, which must be empty, with the literals that some model in `scope` may have.
    fn find_possible(&self, view: &mut View<'_>, scope: Scope) -> Result<()> {
        for signed in self.relations() {
            view.relation_mut(signed).start_possible();
        }
        let goal = match scope {
            Scope::Consistent | Scope::Conceivable => Goal::PossibleIfConsistent,
            Scope::Choices | Scope::Everything => Goal::PossibleInAny,
        };
        let mut generator = Generator::new(view, goal);
        for component in self.components() {
            generator.add_facts(component)?;
        }

        if scope == Scope::Consistent {
            // What needs no hypothesis is in every answer set, so `not` of it can end a recursion.
            let needs_none = self.clauses_needing_no_hypothesis();
            self.saturate(&mut generator, needs_none)?;
            for signed in self.relations() {
                generator.view.relation_mut(signed).declare_certain();
            }
        }

        // A wrong hypothesis puts its literal in the model. More may follow from that, and bring
        // new default literals with it.
        let pins = generator.view.schedule.pins.values();
        let pinned = pins.flat_map(|pins| pins.keys().cloned()).collect();
        add_possible(&mut generator, pinned);
        for pass in 0.. {
            self.saturate(&mut generator, |_| true)?;
            let may_be_wrong = hypotheses_that_may_be_wrong(generator.view, scope)?;
            if pass >= FREE_PASSES {
                generator.view.budget.inherit(may_be_wrong.len());
            }
            if !add_possible(&mut generator, may_be_wrong) {
                break;
            }
        }
        Ok(())
    }

    fn clauses_needing_no_hypothesis(&self) -> impl Fn(&Clause) -> bool + use<> {
        let open: hashbrown::HashSet<_> = self.relations().collect();
        move |clause| {
            // `#incons` is never true, so it makes no head certain.
            let is_incons = |item: &Item| matches!(item, Item::Truth(Value::Inconsistent));
            if clause.items.iter().any(is_incons) {
                return false;
            }

            let others = clause.items.iter().filter(|item| item.positive().is_none());
            let mut patterns = others.flat_map(Item::with_nested).filter_map(Item::pattern);
            patterns.all(|pattern| !open.contains(&pattern.signed))
        }
    }

    fn saturate(
        &self,
        generator: &mut Generator<'_, '_>,
        enabled: impl Fn(&Clause) -> bool,
    ) -> Result<()> {
        let program = generator.view.program;
        let schedule = generator.view.schedule;
        for component in self.components() {
            generator.turn_to(component);
            let clauses = schedule.clauses_of(component);
            generator.apply_once(clauses.filter(|&id| enabled(program.clause(id))))?;
            generator.saturate(&enabled)?;
        }
        Ok(())
    }
}

fn signs(component: &[PredicateId]) -> impl Iterator<Item = Signed> {
    component.iter().copied().flat_map(Signed::both)
}

/// The lowest stratum that a component can have, if it reads an open predicate.
fn lowest_stratum(
    view: &View<'_>,
    component: &[PredicateId],
    stratum_of: &HashMap<PredicateId, usize>,
) -> Option<usize> {
    let mut lowest = None;
    for id in view.schedule.clauses_of(component) {
        for item in &view.program.clause(id).items {
            for pattern in item.with_nested().filter_map(Item::pattern) {
                let Some(&read) = stratum_of.get(&pattern.signed.predicate()) else {
                    continue;
                };
                let needed = if item.inspects() { read + 1 } else { read };
                lowest = lowest.max(Some(needed));
            }
        }
    }
    lowest
}

/// The literals whose hypotheses some model in `scope` fixes whatever their values.
fn hypotheses_that_may_be_wrong(view: &mut View<'_>, scope: Scope) -> Result<Vec<Literal>> {
    let program = view.program;
    let schedule = view.schedule;
    if scope == Scope::Everything {
        let all = view.default_literals(schedule.all_clauses(), |_| true)?;
        return Ok(all.into_iter().collect());
    }

    let has_pattern = |signed: Signed| {
        let mut patterns = schedule.patterns.iter();
        patterns.any(|&id| program.clause(id).head.signed == signed)
    };
    let mut literals = view.default_literals(schedule.all_clauses(), has_pattern)?;
    literals.retain(|literal| {
        schedule
            .pattern_pin(program, view.terms, literal.signed, &literal.arguments)
            .is_some()
    });
    Ok(literals.into_iter().collect())
}

/// Makes those of the literals possible that are open, and returns whether any is new.
fn add_possible(generator: &mut Generator<'_, '_>, mut literals: Vec<Literal>) -> bool {
    literals.retain(|literal| generator.view.relations[literal.signed].is_possible());
    // They come from hash tables, and the numbers of their nodes must not depend on that.
    literals.sort_unstable_by(|one, other| generator.view.compare(one, other));

    let mut is_any_new = false;
    for literal in &literals {
        is_any_new |= generator.add_possible(literal);
    }
    is_any_new
}
