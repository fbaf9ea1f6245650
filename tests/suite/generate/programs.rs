//! Strategies for whole programs, which are safe, have strata and repeat no statement.

use proptest::prelude::*;
use proptest::sample::select;

use super::chance::{some, thinned};
use super::mix::{Aggregation, Mix};
use super::statements::Statements;
use super::vocabulary::Vocabulary;
use crate::ast::{Program, Statement};
use crate::reference::{Literals, Rule, first_on_cycle, first_unfit, ground, needs_final_values};

/// Programs over two to seven atoms. They have variables only to take the value of an aggregate.
pub fn ground_programs(mix: Mix) -> BoxedStrategy<Program> {
    let mut all = Vec::new();
    for atoms in 2..=7 {
        let numbered = |predicates| Vocabulary::Numbered { atoms, predicates };
        let plain = Vocabulary::Propositions { atoms };
        for vocabulary in [plain, plain, numbered(1), numbered(3)] {
            let statements = Statements { vocabulary, mix };
            let facts = some(0..=atoms / 2 + 1, statements.facts());
            let rules = some(1..=3 * atoms / 2 + 2, statements.rules());
            all.push(programs(statements, facts, rules));
        }
    }
    one_of(all)
}

/// Programs over the numbers 1 to 3.
pub fn programs_with_variables(mix: Mix) -> BoxedStrategy<Program> {
    let statements = Statements {
        vocabulary: Vocabulary::Relations,
        mix,
    };
    let facts = some(3..=11, statements.facts());
    let rules = some(2..=5, statements.rules());
    programs(statements, facts, rules)
}

pub fn any_program(mix: Mix) -> BoxedStrategy<Program> {
    one_of(vec![ground_programs(mix), programs_with_variables(mix)])
}

/// Cuts programs short until at most `most` of their literals are `open`, so that the reference can
/// try every hypothesis on those.
pub fn small(
    programs: BoxedStrategy<Program>,
    most: usize,
    open: fn(&[Rule]) -> Literals,
) -> BoxedStrategy<Program> {
    let cut = move |mut program: Program| {
        while open(&ground(&program)).len() > most {
            program.statements.pop();
        }
        program
    };
    programs.prop_map(cut).boxed()
}

/// The same statements in another order.
pub fn shuffled(program: &Program, seed: u64) -> Program {
    let mut program = program.clone();
    fastrand::Rng::with_seed(seed).shuffle(&mut program.statements);
    program
}

/// A failing program shrinks within its own kind, since one of another kind would be unrelated.
fn one_of(kinds: Vec<BoxedStrategy<Program>>) -> BoxedStrategy<Program> {
    select(kinds).prop_ind_flat_map(|kind| kind).boxed()
}

fn programs(
    statements: Statements,
    facts: impl Strategy<Value = Vec<Statement>> + 'static,
    rules: impl Strategy<Value = Vec<Statement>> + 'static,
) -> BoxedStrategy<Program> {
    let mix = statements.mix;
    let parts = (
        facts,
        rules,
        some(0..=mix.choices, statements.choice_rules()),
        some(0..=mix.aggregates, statements.aggregate_rules()),
        some(0..=mix.constraints, statements.constraints()),
    );
    let all = parts.prop_map(|parts| <[_; 5]>::from(parts).concat());
    thinned(all.prop_shuffle())
        .prop_map(move |all| acceptable(all, mix))
        .boxed()
}

/// Leaves out repeated statements, and those that would leave the program without strata.
fn acceptable(statements: Vec<Statement>, mix: Mix) -> Program {
    let mut program = Program::default();
    for statement in statements {
        if !program.statements.contains(&statement) {
            program.statements.push(statement);
        }
    }

    let first_to_go = |program: &Program| match mix.aggregation {
        Aggregation::Stratified => first_on_cycle(program, needs_final_values),
        Aggregation::Recursive => first_unfit(program),
    };
    while let Some(position) = first_to_go(&program) {
        program.statements.remove(position);
    }
    program
}
