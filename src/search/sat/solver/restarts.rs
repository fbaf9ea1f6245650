//! When to take back all decisions, so that what has been learnt can guide the first ones too.

/// The conflicts between two restarts are this many times a term of Luby's 1, 1, 2, 1, 1, 2, 4, ….
const UNIT: u64 = 100;

#[derive(Clone)]
pub struct Restarts {
    conflicts: u64,
    /// Which of the sequence's rising runs this is, from 1.
    run: u64,
    term: u64,
}

impl Restarts {
    pub fn new() -> Restarts {
        Restarts {
            conflicts: 0,
            run: 1,
            term: 1,
        }
    }

    pub fn count_conflict(&mut self) {
        self.conflicts += 1;
    }

    /// Whether it is time for a restart. If so, it is taken to be made.
    pub fn take_due(&mut self) -> bool {
        if self.conflicts < UNIT * self.term {
            return false;
        }

        // A run ends at the greatest power of two that divides its number.
        self.conflicts = 0;
        if self.term == 1 << self.run.trailing_zeros() {
            self.run += 1;
            self.term = 1;
        } else {
            self.term *= 2;
        }
        true
    }
}
