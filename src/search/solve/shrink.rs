//! Makes a core minimal by deletion: a demand goes if the rest still cannot be met, and with it go
//! all that the solver then does not blame. It can be stopped at any point, and still has a core.

use super::requirements::Requirements;
use crate::budget::Interruption;
use crate::explain::refutation::{Demand, Need};
use crate::ground::Node;
use crate::search::sat::{Cores, Lit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Minimal,
    AllCanBeMet,
}

/// Demands are left out in this order, and those of a later turn are all kept until it comes.
///
/// An argument takes every hypothesis to be borne out, and a core is one under all the assumptions.
/// So what is left of the first turn is needed even then.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    Conflicts,
    OddLoops,
    Assumptions,
}

#[derive(Clone, Copy)]
struct Member {
    demand: Demand<Node>,
    is_met: Lit,
    /// Tells it from all others.
    number: usize,
}

impl Member {
    fn turn(&self) -> Turn {
        match self.demand.need {
            Need::BorneOut(_) => Turn::OddLoops,
            Need::Assumed { .. } => Turn::Assumptions,
            _ => Turn::Conflicts,
        }
    }
}

pub struct Shrinker<'g> {
    cores: Cores<'g>,
    members: Vec<Member>,
}

impl<'g> Shrinker<'g> {
    pub fn new(
        all: Requirements<'g, '_>,
        demands: Vec<Demand<Node>>,
        odd_loops: Vec<Demand<Node>>,
    ) -> Result<Shrinker<'g>, Interruption> {
        let loose: Vec<_> = odd_loops.iter().map(|demand| demand.subject).collect();
        let mut cores = Cores::new(&all.grounding.ground, &loose, all.view.budget.clone())?;

        let mut members = Vec::new();
        for (number, demand) in odd_loops.into_iter().chain(demands).enumerate() {
            members.push(Member {
                demand,
                is_met: cores.meets(demand, |conjunction| all.statement(conjunction)),
                number,
            });
        }
        Ok(Shrinker { cores, members })
    }

    pub fn demands(&self) -> impl Iterator<Item = Demand<Node>> {
        self.members.iter().map(|member| member.demand)
    }

    pub fn shrink(&mut self) -> Result<Outcome, Interruption> {
        if !self.drop_if_idle(Turn::Conflicts, |_| false)? {
            return Ok(Outcome::AllCanBeMet);
        }

        for turn in [Turn::Conflicts, Turn::OddLoops, Turn::Assumptions] {
            // Whole statements go first, since a reader has to take in each that stays.
            let mut statements: Vec<_> = self
                .of(turn)
                .map(|one| one.demand.need.statement())
                .collect();
            statements.sort_unstable();
            statements.dedup();
            for statement in statements.into_iter().rev() {
                self.try_dropping(turn, |member| member.demand.need.statement() == statement)?;
            }

            let numbers: Vec<_> = self.of(turn).map(|member| member.number).collect();
            for number in numbers.into_iter().rev() {
                self.try_dropping(turn, |member| member.number == number)?;
            }
        }
        Ok(Outcome::Minimal)
    }

    fn of(&self, turn: Turn) -> impl Iterator<Item = &Member> {
        self.members
            .iter()
            .filter(move |member| member.turn() == turn)
    }

    fn try_dropping(
        &mut self,
        turn: Turn,
        is_picked: impl Fn(&Member) -> bool,
    ) -> Result<(), Interruption> {
        if self.of(turn).any(&is_picked) {
            self.drop_if_idle(turn, is_picked)?;
        }
        Ok(())
    }

    /// Drops the picked members of a turn if the others cannot be met either, and says whether.
    fn drop_if_idle(
        &mut self,
        turn: Turn,
        is_picked: impl Fn(&Member) -> bool,
    ) -> Result<bool, Interruption> {
        let stays = |member: &Member| member.turn() != turn || !is_picked(member);
        let rest = self.members.iter().filter(|member| stays(member));
        let assumptions: Vec<_> = rest.map(|member| member.is_met).collect();
        let Some(blamed) = self.cores.among(&assumptions)? else {
            return Ok(false);
        };

        self.members
            .retain(|member| stays(member) && (member.turn() != turn || blamed.has(member.is_met)));
        Ok(true)
    }
}
