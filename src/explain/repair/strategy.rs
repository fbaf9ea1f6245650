//! Which sets of actions to try, and in which order.

use std::collections::VecDeque;
use std::time::Duration;

use hashbrown::HashSet;

use super::offers::Doubt;
use super::trials::{ActionId, ActionSet, Trials, Verdict};
use crate::budget::{Budget, Interruption};
use crate::error::Result;

pub const MOST_REPAIRS: usize = 8;
/// Sets of up to this many actions are searched completely; larger ones greedily.
const WIDEST: usize = 3;
const MOST_TRIALS: usize = 3000;

#[derive(Default)]
pub struct Findings {
    /// Each repairs the trouble, and would not without any one of its actions.
    pub repairs: Vec<ActionSet>,
    pub timed_out: bool,
}

/// Single actions come first, since they are the likeliest to be wanted and time may run out.
pub fn find_repairs(trials: &mut Trials<'_, '_>, time: Duration) -> Result<Findings> {
    let mut search = Search {
        deadline: trials.workspace.budget.renewed().within(time),
        trials,
        findings: Findings::default(),
    };
    search.breadth_first(1)?;
    search.greedily()?;
    search.breadth_first(WIDEST)?;
    Ok(search.findings)
}

struct Search<'s, 'w, 'a> {
    trials: &'s mut Trials<'w, 'a>,
    deadline: Budget,
    findings: Findings,
}

impl Search<'_, '_, '_> {
    /// Tries the sets of up to `widest` actions, the smaller ones first.
    fn breadth_first(&mut self, widest: usize) -> Result<()> {
        let mut queue = VecDeque::from([ActionSet::default()]);
        let mut queued = HashSet::new();

        while let Some(set) = queue.pop_front() {
            let has_enough = self.findings.repairs.len() >= MOST_REPAIRS;
            if has_enough || self.trials.count() > MOST_TRIALS || self.is_out_of_time() {
                break;
            }
            if self.includes_repair(&set) {
                continue;
            }

            match self.trials.verdict(&set)? {
                Verdict::Repairs => self.keep_minimal(set)?,
                Verdict::Fails(_) if set.len() == widest => {}
                Verdict::Fails(offered) => {
                    for &action in offered.iter().take(MOST_TRIALS) {
                        let wider = set.with(action);
                        if queued.insert(wider.clone()) {
                            queue.push_back(wider);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Twenty sources may have to be dropped at once, which is beyond a complete search. From each
    /// fact of the proof, this keeps dropping what takes its place in the next proof.
    fn greedily(&mut self) -> Result<()> {
        let Verdict::Fails(first_offers) = self.trials.verdict(&ActionSet::default())? else {
            return Ok(());
        };

        let mut places: Vec<usize> = (0..first_offers.len()).collect();
        places.retain(|&place| self.trials.doubt(first_offers[place]) != Doubt::Rule);
        for &place in places.iter().take(MOST_REPAIRS) {
            self.dive(&first_offers, place)?;
        }
        Ok(())
    }

    /// Grows a set from the action at `place` among those of the first proof, until it is a repair.
    fn dive(&mut self, first_offers: &[ActionId], place: usize) -> Result<()> {
        let mut set = ActionSet::default().with(first_offers[place]);

        while !self.includes_repair(&set) && !self.is_out_of_time() {
            let Verdict::Fails(offered) = self.trials.verdict(&set)? else {
                return self.keep_minimal(set);
            };

            let usable = offered.iter().enumerate().filter(|&(_, &action)| {
                self.trials.doubt(action) != Doubt::Rule && !self.includes_repair(&set.with(action))
            });
            // What has taken the place of the dropped fact is new, and stands about where that stood.
            let successor = usable.min_by_key(|&(position, action)| {
                (first_offers.contains(action), position.abs_diff(place))
            });
            match successor {
                Some((_, &action)) => set = set.with(action),
                None => break,
            }
        }
        Ok(())
    }

    /// Records a repair, less whatever it can do without.
    fn keep_minimal(&mut self, mut set: ActionSet) -> Result<()> {
        let mut position = 0;
        while let Some(&action) = set.actions().get(position) {
            if set.len() > 1 && self.is_out_of_time() {
                return Ok(());
            }

            let smaller = set.without(action);
            if self.trials.verdict(&smaller)? == Verdict::Repairs {
                // The rules are not monotone, so an action that was needed may now be spare.
                set = smaller;
                position = 0;
            } else {
                position += 1;
            }
        }

        if !self.findings.repairs.contains(&set) {
            self.findings.repairs.push(set);
        }
        Ok(())
    }

    fn includes_repair(&self, set: &ActionSet) -> bool {
        let repairs = &self.findings.repairs;
        repairs.iter().any(|repair| set.includes(repair))
    }

    fn is_out_of_time(&mut self) -> bool {
        if self.deadline.check() == Err(Interruption::OutOfTime) {
            self.findings.timed_out = true;
        }
        self.findings.timed_out
    }
}
