//! What is to be explained, and how.

use crate::explain::argument::Sought;
use crate::explain::inquiry::Reach;
use crate::program::predicate::Literal;

/// What a question is about.
pub enum Target {
    Literal(Literal),
    /// A pattern that nothing in the model matches.
    Unmatched(Sought),
}

#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub reach: Reach,
    pub content: Content,
    pub voice: Voice,
}

impl Request {
    /// What the library gives.
    pub const CERTIFICATE: Request = Request {
        reach: Reach::CERTIFICATE,
        content: Content::Proof,
        voice: Voice::Rules,
    };
}

/// What an answer shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Proof,
    /// The proof, and then the literal's other derivations.
    AllProofs,
    /// The proof with the steps of the OWL library, which are otherwise left out between its axioms.
    Derivation,
    /// Only where the proof ends: in facts, assumptions, and literals that no rule concludes.
    Facts,
}

/// Who an answer speaks to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    /// Someone who reads rules.
    Rules,
    /// Someone who reads only the sentences of `#describe`.
    Sentences,
}
