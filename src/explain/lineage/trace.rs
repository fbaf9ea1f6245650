//! Goes from conflicts back through every instance that the first round has.

use hashbrown::{HashMap, HashSet};

use super::blockers::blockers;
use super::graph::{Lineage, Meaning, Vertex};
use super::influence::Influence;
use super::roster::{Roster, SuspectId};
use crate::engine::{Entry, Found, Reading, View};
use crate::error::Result;
use crate::explain::argument::GroundItem;
use crate::explain::proof::{Stance, grounds};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{Clause, Item, Pattern, Slot};
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// What a step of the graph takes, in terms.
const STEP_WORDS: usize = 4;

/// One conflict of a model.
#[derive(Clone, Copy)]
pub enum Trouble {
    /// The first round derives this literal and its complement.
    Clash(Entry),
    /// The first round derives this literal, and should not: it is the instance of a constraint,
    /// or was assumed to be absent.
    Derived(Entry),
    /// This literal is inconsistent in another way, and all its instances that hold take part.
    Spoilt(Entry),
}

impl Trouble {
    pub fn entry(self) -> Entry {
        match self {
            Trouble::Clash(entry) | Trouble::Derived(entry) | Trouble::Spoilt(entry) => entry,
        }
    }
}

/// Which instances to go through.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Follow {
    /// Only those of [firm](Influence::is_firm) clauses.
    Firm,
    /// All. What a `not`, an inspection or an aggregate reads counts as a premise, although
    /// dropping it need not stop the instance.
    Everything,
}

pub struct Tracer<'t, 's> {
    roster: &'t mut Roster<'s>,
    influence: &'t Influence,
    follow: Follow,

    lineage: Lineage,
    literals: HashMap<Entry, Vertex>,
    suspects: HashMap<SuspectId, Vertex>,
    /// The literals whose instances are still to be added.
    waiting: Vec<Entry>,
    blockers: HashMap<Literal, Vec<Entry>>,
}

impl<'t, 's> Tracer<'t, 's> {
    pub fn new(roster: &'t mut Roster<'s>, influence: &'t Influence, follow: Follow) -> Self {
        Tracer {
            roster,
            influence,
            follow,
            lineage: Lineage::default(),
            literals: HashMap::new(),
            suspects: HashMap::new(),
            waiting: Vec::new(),
            blockers: HashMap::new(),
        }
    }

    /// `dropped` has the statements that a trial has taken out of the model, in order.
    pub fn trace(
        mut self,
        view: &mut View<'_>,
        troubles: &[Trouble],
        dropped: &[StatementId],
    ) -> Result<Lineage> {
        for &trouble in troubles {
            self.add_trouble(view, trouble)?;
        }
        while let Some(entry) = self.waiting.pop() {
            let head = self.literals[&entry];
            self.add_instances(view, entry, head, Reading::FirstRound)?;
        }
        self.add_facts(view, dropped)?;
        Ok(self.lineage)
    }

    fn add_trouble(&mut self, view: &mut View<'_>, trouble: Trouble) -> Result<()> {
        let conflict = self.lineage.add_vertex(Meaning::Conflict);
        self.lineage.conflicts.push(conflict);

        let both_sides = |entry: Entry| [entry, view.side(entry, entry.signed.complement())];
        match trouble {
            Trouble::Clash(entry) => {
                let sides = both_sides(entry).map(|side| self.literal(side));
                self.lineage.add_step(conflict, sides.into());
            }
            Trouble::Derived(entry) => {
                let literal = self.literal(entry);
                self.lineage.add_step(conflict, vec![literal]);
            }
            Trouble::Spoilt(entry) => {
                for side in both_sides(entry) {
                    self.add_instances(view, side, conflict, Reading::Holds)?;
                }
            }
        }
        Ok(())
    }

    /// Adds a step to `head` for each instance that concludes `entry`.
    fn add_instances(
        &mut self,
        view: &mut View<'_>,
        entry: Entry,
        head: Vertex,
        reading: Reading,
    ) -> Result<()> {
        let mut walk = view.instances_with_head(entry, reading);
        while let Some(mut found) = walk.next()? {
            let statement = found.clause.statement;
            if self.follow == Follow::Firm && !self.influence.is_firm(found.view, found.clause) {
                walk.skip_clause();
                continue;
            }

            let mut premises = Vec::new();
            for premise in self.premises(&mut found)? {
                if found.view.in_first_round(premise) {
                    premises.push(self.literal(premise));
                }
            }
            premises.extend(self.suspect(found.view, statement));
            self.lineage.add_step(head, premises);
            found.view.store(1, STEP_WORDS, statement)?;
        }
        Ok(())
    }

    /// The literals that an instance needs, among those that rest on suspects.
    fn premises(&mut self, found: &mut Found<'_, '_>) -> Result<Vec<Entry>> {
        let clause = found.clause;
        let mut premises = Vec::new();
        for (position, item) in clause.items.iter().enumerate() {
            let Item::Aggregate(aggregate) = item else {
                self.add_reasons(found.view, clause, item, found.frame, &mut premises)?;
                continue;
            };

            let view = &mut *found.view;
            // Its other elements may follow from the head.
            if let Some(recursive) = view.recursive(found.id, position)
                && view.recursive_holds(recursive, found.frame, Reading::FirstRound)?
            {
                let at = GroundItem {
                    clause: found.id,
                    position,
                    frame: found.frame.to_vec(),
                };
                let grounds = grounds(view, &at, Stance::Holds)?;
                let is_suspect = |one: &Entry| self.influence.rests_on_suspects(one.signed);
                premises.extend(grounds.derived().filter(is_suspect));
                continue;
            }

            let mut elements = view.aggregate_elements(found.id, position, aggregate, found.frame);
            while let Some(element) = elements.next()? {
                for item in &element.element.items {
                    self.add_reasons(element.view, clause, item, element.frame, &mut premises)?;
                }
            }
            drop(elements);

            // A count may also be too low, for lack of an element.
            for pattern in item.with_nested().filter_map(Item::positive) {
                let is_known = |slot: &Slot| {
                    clause.constant(*slot).is_some() || aggregate.globals.contains(slot)
                };
                if pattern.slots.iter().all(is_known) {
                    self.add_for_value(found.view, clause, pattern, found.frame, &mut premises)?;
                }
            }
        }
        Ok(premises)
    }

    /// Adds the literals to which an item owes its value.
    fn add_reasons(
        &mut self,
        view: &mut View<'_>,
        clause: &Clause,
        item: &Item,
        frame: &[Term],
        premises: &mut Vec<Entry>,
    ) -> Result<()> {
        match item {
            Item::Literal(Sign::Plain, pattern) => {
                let premise = view.entry_of(pattern, frame);
                premises.extend(premise.filter(|one| self.influence.rests_on_suspects(one.signed)));
            }
            Item::Literal(_, pattern) => {
                self.add_for_value(view, clause, pattern, frame, premises)?
            }
            Item::Inspect(pattern, _) => {
                self.add_for_value(view, clause, pattern, frame, premises)?;
                let complement = pattern.with(pattern.signed.complement());
                if view.value_of(pattern.signed, pattern.values(frame)) != Value::Unknown {
                    premises.extend(view.entry_of(&complement, frame));
                    premises.retain(|premise| self.influence.rests_on_suspects(premise.signed));
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Adds the literal if the model has it, and otherwise those that keep it out. Only those of a
    /// lower component are added, since the others may in turn rest on the clause's head.
    fn add_for_value(
        &mut self,
        view: &mut View<'_>,
        clause: &Clause,
        pattern: &Pattern,
        frame: &[Term],
        premises: &mut Vec<Entry>,
    ) -> Result<()> {
        if !self.influence.rests_on_suspects(pattern.signed) {
            return Ok(());
        }

        let reasons = match view.entry_of(pattern, frame) {
            Some(entry) => vec![entry],
            None => self.blockers_of(view, pattern.ground(frame))?,
        };
        for reason in reasons {
            let is_lower = !view.schedule.together(reason.signed, clause.head.signed);
            if is_lower && self.influence.rests_on_suspects(reason.signed) {
                premises.push(reason);
            }
        }
        Ok(())
    }

    fn blockers_of(&mut self, view: &mut View<'_>, absent: Literal) -> Result<Vec<Entry>> {
        if let Some(known) = self.blockers.get(&absent) {
            return Ok(known.clone());
        }
        let found = blockers(view, &absent)?;
        self.blockers.insert(absent, found.clone());
        Ok(found)
    }

    /// The model records one fact for a literal, but it may be stated many times.
    fn add_facts(&mut self, view: &mut View<'_>, dropped: &[StatementId]) -> Result<()> {
        let predicates: HashSet<Signed> = self.literals.keys().map(|entry| entry.signed).collect();
        let is_traced = |signed| predicates.contains(&signed);

        for row in view.program.rows_where(&is_traced) {
            view.budget.tick()?;
            let entry = view.entry(&Literal::new(row.signed, &row.arguments));
            if let Some(&head) = entry.and_then(|entry| self.literals.get(&entry))
                && dropped.binary_search(&row.statement).is_err()
            {
                let premises = Vec::from_iter(self.suspect(view, row.statement));
                self.lineage.add_step(head, premises);
            }
        }
        Ok(())
    }

    fn literal(&mut self, entry: Entry) -> Vertex {
        *self.literals.entry(entry).or_insert_with(|| {
            self.waiting.push(entry);
            self.lineage.add_vertex(Meaning::Literal)
        })
    }

    fn suspect(&mut self, view: &View<'_>, statement: StatementId) -> Option<Vertex> {
        let id = self.roster.enrol(view.program, statement)?;
        let vertex = self.suspects.entry(id);
        Some(*vertex.or_insert_with(|| self.lineage.add_vertex(Meaning::Suspect(id))))
    }
}
