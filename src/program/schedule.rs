//! The active program, arranged for evaluation: components in order, and what defines each predicate.

use hashbrown::{HashMap, HashSet};

use super::clause::{Clause, ClauseId, Form, Item, Pattern, SlotKind};
use super::dispatch::{Dispatch, Occurrence};
use super::ids::{SourceId, StatementId};
use super::predicate::{Literal, PredicateId, Role, Signed};
use super::source::Written;
use super::store::Program;
use super::strata;
use super::term::{Term, Terms};
use crate::graph::{Components, Lists};
use crate::id::{Ids, with_ids};
use crate::syntax::ast::Statement;

/// Part of a predicate's definition. Equal ingredients over equal inputs give an equal relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ingredient {
    /// A source, one of its blocks of facts, and the version of the constants that applies to it.
    Facts(SourceId, u32, u32),
    /// A fact that was dropped from one of those blocks.
    Without(StatementId),
    Clause(ClauseId),
}

/// A hypothesis that the user gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pin {
    /// The value of the default literal.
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
    /// The components of the predicate graph, each after those that it reads.
    pub components: Components<PredicateId>,
    pub ingredients: Lists<PredicateId, Ingredient>,
    pub heads: Dispatch,
    /// Body literals of their head's own component.
    pub recursive: Dispatch,
    /// See [`Schedule::readers`]. A first model does not need them.
    readers: std::sync::OnceLock<Dispatch>,
    /// What the user wrote under `not`.
    defaults: Dispatch,
    /// Ground pins that some rule has a default literal for, by predicate.
    pub pins: HashMap<PredicateId, HashMap<Literal, Pin>>,
    /// Pins with variables, the one that counts most first.
    pub patterns: Vec<ClauseId>,
    /// The patterns of `#describe`.
    pub descriptions: Vec<ClauseId>,
    /// The predicates of `#show`, if it restricts them.
    pub shown: Option<HashSet<Signed>>,
}

/// The statements in force, other than plain facts, sorted by what they are for. Each list is
/// in the order of the program.
#[derive(Default)]
struct Parts {
    rules: Vec<ClauseId>,
    pins: Vec<(Literal, Pin)>,
    patterns: Vec<ClauseId>,
    descriptions: Vec<ClauseId>,
    shown: Option<HashSet<Signed>>,
}

impl Parts {
    fn of(program: &Program, trial: &Trial) -> Parts {
        let counts = |id| !program.is_dropped(id) && !trial.dropped.contains(&id);
        let mut parts = Parts::default();
        for (_, source) in program.active_sources() {
            for written in source.all_written() {
                if counts(written.id) {
                    parts.add(program, written);
                }
            }
            for (id, pin) in source.pins() {
                if counts(id) {
                    parts.pin(pin.literal.clone(), pin.assumed, Some(id));
                }
            }
        }

        parts.rules.extend(trial.query.iter());
        for (literal, assumed) in &trial.pins {
            parts.pin(literal.clone(), *assumed, None);
        }
        parts
    }

    fn add(&mut self, program: &Program, written: &Written) {
        if let Statement::ShowPredicate(signature) = &written.statement {
            let shown = self.shown.get_or_insert_default();
            if let Some(one) = signature {
                shown.extend(program.predicates.find(one.negative, &one.name, one.arity));
            }
        }
        for id in written.clauses.iter() {
            let clause = program.clause(id);
            match clause.form {
                Form::Pattern => self.descriptions.push(id),
                Form::Pin(assumed) if clause.is_ground => {
                    self.pin(clause.head.ground(&clause.frame), assumed, Some(written.id));
                }
                Form::Pin(_) => self.patterns.push(id),
                _ => self.rules.push(id),
            }
        }
    }

    fn pin(&mut self, literal: Literal, assumed: bool, statement: Option<StatementId>) {
        self.pins.push((literal, Pin { assumed, statement }));
    }
}

impl Schedule {
    pub fn new(program: &Program, terms: &Terms, trial: &Trial) -> Schedule {
        let parts = Parts::of(program, trial);
        let count = program.predicates.len();

        let mut ingredients = facts(program, trial);
        for &id in &parts.rules {
            let head = program.clause(id).head.signed.predicate();
            ingredients.push((head, Ingredient::Clause(id)));
        }
        let arcs = parts
            .rules
            .iter()
            .flat_map(|&id| strata::arcs(program.clause(id)));

        let mut schedule = Schedule {
            components: Components::new(count, arcs),
            ingredients: Lists::group(count, ingredients.iter().copied()),
            patterns: by_precedence(program, parts.patterns),
            descriptions: parts.descriptions,
            shown: parts.shown,
            ..Schedule::default()
        };
        schedule.index(program, &parts.rules);

        // Of two pins on one literal, the later counts.
        for (literal, pin) in parts.pins {
            if schedule.is_under_not(program, terms, &literal) {
                let pins = schedule.pins.entry(literal.signed.predicate()).or_default();
                pins.insert(literal, pin);
            }
        }
        schedule
    }

    /// Makes the heads and the body literals of `rules` quick to find.
    fn index(&mut self, program: &Program, rules: &[ClauseId]) {
        let mut heads = Vec::new();
        let mut recursive = Vec::new();
        let mut defaults = Vec::new();
        for &id in rules {
            let clause = program.clause(id);
            heads.push(Occurrence::new(id, clause, 0, &clause.head));

            for (position, item) in clause.items.iter().enumerate() {
                let occurrence = |pattern| Occurrence::new(id, clause, position, pattern);
                if let Some(pattern) = item.pattern()
                    && self.together(clause.head.signed, pattern.signed)
                {
                    recursive.push(occurrence(pattern));
                }
                // Asking about `not q` must not wake a dormant hypothesis.
                if clause.statement != StatementId::QUESTION {
                    defaults.extend(under_not(program, clause, item).map(occurrence));
                }
            }
        }

        let count = program.predicates.len();
        self.heads = Dispatch::new(count, heads);
        self.recursive = Dispatch::new(count, recursive);
        self.defaults = Dispatch::new(count, defaults);
    }

    /// The body items that read a lower component. An aggregate is there for each literal in it.
    pub fn readers(&self, program: &Program) -> &Dispatch {
        self.readers.get_or_init(|| {
            let mut readers = Vec::new();
            for id in self.all_clauses() {
                let clause = program.clause(id);
                for (position, item) in clause.items.iter().enumerate() {
                    let patterns = item.with_nested().filter_map(Item::pattern);
                    let lower = patterns
                        .filter(|pattern| !self.together(clause.head.signed, pattern.signed));
                    readers.extend(
                        lower.map(|pattern| Occurrence::new(id, clause, position, pattern)),
                    );
                }
            }
            Dispatch::new(program.predicates.len(), readers)
        })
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

    /// The rules that have the predicate, or its negation, as their head.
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

    /// Whether the predicate or its negation has a fact, a table or a rule.
    pub fn is_defined(&self, predicate: PredicateId) -> bool {
        !self.ingredients.get(predicate).is_empty()
    }

    /// Whether some rule has the predicate under `not`.
    pub fn has_defaults(&self, signed: Signed) -> bool {
        !self.defaults.all(signed).is_empty()
    }

    /// Whether some rule has a default literal of which `not literal` is an instance.
    pub fn is_under_not(&self, program: &Program, terms: &Terms, literal: &Literal) -> bool {
        let candidates = self.defaults.candidates(literal.signed, &literal.arguments);
        for found in candidates.iter() {
            let clause = program.clause(found.clause);
            for pattern in under_not(program, clause, &clause.items[found.item as usize]) {
                if pattern.signed == literal.signed
                    && clause.unify(pattern, &literal.arguments, terms).is_some()
                {
                    return true;
                }
            }
        }
        false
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
        })
    }

    /// Whether `#show` lets the predicate's literals be listed.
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
) -> impl Iterator<Item = &'a Pattern> + use<'a> {
    // `not p(X,_)` became `not some(X)`, with a helper rule in which `p(X,_)` is positive.
    let is_projection = matches!(program.predicates[clause.head.signed].role, Role::Some(_));
    item.with_nested().filter_map(move |item| {
        if is_projection {
            item.positive()
        } else {
            item.default()
        }
    })
}

/// The narrower pattern wins, and between equals the later.
fn by_precedence(program: &Program, mut patterns: Vec<ClauseId>) -> Vec<ClauseId> {
    let is_open =
        |kind: &&SlotKind| matches!(kind, SlotKind::Variable(..) | SlotKind::Anonymous(_));
    patterns.reverse();
    patterns.sort_by_key(|&id| program.clause(id).slots.iter().filter(is_open).count());
    patterns
}

/// The blocks of plain facts, and then the facts dropped from them, ascending.
fn facts(program: &Program, trial: &Trial) -> Vec<(PredicateId, Ingredient)> {
    let mut ingredients = Vec::new();
    for (id, source) in program.active_sources() {
        let version = match program.constants_for(id) {
            Some(_) => program.constants_version,
            None => 0,
        };
        for (block, facts) in with_ids(source.blocks()) {
            let ingredient = Ingredient::Facts(id, block, version);
            ingredients.push((facts.signed.predicate(), ingredient));
        }
    }

    let mut dropped: Vec<_> = program.dropped.iter().chain(&trial.dropped).collect();
    dropped.sort_unstable();
    for &id in dropped {
        if program.outline.is_active(program.source_id(id))
            && program.written(id).is_none()
            && let Some((signed, _)) = program.fact(id)
        {
            ingredients.push((signed.predicate(), Ingredient::Without(id)));
        }
    }
    ingredients
}
