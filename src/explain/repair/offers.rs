//! Works back from a goal that is not met to the actions that could help.
//!
//! The goal needs some [`Wish`] to come true, and a wish needs an action or another wish. If none of
//! the actions that this leads to is taken, no wish comes true. So every set of actions that meets
//! the goal has one of them, which is what makes the search complete.

use hashbrown::HashSet;

use super::branches::{Branch, Branches, Start};
use super::goal::Goal;
use super::outcome::Action;
use super::sorts::Sorts;
use super::survey::Survey;
use super::wishes::{Agenda, Bearing, Strength, Template, Wish};
use crate::engine::{Derivation, Entry, Inconsistency, Instance, View};
use crate::error::Result;
use crate::explain::proof::{Assumption, Origin};
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::clause::{ClauseId, Item};
use crate::program::predicate::Literal;

/// The most bodies that are joined for one model. Arithmetic can lead back without end.
const MOST_JOINS: usize = 2000;
/// The most literals that are followed for one template.
const MOST_MATCHES: usize = 2000;

#[derive(Default)]
pub struct Offers {
    /// Those nearest to a root cause come first.
    pub actions: Vec<Action>,
    /// The clashes and refuted hypotheses from which inconsistency spreads to the goal.
    pub roots: Vec<Literal>,
    /// Whether some were left out, for being too many.
    pub is_cut_short: bool,
    /// Whether new facts were offered for only some of the terms that they could have.
    pub samples_terms: bool,
    /// How many bodies had to be joined.
    pub joins: usize,
}

/// The offers for a goal that the model does not meet.
pub fn offers(view: &mut View<'_>, goal: &Goal, survey: &Survey, sorts: &Sorts) -> Result<Offers> {
    let mut agenda = Agenda::default();
    agenda.push(first_wish(view, goal), Bearing::Spread);
    let mut walk = Walk {
        branches: Branches::new(view, survey),
        survey,
        sorts,
        agenda,
        bearing: Bearing::Spread,
        joins: 0,
        samples_terms: false,
        actions: Vec::new(),
        roots: Vec::new(),
    };

    while let Some((wish, bearing)) = walk.agenda.pop() {
        walk.branches.view.budget.tick()?;
        walk.bearing = bearing;
        walk.follow(wish)?;
    }

    walk.actions.sort_by_key(|&(bearing, _)| bearing);
    let mut seen = HashSet::new();
    let actions = walk.actions.into_iter().map(|(_, action)| action);
    Ok(Offers {
        actions: actions
            .filter(|action| seen.insert(action.clone()))
            .collect(),
        roots: walk.roots,
        is_cut_short: walk.branches.is_cut_short,
        samples_terms: walk.samples_terms,
        joins: walk.joins,
    })
}

/// The first thing that has to happen. What else must, a later trial shows.
fn first_wish(view: &View<'_>, goal: &Goal) -> Wish {
    let literal = &goal.literal;
    let complement = literal.with(literal.signed.complement());
    match view.entry(literal).or(view.entry(&complement)) {
        Some(entry) if view.is_inconsistent(entry) => Wish::Recover(entry),
        Some(entry) => Wish::Lose(entry),
        None if goal.wanted == Some(Value::False) => {
            Wish::Gain(Template::of(&complement), Strength::Derived)
        }
        None => Wish::Gain(Template::of(literal), Strength::Derived),
    }
}

struct Walk<'w, 'a> {
    branches: Branches<'w, 'a>,
    survey: &'w Survey,
    sorts: &'w Sorts,
    agenda: Agenda,
    /// That of the wish which is being followed.
    bearing: Bearing,
    joins: usize,
    samples_terms: bool,
    actions: Vec<(Bearing, Action)>,
    roots: Vec<Literal>,
}

/// One step back from each kind of wish.
impl Walk<'_, '_> {
    fn follow(&mut self, wish: Wish) -> Result<()> {
        match wish {
            Wish::Lose(entry) => self.lose(entry)?,
            Wish::Recover(entry) => self.recover(entry)?,
            Wish::Gain(template, strength) => self.gain(&template, strength)?,
            Wish::Turn(literal) => self.turn(&literal),
            Wish::Alter(template) => {
                self.alter(&template)?;
                self.alter(&template.with(template.signed.complement()))?;
            }
        }

        // Only `recover` knows which of its wishes are on the way to a root.
        let bearing = match self.bearing {
            Bearing::Root => Bearing::Root,
            Bearing::Spread | Bearing::Other => Bearing::Other,
        };
        for wish in self.branches.wishes.drain(..) {
            self.agenda.push(wish, bearing);
        }
        Ok(())
    }

    /// A literal stays derived as long as any one of its derivations stands.
    fn lose(&mut self, entry: Entry) -> Result<()> {
        match self.branches.view.derivation(entry) {
            Some(Derivation::Fact(statement)) => self.offer_drop(statement),
            Some(Derivation::Rule(instance)) => {
                let clause = self.branches.view.program.clause(instance.clause);
                self.offer_drop(clause.statement);

                let bound = vec![true; clause.slots.len()];
                for position in 0..clause.items.len() {
                    self.branches
                        .lose_item(whole(&instance, &bound), position)?;
                }
            }
            None => {}
        }
        Ok(())
    }

    fn recover(&mut self, entry: Entry) -> Result<()> {
        let view = &*self.branches.view;
        match view.inconsistency(entry) {
            Some(Inconsistency::Clash) => {
                let complement = view.side(entry, entry.signed.complement());
                self.note_root(entry);
                self.wish(Wish::Lose(entry));
                self.wish(Wish::Lose(complement));
            }
            Some(Inconsistency::Refuted(refuted)) => {
                self.note_root(entry);
                self.bear_out(refuted);
            }
            Some(Inconsistency::Propagated { head, instance }) => {
                self.stop_spreading(head, &instance)?;
                self.rescue(head, instance.clause)?;
            }
            None => {}
        }
        Ok(())
    }

    /// Either the hypothesis goes, or the first round comes to agree with it.
    fn bear_out(&mut self, refuted: Entry) {
        let view = &*self.branches.view;
        let literal = view.literal(refuted);
        let agreement = if view.assumed(&literal) {
            Wish::Lose(refuted)
        } else {
            Wish::Gain(Template::of(&literal), Strength::Derived)
        };

        self.turn(&literal);
        self.let_pin_sleep(&literal);
        self.wish(agreement);
    }

    /// An instance stays inconsistent while the items that made it so do, and the others hold.
    fn stop_spreading(&mut self, head: Entry, instance: &Instance) -> Result<()> {
        let clause = self.branches.view.program.clause(instance.clause);
        self.offer_drop(clause.statement);

        let bound = vec![true; clause.slots.len()];
        for (position, item) in clause.items.iter().enumerate() {
            let view = &*self.branches.view;
            let entry = match item {
                Item::Literal(_, pattern) => view.entry_of(pattern, &instance.frame),
                _ => None,
            };
            // One that was spoilt later, perhaps by the head itself, was true when it counted.
            match entry.filter(|&entry| view.is_spoilt_before(entry, head)) {
                Some(cause) => self.agenda.push(Wish::Recover(cause), self.bearing),
                None => self.branches.lose_item(whole(instance, &bound), position)?,
            }
        }
        Ok(())
    }

    /// One true branch makes a rule's body true, however inconsistent the others are.
    fn rescue(&mut self, head: Entry, cause: ClauseId) -> Result<()> {
        let view = &*self.branches.view;
        let clause = view.program.clause(cause);
        let has_one_branch = clause.siblings.len() == 1 && clause.existential.is_empty();
        if has_one_branch {
            return Ok(());
        }

        let template = Template::of(&view.literal(head));
        for id in clause.siblings.iter() {
            if let Some(start) = self.start(id, &template) {
                self.branches.gain(start.branch(), Strength::True)?;
            }
        }
        Ok(())
    }

    fn gain(&mut self, template: &Template, strength: Strength) -> Result<()> {
        let view = &*self.branches.view;
        let is_granted = |entry| match strength {
            Strength::Derived => view.in_first_round(entry),
            Strength::True => !view.is_inconsistent(entry),
        };
        let entry = template.ground().and_then(|literal| view.entry(&literal));
        if entry.is_some_and(is_granted) {
            return Ok(());
        }

        let mut may_come = self.survey.may_grow(template.signed);
        if strength == Strength::True && view.counts(template.signed).inconsistent > 0 {
            for entry in self.matching(template)? {
                if self.branches.view.is_inconsistent(entry) {
                    self.wish(Wish::Recover(entry));
                    may_come = true;
                }
            }
        }
        if !may_come {
            return Ok(());
        }

        self.offer_additions(template);
        for id in self.clauses_for(template) {
            if let Some(start) = self.start(id, template) {
                self.branches.gain(start.branch(), strength)?;
            }
        }
        Ok(())
    }

    fn turn(&mut self, literal: &Literal) {
        self.offer_flip(literal);

        let view = &*self.branches.view;
        if view.schedule.pin(literal).is_some() {
            return;
        }
        let wish = match view.entry(literal) {
            _ if self.survey.is_guessing(literal.signed) => Wish::Alter(Template::of(literal)),
            // Off the cycles, a hypothesis is whatever the first round bears out.
            Some(entry) if view.in_first_round(entry) => Wish::Lose(entry),
            _ => Wish::Gain(Template::of(literal), Strength::Derived),
        };
        self.wish(wish);
    }

    /// For one of the two signs of an atom.
    fn alter(&mut self, template: &Template) -> Result<()> {
        for entry in self.matching(template)? {
            if let Some(statement) = self.branches.view.fact(entry) {
                self.offer_drop(statement);
            }
        }
        self.offer_additions(template);

        for literal in self.hypotheses_matching(template) {
            self.offer_flip(&literal);
            self.let_pin_sleep(&literal);
        }

        for id in self.clauses_for(template) {
            if let Some(start) = self.start(id, template)
                && self.branches.alter(start.branch())?
            {
                self.offer_drop(self.branches.view.program.clause(id).statement);
            }
        }
        Ok(())
    }

    fn wish(&mut self, wish: Wish) {
        self.branches.wishes.push(wish);
    }

    /// Notes a clash or a refutation. If it is behind the goal, what undoes it comes first.
    fn note_root(&mut self, entry: Entry) {
        if self.bearing == Bearing::Spread {
            self.roots.push(self.branches.view.literal(entry));
            self.bearing = Bearing::Root;
        }
    }
}

/// The actions.
impl Walk<'_, '_> {
    fn offer(&mut self, action: Action) {
        self.actions.push((self.bearing, action));
    }

    fn offer_drop(&mut self, statement: StatementId) {
        // That is a fact which the trial has added.
        if statement != StatementId::QUESTION {
            self.offer(Action::Drop(statement));
        }
    }

    fn offer_flip(&mut self, literal: &Literal) {
        let assumption = Assumption::on(self.branches.view, literal);
        // A forced hypothesis would only be refuted if it were flipped.
        if assumption.origin != Origin::Forced {
            self.offer(Action::Pin(assumption.literal, !assumption.assumed));
        }
    }

    /// A pin falls dormant once every rule with its default literal is gone, and so the first too.
    fn let_pin_sleep(&mut self, literal: &Literal) {
        let view = &*self.branches.view;
        if view.schedule.pin(literal).is_some()
            && let Some(id) = view
                .schedule
                .first_under_not(view.program, view.terms, literal)
        {
            self.offer_drop(view.program.clause(id).statement);
            self.end_recursion(id);
        }
    }

    /// An aggregate has hypotheses only while it is recursive, which any rule on its cycle may end.
    fn end_recursion(&mut self, id: ClauseId) {
        let View {
            program, schedule, ..
        } = *self.branches.view;
        let clause = program.clause(id);
        if !schedule.has_recursive_aggregate(clause) {
            return;
        }

        let head = clause.head.signed;
        let component = schedule
            .components
            .members(schedule.components.of(head.predicate()));
        for rule in schedule.clauses_of(component).map(|id| program.clause(id)) {
            let items = rule.items.iter().flat_map(Item::with_nested);
            let mut premises = items.filter_map(Item::pattern);
            if premises.any(|premise| schedule.together(premise.signed, head)) {
                self.offer_drop(rule.statement);
            }
        }
    }

    fn offer_additions(&mut self, template: &Template) {
        if !self.survey.is_input(template.signed) {
            return;
        }

        let invented = self.sorts.facts_like(self.branches.view, template);
        self.branches.is_cut_short |= invented.left_out() > 0;
        self.samples_terms |= self.sorts.leaves_out_terms(template);
        for fact in invented.first {
            let view = &*self.branches.view;
            if !view
                .entry(&fact)
                .is_some_and(|entry| view.in_first_round(entry))
            {
                self.offer(Action::Add(fact));
            }
        }
    }
}

/// What matches a template.
impl Walk<'_, '_> {
    fn matching(&mut self, template: &Template) -> Result<Vec<Entry>> {
        let view = &mut *self.branches.view;
        let entries = view.entries_matching(template.signed, &template.arguments, MOST_MATCHES)?;
        self.branches.is_cut_short |= entries.len() == MOST_MATCHES;
        Ok(entries)
    }

    /// The literals whose hypotheses may have been pinned or guessed.
    fn hypotheses_matching(&self, template: &Template) -> Vec<Literal> {
        if let Some(literal) = template.ground() {
            return vec![literal];
        }
        let fixed = self.branches.view.fixed_hypotheses(template.signed);
        fixed
            .filter(|arguments| template.matches(arguments))
            .map(|arguments| Literal::new(template.signed, arguments))
            .collect()
    }

    fn clauses_for(&self, template: &Template) -> Vec<ClauseId> {
        let heads = &self.branches.view.schedule.heads;
        let found = match template.ground() {
            Some(literal) => heads.candidates(literal.signed, &literal.arguments),
            None => heads.all(template.signed).into(),
        };
        found.iter().map(|head| head.clause).collect()
    }

    /// Where to start a join of clause `id`, if its head matches and there is room for one more.
    fn start(&mut self, id: ClauseId, template: &Template) -> Option<Start> {
        let start = Start::new(id, self.branches.view.program.clause(id), template)?;
        self.joins += 1;
        if self.joins > MOST_JOINS {
            self.branches.is_cut_short = true;
            return None;
        }
        Some(start)
    }
}

fn whole<'b>(instance: &'b Instance, bound: &'b [bool]) -> Branch<'b> {
    Branch {
        id: instance.clause,
        frame: &instance.frame,
        bound,
    }
}
