//! How far an inquiry goes.

/// Limits on the work for one question. What lies beyond them is marked, and can be asked for.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The steps to go into, nearest first. Past them, only the far end of the main chain is added.
    pub(super) steps: usize,
    /// The absences to follow below the steps, nearest first.
    pub(super) absences: usize,
    /// Likewise below an unknown literal that was asked about. There every blocker is a lead, so
    /// they multiply faster.
    pub(super) missed: usize,
    /// Those to follow besides, on one path down from that literal.
    pub(super) path: usize,
    /// The elements of an aggregate to go into.
    pub(super) elements: usize,
    /// The literals to explore for reasons that do not go in a circle.
    pub(super) foundations: usize,
    /// The literals of a loop, and the conjunctions outside it, to spell out.
    pub of_loop: usize,
}

impl Reach {
    /// Somewhat more than a screen or two can show.
    pub const SCREEN: Reach = Reach {
        steps: 300,
        absences: 64,
        missed: 40,
        path: 10_000,
        elements: 8,
        foundations: 10_000,
        of_loop: 6,
    };

    /// For a program to check: the whole proof, and more reasons than a person would read.
    pub const CERTIFICATE: Reach = Reach {
        steps: usize::MAX,
        absences: 1000,
        path: 1000,
        foundations: 100_000,
        of_loop: usize::MAX,
        ..Reach::SCREEN
    };

    pub const ALL: Reach = Reach {
        steps: usize::MAX,
        absences: usize::MAX,
        missed: usize::MAX,
        path: usize::MAX,
        elements: usize::MAX,
        foundations: usize::MAX,
        of_loop: usize::MAX,
    };

    /// Room for so many times the steps and absences.
    pub fn times(self, factor: usize) -> Reach {
        Reach {
            steps: self.steps.saturating_mul(factor),
            absences: self.absences.saturating_mul(factor),
            missed: self.missed.saturating_mul(factor),
            ..self
        }
    }

    /// With room for as many absences as `other` has.
    pub fn at_least(self, other: Reach) -> Reach {
        Reach {
            absences: self.absences.max(other.absences),
            missed: self.missed.max(other.missed),
            path: self.path.max(other.path),
            foundations: self.foundations.max(other.foundations),
            ..self
        }
    }

    pub fn with_every_step(self) -> Reach {
        Reach {
            steps: usize::MAX,
            ..self
        }
    }

    pub fn with_every_element(self) -> Reach {
        Reach {
            elements: usize::MAX,
            ..self
        }
    }
}
