//! What the grounder keeps of a recursive aggregate from one instance of its rule to the next.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::engine::totals::Tuple;
use crate::ground::{Collection, Counter, Grounded};

/// The circuits of one aggregate, under some values of its global variables.
pub struct Wired {
    pub tuples: Arc<[Tuple]>,
    /// One element for each tuple, without conditions.
    pub weights: Collection,
    pub counting: Counter,
    pub failing: Counter,
    /// For a sum that is assigned to a variable, what gives it each total.
    pub sums: Option<BTreeMap<i128, Grounded>>,
}
