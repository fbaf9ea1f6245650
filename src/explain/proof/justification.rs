//! One step of a proof, before its premises have steps of their own.

use crate::explain::argument::{Claim, Inference};

pub struct Justification {
    pub inference: Inference,
    pub premises: Vec<Claim>,
}
