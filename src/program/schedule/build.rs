//! Makes the schedule of a whole program.

use hashbrown::HashSet;

use super::occurrences::Occurrences;
use super::order::Order;
use super::parts::Parts;
use super::whole::Schedule;
use crate::program::clause::{ClauseId, Form, SlotKind};
use crate::program::dispatch::Dispatch;
use crate::program::sorted_lists::SortedLists;
use crate::program::term::Terms;
use crate::program::{Program, StatementId, strata};
use crate::syntax::ast::Statement;

impl Schedule {
    pub fn new(program: &Program, terms: &Terms) -> Schedule {
        let mut parts = Parts::default();
        for (place, source) in program.outline.places() {
            let dropped = Vec::from_iter(program.dropped_from(program.source(source)));
            parts.add_source(program, source, place, &dropped);
        }
        parts.holes.sort_unstable();
        parts.features.sort_unstable();

        let count = program.predicates.len();
        let arcs = parts
            .clauses()
            .flat_map(|id| strata::arcs(program.clause(id)));
        let mut schedule = Schedule {
            components: Order::new(count, arcs),
            blocks: SortedLists::new(count, parts.blocks.iter().copied()),
            holes: SortedLists::new(count, parts.holes.iter().copied()),
            rules: SortedLists::new(count, parts.rules.iter().copied()),
            features: SortedLists::new(count, parts.features.iter().copied()),
            constants_version: program.constants_version,
            ..Schedule::default()
        };

        schedule.index(program, &parts);
        schedule.set_directives(program, parts.directives);
        schedule.set_pins(program, terms, parts.pins);
        schedule
    }

    /// Makes the heads and the body literals of the rules quick to find.
    fn index(&mut self, program: &Program, parts: &Parts) {
        let together = |one, other| self.components.together(one, other);
        let mut found = Occurrences::default();
        for id in parts.clauses() {
            found.add_head_and_defaults(program, id);
            found.add_recursive(program, id, &together);
        }

        let count = program.predicates.len();
        self.heads = Dispatch::new(count, found.heads);
        self.recursive = Dispatch::new(count, found.recursive);
        self.counted = Dispatch::new(count, found.counted);
        self.defaults = Dispatch::new(count, found.defaults);
    }

    /// Puts these directives, which come in order, in the place of all others, and returns those.
    pub(super) fn set_directives(
        &mut self,
        program: &Program,
        directives: Vec<StatementId>,
    ) -> Vec<StatementId> {
        let mut shown: Option<HashSet<_>> = None;
        let mut patterns = Vec::new();
        self.descriptions.clear();

        for written in directives.iter().filter_map(|&id| program.written(id)) {
            if let Statement::ShowPredicate(signature) = &written.statement {
                let shown = shown.get_or_insert_default();
                if let Some(one) = signature {
                    shown.extend(program.predicates.find(one.negative, &one.name, one.arity));
                }
            }
            for id in written.clauses.iter() {
                let clause = program.clause(id);
                match clause.form {
                    Form::Pattern => self.descriptions.push(id),
                    Form::Pin(_) if !clause.is_ground => patterns.push(id),
                    _ => {}
                }
            }
        }

        self.shown = shown;
        self.patterns = by_precedence(program, patterns);
        std::mem::replace(&mut self.directives, directives)
    }
}

/// The narrower pattern wins, and between equals the later.
fn by_precedence(program: &Program, mut patterns: Vec<ClauseId>) -> Vec<ClauseId> {
    let is_open =
        |kind: &&SlotKind| matches!(kind, SlotKind::Variable(..) | SlotKind::Anonymous(_));
    patterns.reverse();
    patterns.sort_by_key(|&id| program.clause(id).slots.iter().filter(is_open).count());
    patterns
}
