//! The search for repairs, against trying every small set of changes.

use std::collections::{BTreeMap, BTreeSet};

use foursp::{Change, Repairs, Value};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::ast::{Head, Literal, Program, Sign, Statement};
use crate::generate::{
    EVERYTHING, Mix, PAPER, Pinned, RECURSIVE, any_program, ground_programs, partly_pinned,
    programs_with_variables,
};
use crate::property::for_all;
use crate::reference::{self, atom, inconsistent};
use crate::support::{AMPLE_TIME, model_of, pinned};

/// With so many, there may be more that are not shown.
const MOST_SHOWN: usize = 8;
/// Triples are tried among no more edits than this, and pairs among any number.
const FEW_EDITS: usize = 9;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Edit {
    Drop { line: usize },
    Add(String),
    Pin(String, bool),
}

type Edits = BTreeSet<Edit>;

fn edit_of(change: &Change) -> Edit {
    let words: Vec<_> = change.command.split(' ').collect();
    match (&change.source, &words[..]) {
        (Some(source), _) => Edit::Drop {
            line: source.line as usize,
        },
        (None, &[":add", fact]) => Edit::Add(fact.to_owned()),
        (None, &[":hyp", "not", literal, "=", value]) => {
            Edit::Pin(literal.to_owned(), value == "t")
        }
        (None, &[":choose", "not", literal]) => Edit::Pin(literal.to_owned(), true),
        (None, &[":choose", literal]) => Edit::Pin(literal.to_owned(), false),
        _ => panic!("unexpected {change:?}"),
    }
}

/// Judges sets of edits, each in a session of its own.
struct Judge<'a> {
    case: &'a Pinned,
    target: &'a str,
    /// With none, any value but inconsistent will do.
    wanted: Option<Value>,
    verdicts: BTreeMap<Edits, bool>,
}

impl Judge<'_> {
    fn works(&mut self, edits: &Edits) -> bool {
        if let Some(&known) = self.verdicts.get(edits) {
            return known;
        }

        let statements = self.case.program.statements.iter();
        let mut lines: Vec<_> = statements.map(ToString::to_string).collect();
        let mut pins = self.case.pins.clone();
        for edit in edits {
            match edit {
                Edit::Drop { line } => lines[line - 1].clear(),
                Edit::Add(fact) => lines.push(fact.clone()),
                Edit::Pin(literal, assumed) => {
                    pins.insert(literal.clone(), *assumed);
                }
            }
        }

        let model = model_of(&mut pinned(&lines.join("\n"), &pins));
        let value = reference::value(self.target, &model);
        let works = self
            .wanted
            .map_or(value != Value::Inconsistent, |wanted| value == wanted);
        self.verdicts.insert(edits.clone(), works);
        works
    }

    /// The small sets of `possible` edits that work, and have no part that does.
    fn minimal_sets(&mut self, possible: &[Edit]) -> Vec<Edits> {
        let widest = if possible.len() <= FEW_EDITS { 3 } else { 2 };
        let mut minimal: Vec<Edits> = Vec::new();
        for set in subsets(possible, widest) {
            if !minimal.iter().any(|part| part.is_subset(&set)) && self.works(&set) {
                minimal.push(set);
            }
        }
        minimal
    }

    /// Checks that each repair works and is minimal, and returns their edits.
    fn verified(&mut self, found: &Repairs) -> Vec<Edits> {
        assert!(!found.timed_out);
        let mut offered = Vec::new();
        for repair in &found.repairs {
            let edits: Edits = repair.changes.iter().map(edit_of).collect();
            assert!(self.works(&edits), "{edits:?} does not work");

            for spare in &edits {
                let fewer = &edits - &Edits::from([spare.clone()]);
                assert!(!self.works(&fewer), "{edits:?} works without {spare:?}");
            }
            offered.push(edits);
        }
        offered
    }
}

/// The smaller ones come first.
fn subsets(edits: &[Edit], widest: usize) -> Vec<Edits> {
    let mut all = vec![Edits::new()];
    for edit in edits {
        for position in 0..all.len() {
            if all[position].len() < widest {
                all.push(&all[position] | &Edits::from([edit.clone()]));
            }
        }
    }
    all.sort_by_key(Edits::len);
    all
}

fn drops(program: &Program, is_wanted: fn(&Statement) -> bool) -> impl Iterator<Item = Edit> {
    let numbered = program.statements.iter().zip(1..);
    numbered
        .filter(move |(statement, _)| is_wanted(statement))
        .map(|(_, line)| Edit::Drop { line })
}

fn flips(case: &Pinned) -> impl Iterator<Item = Edit> {
    let pins = case.pins.iter();
    pins.map(|(literal, assumed)| Edit::Pin(literal.clone(), !assumed))
}

fn is_fact(statement: &Statement) -> bool {
    matches!(statement.head, Head::Literal(_)) && statement.body.iter().all(Vec::is_empty)
}

/// Literals in bodies that no rule concludes, and whose complements no body has.
fn inputs(program: &Program) -> Vec<&Literal> {
    let mut read = Vec::new();
    let mut concluded = Vec::new();
    for statement in program.statements.iter().filter(|one| !is_fact(one)) {
        read.extend(
            statement
                .body
                .iter()
                .flatten()
                .flat_map(|item| item.literals()),
        );
        match &statement.head {
            Head::Literal(literal) => concluded.push(literal),
            Head::Choice(choice) => {
                for option in &choice.options {
                    concluded.push(&option.literal);
                    read.extend(option.condition.literals());
                }
            }
            Head::Constraint => {}
        }
    }

    let has = |literals: &[&Literal], like: &Literal, sign| {
        let mut literals = literals.iter();
        literals.any(|other| other.predicate == like.predicate && other.sign == sign)
    };
    let mut inputs = read.clone();
    inputs.retain(|literal| {
        let has_both = has(&read, literal, Sign::Positive) && has(&read, literal, Sign::Negative);
        !has_both && !has(&concluded, literal, literal.sign)
    });
    inputs
}

/// The facts of input predicates, over the terms that bodies and facts have in each argument.
fn additions(program: &Program, target: &str) -> BTreeSet<Edit> {
    let stated = program.statements.iter().filter_map(|one| match &one.head {
        Head::Literal(literal) if is_fact(one) => Some(literal),
        _ => None,
    });
    let stated: Vec<_> = stated.collect();

    let mut facts = Vec::new();
    for input in inputs(program) {
        let mut instances = vec![input.clone()];
        for (position, term) in input.arguments.iter().enumerate() {
            if term.variable().is_none() {
                continue;
            }
            let mut filled = Vec::new();
            for other in stated.iter().filter(|one| one.predicate == input.predicate) {
                for mut instance in instances.iter().cloned() {
                    instance.arguments[position] = other.arguments[position];
                    filled.push(instance);
                }
            }
            instances = filled;
        }
        facts.extend(instances.iter().map(ToString::to_string));
    }

    facts.retain(|fact| atom(fact) != atom(target));
    facts
        .into_iter()
        .map(|fact| Edit::Add(fact + "."))
        .collect()
}

/// Checks the repairs of an inconsistent literal, and returns how many had to be among them.
fn check_consistency(case: &Pinned, which: Index) -> usize {
    let mut session = case.session();
    let spoilt = Vec::from_iter(inconsistent(&model_of(&mut session)));
    if spoilt.is_empty() {
        return 0;
    }
    let mut judge = Judge {
        case,
        target: which.get::<String>(&spoilt),
        wanted: None,
        verdicts: BTreeMap::new(),
    };

    let found = session.repairs(judge.target, AMPLE_TIME).unwrap();
    let offered = judge.verified(&found);
    if offered.len() == MOST_SHOWN || found.cut_short {
        return 0;
    }

    let possible: Vec<_> = drops(&case.program, |_| true).chain(flips(case)).collect();
    let minimal = judge.minimal_sets(&possible);
    for set in &minimal {
        assert!(
            offered.contains(set),
            "{set:?} is missing for {}",
            judge.target
        );
    }
    minimal.len()
}

/// As [`check_consistency`], for a value. Sets of the same `kind` count as one.
fn check_value(case: &Pinned, which: Index, wanted: Value, kind: fn(&Edits) -> Vec<Edit>) -> usize {
    let heads = case.rules.iter().map(|rule| rule.head.as_str());
    let heads: Vec<_> = heads.filter(|head| !reference::is_hidden(head)).collect();
    if heads.is_empty() {
        return 0;
    }
    let target = *which.get(&heads);
    let mut judge = Judge {
        case,
        target,
        wanted: Some(wanted),
        verdicts: BTreeMap::new(),
    };

    let goal = format!("{target} = {wanted}");
    let found = case.session().repairs(&goal, AMPLE_TIME).unwrap();
    let offered = judge.verified(&found);
    if judge.works(&Edits::new()) || found.cut_short {
        return 0;
    }

    let mut possible: Vec<_> = drops(&case.program, is_fact).chain(flips(case)).collect();
    possible.extend(additions(&case.program, target));
    let minimal = judge.minimal_sets(&possible);
    if let Some(least) = minimal.first() {
        let first = offered.first().map_or(usize::MAX, Edits::len);
        assert!(first <= least.len(), "{least:?} is less for {goal}");
    }
    if offered.len() == MOST_SHOWN {
        return 0;
    }

    let kinds: Vec<_> = offered.iter().map(kind).collect();
    for set in &minimal {
        assert!(kinds.contains(&kind(set)), "{set:?} is missing for {goal}");
    }
    minimal.len()
}

/// The paper's language, with more inspections.
const INSPECTING: Mix = Mix {
    inspect: 0.3,
    ..PAPER
};

#[test]
fn every_small_way_to_consistency_is_offered() {
    for mix in [INSPECTING, EVERYTHING, RECURSIVE] {
        let mut checked = 0;
        let cases = (partly_pinned(any_program(mix)), any::<Index>());
        for_all(200, cases, |(case, which)| {
            checked += check_consistency(&case, which);
        });
        assert!(checked > 200, "only {checked} were checked");
    }
}

fn for_all_values(
    count: u32,
    programs: BoxedStrategy<Program>,
    kind: fn(&Edits) -> Vec<Edit>,
) -> usize {
    let wanted = select(&[Value::True, Value::True, Value::False, Value::Unknown]);
    let mut checked = 0;
    let cases = (partly_pinned(programs), any::<Index>(), wanted);
    for_all(count, cases, |(case, which, wanted)| {
        checked += check_value(&case, which, wanted, kind);
    });
    checked
}

#[test]
fn every_small_way_to_a_value_is_offered_and_the_least_first() {
    for mix in [INSPECTING, EVERYTHING, RECURSIVE] {
        let checked = for_all_values(400, ground_programs(mix), |set| {
            set.iter().cloned().collect()
        });
        assert!(checked > 40, "only {checked} were checked");
    }
}

/// A number is moved to its bound, so the facts that are added may have other terms.
#[test]
fn with_variables_every_kind_of_way_to_a_value_is_offered() {
    let without_terms = |set: &Edits| {
        let kind = |edit: &Edit| match edit {
            Edit::Add(fact) => Edit::Add(fact.split('(').take(1).collect()),
            other => other.clone(),
        };
        set.iter().map(kind).collect()
    };
    let checked = for_all_values(200, programs_with_variables(EVERYTHING), without_terms);
    assert!(checked > 20, "only {checked} were checked");
}
