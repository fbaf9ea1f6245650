//! The active program, arranged for evaluation: components in order, and what defines each predicate.

use hashbrown::{HashMap, HashSet};

use super::clause::{Clause, ClauseId, Form, Item, SlotKind};
use super::dispatch::{Dispatch, Occurrence};
use super::predicate::{Literal, PredicateId, Role, Signed};
use super::source::SourceId;
use super::term::{Term, Terms};
use super::{Program, StatementId, strata};
use crate::graph::{Components, Lists};
use crate::id::Ids;
use crate::syntax::ast::Statement;

/// Part of a predicate's definition. Equal ingredients over equal inputs give an equal relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ingredient {
    /// A block of facts, read under a version of the constants.
    Facts(SourceId, u32, u32),
    /// A fact that was dropped from one of those blocks.
    Without(StatementId),
    Clause(ClauseId),
}

/// A hypothesis that the user gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    pub assumed: bool,
    /// `None` while a repair is only being tried.
    pub statement: Option<StatementId>,
}

/// Changes that are being tried, on top of the program.
#[derive(Clone, Debug, Default)]
pub struct Trial {
    pub dropped: HashSet<StatementId>,
    pub pins: Vec<(Literal, bool)>,
    pub query: Ids<ClauseId>,
}

#[derive(Default)]
pub struct Schedule {
    pub components: Components<PredicateId>,
    pub ingredients: Lists<PredicateId, Ingredient>,
    pub heads: Dispatch,
    /// Body literals of their head's own component.
    pub recursive: Dispatch,
    defaults: Dispatch,
    /// Ground pins that some rule has a default literal for, by predicate.
    pub pins: HashMap<PredicateId, HashMap<Literal, Pin>>,
    /// Pins with variables, the one that counts most first.
    pub patterns: Vec<ClauseId>,
    pub descriptions: Vec<ClauseId>,
    /// The predicates of `#show`, if it restricts them.
    pub shown: Option<HashSet<Signed>>,
}

impl Schedule {
    pub fn new(program: &Program, terms: &Terms, trial: &Trial) -> Schedule {
        let count = program.predicates.len();
        let mut schedule = Schedule::default();
        let mut ingredients = facts(program, trial);
        let (mut rules, mut pins) = (Vec::new(), Vec::new());
        for written in program
            .active()
            .filter(|written| !trial.dropped.contains(&written.id))
        {
            if let Statement::ShowPredicate(signature) = &written.statement {
                let signed = signature
                    .as_ref()
                    .and_then(|one| program.predicates.find(one.negative, &one.name, one.arity));
                schedule.shown.get_or_insert_default().extend(signed);
            }
            for (id, clause) in written.clauses.iter().map(|id| (id, program.clause(id))) {
                match clause.form {
                    Form::Pattern => schedule.descriptions.push(id),
                    Form::Pin(assumed) if clause.is_ground => pins.push((
                        clause.head.ground(&clause.frame),
                        Pin {
                            assumed,
                            statement: Some(written.id),
                        },
                    )),
                    Form::Pin(_) => schedule.patterns.push(id),
                    _ => rules.push((id, clause)),
                }
            }
        }
        rules.extend(trial.query.iter().map(|id| (id, program.clause(id))));
        ingredients.extend(
            rules
                .iter()
                .map(|&(id, clause)| (clause.head.signed.predicate(), Ingredient::Clause(id))),
        );
        schedule.ingredients = Lists::group(count, ingredients.iter().copied());
        schedule.components = Components::new(
            count,
            rules.iter().flat_map(|(_, clause)| strata::arcs(clause)),
        );
        schedule.index(program, &rules);

        // The narrower pattern wins, and between equals the later.
        schedule.patterns.reverse();
        schedule.patterns.sort_by_key(|&id| {
            program
                .clause(id)
                .slots
                .iter()
                .filter(|kind| matches!(kind, SlotKind::Variable(..) | SlotKind::Anonymous(_)))
                .count()
        });
        pins.extend(trial.pins.iter().map(|(literal, assumed)| {
            (
                literal.clone(),
                Pin {
                    assumed: *assumed,
                    statement: None,
                },
            )
        }));
        for (literal, pin) in pins {
            if schedule.is_under_not(program, terms, &literal) {
                schedule
                    .pins
                    .entry(literal.signed.predicate())
                    .or_default()
                    .insert(literal, pin);
            }
        }
        schedule
    }

    fn index(&mut self, program: &Program, rules: &[(ClauseId, &Clause)]) {
        let (mut heads, mut recursive, mut defaults) = (Vec::new(), Vec::new(), Vec::new());
        for &(id, clause) in rules {
            heads.push(Occurrence::new(id, clause, 0, &clause.head));
            for (position, item) in clause.items.iter().enumerate() {
                let at = |pattern| Occurrence::new(id, clause, position, pattern);
                recursive.extend(
                    item.pattern()
                        .filter(|pattern| self.together(clause.head.signed, pattern.signed))
                        .map(at),
                );
                // Asking about `not q` must not wake a dormant hypothesis.
                defaults.extend(
                    under_not(program, clause, item)
                        .filter(|_| clause.statement != StatementId::QUESTION)
                        .map(at),
                );
            }
        }
        [self.heads, self.recursive, self.defaults] =
            [heads, recursive, defaults].map(|all| Dispatch::new(program.predicates.len(), all));
    }

    /// Whether the two are in one component. A predicate newer than the schedule is in none.
    pub fn together(&self, one: Signed, other: Signed) -> bool {
        self.components.together(one.predicate(), other.predicate())
    }

    /// Whether the clause has a default literal of its own component.
    pub fn has_default_cycle(&self, clause: &Clause) -> bool {
        clause
            .items
            .iter()
            .filter_map(Item::default)
            .any(|pattern| self.together(pattern.signed, clause.head.signed))
    }

    pub fn clauses(&self, predicate: PredicateId) -> impl Iterator<Item = ClauseId> + Clone {
        self.ingredients
            .get(predicate)
            .iter()
            .filter_map(|ingredient| match ingredient {
                Ingredient::Clause(id) => Some(*id),
                _ => None,
            })
    }

    pub fn clauses_of<'a>(
        &'a self,
        predicates: &'a [PredicateId],
    ) -> impl Iterator<Item = ClauseId> + Clone + 'a {
        predicates
            .iter()
            .flat_map(|&predicate| self.clauses(predicate))
    }

    pub fn all_clauses(&self) -> impl Iterator<Item = ClauseId> {
        self.ingredients
            .keys()
            .iter()
            .flat_map(|predicate| self.clauses(predicate))
    }

    /// The predicates that the rules of `predicates` read.
    pub fn inputs<'a>(
        &'a self,
        program: &'a Program,
        predicates: &'a [PredicateId],
    ) -> impl Iterator<Item = PredicateId> + 'a {
        self.clauses_of(predicates)
            .flat_map(|id| strata::arcs(program.clause(id)))
            .map(|(_, input)| input)
    }

    pub fn is_defined(&self, predicate: PredicateId) -> bool {
        !self.ingredients.get(predicate).is_empty()
    }

    pub fn has_defaults(&self, signed: Signed) -> bool {
        !self.defaults.all(signed).is_empty()
    }

    /// Whether some rule has a default literal of which `not literal` is an instance.
    pub fn is_under_not(&self, program: &Program, terms: &Terms, literal: &Literal) -> bool {
        self.defaults
            .candidates(literal.signed, &literal.arguments)
            .iter()
            .any(|found| {
                let clause = program.clause(found.clause);
                let mut patterns = under_not(program, clause, &clause.items[found.item as usize]);
                patterns.any(|pattern| {
                    pattern.signed == literal.signed
                        && clause.unify(pattern, &literal.arguments, terms).is_some()
                })
            })
    }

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
        })
    }

    pub fn shows(&self, signed: Signed) -> bool {
        self.shown
            .as_ref()
            .is_none_or(|shown| shown.contains(&signed))
    }
}

/// The patterns of `item` that the user wrote under `not`.
fn under_not<'a>(
    program: &Program,
    clause: &Clause,
    item: &'a Item,
) -> impl Iterator<Item = &'a super::clause::Pattern> + use<'a> {
    let is_projection = matches!(program.predicates[clause.head.signed].role, Role::Some(_));
    item.with_nested().filter_map(move |item| {
        if is_projection {
            item.positive()
        } else {
            item.default()
        }
    })
}

fn facts(program: &Program, trial: &Trial) -> Vec<(PredicateId, Ingredient)> {
    let mut ingredients = Vec::new();
    for (id, source) in program.active_sources() {
        // A cell is data, whatever `#const` says.
        let version = if source.is_table() {
            0
        } else {
            program.constants_version
        };
        let blocks = source.facts.iter().enumerate();
        ingredients.extend(blocks.map(|(block, facts)| {
            (
                facts.signed.predicate(),
                Ingredient::Facts(id, block as u32, version),
            )
        }));
    }
    let mut dropped: Vec<_> = program
        .dropped
        .iter()
        .chain(&trial.dropped)
        .copied()
        .collect();
    dropped.sort_unstable();
    for id in dropped {
        let source = program.source_of(id);
        if source.active && source.written(id).is_none() {
            ingredients.extend(
                source
                    .fact(id)
                    .map(|(signed, _)| (signed.predicate(), Ingredient::Without(id))),
            );
        }
    }
    ingredients
}
