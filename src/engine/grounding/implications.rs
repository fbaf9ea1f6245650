//! Refuses a conditional literal that has both of its sides on a loop with its head.

use super::numbering::{Numbering, Place};
use crate::engine::recursion::Recursive;
use crate::engine::view::View;
use crate::error::{Error, Result};
use crate::graph::Components;
use crate::ground::{Node, Rules};
use crate::program::StatementId;
use crate::syntax::ast::Sign;
use crate::syntax::{Fault, Span};

/// The instances of conditional literals `a : c` in which neither is lower nor under `not`.
///
/// They are read as `a; not c`. In clingo they are implications, which is the same unless `a` and
/// `c` both lie on a loop with the head. There they are as hard as disjunction.
#[derive(Default)]
pub struct Implications(Vec<Implication>);

struct Implication {
    statement: StatementId,
    span: Span,
    head: Node,
    condition: Node,
    demand: Node,
}

impl Implications {
    pub fn add(&mut self, recursive: Recursive<'_>, head: Place, condition: Place, demand: Place) {
        if let (Place::Node(head), Place::Node(condition), Place::Node(demand)) =
            (head, condition, demand)
        {
            self.0.push(Implication {
                statement: recursive.clause.statement,
                span: recursive.aggregate.span,
                head,
                condition,
                demand,
            });
        }
    }

    /// Refuses the least one that lies on such a loop, if any does.
    pub fn check(mut self, rules: &Rules, numbering: &Numbering, view: &View<'_>) -> Result<()> {
        self.0
            .retain(|one| !one.nodes().into_iter().any(|node| rules.is_fact(node)));
        if self.0.is_empty() {
            return Ok(());
        }

        let plain = rules.dependencies().filter(|arc| arc.sign == Sign::Plain);
        let implied = self
            .0
            .iter()
            .flat_map(|one| [(one.head, one.condition), (one.head, one.demand)]);
        let arcs = plain.map(|arc| (arc.head, arc.premise)).chain(implied);
        let loops = Components::new(rules.nodes().len(), arcs);

        let is_on_loop = |one: &&Implication| {
            one.nodes()
                .into_iter()
                .all(|node| loops.together(node, one.head))
        };
        let named = |one: &Implication| {
            one.nodes()
                .map(|node| view.show_entry(numbering.entry(node)))
        };
        let on_loops = self.0.iter().filter(is_on_loop);
        match on_loops.min_by_key(|one| (one.statement, named(one))) {
            Some(first) => Err(first.refusal(named(first), view)),
            None => Ok(()),
        }
    }
}

impl Implication {
    fn nodes(&self) -> [Node; 3] {
        [self.head, self.condition, self.demand]
    }

    fn refusal(&self, [head, condition, demand]: [String; 3], view: &View<'_>) -> Error {
        let message = format!(
            "recursion through both sides of a conditional literal is not supported: `{demand} : {condition}` lies on a loop with `{head}`"
        );
        let hint =
            "it is not convex; write `not not` before the condition, which may lose answer sets";
        let fault = Fault::new(self.span, message).hint(hint);
        view.program.locate(self.statement, fault).into()
    }
}
