//! Grounds the components whose values depend on open hypotheses. The others are settled: their
//! literals are taken from the automatic model, and enter the ground program as constants.

use hashbrown::HashMap;

use crate::engine::aggregate::{Instance, Members, instance};
use crate::engine::choose::Numbering;
use crate::engine::generate::{Generator, Goal};
use crate::engine::join::{Reading, Start};
use crate::engine::{Entry, View};
use crate::error::Result;
use crate::ground::{
    Collection, CollectionId, Conjunction, Gate, Ground, GroundBuilder, Node, Premise,
};
use crate::logic::Value;
use crate::program::clause::{Aggregate, Clause, ClauseId, Item};
use crate::program::predicate::{PredicateId, Signed};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// Which models are of interest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Those under any hypotheses.
    Everything,
    /// Those in which a hypothesis that the program forces is as forced.
    Choices,
    Consistent,
}

/// The ground rules of the open components, over their possible literals.
pub struct Grounding {
    pub ground: Ground,
    pub numbering: Numbering,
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
        let is_open = |signed: Signed| {
            self.db[signed].rests_on_guess
                || is_steered(signed)
                || (scope == Scope::Everything && self.schedule.has_defaults(signed))
        };
        let open = open_components(self, is_open);

        let predicates = open.iter().flatten().copied().flatten();
        let set_aside: Vec<_> = predicates
            .map(|&predicate| (predicate, self.db.swap(predicate, [None, None])))
            .collect();
        self.db.forget_derived();
        let stored = self.budget.stored();
        let result = find_possible(self, &open, scope)
            .and_then(|()| Grounder::ground(self, &open))
            .and_then(|(ground, numbering)| read(self, Grounding { ground, numbering }));
        for (predicate, pair) in set_aside {
            self.db.swap(predicate, pair);
        }
        self.db.forget_derived();
        self.budget.release_down_to(stored);
        result
    }
}

/// The open components of each stratum.
pub type Open<'a> = Vec<Vec<&'a [PredicateId]>>;

pub fn open_components<'a>(view: &View<'a>, is_open: impl Fn(Signed) -> bool) -> Open<'a> {
    let (program, schedule) = (view.program, view.schedule);
    let mut levels: HashMap<PredicateId, usize> = HashMap::new();
    let mut open = Open::new();
    for component in schedule.components.members.iter() {
        let items = schedule
            .clauses_of(component)
            .flat_map(|id| &program.clause(id).items);
        let above_inputs = items.flat_map(|item| {
            let inputs = item.with_nested().filter_map(Item::pattern);
            inputs.filter_map(|pattern| {
                Some(levels.get(&pattern.signed.predicate())? + usize::from(item.inspects()))
            })
        });
        let own = component
            .iter()
            .copied()
            .flat_map(Signed::both)
            .any(&is_open)
            .then_some(0);
        if let Some(level) = above_inputs.chain(own).max() {
            levels.extend(component.iter().map(|&predicate| (predicate, level)));
            open.resize_with(open.len().max(level + 1), Vec::new);
            open[level].push(component);
        }
    }
    open
}

fn relations<'o>(components: &'o [&[PredicateId]]) -> impl Iterator<Item = Signed> + 'o {
    components
        .iter()
        .copied()
        .flatten()
        .copied()
        .flat_map(Signed::both)
}

/// Fills the (empty) open relations with the literals that some model in `scope` may have.
pub fn find_possible(view: &mut View<'_>, open: &Open<'_>, scope: Scope) -> Result<()> {
    let schedule = view.schedule;
    let components = open.concat();
    let is_open: hashbrown::HashSet<_> = relations(&components).collect();
    let mut generator = Generator::new(if scope == Scope::Consistent {
        Goal::PossibleIfConsistent
    } else {
        Goal::PossibleInAny
    });
    let mut saturate =
        |view: &mut View<'_>, component: &[PredicateId], enabled: &dyn Fn(&Clause) -> bool| {
            generator.resume(view, component);
            generator.saturate(view, schedule.clauses_of(component), enabled)
        };
    is_open
        .iter()
        .for_each(|&signed| view.relation_mut(signed).open = Some(0));
    components
        .iter()
        .try_for_each(|component| Generator::new(Goal::Possible).add_facts(view, component))?;
    if scope == Scope::Consistent {
        // What needs no hypothesis is in every answer set, so `not` of it can end a recursion.
        let is_certain = |item: &Item| {
            item.positive().is_some()
                || item
                    .with_nested()
                    .filter_map(Item::pattern)
                    .all(|pattern| !is_open.contains(&pattern.signed))
        };
        components.iter().try_for_each(|component| {
            saturate(view, component, &|clause| {
                clause.items.iter().all(is_certain)
            })
        })?;
        is_open
            .iter()
            .for_each(|&signed| view.relation_mut(signed).open = Some(view.db[signed].len()));
    }
    let mut assumed: Vec<_> = schedule
        .pins
        .values()
        .flat_map(|pins| pins.keys().cloned())
        .collect();
    let mut is_first_pass = true;
    loop {
        // A wrong hypothesis puts its literal in the model, and more may follow from that.
        assumed.sort_unstable_by(|one, other| view.compare(one, other));
        let mut grew = false;
        for literal in assumed
            .iter()
            .filter(|literal| is_open.contains(&literal.signed))
        {
            grew |= view
                .relation_mut(literal.signed)
                .table
                .insert(&literal.arguments)
                .1;
        }
        if !std::mem::take(&mut is_first_pass) && !grew {
            return Ok(());
        }
        components
            .iter()
            .try_for_each(|component| saturate(view, component, &|_| true))?;
        let (program, patterns) = (view.program, &schedule.patterns);
        let wanted = |signed: Signed| {
            scope == Scope::Everything
                || patterns
                    .iter()
                    .any(|&id| program.clause(id).head.signed == signed)
        };
        assumed = view
            .default_literals(schedule.all_clauses(), wanted)?
            .into_iter()
            .collect();
        assumed.retain(|literal| {
            scope == Scope::Everything
                || schedule
                    .pattern_pin(program, view.terms, literal.signed, &literal.arguments)
                    .is_some()
        });
    }
}

#[derive(Default)]
pub struct Grounder {
    pub numbering: Numbering,
    ground: GroundBuilder,
    /// The collection of each instance of an aggregate.
    collected: HashMap<Instance, CollectionId>,
}

impl Grounder {
    pub fn ground(view: &mut View<'_>, open: &Open<'_>) -> Result<(Ground, Numbering)> {
        let mut this = Grounder::default();
        for components in open {
            relations(components)
                .for_each(|signed| this.numbering.push(signed, view.db[signed].len()));
            for signed in relations(components) {
                this.add_rules(view, signed)?;
            }
            this.ground.close_stratum(this.numbering.nodes().len());
        }
        let Grounder {
            numbering, ground, ..
        } = this;
        let complement = |node| {
            let entry = numbering.entry(node);
            let signed = entry.signed.complement();
            numbering.node(Entry {
                signed,
                row: view.db[signed].table.get(view.db.arguments(entry))?,
            })
        };
        let complements = numbering.nodes().iter().map(complement).collect();
        Ok((ground.finish(complements), numbering))
    }

    fn add_rules(&mut self, view: &mut View<'_>, signed: Signed) -> Result<()> {
        let program = view.program;
        for row in 0..view.db[signed].facts {
            if let Some(fact) = self.numbering.node(Entry { signed, row }) {
                self.ground.add_conjunction(None, fact, []);
            }
        }
        let clauses: Vec<_> = view
            .schedule
            .clauses(signed.predicate())
            .filter(|&id| program.clause(id).head.signed == signed)
            .collect();
        for rule in clauses.chunk_by(|&one, &other| {
            program.clause(one).statement == program.clause(other).statement
        }) {
            let mut first_conjunctions: HashMap<Node, Option<Conjunction>> = HashMap::new();
            for &id in rule {
                let clause = program.clause(id);
                view.instances(id, Start::Nothing, Reading::Holds, &[], |view, frame| {
                    let head = view
                        .entry_of(&clause.head, frame)
                        .and_then(|entry| self.numbering.node(entry));
                    if let Some((head, premises)) =
                        head.zip(self.premises(view, id, &clause.items, frame)?)
                    {
                        view.store(1, 4 + 2 * premises.len(), clause.statement)?;
                        let known = first_conjunctions.entry(head).or_default();
                        *known = Some(self.ground.add_conjunction(*known, head, premises));
                    }
                    Ok(true)
                })?;
            }
        }
        Ok(())
    }

    fn node(
        &self,
        view: &View<'_>,
        pattern: &crate::program::clause::Pattern,
        frame: &[Term],
    ) -> Option<Node> {
        self.numbering.node(view.entry_of(pattern, frame)?)
    }

    /// The premises of an instance that a join found, or `None` if it can never hold.
    fn premises(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        items: &[Item],
        frame: &[Term],
    ) -> Result<Option<Vec<Premise>>> {
        let mut premises = Vec::new();
        for (position, item) in items.iter().enumerate() {
            let is_open = item
                .pattern()
                .is_some_and(|pattern| view.db[pattern.signed].open.is_some());
            let gate = match item {
                Item::Literal(sign, pattern) if is_open => {
                    match self.node(view, pattern, frame) {
                        Some(node) => premises.push(Premise::Literal(*sign, node)),
                        None if *sign == Sign::Not => {}
                        None => return Ok(None),
                    }
                    continue;
                }
                Item::Inspect(pattern, values) if is_open => Gate::Inspect {
                    literal: self.node(view, pattern, frame),
                    complement: self.node(view, &pattern.with(pattern.signed.complement()), frame),
                    values: *values,
                },
                Item::Aggregate(aggregate) if view.is_open(aggregate) => {
                    self.aggregate(view, id, position, aggregate, frame)?
                }
                Item::Aggregate(_)
                    if view.item_value(id, position, frame)? == Value::Inconsistent =>
                {
                    Gate::Inconsistent
                }
                _ if view.plain_value(item, frame) == Value::Inconsistent => Gate::Inconsistent,
                _ => continue,
            };
            premises.push(Premise::Gate(self.ground.add_gate(gate)));
        }
        Ok(Some(premises))
    }

    fn aggregate(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<Gate> {
        let key = instance(id, item, aggregate, frame);
        if !self.collected.contains_key(&key) {
            let collected = self.collect(view, id, item, aggregate, frame)?;
            self.collected.insert(key.clone(), collected);
        }
        let collection = self.collected[&key];
        let elements = self.ground.collection(collection);
        let guards = aggregate
            .guards
            .iter()
            .map(|&(comparison, slot)| elements.guard(comparison, frame[slot], view.terms))
            .collect();
        Ok(Gate::Aggregate {
            collection,
            negated: aggregate.negated,
            guards,
        })
    }

    fn collect(
        &mut self,
        view: &mut View<'_>,
        id: ClauseId,
        item: usize,
        aggregate: &Aggregate,
        frame: &[Term],
    ) -> Result<CollectionId> {
        let mut members = Members::<Vec<Vec<Premise>>>::default();
        view.elements(id, item, aggregate, frame, |view, tuple, items, frame| {
            let condition = self.premises(view, id, items, frame)?;
            members.entry(tuple, Vec::new).extend(condition);
            view.store(1, 32, view.program.clause(id).statement)
        })?;
        let collection = Collection::new(aggregate.function, members.all, view.terms);
        Ok(self.ground.add_collection(collection))
    }
}
