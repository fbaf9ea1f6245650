//! From a program to ground rules, by trying every value for every variable.

use std::collections::{BTreeMap, BTreeSet};

use super::aggregates::{Aggregate, Bindings, Guard, Member, Recursion, possible_totals, relates};
use super::hidden::{rival, violation};
use super::rules::{Item, Rule};
use super::strata::own_predicates;
use crate::ast::{self, Function, Polarity, Relation, Symbol, Term, Variable, bound_by, joined};

/// What a literal's variables range over. An assignment can give a head other arguments, so no
/// body may read such a head through a variable.
const DOMAIN: [i64; 3] = [1, 2, 3];

/// An instance of a conjunction.
struct Instance<'p> {
    bindings: Bindings,
    /// Each with what it is an instance of.
    items: Vec<(Item, &'p ast::Item)>,
}

impl Instance<'_> {
    /// Its items in a rule for `head`. Whether an aggregate is recursive depends on that.
    fn body(&self, program: &ast::Program, head: Option<&ast::Literal>) -> Vec<Item> {
        let mut body = Vec::new();
        for (mut item, written) in self.items.iter().cloned() {
            if let (Item::Aggregate(aggregate), Some(head)) = (&mut item, head) {
                let own = own_predicates(program, written, head);
                if !own.is_empty() {
                    aggregate.recursion = Some(Recursion::of(written, own));
                }
            }
            body.push(item);
        }
        body
    }
}

/// The ground rules of one statement: for each head, the disjunction of its instances.
#[derive(Default)]
struct Bodies(BTreeMap<String, Vec<Vec<Item>>>);

impl Bodies {
    fn add(&mut self, head: String, conjunction: Vec<Item>) {
        let body = self.0.entry(head).or_default();
        if !body.contains(&conjunction) {
            body.push(conjunction);
        }
    }
}

/// One ground rule for each statement and ground head.
pub fn ground(program: &ast::Program) -> Vec<Rule> {
    ground_without(program, &BTreeSet::new())
}

/// As [`ground`], without the statements at some positions. The others keep their lines.
pub fn ground_without(program: &ast::Program, dropped: &BTreeSet<usize>) -> Vec<Rule> {
    let lines = (1..=program.statements.len()).filter(|line| !dropped.contains(&(line - 1)));
    let rest = ast::Program {
        statements: lines
            .clone()
            .map(|line| program.statements[line - 1].clone())
            .collect(),
    };

    let mut rules = Vec::new();
    for (statement, line) in rest.statements.iter().zip(lines) {
        let Bodies(bodies) = ground_statement(&rest, statement, line);
        for (head, body) in bodies {
            rules.push(Rule { head, body, line });
        }
    }
    rules
}

fn ground_statement(program: &ast::Program, statement: &ast::Statement, line: usize) -> Bodies {
    let mut bodies = Bodies::default();
    for instance in statement.body.iter().flat_map(|items| instances(items)) {
        let violation = || violation(line, &shared(statement, &instance.bindings));
        match &statement.head {
            ast::Head::Literal(head) => {
                bodies.add(
                    literal(head, &instance.bindings),
                    instance.body(program, Some(head)),
                );
            }
            ast::Head::Constraint => bodies.add(violation(), instance.body(program, None)),
            ast::Head::Choice(choice) => {
                add_options(program, choice, &instance, &mut bodies);
                if let Some(out_of_bounds) = out_of_bounds(choice, &instance.bindings) {
                    bodies.add(
                        violation(),
                        [instance.body(program, None), vec![out_of_bounds]].concat(),
                    );
                }
            }
        }
    }
    bodies
}

/// The variables that every conjunction has tell the instances of a constraint apart.
fn shared(statement: &ast::Statement, bindings: &Bindings) -> Bindings {
    let mut shared = bindings.clone();
    for conjunction in &statement.body {
        let bound = bound_by(conjunction);
        shared.retain(|variable, _| bound.contains(variable));
    }
    shared
}

/// `{ a : C } :- B.` is `a :- B, C, not a'.` and `a' :- B, C, not a.`
fn add_options(
    program: &ast::Program,
    choice: &ast::Choice,
    instance: &Instance<'_>,
    bodies: &mut Bodies,
) {
    for option in &choice.options {
        for local in local_bindings(&option.condition, &instance.bindings) {
            let Member {
                present, absent, ..
            } = member(&option.condition, &local);
            let mut body = instance.body(program, Some(&option.literal));
            body.extend(present.into_iter().map(Item::Literal));
            body.extend(absent.into_iter().map(Item::Not));

            let chosen = literal(&option.literal, &local);
            let left_out = rival(&chosen);
            let unless = |other: &String| [body.clone(), vec![Item::Not(other.clone())]].concat();
            bodies.add(chosen.clone(), unless(&left_out));
            bodies.add(left_out, unless(&chosen));
        }
    }
}

/// The item that holds where too few or too many literals are chosen, if the choice has bounds.
fn out_of_bounds(choice: &ast::Choice, bindings: &Bindings) -> Option<Item> {
    let mut guards = Vec::new();
    if let Some(bound) = choice.at_least {
        guards.push(Guard::Right(Relation::AtLeast, symbol(bound, bindings)));
    }
    if let Some(bound) = choice.at_most {
        guards.push(Guard::Right(Relation::AtMost, symbol(bound, bindings)));
    }
    if guards.is_empty() {
        return None;
    }

    let mut members = Vec::new();
    for option in &choice.options {
        for local in local_bindings(&option.condition, bindings) {
            let mut member = member(&option.condition, &local);
            member.tuple = literal(&option.literal, &local);
            member.present.push(member.tuple.clone());
            members.push(member);
        }
    }

    Some(Item::Aggregate(Box::new(Aggregate {
        polarity: Polarity::Not,
        function: Function::Count,
        members,
        guards,
        text: None,
        recursion: None,
        bindings: bindings.clone(),
    })))
}

/// The instances of a conjunction whose comparisons hold.
fn instances(conjunction: &[ast::Item]) -> Vec<Instance<'_>> {
    let binders = conjunction.iter().filter_map(ast::Item::binder);
    let mut all = extensions(&Bindings::new(), binders);

    for item in conjunction {
        match item {
            ast::Item::Compare(left, relation, right) => all.retain(|bindings| {
                relates(symbol(*left, bindings), *relation, symbol(*right, bindings))
            }),
            ast::Item::Assign(variable, collection) => {
                let mut totals = BTreeSet::new();
                for bindings in &all {
                    let members = members(collection, bindings);
                    totals.extend(possible_totals(collection.function, &members));
                }
                all = with_each(all, *variable, &Vec::from_iter(totals));
            }
            _ => {}
        }
    }

    let instance = |bindings: Bindings| {
        let items = conjunction
            .iter()
            .filter_map(|one| Some((item(one, &bindings)?, one)));
        Instance {
            items: items.collect(),
            bindings,
        }
    };
    all.into_iter().map(instance).collect()
}

/// Every way to give values to the variables of `binders` that have none.
fn extensions<'a>(
    bindings: &Bindings,
    binders: impl Iterator<Item = &'a ast::Literal>,
) -> Vec<Bindings> {
    let mut all = vec![bindings.clone()];
    for variable in binders.flat_map(ast::Literal::variables) {
        if !all[0].contains_key(&variable) {
            all = with_each(all, variable, &DOMAIN.map(Symbol::Number));
        }
    }
    all
}

fn local_bindings(condition: &ast::Condition, global: &Bindings) -> Vec<Bindings> {
    extensions(global, condition.present.iter())
}

/// Each of `all`, extended by each of `values` for `variable`.
fn with_each(all: Vec<Bindings>, variable: Variable, values: &[Symbol]) -> Vec<Bindings> {
    let mut extended = Vec::new();
    for mut bindings in all {
        for &value in values {
            bindings.insert(variable, value);
            extended.push(bindings.clone());
        }
    }
    extended
}

/// A comparison leaves no item, since it has chosen the instances.
fn item(item: &ast::Item, bindings: &Bindings) -> Option<Item> {
    let aggregate = |polarity, function, members, guards| {
        Item::Aggregate(Box::new(Aggregate {
            polarity,
            function,
            members,
            guards,
            text: Some(item.to_string()),
            recursion: None,
            bindings: bindings.clone(),
        }))
    };
    let equals = |total| vec![Guard::Right(Relation::Equal, total)];

    Some(match item {
        ast::Item::Compare(..) => return None,
        ast::Item::Literal(one) => Item::Literal(literal(one, bindings)),
        ast::Item::Not(one) => Item::Not(literal(one, bindings)),
        ast::Item::Inspect(one, values) => Item::Inspect(literal(one, bindings), values.clone()),
        ast::Item::Constant(value) => Item::Constant(*value),
        ast::Item::Aggregate(written) => aggregate(
            written.polarity,
            written.collection.function,
            members(&written.collection, bindings),
            guards(written, bindings),
        ),
        ast::Item::Assign(variable, collection) => aggregate(
            Polarity::Plain,
            collection.function,
            members(collection, bindings),
            equals(bindings[variable]),
        ),
        ast::Item::Conditional(polarity, conditional) => aggregate(
            Polarity::Plain,
            Function::Count,
            counterexamples(*polarity, conditional, bindings),
            equals(Symbol::Number(0)),
        ),
    })
}

fn guards(aggregate: &ast::Aggregate, bindings: &Bindings) -> Vec<Guard> {
    let mut guards = Vec::new();
    if let Some(left) = &aggregate.left {
        guards.push(Guard::Left(symbol(left.term, bindings), left.relation));
    }
    if let Some(right) = &aggregate.right {
        guards.push(Guard::Right(right.relation, symbol(right.term, bindings)));
    }
    guards
}

fn members(collection: &ast::Collection, global: &Bindings) -> Vec<Member> {
    let mut members = Vec::new();
    for element in &collection.elements {
        for local in local_bindings(&element.condition, global) {
            let tuple = element.tuple.iter().map(|&term| symbol(term, &local));
            members.push(Member {
                tuple: joined(tuple, ","),
                weight: symbol(element.tuple[0], &local),
                ..member(&element.condition, &local)
            });
        }
    }
    members
}

/// The instances in which the condition holds and the literal before it does not.
fn counterexamples(
    polarity: Polarity,
    conditional: &ast::Conditional,
    global: &Bindings,
) -> Vec<Member> {
    let mut members = Vec::new();
    for local in local_bindings(&conditional.condition, global) {
        let mut member = member(&conditional.condition, &local);
        let denied = literal(&conditional.literal, &local);
        match polarity {
            Polarity::Plain => member.absent.push(denied),
            Polarity::Not => member.present.push(denied),
        }
        member.ends_in_demand = polarity == Polarity::Plain;
        members.push(member);
    }
    members
}

/// An instance of a condition, as a member that no other instance shares a tuple with.
fn member(condition: &ast::Condition, bindings: &Bindings) -> Member {
    let ground = |all: &[ast::Literal]| all.iter().map(|one| literal(one, bindings)).collect();
    Member {
        tuple: joined(bindings.values(), ","),
        weight: Symbol::Number(1),
        present: ground(&condition.present),
        absent: ground(&condition.absent),
        ends_in_demand: false,
    }
}

fn literal(literal: &ast::Literal, bindings: &Bindings) -> String {
    let mut ground = literal.clone();
    for term in &mut ground.arguments {
        *term = Term::Symbol(symbol(*term, bindings));
    }
    ground.to_string()
}

fn symbol(term: Term, bindings: &Bindings) -> Symbol {
    match term {
        Term::Symbol(symbol) => symbol,
        Term::Variable(variable) => bindings[&variable],
        Term::Successor(variable) => Symbol::Number(bindings[&variable].number() + 1),
    }
}
