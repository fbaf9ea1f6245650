//! Disjunctive heads are shifted to normal rules. That keeps the answer sets unless two atoms of
//! one head support each other.

use hashbrown::HashSet;

use super::report::{apart_or_together, first_few};
use crate::error::Diagnostic;
use crate::graph::{ComponentId, Components};
use crate::program::clause::{Clause, Form, Item};
use crate::program::predicate::Signed;
use crate::program::schedule::Schedule;
use crate::program::{Program, StatementId};
use crate::words::number;

/// The rules whose heads may have a cycle, judging by predicates.
pub fn head_cycles(program: &Program, schedule: &Schedule) -> Vec<StatementId> {
    let mut clauses = schedule.all_clauses().map(|id| program.clause(id));
    if !clauses.any(|clause| clause.form == Form::Disjunction) {
        return Vec::new();
    }
    let loops = Loops::new(program, schedule);
    program
        .active()
        .filter(|written| loops.join_a_head(program, program.clauses_of(written)))
        .map(|written| written.id)
        .collect()
}

/// The components of the graph of positive dependencies.
struct Loops {
    components: Components<Signed>,
    cyclic: HashSet<ComponentId>,
}

impl Loops {
    fn new(program: &Program, schedule: &Schedule) -> Loops {
        let mut arcs = Vec::new();
        for id in schedule.all_clauses() {
            let clause = program.clause(id);
            for body in clause.items.iter().filter_map(Item::positive) {
                arcs.push((clause.head.signed, body.signed));
            }
        }

        let components = Components::new(2 * program.predicates.len(), arcs.iter().copied());
        let mut cyclic = HashSet::new();
        for (from, to) in arcs {
            if components.together(from, to) {
                cyclic.insert(components.of(from));
            }
        }
        Loops { components, cyclic }
    }

    /// Whether one loop may have two atoms of the head that was shifted to `clauses`.
    fn join_a_head(&self, program: &Program, clauses: &[Clause]) -> bool {
        let mut seen = HashSet::new();
        for clause in clauses {
            let component = self.components.of(clause.head.signed);
            if clause.form != Form::Disjunction || !self.cyclic.contains(&component) {
                continue;
            }
            // One conditional element can stand for several atoms.
            let mut rivals = clause.items.iter().filter_map(Item::default);
            let is_several = rivals.any(|rival| !program.predicates.is_visible(rival.signed));
            if is_several || !seen.insert(component) {
                return true;
            }
        }
        false
    }
}

pub fn warnings(program: &Program, rules: &[StatementId]) -> Vec<Diagnostic> {
    let each = |&rule: &StatementId| {
        let message = "atoms of this head may support each other (a head cycle), so shifting it may lose answer sets";
        program.about(rule, message.to_owned())
    };
    let all = |rules: &[StatementId]| {
        let message = format!(
            "in {} rules, atoms of the head may support each other (a head cycle), so shifting may lose answer sets: {}",
            number(rules.len()),
            first_few(rules, |&rule| program.location(rule).to_string())
        );
        program.about(rules[0], message)
    };
    apart_or_together(rules, each, all)
}
