//! Gives each node a literal. A node that only repeats or denies another shares its variable, as the
//! two sides of every plain choice do.

use hashbrown::HashSet;

use super::circuit::Circuit;
use super::solver::Lit;
use crate::ground::{Node, Premise, Rules};
use crate::syntax::ast::Sign;

/// A node that holds exactly where `original` has `value`.
#[derive(Clone, Copy)]
struct Echo {
    node: Node,
    original: Node,
    value: bool,
}

/// For each node. The hypotheses on `loose` need not be borne out.
pub fn literals(rules: &Rules, loose: &[Node], circuit: &mut Circuit) -> Vec<Lit> {
    let is_fact: Vec<_> = rules
        .nodes()
        .iter()
        .map(|node| rules.is_fact(node))
        .collect();
    let loose: HashSet<_> = loose.iter().copied().collect();
    let mut literals = vec![None; is_fact.len()];
    let mut is_visited = vec![false; is_fact.len()];

    let mut chain = Vec::new();
    for mut node in rules.nodes().iter() {
        // A chain of echoes ends at a node that is none, that has its literal, or that is on the chain.
        while !std::mem::replace(&mut is_visited[node], true)
            && let Some(echo) = echo(node, rules, &is_fact, &loose)
        {
            chain.push(echo);
            node = echo.original;
        }

        let mut literal = *literals[node].get_or_insert_with(|| match rules.deriving(node) {
            [] => circuit.constant(false),
            _ if is_fact[node] => circuit.constant(true),
            _ => circuit.input(),
        });
        while let Some(echo) = chain.pop() {
            literal = *literals[echo.node].get_or_insert(literal.is(echo.value));
        }
    }
    literals.into_iter().flatten().collect()
}

/// A node is one if it has a single conjunction, with a single premise that is no fact.
fn echo(node: Node, rules: &Rules, is_fact: &[bool], loose: &HashSet<Node>) -> Option<Echo> {
    let &[conjunction] = rules.deriving(node) else {
        return None;
    };
    let mut premises = rules.premises(conjunction).filter(|&one| match one {
        Premise::Literal(Sign::Plain, premise) => !is_fact[premise],
        _ => true,
    });
    let (Some(Premise::Literal(sign, original)), None) = (premises.next(), premises.next()) else {
        return None;
    };

    if sign != Sign::Plain && loose.contains(&original) {
        return None;
    }
    Some(Echo {
        node,
        original,
        value: sign != Sign::Not,
    })
}
