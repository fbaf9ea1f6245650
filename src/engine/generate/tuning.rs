//! Chooses the order of a long join by trying each on a sample of the wave in hand.
//!
//! Estimates go by averages, and real data is skewed: in an ontology a few classes are in most of
//! the axioms. Counting the moves that real rows take sees that, at a small part of the wave's cost.

use hashbrown::HashMap;

use super::sweep::{self, Sweep};
use crate::engine::join::Join;
use crate::engine::plan::{Access, Action, Start};
use crate::engine::step::Mode;
use crate::engine::storage::Row;
use crate::engine::view::View;
use crate::error::Result;
use crate::id::{Id, Ids};
use crate::program::clause::{Clause, ClauseId, Pattern};
use crate::program::predicate::Signed;

/// A smaller wave is joined as the estimates say.
pub const LEAST_ROWS: usize = 256;
const ROWS_PER_SAMPLE: usize = 64;
const SAMPLE_SIZE: std::ops::RangeInclusive<usize> = 64..=512;
/// A join that takes fewer moves for each row leaves little to gain.
const CHEAP: usize = 6;
/// Adding a row to an index costs about as much as so many moves.
const MOVES_TO_INDEX: usize = 4;
/// With more literals beside the driver there would be too many openings to try.
const MOST_LITERALS: usize = 5;
/// Orders are tried again once the driver's relation has grown by this factor.
const GROWTH: usize = 2;

/// A wave, and the place in a clause that it drives.
#[derive(Clone, Copy)]
pub struct Wave {
    pub clause: ClauseId,
    pub position: usize,
    pub signed: Signed,
    pub rows: Ids<Row>,
}

#[derive(Default)]
pub struct Tuning {
    chosen: HashMap<(ClauseId, usize), Chosen>,
}

struct Chosen {
    /// The positions of the literals to take first. With none, the estimates decide.
    opening: Vec<usize>,
    /// The rows that the driver's relation had.
    at_size: usize,
}

impl Tuning {
    /// The join that has been the cheapest for waves like this one.
    pub fn join<'a>(&mut self, view: &mut View<'a>, wave: Wave, mode: Mode) -> Result<Join<'a>> {
        let size = wave.rows.end().index();
        let place = (wave.clause, wave.position);
        if self
            .chosen
            .get(&place)
            .is_none_or(|chosen| size >= GROWTH * chosen.at_size)
        {
            let opening = best_opening(view, wave, mode)?;
            self.chosen.insert(
                place,
                Chosen {
                    opening,
                    at_size: size,
                },
            );
        }
        Ok(join(view, wave, mode, &self.chosen[&place].opening))
    }
}

fn join<'a>(view: &mut View<'a>, wave: Wave, mode: Mode, opening: &[usize]) -> Join<'a> {
    Join::with_opening(
        view,
        wave.clause,
        Start::Item(wave.position),
        mode,
        wave.rows.len(),
        opening,
    )
}

fn best_opening(view: &mut View<'_>, wave: Wave, mode: Mode) -> Result<Vec<usize>> {
    let openings = openings(view.program.clause(wave.clause), wave.position);
    let mut best = Vec::new();
    if openings.len() < 2 {
        return Ok(best);
    }

    let size = (wave.rows.len() / ROWS_PER_SAMPLE).clamp(*SAMPLE_SIZE.start(), *SAMPLE_SIZE.end());
    let sample: Vec<_> = wave
        .rows
        .iter()
        .step_by(wave.rows.len().div_ceil(size))
        .collect();
    let trial = Trial { wave, mode, sample };

    let Some(mut least) = trial.moves(view, &[], None)? else {
        return Ok(best);
    };
    for opening in openings {
        if least <= CHEAP * trial.sample.len() {
            break;
        }
        if let Some(less) = trial.moves(view, &opening, Some(least))? {
            least = less;
            best = opening;
        }
    }
    Ok(best)
}

struct Trial {
    wave: Wave,
    mode: Mode,
    sample: Vec<Row>,
}

impl Trial {
    /// The moves that the sample takes with this opening, if they are fewer than those `to_beat`.
    fn moves(
        &self,
        view: &mut View<'_>,
        opening: &[usize],
        to_beat: Option<usize>,
    ) -> Result<Option<usize>> {
        let join = join(view, self.wave, self.mode, opening);
        if !sweep::can_sweep(&join) {
            return Ok(None);
        }

        let mut most = usize::MAX;
        if let Some(to_beat) = to_beat {
            // The sample bears its share of the cost of indexes that only this order needs.
            let indexing = MOVES_TO_INDEX * unindexed_rows(view, &join);
            let share = indexing * self.sample.len() / self.wave.rows.len();
            if share >= to_beat {
                return Ok(None);
            }
            most = to_beat - 1;
        }

        sweep::prepare(view, &join, self.sample.len())?;
        let mut sweep = Sweep::new(view, &join, self.wave.signed).within(most);
        let swept = sweep.run(&self.sample);
        Ok(swept.map(|swept| swept.moves))
    }
}

/// How many rows the indexes of the join have yet to learn of.
fn unindexed_rows(view: &View<'_>, join: &Join<'_>) -> usize {
    let mut rows = 0;
    for step in join.plan().into_iter().flat_map(|plan| &plan.steps) {
        if let Action::Scan(scan) = &step.action
            && let Access::Index(index, _) = scan.access
        {
            let relation = &view.relations[scan.signed];
            rows += relation.len() - relation.index(index).known_rows();
        }
    }
    rows
}

/// The ways to pick the first two literals to scan, each sharing a variable with what came before.
fn openings(clause: &Clause, driver: usize) -> Vec<Vec<usize>> {
    let items = clause.items.iter().enumerate();
    let literals: Vec<_> = items
        .filter_map(|(position, item)| Some((position, item.positive()?)))
        .collect();
    if literals.len() > MOST_LITERALS + 1 {
        return Vec::new();
    }

    let can_follow = |taken: &[usize]| {
        let is_bound = |slot| {
            taken
                .iter()
                .any(|&position| clause.items[position].slots().any(|other| other == slot))
        };
        let is_joined_scan = |pattern: &Pattern| {
            let variables = || {
                pattern
                    .slots
                    .iter()
                    .filter(|&&slot| clause.constant(slot).is_none())
            };
            variables().any(|&slot| is_bound(slot)) && !variables().all(|&slot| is_bound(slot))
        };
        let next = literals
            .iter()
            .filter(|(_, pattern)| is_joined_scan(pattern));
        next.map(|&(position, _)| position).collect::<Vec<_>>()
    };

    let mut openings = Vec::new();
    for first in can_follow(&[driver]) {
        let seconds = can_follow(&[driver, first]);
        if seconds.is_empty() {
            openings.push(vec![first]);
        }
        openings.extend(seconds.into_iter().map(|second| vec![first, second]));
    }
    openings
}
