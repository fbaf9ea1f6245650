//! Conditions on an answer set. There is one connective, the threshold: a conjunction needs all of
//! its parts, a disjunction one, and an aggregate so much weight.
//!
//! A formula is no deeper than the constructs of the language nest, so these functions recurse.

use std::rc::Rc;

use crate::ground::{Node, Truth};

/// That an answer set has a literal, or that it lacks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Claim {
    pub node: Node,
    pub holds: bool,
}

impl Claim {
    pub fn opposite(self) -> Claim {
        Claim {
            node: self.node,
            holds: !self.holds,
        }
    }
}

#[derive(Clone)]
pub enum Formula {
    Claim(Claim),
    Reached(Threshold),
    Missed(Threshold),
}

/// Whether the parts that hold weigh `bound` or more.
#[derive(Clone)]
pub struct Threshold {
    addends: Rc<Addends>,
    bound: i128,
}

/// Weighted formulas, which the bounds of one aggregate share.
pub struct Addends {
    parts: Vec<Part>,
    total: i128,
    /// For a count or a sum that the user wrote: its value when no part holds.
    offset: Option<i128>,
}

struct Part {
    formula: Formula,
    /// Positive.
    weight: i128,
}

/// What is known of a literal, and since when.
#[derive(Clone, Copy)]
pub struct Known {
    pub holds: bool,
    pub since: usize,
}

/// What gives a formula its value.
#[derive(Default)]
pub struct Evidence {
    /// Literals whose values are enough.
    pub nodes: Vec<Node>,
    /// The positive premises of the conjunctions that fail. They say why just these are all the
    /// instances there are, as `colour(red)` does in a choice among colours.
    pub context: Vec<Node>,
    pub tally: Tally,
    /// When the last of `nodes` became known.
    since: usize,
}

/// The bounds that some evidence puts on a count or a sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub at_least: Option<i128>,
    pub at_most: Option<i128>,
}

impl Evidence {
    fn absorb(&mut self, other: Evidence) {
        self.nodes.extend(other.nodes);
        self.context.extend(other.context);
        self.tally.at_least = self.tally.at_least.or(other.tally.at_least);
        self.tally.at_most = self.tally.at_most.or(other.tally.at_most);
        self.since = self.since.max(other.since);
    }
}

impl Addends {
    /// The elements of a count or a sum.
    pub fn of_sum(weighted: impl IntoIterator<Item = (Formula, i128)>) -> Rc<Addends> {
        let mut offset = 0;
        let mut parts = Vec::new();
        for (mut formula, mut weight) in weighted {
            // To lose some weight where a formula holds is to lose it always, and win it back where not.
            if weight < 0 {
                offset += weight;
                formula = !formula;
                weight = -weight;
            }
            if weight > 0 {
                parts.push(Part { formula, weight });
            }
        }
        Addends::new(parts, Some(offset))
    }

    fn of_equals(formulas: impl IntoIterator<Item = Formula>) -> Rc<Addends> {
        let part = |formula| Part { formula, weight: 1 };
        Addends::new(formulas.into_iter().map(part).collect(), None)
    }

    fn new(parts: Vec<Part>, offset: Option<i128>) -> Rc<Addends> {
        Rc::new(Addends {
            total: parts.iter().map(|part| part.weight).sum(),
            parts,
            offset,
        })
    }
}

impl std::ops::Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        match self {
            Formula::Claim(claim) => Formula::Claim(claim.opposite()),
            Formula::Reached(threshold) => Formula::Missed(threshold),
            Formula::Missed(threshold) => Formula::Reached(threshold),
        }
    }
}

/// Making formulas.
impl Formula {
    pub fn literal(node: Node) -> Formula {
        Formula::Claim(Claim { node, holds: true })
    }

    pub fn constant(value: bool) -> Formula {
        Formula::all([]).is(value)
    }

    /// The formula which says that this one has `value`.
    pub fn is(self, value: bool) -> Formula {
        if value { self } else { !self }
    }

    pub fn all(formulas: impl IntoIterator<Item = Formula>) -> Formula {
        let addends = Addends::of_equals(formulas);
        Formula::counting(addends.total, addends)
    }

    pub fn any(formulas: impl IntoIterator<Item = Formula>) -> Formula {
        Formula::counting(1, Addends::of_equals(formulas))
    }

    fn counting(bound: i128, addends: Rc<Addends>) -> Formula {
        match &addends.parts[..] {
            [only] => only.formula.clone(),
            _ => Formula::Reached(Threshold { addends, bound }),
        }
    }

    pub fn at_least(bound: i128, addends: &Rc<Addends>) -> Formula {
        Formula::Reached(Threshold {
            addends: Rc::clone(addends),
            bound: bound - addends.offset.unwrap_or(0),
        })
    }
}

/// Reading formulas, given what is known of each literal.
impl Formula {
    /// Adds the formula's literals to `found`, once for each time that it has them.
    pub fn collect_nodes(&self, found: &mut Vec<Node>) {
        match self {
            Formula::Claim(claim) => found.push(claim.node),
            Formula::Reached(threshold) | Formula::Missed(threshold) => {
                for part in &threshold.addends.parts {
                    part.formula.collect_nodes(found);
                }
            }
        }
    }

    pub fn value(&self, values: &[Truth]) -> Truth {
        let (plain, is_positive) = match self {
            Formula::Claim(claim) => (values[claim.node], claim.holds),
            Formula::Reached(threshold) => (threshold.value(values), true),
            Formula::Missed(threshold) => (threshold.value(values), false),
        };
        match plain {
            Truth::Open => Truth::Open,
            decided => Truth::of((decided == Truth::True) == is_positive),
        }
    }

    /// Adds to `forced` the claims without which this open formula cannot be as `wanted`.
    pub fn force(&self, wanted: bool, values: &[Truth], forced: &mut Vec<Claim>) {
        match self {
            Formula::Claim(claim) if wanted => forced.push(*claim),
            Formula::Claim(claim) => forced.push(claim.opposite()),
            Formula::Reached(threshold) => threshold.force(wanted, values, forced),
            Formula::Missed(threshold) => threshold.force(!wanted, values, forced),
        }
    }

    /// The earliest evidence that the formula is as `wanted`, if there is any.
    pub fn evidence(
        &self,
        wanted: bool,
        known: &impl Fn(Node) -> Option<Known>,
    ) -> Option<Evidence> {
        match self {
            Formula::Claim(claim) => {
                let Known { holds, since } = known(claim.node)?;
                if (holds == claim.holds) != wanted {
                    return None;
                }
                Some(Evidence {
                    nodes: vec![claim.node],
                    since,
                    ..Evidence::default()
                })
            }
            Formula::Reached(threshold) => threshold.evidence(wanted, known),
            Formula::Missed(threshold) => threshold.evidence(!wanted, known),
        }
    }
}

impl Threshold {
    /// The weight of the parts that must hold for it to be reached, or fail for it to be missed.
    fn needed(&self, to_reach: bool) -> i128 {
        if to_reach {
            self.bound
        } else {
            self.addends.total - self.bound + 1
        }
    }

    fn value(&self, values: &[Truth]) -> Truth {
        let mut to_reach = self.needed(true);
        let mut to_miss = self.needed(false);
        let mut parts = self.addends.parts.iter();

        while to_reach > 0 && to_miss > 0 {
            let Some(part) = parts.next() else {
                return Truth::Open;
            };
            match part.formula.value(values) {
                Truth::True => to_reach -= part.weight,
                Truth::False => to_miss -= part.weight,
                Truth::Open => {}
            }
        }
        Truth::of(to_reach <= 0)
    }

    /// A part is forced if it alone would tip the scale the wrong way.
    fn force(&self, wanted: bool, values: &[Truth], forced: &mut Vec<Claim>) {
        let parts = &self.addends.parts;
        let mut margin = self.needed(!wanted);
        for part in parts {
            if part.formula.value(values) == Truth::of(!wanted) {
                margin -= part.weight;
            }
        }

        for part in parts {
            if part.weight >= margin && part.formula.value(values) == Truth::Open {
                part.formula.force(wanted, values, forced);
            }
        }
    }

    fn evidence(&self, wanted: bool, known: &impl Fn(Node) -> Option<Known>) -> Option<Evidence> {
        let mut offered = Vec::new();
        for part in &self.addends.parts {
            if let Some(evidence) = part.formula.evidence(wanted, known) {
                offered.push((evidence, part.weight));
            }
        }
        offered.sort_by_key(|(evidence, _)| evidence.since);

        let mut whole = Evidence::default();
        let mut needed = self.needed(wanted);
        let mut offered = offered.into_iter();
        while needed > 0 {
            let (evidence, weight) = offered.next()?;
            whole.absorb(evidence);
            needed -= weight;
        }

        match self.addends.offset {
            Some(offset) if wanted => whole.tally.at_least = Some(self.bound + offset),
            Some(offset) => whole.tally.at_most = Some(self.bound + offset - 1),
            None if !wanted && self.bound == self.addends.total => {
                whole.context.extend(self.positive_parts());
            }
            None => {}
        }
        Some(whole)
    }

    fn positive_parts(&self) -> impl Iterator<Item = Node> {
        let parts = self.addends.parts.iter();
        parts.filter_map(|part| match part.formula {
            Formula::Claim(claim) if claim.holds => Some(claim.node),
            _ => None,
        })
    }
}
