//! Tries sets of actions by recomputing the model, each set once.

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};
use indexmap::IndexMap;

use super::offers::{Doubt, Offer, is_troubled, offers};
use super::outcome::Action;
use crate::engine::Workspace;
use crate::error::{Error, Result};
use crate::id::{Id, id_type};
use crate::program::predicate::Literal;
use crate::program::schedule::Trial;

id_type! {
    /// An action that some proof has offered.
    pub struct ActionId;
}

/// Actions to be taken together, in the order in which they were first offered.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct ActionSet(Vec<ActionId>);

impl ActionSet {
    pub fn actions(&self) -> &[ActionId] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn contains(&self, action: ActionId) -> bool {
        self.0.contains(&action)
    }

    pub fn includes(&self, other: &ActionSet) -> bool {
        other.0.iter().all(|&action| self.contains(action))
    }

    pub fn with(&self, action: ActionId) -> ActionSet {
        debug_assert!(!self.contains(action));
        let mut actions = self.0.clone();
        actions.insert(actions.partition_point(|&other| other < action), action);
        ActionSet(actions)
    }

    pub fn without(&self, action: ActionId) -> ActionSet {
        let others = self.0.iter().copied().filter(|&other| other != action);
        ActionSet(others.collect())
    }
}

/// How a set of actions came out.
#[derive(Clone, PartialEq, Eq)]
pub enum Verdict {
    Repairs,
    /// The trouble stays. These are the further actions that its new proof offers.
    Fails(Vec<ActionId>),
}

/// The trials for one troubled literal.
pub struct Trials<'w, 'a> {
    pub workspace: &'w mut Workspace<'a>,
    pub target: &'w Literal,
    actions: IndexMap<Action, Doubt, DefaultHashBuilder>,
    verdicts: HashMap<ActionSet, Verdict>,
}

impl<'w, 'a> Trials<'w, 'a> {
    pub fn new(workspace: &'w mut Workspace<'a>, target: &'w Literal) -> Self {
        Trials {
            workspace,
            target,
            actions: IndexMap::default(),
            verdicts: HashMap::new(),
        }
    }

    /// How many sets have been tried.
    pub fn count(&self) -> usize {
        self.verdicts.len()
    }

    pub fn action(&self, id: ActionId) -> &Action {
        let found = self.actions.get_index(id.index());
        let (action, _) = found.expect("an id is given out with its action");
        action
    }

    pub fn doubt(&self, id: ActionId) -> Doubt {
        self.actions[id.index()]
    }

    /// The set as a change to the program.
    pub fn trial(&self, set: &ActionSet) -> Trial {
        let mut trial = Trial::default();
        for &id in set.actions() {
            match self.action(id) {
                Action::Drop(statement) => {
                    trial.dropped.insert(*statement);
                }
                Action::Pin(literal, assumed) => trial.pins.push((literal.clone(), *assumed)),
            }
        }
        trial
    }

    pub fn verdict(&mut self, set: &ActionSet) -> Result<Verdict> {
        if let Some(known) = self.verdicts.get(set) {
            return Ok(known.clone());
        }
        let verdict = self.recompute(set)?;
        self.verdicts.insert(set.clone(), verdict.clone());
        Ok(verdict)
    }

    fn recompute(&mut self, set: &ActionSet) -> Result<Verdict> {
        let trial = self.trial(set);
        let target = self.target;
        let remaining = self.workspace.try_out(&trial, |view, _| {
            if is_troubled(view, target) {
                offers(view, target).map(Some)
            } else {
                Ok(None)
            }
        });

        match remaining {
            Ok(None) => Ok(Verdict::Repairs),
            Ok(Some(offers)) => Ok(Verdict::Fails(self.further_actions(set, &trial, offers))),
            // A change that makes the program run away, or overflow, is no repair.
            Err(Error::TooLarge(_) | Error::Input(_)) => Ok(Verdict::Fails(Vec::new())),
            Err(error) => Err(error),
        }
    }

    /// Those of `offers` that could join `set`, each once.
    fn further_actions(
        &mut self,
        set: &ActionSet,
        trial: &Trial,
        offers: Vec<Offer>,
    ) -> Vec<ActionId> {
        let mut seen = HashSet::new();
        let mut further = Vec::new();
        for offer in offers {
            if let Action::Pin(literal, _) = &offer.action
                && trial.pins.iter().any(|(pinned, _)| pinned == literal)
            {
                // It would flip back what the set has flipped.
                continue;
            }

            let entry = self.actions.entry(offer.action);
            let id = ActionId::new(entry.index());
            entry.or_insert(offer.doubts);
            if !set.contains(id) && seen.insert(id) {
                further.push(id);
            }
        }
        further
    }
}
