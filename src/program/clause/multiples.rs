//! `half(X) :- p(2*X).` has no instance for `p(3)`, as in clingo. But in `q(X), p(2*X)`, `X` may
//! be 1.5, in whichever order a join takes the two. So the first kind of product is marked.

use super::binding::Readiness;
use super::item::Item;
use super::whole::Clause;
use crate::syntax::ast::Operator;

impl Clause {
    /// Makes an [`Operator::Multiple`] of each product that has to be solved for a variable.
    pub fn mark_multiples(&mut self) {
        if !self
            .items
            .iter()
            .flat_map(Item::with_nested)
            .any(is_product)
        {
            return;
        }

        let mut items = std::mem::take(&mut self.items);
        let mut bound = self.constants();
        self.mark_among(&mut items, &mut bound);
        for item in &mut items {
            if let Item::Aggregate(aggregate) = item {
                for element in &mut aggregate.elements {
                    self.mark_among(&mut element.items, &mut bound);
                }
            }
        }
        self.items = items;
    }

    /// Binds what can be bound without solving a product, then solves those that can be, and so on.
    fn mark_among(&self, items: &mut [Item], bound: &mut [bool]) {
        loop {
            let before = bound.to_vec();
            let forwards = items.iter().filter(|item| !is_unsolved(item, &before));
            self.bind_all(forwards, bound);
            if *bound != *before {
                continue;
            }

            let mut has_marked = false;
            for item in items.iter_mut() {
                if is_unsolved(item, bound) && self.readiness(item, bound) == Readiness::Binds {
                    mark(item, bound);
                    has_marked = true;
                }
            }
            if !has_marked {
                return;
            }
        }
    }
}

fn is_product(item: &Item) -> bool {
    matches!(item, Item::Calculate { operator, .. } if *operator == Operator::Multiply)
}

fn is_unsolved(item: &Item, bound: &[bool]) -> bool {
    let Item::Calculate { operands, .. } = item else {
        return false;
    };
    is_product(item) && operands.iter().any(|&slot| !bound[slot])
}

/// Also puts the factor first.
fn mark(product: &mut Item, bound: &[bool]) {
    if let Item::Calculate {
        operator, operands, ..
    } = product
    {
        *operator = Operator::Multiple;
        operands.sort_by_key(|&slot| !bound[slot]);
    }
}
