//! The steps that have been worked out, each with those that it rests on.

use super::formula::{Claim, Tally};
use super::theory::LawId;
use crate::id::{Id, id_type};

id_type! {
    /// An inference comes after those that it cites.
    pub struct InferenceId;
}

/// When something was found. What one reading of one law gives has the same moment.
pub type Moment = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Warrant {
    Law(LawId),
    /// It opens a case.
    Supposed,
    /// This supposition of the opposite led to this contradiction.
    Refuted {
        supposition: InferenceId,
        contradiction: InferenceId,
    },
}

pub struct Inference {
    /// A contradiction has none.
    pub claim: Option<Claim>,
    pub warrant: Warrant,
    pub premises: Vec<InferenceId>,
    /// Settled literals that give the law its instances. See `Evidence::context`.
    pub context: Vec<InferenceId>,
    pub tally: Tally,
    pub moment: Moment,
    /// Whether it follows from the program alone, without any demand.
    pub is_settled: bool,
    /// The suppositions that it rests on, the outermost first.
    pub cases: Vec<InferenceId>,
}

#[derive(Default)]
pub struct Inferences(Vec<Inference>);

impl std::ops::Index<InferenceId> for Inferences {
    type Output = Inference;

    fn index(&self, id: InferenceId) -> &Inference {
        &self.0[id]
    }
}

impl Inferences {
    /// Works out the inference's `cases`.
    pub fn add(&mut self, mut inference: Inference) -> InferenceId {
        let id = InferenceId::new(self.0.len());
        let cases = &mut inference.cases;
        for &premise in &inference.premises {
            cases.extend(&self[premise].cases);
        }
        match inference.warrant {
            Warrant::Law(_) => {}
            Warrant::Supposed => cases.push(id),
            Warrant::Refuted { supposition, .. } => cases.retain(|&case| case != supposition),
        }
        cases.sort_unstable();
        cases.dedup();

        self.0.push(inference);
        id
    }

    /// The `ends` and all that they follow from, in order.
    pub fn leading_to(&self, ends: &[InferenceId]) -> Vec<InferenceId> {
        self.reached(ends, |inference| [&inference.premises, &[]])
    }

    /// As [`Inferences::leading_to`], along with the context of each.
    pub fn behind(&self, ends: &[InferenceId]) -> Vec<InferenceId> {
        self.reached(ends, |inference| [&inference.premises, &inference.context])
    }

    fn reached(
        &self,
        ends: &[InferenceId],
        cited: impl Fn(&Inference) -> [&[InferenceId]; 2],
    ) -> Vec<InferenceId> {
        let mut is_reached = vec![false; self.0.len()];
        let mut reached = Vec::new();
        let mut waiting = ends.to_vec();
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[id], true) {
                reached.push(id);
                waiting.extend(cited(&self[id]).into_iter().flatten());
            }
        }
        reached.sort_unstable();
        reached
    }
}
