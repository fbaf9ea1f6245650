//! What a program written against the first release may use. Most of this is checked by compiling.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::time::Duration;

use foursp::{
    Answer, Blocked, Cancel, Candidate, Change, Conflict, ConflictKind, Diagnostic, Dialect,
    Difference, Ending, Error, Explanation, Hypothesis, Location, Logic, Loop, Model, Outcome,
    Repair, Repairs, Search, Session, Step, StepKind, Summary, Value, Violation,
};
use serde::Serialize;

use crate::support::Folder;

/// Compiles only if each of the types has all of the traits.
macro_rules! have {
    ([$($bounds:tt)+]: $($kind:ty),+) => {{
        fn has<T: $($bounds)+>() {}
        $(has::<$kind>();)+
    }};
}

/// Compiles only if the type has these public fields, of these types.
macro_rules! fields {
    ($kind:ty { $($field:ident: $type:ty),+ }) => {
        $(let _: fn(&$kind) -> &$type = |value| &value.$field;)+
    };
}

const _TRAITS: fn() = || {
    have!([Debug + Send + Sync + Unpin + 'static]: Session, Error, Cancel, Search, Outcome);
    have!([Default]: Session, Cancel, Model, Summary, Logic, Dialect);
    have!([std::error::Error + From<Diagnostic>]: Error);
    have!([Clone + UnwindSafe + RefUnwindSafe]: Cancel, Search, Outcome, Diagnostic);
    have!([Clone + Debug + Serialize + Send + Sync + UnwindSafe + 'static]:
        Answer, Blocked, Candidate, Change, Conflict, ConflictKind, Difference, Explanation,
        Hypothesis, Location, Loop, Model, Repair, Repairs, Step, StepKind, Summary, Value,
        Violation);
    have!([Copy + Eq + Debug]: ConflictKind, Dialect, Ending, Logic, StepKind, Summary, Value);
    have!([Eq + Hash + Display]: Diagnostic, Location, Value);
    have!([Display]: Dialect, Logic);
    have!([Eq]: Difference);
    have!([Ord]: Value);
};

const _FIELDS: fn() = || {
    fields!(Answer { value: Value });
    fields!(Blocked { source: Location, by: Vec<String> });
    fields!(Candidate { model: Model, score: Vec<i128> });
    fields!(Change { command: String, source: Option<Location> });
    fields!(Conflict { kind: ConflictKind, literal: String, spoils: usize, sources: Vec<Location> });
    fields!(Diagnostic { message: String, hint: Option<String>, location: Option<Location> });
    fields!(Difference {
        atom: String,
        before: Value,
        after: Value
    });
    fields!(Explanation {
        literal: String, value: Value, on_loop: Option<Loop>, blocked: Vec<Blocked>,
        steps: Vec<Step>
    });
    fields!(Hypothesis { literal: Arc<str>, assumed: Value, value: Value, pinned: bool });
    fields!(Location { file: Arc<str>, line: u32 });
    fields!(Loop { literals: Vec<String> });
    fields!(Model {
        true_atoms: Vec<String>, false_atoms: Vec<String>, inconsistent_atoms: Vec<String>,
        violated: Vec<Violation>, in_doubt: Vec<Violation>, hypotheses: Vec<Hypothesis>,
        cost: Vec<i128>
    });
    fields!(Outcome { found: usize, ending: Ending, nearest: Option<Candidate> });
    fields!(Repair {
        changes: Vec<Change>, value: Value, other_changes: usize, effects: Vec<Difference>
    });
    fields!(Repairs { literal: String, repairs: Vec<Repair>, timed_out: bool });
    fields!(Step {
        kind: StepKind, literal: String, value: Value, premises: Vec<usize>,
        source: Option<Location>, assumed: Option<Value>, retracted: Option<bool>
    });
    fields!(Summary {
        true_atoms: usize,
        false_atoms: usize,
        inconsistent_atoms: usize,
        violated: usize,
        in_doubt: usize,
        depends_on_choice: bool
    });
    fields!(Violation { constraint: Arc<str>, source: Location });
};

const _VARIANTS: fn() = || {
    use {ConflictKind as C, StepKind as S};
    let _ = [C::Clash, C::Refuted, C::Declared, C::Violated];
    let _ = [S::Fact, S::Rule, S::Hypothesis, S::Inspection, S::Clash];
    let _ = [
        S::Refuted,
        S::Propagated,
        S::Choice,
        S::Aggregate,
        S::Violation,
    ];
    let _ = [
        Ending::Complete,
        Ending::Limit,
        Ending::Time,
        Ending::Cancelled,
    ];
    let _ = [Logic::L4, Logic::K3, Logic::P3, Logic::B4];
    let _ = [Dialect::FourSp, Dialect::Clingo];
    let _: fn(Vec<Diagnostic>) -> Error = Error::Input;
    let _: fn(Box<Diagnostic>) -> Error = Error::TooLarge;
    // There are four values, and a match on them needs no wildcard.
    let _ = |value| match value {
        Value::False | Value::Unknown | Value::Inconsistent | Value::True => {}
    };
};

const _METHODS: fn() = || {
    type Edit<T> = fn(&mut Session, &str) -> Result<T, Error>;
    type Ask<T> = fn(&mut Session) -> Result<T, Error>;

    let _: [Edit<()>; 4] = [Session::add, Session::pin, Session::unpin, Session::adopt];
    let _: Edit<usize> = Session::remove;
    let _: fn(&mut Session, &str, &str) -> Result<(), Error> = Session::define;
    let _: Ask<()> = Session::reset;
    let _: Ask<usize> = Session::reload;
    let _: [Ask<bool>; 2] = [Session::undo, Session::redo];
    let _: fn(&mut Session, &Candidate) -> Result<(), Error> = Session::use_model;
    let _: fn(&mut Session, &Repair) -> Result<(), Error> = Session::repair;

    let _: Ask<Model> = Session::model;
    let _: Ask<Summary> = Session::summary;
    let _: Ask<Vec<Conflict>> = Session::conflicts;
    let _: Ask<Vec<Difference>> = Session::diff;
    let _: Edit<Explanation> = Session::why;
    let _: Edit<Vec<Answer>> = Session::query;
    let _: fn(&mut Session, &str, Duration) -> Result<Repairs, Error> = Session::repairs;
    let _: fn(&mut Session, &str, Logic) -> Result<Value, Error> = Session::evaluate;

    let _: fn(&Session) -> Cancel = Session::cancel_handle;
    let _: fn(&mut Session, Option<Dialect>) = Session::set_dialect;
    let _: fn(&mut Session, usize) = Session::set_max_literals;
    let _: fn(&mut Session) -> Vec<Diagnostic> = Session::take_warnings;
    let _: [fn(&Cancel); 2] = [Cancel::cancel, Cancel::reset];
    let _: fn(&Cancel) -> bool = Cancel::is_cancelled;

    let _: [fn() -> Search; 3] = [Search::sample, Search::all, Search::answer_sets];
    let _: fn(usize) -> Search = Search::best;
    let _: fn(Search, usize) -> Search = Search::limit;
    let _: fn(Search, Duration) -> Search = Search::time;
    let _: fn(Search, u64) -> Search = Search::seed;
    let _: fn(Search, &str, f64) -> Search = Search::probability;
    let _: fn(Search, &str) -> Search = Search::rank;

    let _: for<'a> fn(&'a Answer, &str) -> Option<&'a str> = Answer::get;
    let _: fn(&Loop) -> Vec<&Location> = |on_loop| on_loop.external().collect();
};

#[test]
fn a_session_can_be_saved_and_searched_on_another_thread() {
    let folder = Folder::new();
    let path = folder.path("choice.4sp");
    let mut session = Session::new();
    session.add("a :- not b. b :- not a.").unwrap();
    session.save(&path).unwrap();

    let mut other = Session::default();
    other.load(path).unwrap();
    let search = move || {
        let mut answers = Vec::new();
        let outcome = other.search(&Search::answer_sets(), |candidate| {
            answers.extend(candidate.model.true_atoms);
            ControlFlow::Continue(())
        });
        assert_eq!(outcome.unwrap().ending, Ending::Complete);
        answers
    };

    let mut answers = std::thread::spawn(search).join().unwrap();
    answers.sort();
    assert_eq!(answers, ["a", "b"]);
}

#[test]
fn errors_say_what_kind_they_are() {
    let mut session = Session::new();
    assert!(matches!(session.add("p(X)."), Err(Error::Input(mistakes)) if mistakes.len() == 1));

    let Err(Error::Io {
        action,
        path,
        source,
        ..
    }) = session.load("no such file.4sp")
    else {
        panic!("the file does not exist");
    };
    assert_eq!((action, &*path), ("read", "no such file.4sp"));
    assert_eq!(source.kind(), std::io::ErrorKind::NotFound);

    session.add("n(0). n(X+1) :- n(X).").unwrap();
    session.set_max_literals(100);
    assert!(matches!(session.model(), Err(Error::TooLarge(_))));

    session.cancel_handle().cancel();
    assert!(matches!(session.add("p :- q."), Err(Error::Cancelled)));
}
