//! Which constructs a random program has, and how often.

#[derive(Clone, Copy, Debug)]
pub struct Mix {
    /// The share of literals with classical negation.
    pub negative: f64,
    /// The share of body items under `not`.
    pub not: f64,
    /// The share of the other items that are inspections.
    pub inspect: f64,
    /// The share of the rest that are truth constants, such as `#incons`.
    pub constant: f64,
    /// The most conjunctions in a body.
    pub branches: usize,
    /// The most choice rules.
    pub choices: usize,
    /// The most constraints.
    pub constraints: usize,
    /// The most rules with aggregates or conditional literals. If any, constraints have them too.
    pub aggregates: usize,
    pub aggregation: Aggregation,
}

/// What the rules with aggregates or conditional literals conclude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aggregation {
    /// Predicates of their own, which those never depend on.
    Stratified,
    /// The predicates that they range over.
    Recursive,
}

/// The language of the paper.
pub const PAPER: Mix = Mix {
    negative: 0.25,
    not: 0.25,
    inspect: 0.1,
    constant: 0.04,
    branches: 3,
    choices: 0,
    constraints: 0,
    aggregates: 0,
    aggregation: Aggregation::Stratified,
};

/// The paper's language and clingo's constructs together.
pub const EVERYTHING: Mix = Mix {
    choices: 2,
    constraints: 2,
    aggregates: 3,
    ..PAPER
};

/// Normal programs, which ASP has too.
pub const NORMAL: Mix = Mix {
    negative: 0.1,
    not: 0.45,
    inspect: 0.0,
    constant: 0.0,
    branches: 1,
    ..PAPER
};

/// All that clingo reads as foursp does. With less `not`, more programs have answer sets.
pub const CLINGO: Mix = Mix {
    not: 0.2,
    choices: 2,
    constraints: 1,
    aggregates: 3,
    ..NORMAL
};

/// The whole language, with recursion through aggregates and conditional literals.
pub const RECURSIVE: Mix = Mix {
    not: 0.15,
    inspect: 0.03,
    branches: 2,
    choices: 1,
    constraints: 1,
    aggregates: 5,
    aggregation: Aggregation::Recursive,
    ..EVERYTHING
};

/// As much of that as clingo has.
pub const RECURSIVE_CLINGO: Mix = Mix {
    aggregates: 5,
    aggregation: Aggregation::Recursive,
    ..CLINGO
};
