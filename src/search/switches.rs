//! Asks again and again whether there is an answer set that lacks some of a few chosen atoms.

use hashbrown::HashMap;

use super::options::Search;
use super::request::Request;
use super::sat::{AnswerSets, Verdict};
use super::space::{Space, Status};
use crate::budget::{Budget, Interruption};
use crate::engine::{Scope, View};
use crate::error::Result;
use crate::ground::Node;

/// A ground program, with some of its atoms as *switches*. One is on where its atom holds.
pub struct Switchboard {
    space: Space,
    nodes: Vec<Node>,
}

impl Switchboard {
    /// Each of `switches` is the text of an atom that a choice rule offers unconditionally.
    pub fn ground(view: &mut View<'_>, switches: &[String]) -> Result<Switchboard> {
        let request = Request {
            search: &Search::answer_sets(),
            probabilities: Vec::new(),
            criteria: Vec::new(),
        };
        let space = Space::new(view, Scope::Consistent, &request)?;

        let mut open = HashMap::new();
        for listed in &space.catalogue.literals {
            if let Status::Open(node) = listed.status {
                open.insert(listed.literal(), node);
            }
        }
        let node = |switch| *open.get(switch).expect("a choice leaves its atoms open");
        let nodes = switches.iter().map(node).collect();
        Ok(Switchboard { space, nodes })
    }

    pub fn operator<'a>(&'a self, budget: &'a Budget) -> Result<Operator<'a>, Interruption> {
        let mut answer_sets = AnswerSets::new(&self.space, budget)?;
        answer_sets.meet_all_requirements();
        if self.space.is_always_in_conflict() {
            answer_sets.circuit().require([]);
        }
        Ok(Operator {
            answer_sets,
            nodes: &self.nodes,
        })
    }
}

pub enum Reply {
    /// There is an answer set, in which these switches are on.
    Possible(Vec<usize>),
    /// Every answer set has one of these switches on.
    Impossible(Vec<usize>),
}

/// A solver for a [`Switchboard`], which learns from one question to the next.
pub struct Operator<'a> {
    answer_sets: AnswerSets<'a>,
    nodes: &'a [Node],
}

impl Operator<'_> {
    /// Looks for an answer set in which these switches are off.
    pub fn ask(&mut self, off: &[usize]) -> Result<Reply, Interruption> {
        let is_off = |&switch: &usize| !self.answer_sets.node(self.nodes[switch]);
        let assumptions: Vec<_> = off.iter().map(is_off).collect();

        if self.answer_sets.next(&assumptions)? == Verdict::Satisfiable {
            let model = self.answer_sets.model().rounds();
            let on = (0..self.nodes.len()).filter(|&switch| model.holds(self.nodes[switch]));
            return Ok(Reply::Possible(on.collect()));
        }

        let core = self.answer_sets.core();
        let asked = off.iter().zip(assumptions);
        let blamed = asked.filter(|&(_, assumption)| core.mentions(assumption));
        Ok(Reply::Impossible(
            blamed.map(|(&switch, _)| switch).collect(),
        ))
    }
}
