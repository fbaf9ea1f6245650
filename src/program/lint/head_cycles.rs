//! Disjunctive heads are shifted to normal rules. That keeps the answer sets unless two atoms of
//! one head support each other.

use std::collections::BTreeSet;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};
use indexmap::IndexSet;

use super::report::{apart_or_together, first_few};
use crate::error::Diagnostic;
use crate::graph::{ComponentId, Components};
use crate::program::clause::{Clause, ClauseId, Form, Item};
use crate::program::predicate::Signed;
use crate::program::schedule::{Amendment, Feature, Schedule};
use crate::program::{Program, StatementId};
use crate::syntax::ast::{Head, Statement};
use crate::words::number;

/// The rules whose heads may have a cycle, judging by predicates.
pub fn head_cycles(program: &Program, schedule: &Schedule) -> Vec<StatementId> {
    among(program, schedule.all_clauses())
}

/// As [`head_cycles`], but only where an amendment may have made one. A loop lies within one
/// component, and so does the rule that closes it.
pub fn after(program: &Program, schedule: &Schedule, amendment: &Amendment) -> Vec<StatementId> {
    let mut stages = BTreeSet::new();
    for clause in amendment.entering.clauses().map(|id| program.clause(id)) {
        let head = clause.head.signed;
        let mut bodies = clause.positives();
        if clause.form == Form::Disjunction
            || bodies.any(|body| schedule.together(head, body.signed))
        {
            stages.insert(schedule.components.of(head.predicate()));
        }
    }

    stages.retain(|&stage| {
        schedule.has_feature(schedule.components.members(stage), Feature::Shifted)
    });

    let components = stages
        .iter()
        .map(|&stage| schedule.components.members(stage));
    among(
        program,
        components.flat_map(|members| schedule.clauses_of(members)),
    )
}

/// The rules whose heads may have a cycle that lies among `clauses`, in order.
fn among(program: &Program, clauses: impl Iterator<Item = ClauseId> + Clone) -> Vec<StatementId> {
    let clauses = clauses.map(|id| program.clause(id));
    let shifted = clauses
        .clone()
        .filter(|clause| clause.form == Form::Disjunction);
    let mut rules = program.in_order(shifted.map(|clause| clause.statement).collect());
    if rules.is_empty() {
        return rules;
    }

    let loops = Loops::new(clauses);
    rules.retain(|&rule| {
        let written = program.written(rule).expect("a rule has its syntax");
        loops.join_a_head(program, program.clauses_of(written))
    });
    rules
}

/// For each relation on a cycle of positive dependencies, its component of that graph.
struct Loops(HashMap<Signed, ComponentId>);

impl Loops {
    fn new<'p>(clauses: impl Iterator<Item = &'p Clause>) -> Loops {
        let mut relations = IndexSet::<Signed, DefaultHashBuilder>::default();
        let mut arcs = Vec::new();
        for clause in clauses {
            for body in clause.positives() {
                let (from, _) = relations.insert_full(clause.head.signed);
                let (to, _) = relations.insert_full(body.signed);
                arcs.push((from, to));
            }
        }

        let components = Components::new(relations.len(), arcs.iter().copied());
        let mut cyclic = HashMap::new();
        for (from, to) in arcs {
            if components.together(from, to) {
                cyclic.insert(relations[from], components.of(from));
            }
        }
        Loops(cyclic)
    }

    /// Whether one loop may have two atoms of the head that was shifted to `clauses`.
    fn join_a_head(&self, program: &Program, clauses: &[Clause]) -> bool {
        let mut seen = HashSet::new();
        for clause in clauses.iter().filter(|one| one.form == Form::Disjunction) {
            let Some(component) = self.0.get(&clause.head.signed) else {
                continue;
            };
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

/// What shifting may do to the answer sets. A condition in a head may itself lie on the cycle, and
/// clingo then asks more of the atom than that no other alternative holds.
fn effect(program: &Program, rules: &[StatementId]) -> &'static str {
    let has_condition = |&rule: &StatementId| match program.written(rule).map(|one| &one.statement)
    {
        Some(Statement::Rule(Head::Disjunction(elements), _)) => {
            elements.iter().any(|one| !one.condition.is_empty())
        }
        _ => false,
    };
    if rules.iter().any(has_condition) {
        "lose answer sets, or gain some"
    } else {
        "lose answer sets"
    }
}

pub fn warnings(program: &Program, rules: &[StatementId]) -> Vec<Diagnostic> {
    let each = |&rule: &StatementId| {
        let message = format!(
            "atoms of this head may support each other (a head cycle), so shifting it may {}",
            effect(program, &[rule])
        );
        program.about(rule, message)
    };
    let all = |rules: &[StatementId]| {
        let message = format!(
            "in {} rules, atoms of the head may support each other (a head cycle), so shifting may {}: {}",
            number(rules.len()),
            effect(program, rules),
            first_few(rules, |&rule| program.location(rule).to_string())
        );
        program.about(rules[0], message)
    };
    apart_or_together(rules, each, all)
}
