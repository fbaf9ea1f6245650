//! Lowers a whole conjunction of a body.

use super::context::Context;
use super::slots::Builder;
use crate::syntax::Fault;
use crate::syntax::ast::Item;

impl Builder {
    /// Variables outside braces are global, so all that stands outside them is lowered first.
    /// Conditional literals come last, since a witness may need all that gives those their values.
    pub fn conjunction(&mut self, items: &[Item], cx: &mut Context<'_>) -> Result<(), Fault> {
        let mut aggregates = Vec::new();
        for item in items {
            match item {
                Item::Literal(literal) => self.literal(literal, cx)?,
                Item::Aggregate(sign, aggregate) => {
                    aggregates.push((*sign, aggregate, self.guards(aggregate, cx)?));
                }
                Item::Conditional(..) => {}
            }
        }

        for (sign, aggregate, guards) in aggregates {
            self.aggregate(sign, aggregate, guards, cx)?;
        }
        for item in items {
            if let Item::Conditional(element, span) = item {
                self.conditional(element, *span, cx)?;
            }
        }
        Ok(())
    }
}
