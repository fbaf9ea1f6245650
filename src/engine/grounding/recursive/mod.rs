//! Grounds a recursive aggregate. `circuit` gives ordinary rules over auxiliary nodes, which is what
//! is computed with. `gate` gives one premise, for an argument that people are to read. `wiring` has
//! what the two share.

mod circuit;
mod gate;
mod wiring;

use self::wiring::Wiring;
use super::grounder::Grounder;
use super::numbering::Nodes;
use crate::engine::recursion::Recursive;
use crate::engine::view::View;
use crate::error::Result;
use crate::ground::Grounded;
use crate::program::term::Term;

impl<N: Nodes> Grounder<N> {
    pub(super) fn recursive<'a>(
        &mut self,
        view: &mut View<'a>,
        recursive: Recursive<'a>,
        frame: &[Term],
    ) -> Result<Grounded> {
        let wiring = Wiring {
            grounder: self,
            view,
            recursive,
            frame,
        };
        if wiring.grounder.keeps_settled() {
            wiring.gate()
        } else {
            wiring.circuit()
        }
    }
}
