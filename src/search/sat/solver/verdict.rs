//! What the solver answers.

use super::literal::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Satisfiable,
    Unsatisfiable,
}

/// Some assumptions that cannot all hold. It is empty if the constraints alone cannot.
#[derive(Clone, Default)]
pub struct Core(Vec<Lit>);

impl Core {
    pub(super) fn new(mut assumptions: Vec<Lit>) -> Core {
        assumptions.sort_unstable();
        Core(assumptions)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn assumptions(&self) -> &[Lit] {
        &self.0
    }

    pub fn has(&self, assumption: Lit) -> bool {
        self.0.binary_search(&assumption).is_ok()
    }

    /// Whether one of the assumptions is this literal or its negation.
    pub fn mentions(&self, literal: Lit) -> bool {
        self.has(literal) || self.has(!literal)
    }
}
