//! Copies plain facts and table rows from the program into their relations.

use hashbrown::HashMap;

use super::added::Origin;
use super::conclusions::{Conclusions, Layout};
use super::inserter::Inserter;
use crate::engine::storage::BATCH;
use crate::engine::view::View;
use crate::error::Result;
use crate::program::StatementId;
use crate::program::facts::Facts;
use crate::program::predicate::{Literal, PredicateId};
use crate::program::term::Term;

pub fn add_facts(
    view: &mut View<'_>,
    inserter: &mut Inserter,
    predicate: PredicateId,
) -> Result<()> {
    let program = view.program;
    let schedule = view.schedule;
    for block in schedule.blocks(predicate) {
        let block = Block {
            facts: program.block(block.source, block.block),
            constants: program.constants_for(block.source),
            dropped: schedule.holes(predicate),
        };
        block.add(view, inserter)?;
    }
    for fact in schedule.supposed(predicate) {
        add_supposed(view, inserter, fact)?;
    }
    Ok(())
}

fn add_supposed(view: &mut View<'_>, inserter: &mut Inserter, fact: &Literal) -> Result<()> {
    let layout = Layout {
        arity: fact.arguments.len(),
        existential: 0,
    };
    view.store(1, layout.arity, StatementId::QUESTION)?;
    view.relation_mut(fact.signed).prepare_to_add(1);

    let mut batch = Conclusions::default();
    batch.push_fact(fact.arguments.iter().copied());
    let origin = Origin::Facts(&[StatementId::QUESTION]);
    inserter.insert(view.relations, fact.signed, &batch, layout, origin);
    Ok(())
}

/// The facts of one predicate in one source.
struct Block<'b> {
    facts: &'b Facts,
    /// The values of `#const`, if they apply.
    constants: Option<&'b HashMap<Term, Term>>,
    dropped: &'b [StatementId],
}

impl Block<'_> {
    fn add(&self, view: &mut View<'_>, inserter: &mut Inserter) -> Result<()> {
        let facts = self.facts;
        let Some(&first) = facts.ids.first() else {
            return Ok(());
        };
        view.store(facts.ids.len(), facts.arity, first)?;
        view.relation_mut(facts.signed)
            .prepare_to_add(facts.ids.len());

        let layout = Layout {
            arity: facts.arity,
            existential: 0,
        };
        let mut batch = Conclusions::default();
        let mut statements = Vec::new();
        let mut kept = facts
            .iter()
            .filter(|(id, _)| self.dropped.binary_search(id).is_err())
            .peekable();

        while kept.peek().is_some() {
            view.budget.check()?;
            batch.clear();
            statements.clear();
            for (statement, arguments) in kept.by_ref().take(BATCH) {
                batch.push_fact(arguments.iter().map(|&term| self.value_of(term)));
                statements.push(statement);
            }
            inserter.insert(
                view.relations,
                facts.signed,
                &batch,
                layout,
                Origin::Facts(&statements),
            );
        }
        Ok(())
    }

    #[inline]
    fn value_of(&self, term: Term) -> Term {
        let defined = self.constants.and_then(|constants| constants.get(&term));
        defined.copied().unwrap_or(term)
    }
}
