//! The literals of a model that keep another out of it: `off`, for `go :- not off.`

use hashbrown::HashSet;

use crate::engine::{Entry, Reading, View};
use crate::error::Result;
use crate::program::clause::{Item, Pattern};
use crate::program::predicate::{Literal, Role};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// How many absent literals are looked at for one question.
const MOST_ABSENT: usize = 200;

/// Looks at the instances for `absent` that fail only by `not`, and goes on through the premises
/// that are absent too, as far as the head determines them.
pub fn blockers(view: &mut View<'_>, absent: &Literal) -> Result<Vec<Entry>> {
    let mut found = Vec::new();
    let mut seen = HashSet::new();
    let mut waiting = vec![absent.clone()];

    while seen.len() < MOST_ABSENT
        && let Some(literal) = waiting.pop()
    {
        if seen.insert(literal.clone()) {
            add_denied(view, &literal, &mut found)?;
            waiting.extend(absent_premises(view, &literal));
        }
    }
    Ok(found)
}

/// Adds the literals of the model that stand under `not` in an instance for `head`.
fn add_denied(view: &mut View<'_>, head: &Literal, denied: &mut Vec<Entry>) -> Result<()> {
    let mut walk = view.instances_with_head(head, Reading::Positive);
    while let Some(found) = walk.next()? {
        for item in &found.clause.items {
            // That a choice rule left an atom out is no fault of its premises.
            if let Item::Literal(Sign::Not, pattern) = item
                && !matches!(
                    found.view.program.predicates[pattern.signed].role,
                    Role::Skip(_)
                )
            {
                denied.extend(found.view.entry_of(pattern, found.frame));
            }
        }
    }
    Ok(())
}

fn absent_premises(view: &View<'_>, head: &Literal) -> Vec<Literal> {
    let mut absent = Vec::new();
    let candidates = view.schedule.heads.candidates(head.signed, &head.arguments);
    for candidate in candidates.iter() {
        let clause = view.program.clause(candidate.clause);
        if clause.head.signed != head.signed {
            continue;
        }
        let Some(frame) = clause.unify(&clause.head, &head.arguments, view.terms) else {
            continue;
        };

        let premises = clause.items.iter().filter_map(Item::positive);
        let determined = premises.filter_map(|premise| ground(premise, &frame));
        absent.extend(determined.filter(|premise| view.entry(premise).is_none()));
    }
    absent
}

fn ground(pattern: &Pattern, frame: &[Option<Term>]) -> Option<Literal> {
    let arguments = pattern.slots.iter().map(|&slot| frame[slot]);
    Some(Literal {
        signed: pattern.signed,
        arguments: arguments.collect::<Option<_>>()?,
    })
}
