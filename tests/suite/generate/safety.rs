//! Mends a statement so that each of its variables gets a value.

use super::vocabulary::{TWO, atom};
use crate::ast::*;

pub fn made_safe(mut statement: Statement) -> Statement {
    if let Head::Literal(head) = &statement.head {
        for conjunction in &mut statement.body {
            bind_head(head, conjunction);
        }
    }

    for conjunction in &mut statement.body {
        mend_conjunction(conjunction);
    }

    if let Head::Choice(choice) = &mut statement.head {
        mend_choice(choice, &statement.body);
    }
    statement
}

/// Puts each of the head's variables into a positive literal, in place of a term that can be spared.
fn bind_head(head: &Literal, conjunction: &mut Conjunction) {
    let is_spare = |term: &&mut Term| term.variable().is_none() || !head.arguments.contains(term);

    for variable in head.variables() {
        if bound_by(conjunction).contains(&variable) {
            continue;
        }
        let term = Term::Variable(variable);
        let mut arguments = conjunction.iter_mut().flat_map(|item| match item {
            Item::Literal(literal) => &mut literal.arguments[..],
            _ => &mut [],
        });
        match arguments.find(is_spare) {
            Some(spare) => *spare = term,
            None => conjunction.insert(0, Item::Literal(atom("p", &[term]))),
        }
    }
}

fn mend_conjunction(conjunction: &mut Conjunction) {
    let scope = Scope::of(conjunction);

    conjunction.retain(|item| match item {
        Item::Compare(left, _, right) => scope.binds(*left) && scope.binds(*right),
        _ => true,
    });

    for item in conjunction {
        match item {
            Item::Literal(_) | Item::Constant(_) | Item::Compare(..) => {}
            Item::Not(literal) | Item::Inspect(literal, _) => scope.mend_literal(literal),
            Item::Aggregate(aggregate) => {
                for guard in aggregate.left.iter_mut().chain(&mut aggregate.right) {
                    scope.mend(&mut guard.term);
                }
                scope.mend_collection(&mut aggregate.collection);
            }
            Item::Assign(_, collection) => scope.mend_collection(collection),
            Item::Conditional(_, conditional) => scope.mend_conditional(conditional),
        }
    }
}

/// A head may use only what every conjunction binds.
fn mend_choice(choice: &mut Choice, body: &[Conjunction]) {
    let mut scope = Scope::of(&body[0]);
    for conjunction in body {
        let bound = bound_by(conjunction);
        scope.bound.retain(|variable| bound.contains(variable));
    }

    for bound in choice.at_least.iter_mut().chain(&mut choice.at_most) {
        scope.mend(bound);
    }
    for option in &mut choice.options {
        scope.mend_conditional(option);
    }
}

/// The variables that have values at some place in a statement.
#[derive(Clone)]
struct Scope {
    bound: Vec<Variable>,
}

impl Scope {
    /// The result of an assignment is left out, since its own elements cannot use it.
    fn of(conjunction: &[Item]) -> Scope {
        let binders = conjunction.iter().filter_map(Item::binder);
        Scope {
            bound: binders.flat_map(Literal::variables).collect(),
        }
    }

    fn binds(&self, term: Term) -> bool {
        term.variable().is_none_or(|one| self.bound.contains(&one))
    }

    /// Replaces a variable that has no value by the one bound last, or else by a number.
    fn mend(&self, term: &mut Term) {
        if !self.binds(*term) {
            *term = self.bound.last().map_or(TWO, |&last| Term::Variable(last));
        }
    }

    fn mend_literal(&self, literal: &mut Literal) {
        for term in &mut literal.arguments {
            self.mend(term);
        }
    }

    /// Mends a condition, and returns the scope of what stands before its `:`.
    fn enter(&self, condition: &mut Condition) -> Scope {
        let mut inner = self.clone();
        for literal in &condition.present {
            inner.bound.extend(literal.variables());
        }
        for literal in &mut condition.absent {
            inner.mend_literal(literal);
        }
        inner
    }

    fn mend_conditional(&self, conditional: &mut Conditional) {
        let inner = self.enter(&mut conditional.condition);
        inner.mend_literal(&mut conditional.literal);
    }

    fn mend_collection(&self, collection: &mut Collection) {
        for element in &mut collection.elements {
            let inner = self.enter(&mut element.condition);
            for term in &mut element.tuple {
                inner.mend(term);
            }
        }
    }
}
