//! Tries sets of actions by updating the model, within the time that there is.

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexMap;

use super::describe::{Wording, describe, trial_of};
use super::goal::Goal;
use super::offers::offers;
use super::outcome::{Action, Repair};
use super::sets::{ActionId, ActionSet};
use super::sorts::{Sorts, Supply};
use super::survey::Survey;
use crate::budget::{Budget, Interruption};
use crate::engine::{Displaced, View, Workspace};
use crate::error::{Error, Result};
use crate::explain::suspects::{Kind, Suspects, Weight};
use crate::id::Id;
use crate::logic::Value;
use crate::program::StatementId;
use crate::program::predicate::{Literal, Role, Signed};

/// What an action calls into question.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Doubt {
    Hypothesis,
    /// That there is no such fact of this predicate.
    Absence(Signed),
    Fact,
    Rule,
}

/// What speaks against an action.
#[derive(Clone, Copy)]
pub struct Price {
    pub doubt: Doubt,
    pub weight: Weight,
}

/// How a set of actions came out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Works,
    Fails,
    /// There is no model to judge by: the program ran away, overflowed, or took too long.
    Undecided,
}

/// A set that works, with what it does besides.
pub struct Success {
    pub repair: Repair,
    /// Whether a root cause of the goal's inconsistency is still there.
    pub leaves_root: bool,
    /// Whether another atom becomes inconsistent, or another constraint violated.
    pub makes_trouble: bool,
    /// How many atoms change that were in no trouble.
    pub upheaval: usize,
}

/// What a search is asked.
#[derive(Clone, Copy)]
pub struct Task<'t> {
    pub goal: &'t Goal,
    pub suspects: &'t Suspects,
    pub wording: Wording,
}

impl Task<'_> {
    fn price_of_dropping(self, statement: StatementId, view: &View<'_>) -> Option<Price> {
        // To ask what it would take is to ask it of the rules as they are.
        let keeps_rules = self.goal.wanted.is_some() && !self.suspects.are_declared();

        let suspect = self.suspects.of(view.program, statement)?;
        let doubt = match suspect.kind {
            Kind::Fact => Doubt::Fact,
            Kind::Rule if keeps_rules => return None,
            Kind::Rule => Doubt::Rule,
        };
        Some(Price {
            doubt,
            weight: suspect.weight,
        })
    }

    fn may_add(self, fact: &Literal, view: &View<'_>) -> bool {
        // Under `#const n = 2`, nobody can write a fact about the constant `n`.
        let constant = view.program.constant_in(&fact.arguments, view.terms);
        constant.is_none() && !self.goal.is_about(fact) && self.suspects.may_add(view.terms, fact)
    }

    /// Once suspects are declared, a pin is among what has to be left alone.
    fn may_flip(self, literal: &Literal, view: &View<'_>) -> bool {
        !self.suspects.are_declared() || view.schedule.pin(literal).is_none()
    }
}

/// The trials for one goal.
pub struct Trials<'w, 'a> {
    pub workspace: &'w mut Workspace<'a>,
    task: Task<'w>,
    survey: Survey,
    pub sorts: Sorts,
    roots: Vec<Literal>,

    actions: IndexMap<Action, Price, DefaultHashBuilder>,
    verdicts: HashMap<ActionSet, Verdict>,
    successes: HashMap<ActionSet, Success>,
    further: HashMap<ActionSet, Vec<ActionId>>,

    /// How many bodies have been joined in finding offers.
    pub joins: usize,
    pub deadline: Budget,
    pub timed_out: bool,
    pub is_cut_short: bool,
    pub samples_terms: bool,
    spares_rules: bool,
    pub has_spared_rules: bool,
}

impl<'w, 'a> Trials<'w, 'a> {
    pub fn new(workspace: &'w mut Workspace<'a>, task: Task<'w>, deadline: Budget) -> Self {
        let view = workspace.view();
        let survey = Survey::new(&view, task.goal);
        let sorts = match task.goal.wanted {
            Some(_) => Sorts::new(&view, &survey.clauses, task.goal),
            None => Sorts::default(),
        };
        Trials {
            workspace,
            task,
            survey,
            sorts,
            roots: Vec::new(),
            actions: IndexMap::default(),
            verdicts: HashMap::new(),
            successes: HashMap::new(),
            further: HashMap::new(),
            joins: 0,
            deadline,
            timed_out: false,
            is_cut_short: false,
            samples_terms: false,
            spares_rules: false,
            has_spared_rules: false,
        }
    }

    pub fn action(&self, id: ActionId) -> &Action {
        let found = self.actions.get_index(id.index());
        let (action, _) = found.expect("an id is given out with its action");
        action
    }

    pub fn price(&self, id: ActionId) -> Price {
        self.actions[id.index()]
    }

    /// Whether the action adds a fact that has none of the goal's arguments.
    pub fn adds_unrelated_fact(&self, id: ActionId) -> bool {
        let Action::Add(fact) = self.action(id) else {
            return false;
        };
        let of_goal = &self.task.goal.literal.arguments;
        !fact.arguments.iter().any(|term| of_goal.contains(term))
    }

    /// What a set that works does.
    pub fn success(&self, set: &ActionSet) -> &Success {
        &self.successes[set]
    }

    /// Lets later offers take their terms from any sort.
    pub fn widen_supply(&mut self) {
        self.sorts.supply = Supply::AnySort;
        self.further.clear();
    }

    /// Leaves rules out of all offers, unless the user has put them in doubt. In a large model,
    /// dropping one changes much, is slow to try, and would rank after the facts anyway.
    pub fn spare_rules(&mut self) {
        self.spares_rules = !self.task.suspects.are_declared();
    }

    pub fn is_out_of_time(&mut self) -> Result<bool> {
        match self.deadline.check() {
            Ok(()) => Ok(false),
            Err(Interruption::OutOfTime) => {
                self.timed_out = true;
                Ok(true)
            }
            Err(other) => Err(other.into()),
        }
    }

    pub fn verdict(&mut self, set: &ActionSet) -> Result<Verdict> {
        if let Some(&known) = self.verdicts.get(set) {
            return Ok(known);
        }

        let actions = self.actions_of(set);
        let task = self.task;
        let roots = self.roots.clone();
        let outcome = self.run(&actions, |view, displaced, _, _| {
            if !task.goal.is_met(view) {
                return Ok(None);
            }
            Ok(Some(assess(view, displaced, &actions, task, &roots)))
        })?;

        let verdict = match outcome {
            Some(Some(success)) => {
                self.successes.insert(set.clone(), success);
                Verdict::Works
            }
            Some(None) => Verdict::Fails,
            None => Verdict::Undecided,
        };
        self.verdicts.insert(set.clone(), verdict);
        Ok(verdict)
    }

    /// The actions of which a set that fails needs one more.
    pub fn further(&mut self, set: &ActionSet) -> Result<Vec<ActionId>> {
        let mut further = self.offered_to(set)?;
        if self.spares_rules {
            let count = further.len();
            further.retain(|&action| self.price(action).doubt != Doubt::Rule);
            self.has_spared_rules |= further.len() < count;
        }
        Ok(further)
    }

    fn offered_to(&mut self, set: &ActionSet) -> Result<Vec<ActionId>> {
        if let Some(known) = self.further.get(set) {
            return Ok(known.clone());
        }

        let taken = self.actions_of(set);
        let goal = self.task.goal;
        let offered = self.run(&taken, |view, _, survey, sorts| {
            offers(view, goal, survey, sorts)
        })?;
        let offered = offered.unwrap_or_default();
        self.is_cut_short |= offered.is_cut_short;
        self.samples_terms |= offered.samples_terms;
        self.joins += offered.joins;
        if taken.is_empty() {
            self.roots = offered.roots;
        }

        let mut further = Vec::new();
        for action in offered.actions {
            if !taken.iter().any(|other| is_on_same(&action, other)) {
                further.extend(self.admit(action));
            }
        }
        self.further.insert(set.clone(), further.clone());
        Ok(further)
    }

    /// The id of an action, unless it is not allowed.
    pub fn admit(&mut self, action: Action) -> Option<ActionId> {
        let price = self.price_of(&action)?;
        let (position, _) = self.actions.insert_full(action, price);
        Some(ActionId::new(position))
    }

    /// `None` if the action is not allowed.
    fn price_of(&mut self, action: &Action) -> Option<Price> {
        let view = self.workspace.view();
        let doubt = match action {
            Action::Drop(statement) => return self.task.price_of_dropping(*statement, &view),
            Action::Add(fact) if self.task.may_add(fact, &view) => Doubt::Absence(fact.signed),
            Action::Pin(literal, _) if self.task.may_flip(literal, &view) => Doubt::Hypothesis,
            Action::Add(_) | Action::Pin(..) => return None,
        };
        Some(Price {
            doubt,
            weight: Weight::ONE,
        })
    }

    fn actions_of(&self, set: &ActionSet) -> Vec<Action> {
        let ids = set.actions().iter();
        ids.map(|&id| self.action(id).clone()).collect()
    }

    /// Lets `look` at the model that the actions give, unless there is none to be had.
    fn run<T>(
        &mut self,
        actions: &[Action],
        look: impl FnOnce(&mut View<'_>, &Displaced, &Survey, &Sorts) -> Result<T>,
    ) -> Result<Option<T>> {
        if self.is_out_of_time()? {
            return Ok(None);
        }

        // One trial that runs away must leave time for the others.
        self.workspace.budget = match self.deadline.time_left() {
            Some(left) => self.deadline.clone().within(left / 2),
            None => self.deadline.clone(),
        };
        let seen = self
            .workspace
            .try_out(&trial_of(actions), |view, displaced| {
                look(view, displaced, &self.survey, &self.sorts)
            });

        match seen {
            Ok(seen) => Ok(Some(seen)),
            Err(Error::TooLarge(_) | Error::Input(_)) => Ok(None),
            Err(Error::Cancelled)
                if self.workspace.budget.check() == Err(Interruption::OutOfTime) =>
            {
                self.timed_out = true;
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }
}

/// Whether one action would repeat the other, or flip back what it has flipped.
fn is_on_same(one: &Action, other: &Action) -> bool {
    match (one, other) {
        (Action::Pin(one, _), Action::Pin(other, _)) => one == other,
        _ => one == other,
    }
}

fn assess(
    view: &View<'_>,
    displaced: &Displaced,
    actions: &[Action],
    task: Task<'_>,
    roots: &[Literal],
) -> Success {
    let role = |signed: Signed| &view.program.predicates[signed].role;
    let is_trouble = |signed, value: Value| match role(signed) {
        Role::Violation(..) => value.designated(),
        _ => value == Value::Inconsistent,
    };
    let is_reported = |signed| matches!(role(signed), Role::Visible | Role::Violation(..));

    let mut changes = view.changes(displaced, is_reported);
    changes.retain(|change| !is_trouble(change.signed, change.before));
    let target = Some(&task.goal.literal);
    Success {
        repair: describe(view, displaced, actions, target, task.wording),
        leaves_root: roots
            .iter()
            .any(|root| view.value(root) == Value::Inconsistent),
        makes_trouble: changes
            .iter()
            .any(|change| is_trouble(change.signed, change.after)),
        upheaval: changes.len(),
    }
}
