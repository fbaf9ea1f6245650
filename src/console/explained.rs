//! What the last `:why` printed, for `:open` to go on from.

use crate::explain::Explanation;
use crate::render::fold::Fold;

#[derive(Default)]
pub struct Explained {
    /// One for each literal that was explained, and for each gap that was opened since.
    pub explanations: Vec<Explanation>,
    /// In the order of their numbers.
    pub folds: Vec<Fold>,
    /// For each fold, the position of its explanation.
    pub owners: Vec<usize>,
    /// The revision of the program that was explained.
    pub revision: u64,
}

impl Explained {
    /// Keeps an explanation, as the owner of the folds that have none.
    pub fn keep(&mut self, explanation: Explanation) {
        self.claim_folds(self.explanations.len());
        self.explanations.push(explanation);
    }

    /// Gives the folds that have no owner to the explanation at `owner`.
    pub fn claim_folds(&mut self, owner: usize) {
        self.owners.resize(self.folds.len(), owner);
    }
}
