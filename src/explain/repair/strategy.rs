//! Which sets of actions to try, and in which order.

use hashbrown::{HashMap, HashSet};

use super::sets::{ActionId, ActionSet};
use super::trials::{Doubt, Trials, Verdict};
use crate::error::Result;

pub const MOST_REPAIRS: usize = 8;
/// Repairs that differ only in the terms of the facts that they add are *variants*. This many of
/// them count as repairs in their own right.
pub const MOST_VARIANTS: usize = 2;
/// Single changes are cheap to go through, so the best are picked from this many.
const MOST_SINGLES: usize = 4 * MOST_REPAIRS;
/// Sets of up to this many actions are searched completely, and larger ones while nothing is found.
const WIDEST: usize = 3;
/// The most sets of several actions that the complete search tries.
const MOST_TRIALS: usize = 3000;
/// The most bodies that are joined in finding offers, for all sets together.
const MOST_JOINS: usize = 20_000;
/// In a model of more literals than this, one trial can cost as much as a thousand should.
const LARGE: usize = 200_000;
/// There is no end to the facts that could be added.
const MOST_ADDED: usize = 24;

/// What variants have in common.
#[derive(PartialEq, Eq, Hash)]
pub struct Kinship {
    added: Vec<Doubt>,
    others: Vec<ActionId>,
}

impl Kinship {
    pub fn of(trials: &Trials<'_, '_>, set: &ActionSet) -> Kinship {
        let mut added = Vec::new();
        let mut others = Vec::new();
        for &action in set.actions() {
            match trials.price(action).doubt {
                absence @ Doubt::Absence(_) => added.push(absence),
                _ => others.push(action),
            }
        }
        added.sort_unstable();
        Kinship { added, others }
    }
}

/// Sets that meet the goal, and of which none includes another. The quickest to find and the
/// likeliest to be wanted are looked for first, since time may run out.
pub fn find_repairs(trials: &mut Trials<'_, '_>) -> Result<Vec<ActionSet>> {
    let mut search = Search {
        is_large: trials.workspace.view().data_size() > LARGE,
        trials,
        repairs: Vec::new(),
        variants: HashMap::new(),
    };
    let mut offered = search.trials.further(&ActionSet::default())?;
    let rules: Vec<_> = offered
        .extract_if(.., |&mut action| search.doubt(action) == Doubt::Rule)
        .collect();

    if search.is_large {
        // A new fact about anything else may change much, and so be slow to try.
        offered.sort_by_key(|&action| search.trials.adds_unrelated_fact(action));
    }
    search.singly(&offered, MOST_SINGLES)?;
    if !search.is_content() {
        search.greedily(&offered)?;
    }

    if search.is_large && !search.repairs.is_empty() {
        search.trials.spare_rules();
    } else {
        search.singly(&rules, MOST_REPAIRS)?;
    }
    if !search.is_content() {
        search.breadth_first()?;
    }
    Ok(search.repairs)
}

struct Search<'s, 'w, 'a> {
    trials: &'s mut Trials<'w, 'a>,
    is_large: bool,
    repairs: Vec<ActionSet>,
    variants: HashMap<Kinship, usize>,
}

impl Search<'_, '_, '_> {
    /// Tries each action alone, until there are `enough` repairs.
    fn singly(&mut self, actions: &[ActionId], enough: usize) -> Result<()> {
        for &action in actions {
            if self.count() >= enough || self.is_content() || self.trials.is_out_of_time()? {
                break;
            }
            let set = ActionSet::default().with(action);
            if self.trials.verdict(&set)? == Verdict::Works {
                self.keep(set);
            }
        }
        Ok(())
    }

    /// Tries every set that the offers lead to, the smaller ones first.
    fn breadth_first(&mut self) -> Result<()> {
        let mut failed = vec![ActionSet::default()];
        let mut tried = HashSet::new();
        let mut trials_left = MOST_TRIALS + self.trials.further(&ActionSet::default())?.len();

        for size in 1.. {
            if failed.is_empty() || (size > WIDEST && !self.repairs.is_empty()) {
                break;
            }
            for smaller in std::mem::take(&mut failed) {
                if self.has_enough(size) || self.is_spent() {
                    return Ok(());
                }
                for action in self.trials.further(&smaller)? {
                    if self.has_enough(size) || self.trials.is_out_of_time()? {
                        return Ok(());
                    }
                    let set = smaller.with(action);
                    if self.includes_repair(&set) || !tried.insert(set.clone()) {
                        continue;
                    }
                    if trials_left == 0 {
                        self.trials.is_cut_short = true;
                        return Ok(());
                    }

                    trials_left -= 1;
                    match self.trials.verdict(&set)? {
                        Verdict::Works => self.keep_minimal(set)?,
                        Verdict::Fails => failed.push(set),
                        Verdict::Undecided => {}
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether more sets of `size` actions would find no place among the repairs that are shown.
    fn has_enough(&self, size: usize) -> bool {
        self.count() >= MOST_REPAIRS && self.repairs.iter().any(|repair| repair.len() <= size)
    }

    /// Twenty sources may have to be dropped at once, which is beyond a complete search. From each
    /// of the first offers, this keeps taking what comes up in its place.
    fn greedily(&mut self, first_offers: &[ActionId]) -> Result<()> {
        let mut dives = 0;
        for (place, &action) in first_offers.iter().enumerate() {
            if dives == MOST_REPAIRS || self.count() >= MOST_REPAIRS {
                break;
            }
            if !self.includes_repair(&ActionSet::default().with(action)) {
                self.dive(first_offers, place)?;
                dives += 1;
            }
        }
        Ok(())
    }

    /// Grows a set from the action at `place` among the first offers, until it is a repair.
    fn dive(&mut self, first_offers: &[ActionId], place: usize) -> Result<()> {
        let mut last = first_offers[place];
        let mut set = ActionSet::default().with(last);
        let mut familiar: HashSet<_> = first_offers.iter().copied().collect();

        while Kinship::of(self.trials, &set).added.len() <= MOST_ADDED {
            match self.trials.verdict(&set)? {
                Verdict::Works => return self.keep_minimal(set),
                Verdict::Fails if !self.is_spent() => {}
                Verdict::Fails | Verdict::Undecided => break,
            }

            let mut offered = self.trials.further(&set)?;
            offered.retain(|&action| self.doubt(action) != Doubt::Rule);
            let usable = offered.iter().enumerate();
            let usable = usable.filter(|&(_, &action)| !self.includes_repair(&set.with(action)));
            // What has taken the place of the last action is new, is like it, and stands about there.
            let successor = usable.min_by_key(|&(position, &action)| {
                let is_unlike = self.doubt(action) != self.doubt(last);
                (
                    familiar.contains(&action),
                    is_unlike,
                    position.abs_diff(place),
                )
            });
            let Some((_, &action)) = successor else {
                break;
            };

            last = action;
            set = set.with(action);
            familiar.extend(offered);
        }
        Ok(())
    }

    /// Records a repair, less whatever it can do without.
    fn keep_minimal(&mut self, mut set: ActionSet) -> Result<()> {
        let mut position = 0;
        while let Some(&action) = set.actions().get(position) {
            let smaller = set.without(action);
            match self.trials.verdict(&smaller)? {
                Verdict::Works => {
                    // The rules are not monotone, so an action that was needed may now be spare.
                    set = smaller;
                    position = 0;
                }
                Verdict::Undecided if self.trials.timed_out => return Ok(()),
                Verdict::Fails | Verdict::Undecided => position += 1,
            }
        }
        self.keep(set);
        Ok(())
    }

    /// A repair that includes another is never shown, so it must not take up a place.
    fn keep(&mut self, set: ActionSet) {
        if self.includes_repair(&set) {
            return;
        }
        for larger in self.repairs.extract_if(.., |other| other.includes(&set)) {
            let kinship = Kinship::of(self.trials, &larger);
            *self.variants.entry(kinship).or_default() -= 1;
        }

        let kinship = Kinship::of(self.trials, &set);
        *self.variants.entry(kinship).or_default() += 1;
        self.repairs.push(set);
    }

    /// In a large model, any repairs that fill the list will do, which cuts the search short.
    fn is_content(&mut self) -> bool {
        let is_content = self.is_large && self.repairs.len() >= MOST_REPAIRS;
        self.trials.is_cut_short |= is_content;
        is_content
    }

    /// Whether it has become too costly to find more offers, which cuts the search short.
    fn is_spent(&mut self) -> bool {
        let is_spent = self.trials.joins > MOST_JOINS;
        self.trials.is_cut_short |= is_spent;
        is_spent
    }

    /// How many repairs there are, leaving aside a crowd of variants.
    fn count(&self) -> usize {
        let counts = self.variants.values();
        counts.map(|&count| count.min(MOST_VARIANTS)).sum()
    }

    fn includes_repair(&self, set: &ActionSet) -> bool {
        self.repairs.iter().any(|repair| set.includes(repair))
    }

    fn doubt(&self, action: ActionId) -> Doubt {
        self.trials.price(action).doubt
    }
}
