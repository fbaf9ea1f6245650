//! A schedule that has followed edits and trials, against one that is made for the same program.

use std::collections::BTreeSet;
use std::fmt::Write;

use hashbrown::HashMap;

use super::arcs::Arcs;
use super::compare::compare;
use super::parts::arcs_of;
use super::revision::Earlier;
use super::{Changes, Schedule, Trial};
use crate::budget::Budget;
use crate::id::Id;
use crate::program::edit::Edit;
use crate::program::predicate::{Literal, PredicateId, Signed};
use crate::program::term::Terms;
use crate::program::{Program, StatementId};

/// A program under random edits.
struct Bench {
    program: Program,
    terms: Terms,
    done: Vec<Edit>,
    random: fastrand::Rng,
    /// With few predicates the lists get crowded, and with many the components stay apart.
    predicates: usize,
}

impl Bench {
    fn new(seed: u64) -> Bench {
        let mut random = fastrand::Rng::with_seed(seed);
        Bench {
            program: Program::default(),
            terms: Terms::default(),
            done: Vec::new(),
            predicates: random.usize(2..30),
            random,
        }
    }

    fn atom(&mut self, arguments: &[&str]) -> String {
        let sign = if self.random.u8(..6) == 0 { "-" } else { "" };
        let argument = arguments[self.random.usize(..arguments.len())];
        format!(
            "{sign}p{}({argument})",
            self.random.usize(..self.predicates)
        )
    }

    fn statement(&mut self) -> String {
        let ground = self.atom(&["1", "2", "c"]);
        let [head, body, other] = [(); 3].map(|()| self.atom(&["X", "X", "1", "2"]));
        match self.random.u8(..40) {
            0..6 => format!("{ground}."),
            6 => format!("{ground}. {}.", self.atom(&["1", "c"])).repeat(70),
            7..17 => format!("{head} :- d(X), {body}."),
            17..25 => format!("{head} :- d(X), {body}, not {other}."),
            25 => format!("{{ {ground} }}."),
            26 => format!("{head} ; {body} :- d(X), #incons."),
            27..29 => format!("n(N) :- N = #count {{ X : d(X), {body}, {body}, not {other} }}."),
            29 => format!("{ground} :- not {}.", self.atom(&["_"])),
            30..36 => format!(
                "#hyp not {ground} = {}.",
                ["t", "f"][self.random.usize(..2)]
            ),
            36 => format!("#hyp not {} = t.", self.atom(&["_"])),
            37 => format!("#show p{}/1.", self.random.usize(..self.predicates)),
            38 => format!("#describe {ground} \"it\"."),
            _ => format!("#const c = {}.", self.random.u8(1..3)),
        }
    }

    fn adding(&mut self, text: String) -> Edit {
        self.program.adding(&text, &mut self.terms)
    }

    fn some_statements(&mut self) -> Vec<StatementId> {
        // A trial cannot change a constant.
        let numbered = self.program.numbered_texts(&self.terms);
        let mut all: Vec<_> = numbered
            .filter(|(_, text)| !text.starts_with("#const"))
            .map(|(id, _)| id)
            .collect();
        self.random.shuffle(&mut all);
        all.truncate(self.random.usize(1..4));
        all
    }

    fn apply(&mut self, edit: &Edit) {
        let budget = Budget::unlimited();
        self.program.apply(edit, &mut self.terms, &budget).unwrap();
    }

    fn edit(&mut self) {
        let edit = match self.random.u8(..10) {
            0..2 if let Some(last) = self.done.pop() => return self.apply(&last.inverse()),
            2..4 => {
                let statements = self.some_statements();
                self.program.dropping(statements)
            }
            _ => {
                let count = self.random.usize(1..4);
                let text = (0..count).map(|_| self.statement()).collect();
                self.adding(text)
            }
        };
        self.apply(&edit);
        self.done.push(edit);
    }

    fn fresh(&self) -> Schedule {
        Schedule::new(&self.program, &self.terms)
    }

    /// All that a schedule says, apart from the order of its components.
    fn contents(&self, schedule: &Schedule) -> String {
        let mut text = String::new();
        for predicate in schedule.components.predicates().iter() {
            let order = &schedule.components;
            let members = BTreeSet::from_iter(order.members(order.of(predicate)));
            let lists = Signed::both(predicate).map(|signed| {
                let readers = schedule.readers(&self.program);
                [
                    &schedule.heads,
                    &schedule.recursive,
                    &schedule.counted,
                    &schedule.defaults,
                    readers,
                ]
                .map(|dispatch| dispatch.all(signed))
            });
            let is_used = lists.as_flattened().iter().any(|list| !list.is_empty());
            if is_used || members.len() > 1 || schedule.is_defined(predicate) {
                let facts = (schedule.blocks(predicate), schedule.holes(predicate));
                let rules = (
                    schedule.rules.get(predicate),
                    schedule.features.get(predicate),
                );
                writeln!(text, "{members:?} {facts:?} {rules:?} {lists:?}").unwrap();
            }
        }

        let mut pins = BTreeSet::new();
        for (literal, pin) in schedule.pins.values().flatten() {
            pins.insert(format!("{literal:?} {pin:?}"));
        }
        for (literal, idle) in schedule.idle_pins.values().flatten() {
            pins.extend(idle.iter().map(|pin| format!("idle {literal:?} {pin:?}")));
        }
        let shown = schedule.shown.as_ref().map(BTreeSet::from_iter);
        let clauses = [&schedule.patterns, &schedule.descriptions];
        text + &format!("{pins:?} {shown:?} {clauses:?} {:?}", schedule.directives)
    }

    /// The schedule is that of the program.
    fn check(&self, schedule: &Schedule) {
        assert_eq!(self.contents(schedule), self.contents(&self.fresh()));

        let arcs = || arcs_of(&self.program, schedule.all_clauses());
        for arc in arcs() {
            let [head, body] = [arc.head, arc.body].map(|one| schedule.components.of(one));
            assert!(head == body || head.level > body.level, "{arc:?}");
        }
        if let Some(kept) = schedule.arcs.get() {
            assert_eq!(*kept, Arcs::new(arcs()));
        }

        for (literal, first) in self.facts(schedule) {
            assert_eq!(schedule.stating(&self.program, &literal), first);
        }
    }

    /// For each literal in a block, the first statement of it that is no hole.
    fn facts(&self, schedule: &Schedule) -> HashMap<Literal, Option<StatementId>> {
        let mut facts = HashMap::new();
        for predicate in schedule.components.predicates().iter() {
            for block in schedule.blocks(predicate) {
                for &id in &self.program.block(block.source, block.block).ids {
                    let first = facts
                        .entry(self.program.stated_by(id).unwrap())
                        .or_insert(None);
                    if first.is_none() && !schedule.holes(predicate).contains(&id) {
                        *first = Some(id);
                    }
                }
            }
        }
        facts
    }

    /// The changes are those that comparing the two schedules finds.
    fn check_changes(&self, changes: &Changes, old: &Schedule, new: &Schedule) {
        let expected = compare(&self.program, old, new);
        let set = |ids: &[_]| BTreeSet::from_iter(ids.iter().copied());
        assert_eq!(changes.added, expected.added);
        assert_eq!(set(&changes.removed), set(&expected.removed));

        let pins = |changes: &Changes| {
            BTreeSet::from_iter(changes.pins.iter().map(|one| format!("{one:?}")))
        };
        assert_eq!(pins(changes), pins(&expected));

        let is_old = |&&one: &&PredicateId| one.index() < old.components.predicates().len();
        let regrouped = |changes: &Changes| {
            BTreeSet::from_iter(changes.regrouped.iter().filter(is_old).copied())
        };
        assert_eq!(regrouped(changes), regrouped(&expected));

        let [old, new] = [old, new].map(|schedule| self.facts(schedule));
        for literal in old.keys().chain(new.keys()) {
            let is_same =
                old.get(literal).copied().flatten() == new.get(literal).copied().flatten();
            let is_refilled = changes.refilled.contains(&literal.signed.predicate());
            assert!(is_same || is_refilled || changes.facts.contains(literal));
        }
    }
}

/// The components in order, of the first `count` predicates.
fn order(schedule: &Schedule, count: usize) -> Vec<Vec<PredicateId>> {
    let components = schedule.components.iter();
    let known = components.filter(|members| members[0].index() < count);
    known.map(<[_]>::to_vec).collect()
}

/// Calls `step` again and again with a schedule that is up to date, and has to be so afterwards.
fn for_all_steps(step: impl Fn(&mut Bench, &mut Schedule)) {
    for seed in 0..60 {
        let mut bench = Bench::new(seed);
        let mut schedule = bench.fresh();
        for _ in 0..25 {
            step(&mut bench, &mut schedule);
            bench.check(&schedule);
        }
    }
}

#[test]
fn a_schedule_follows_edits_and_says_what_has_changed() {
    for_all_steps(|bench, schedule| {
        let old = bench.fresh();
        for _ in 0..bench.random.usize(1..5) {
            bench.edit();
        }

        let revision = schedule.catch_up(&bench.program, &bench.terms);
        let is_amended = matches!(revision.earlier, Earlier::Amended(_));
        assert_eq!(is_amended, !bench.program.backlog.is_sweeping);
        bench.program.clear_backlog();
        bench.check_changes(&revision.changes, &old, schedule);
    });
}

#[test]
fn an_update_that_is_taken_back_leaves_no_trace() {
    for_all_steps(|bench, schedule| {
        let count = schedule.components.predicates().len();
        let before = (bench.contents(schedule), order(schedule, count));
        for _ in 0..bench.random.usize(1..5) {
            bench.edit();
        }

        let revision = schedule.catch_up(&bench.program, &bench.terms);
        schedule.restore(&bench.program, revision);
        assert_eq!((bench.contents(schedule), order(schedule, count)), before);

        schedule.catch_up(&bench.program, &bench.terms);
        bench.program.clear_backlog();
    });
}

#[test]
fn trying_to_drop_statements_is_like_dropping_them() {
    for_all_steps(|bench, schedule| {
        bench.edit();
        schedule.catch_up(&bench.program, &bench.terms);
        bench.program.clear_backlog();

        let statements = bench.some_statements();
        let trial = Trial {
            dropped: statements.iter().copied().collect(),
            ..Trial::default()
        };
        let revision = schedule.try_out(&bench.program, &bench.terms, &trial);

        // The sources stay, as they do in a trial.
        let edit = Edit {
            dropped: statements,
            ..Edit::default()
        };
        bench.apply(&edit);
        bench.check(schedule);
        bench.apply(&edit.inverse());
        schedule.restore(&bench.program, revision);
    });
}
