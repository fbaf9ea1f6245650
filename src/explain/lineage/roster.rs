//! Numbers the suspects as they are met.

use hashbrown::HashMap;

use crate::explain::suspects::{Kind, Suspect, Suspects, Weight};
use crate::id::{Id, id_type};
use crate::program::{Program, StatementId};

id_type! {
    pub struct SuspectId;
}

/// How far suspicion goes where the user has named no suspects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tier {
    /// An alignment is a guess, and the ontologies that it joins are trusted more.
    Mappings,
    Facts,
    /// A rule then outweighs all facts together.
    FactsAndRules,
}

pub struct Roster<'s> {
    suspects: &'s Suspects,
    tier: Tier,
    met: Vec<Suspect>,
    ids: HashMap<StatementId, SuspectId>,
}

impl<'s> Roster<'s> {
    pub fn new(suspects: &'s Suspects, tier: Tier) -> Roster<'s> {
        Roster {
            suspects,
            tier,
            met: Vec::new(),
            ids: HashMap::new(),
        }
    }

    /// The suspect that a statement is part of, if there is one.
    pub fn suspect_of(&self, program: &Program, statement: StatementId) -> Option<Suspect> {
        let suspect = self.suspects.of(program, statement)?;
        if self.suspects.are_declared() || self.suspects.is_mapping(statement) {
            return Some(suspect);
        }
        match self.tier {
            Tier::Mappings => None,
            _ if suspect.kind == Kind::Fact => Some(suspect),
            Tier::Facts => None,
            Tier::FactsAndRules => Some(Suspect {
                weight: Weight::whole(program.statement_count() as u64),
                ..suspect
            }),
        }
    }

    /// As [`Roster::suspect_of`], by its number.
    pub fn enrol(&mut self, program: &Program, statement: StatementId) -> Option<SuspectId> {
        let suspect = self.suspect_of(program, statement)?;
        let id = self.ids.entry(suspect.first()).or_insert_with(|| {
            self.met.push(suspect);
            SuspectId::new(self.met.len() - 1)
        });
        Some(*id)
    }

    /// Those that have been enrolled, by [`SuspectId`].
    pub fn met(&self) -> &[Suspect] {
        &self.met
    }

    pub fn weight(&self, suspects: &[SuspectId]) -> Weight {
        suspects.iter().map(|&id| self.met[id].weight).sum()
    }

    /// The statements that dropping these suspects drops, in the order of the program.
    pub fn statements(&self, suspects: &[SuspectId]) -> Vec<StatementId> {
        let units = suspects.iter().map(|&id| self.met[id].statements);
        let mut statements: Vec<_> = units.flat_map(|unit| unit.iter()).collect();
        statements.sort_unstable();
        statements
    }
}
