//! Programs from `grammar.txt`. Each has clingo's answer sets and costs, before and after saving,
//! or else it is refused or warned of in one of the ways that `docs/clingo.md` lists.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use foursp::{Dialect, Error, Search, Session};

use super::grammar::Grammar;
use super::judge::{Answer, Judge, Verdict};
use crate::property::factor;
use crate::support::{Folder, literals};

/// `FOURSP_CASES=50` makes them 100,000.
const PROGRAMS: u64 = 2_000;
const MOST_ANSWERS: usize = 256;
/// The differences that are shrunk and printed.
const MOST_SHOWN: usize = 25;

const LISTED_REFUSALS: [&str; 4] = [
    "recursion through an aggregate with `!=`",
    "recursion through a `#sum` with weights of both signs",
    "recursion through both sides of a conditional literal",
    "overflow",
];
const HEAD_CYCLE: &str = "a head cycle";
const LISTED_WARNINGS: [&str; 7] = [
    "`#external`",
    "32 bits",
    "`#sum+`",
    "only the first",
    "for one variable",
    "or gain some",
    "itself brings about",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    AgreeOnNone,
    AgreeOnOne,
    AgreeOnSeveral,
    /// clingo contradicts itself, and agrees only without its search for equivalences.
    AgreeWithoutPreprocessing,
    TooManyAnswers,
    ClingoRefuses,
    WeRefuse(&'static str),
    WeWarn(&'static str),
}

impl Outcome {
    fn is_agreement(self) -> bool {
        matches!(
            self,
            Outcome::AgreeOnNone | Outcome::AgreeOnOne | Outcome::AgreeOnSeveral
        )
    }
}

/// A difference that the manual does not allow for.
struct Difference {
    /// Shrinking keeps this.
    kind: &'static str,
    details: String,
}

struct Comparison {
    judge: Judge,
    without_preprocessing: Judge,
    folder: Folder,
}

impl Comparison {
    fn of(&mut self, program: &str) -> Result<Outcome, Difference> {
        let theirs = match self.judge.solve(program) {
            Verdict::Answers(answers) => tidy(answers),
            Verdict::TooMany => return Ok(Outcome::TooManyAnswers),
            Verdict::Refused(_) => return Ok(Outcome::ClingoRefuses),
        };

        let compared = catch_unwind(AssertUnwindSafe(|| self.with(program, &theirs)));
        compared.unwrap_or(Err(Difference {
            kind: "a panic",
            details: String::new(),
        }))
    }

    fn with(&mut self, program: &str, theirs: &[Answer]) -> Result<Outcome, Difference> {
        let mut session = Session::new();
        session.set_dialect(Some(Dialect::Clingo));
        let ours = match session.add(program).and_then(|()| answers(&mut session)) {
            Ok(ours) => ours,
            Err(error) => return refusal(&error),
        };
        self.check_saved(&mut session, &ours)?;

        if ours != theirs {
            if let Verdict::Answers(again) = self.without_preprocessing.solve(program)
                && ours == tidy(again)
            {
                return Ok(Outcome::AgreeWithoutPreprocessing);
            }
            return excuse(&mut session, &ours, theirs);
        }
        Ok(match ours.len() {
            0 => Outcome::AgreeOnNone,
            1 => Outcome::AgreeOnOne,
            _ => Outcome::AgreeOnSeveral,
        })
    }

    fn check_saved(&self, session: &mut Session, ours: &[Answer]) -> Result<(), Difference> {
        let path = self.folder.path("saved.4sp");
        session.save(&path).unwrap();

        let mut again = Session::new();
        let saved = again.load(&path).and_then(|()| answers(&mut again));
        let text = self.folder.read("saved.4sp");
        std::fs::remove_file(&path).unwrap();

        match saved {
            Ok(saved) if saved == ours => Ok(()),
            other => Err(Difference {
                kind: "another meaning once saved",
                details: format!("{text}{other:?}"),
            }),
        }
    }
}

/// Tidy, and one more than the most if there are too many.
fn answers(session: &mut Session) -> Result<Vec<Answer>, Error> {
    let mut all = Vec::new();
    session.search(&Search::answer_sets(), |candidate| {
        all.push(Answer {
            atoms: literals(&candidate.model),
            cost: candidate.model.cost,
        });
        if all.len() > MOST_ANSWERS {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    })?;
    Ok(tidy(all))
}

/// In order, and without the levels of cost that are 0 throughout, which a grounder may drop.
fn tidy(mut answers: Vec<Answer>) -> Vec<Answer> {
    let levels = answers.first().map_or(0, |answer| answer.cost.len());
    for level in (0..levels).rev() {
        if answers.iter().all(|answer| answer.cost[level] == 0) {
            for answer in &mut answers {
                answer.cost.remove(level);
            }
        }
    }
    answers.sort();
    answers
}

fn refusal(error: &Error) -> Result<Outcome, Difference> {
    let details = error.to_string();
    match LISTED_REFUSALS
        .iter()
        .find(|&words| details.contains(words))
    {
        Some(words) => Ok(Outcome::WeRefuse(words)),
        None => Err(Difference {
            kind: "a refusal",
            details,
        }),
    }
}

/// The warning that allows our answer sets to differ.
fn excuse(
    session: &mut Session,
    ours: &[Answer],
    theirs: &[Answer],
) -> Result<Outcome, Difference> {
    let warnings = session.take_warnings();
    let is_given = |words: &str| warnings.iter().any(|one| one.message.contains(words));

    if let Some(words) = LISTED_WARNINGS.iter().find(|words| is_given(words)) {
        return Ok(Outcome::WeWarn(words));
    }
    // Shifting a head without conditions can lose answer sets, but never gain one.
    let is_theirs = |our: &Answer| theirs.iter().any(|their| their.atoms == our.atoms);
    if is_given(HEAD_CYCLE) && ours.len() < theirs.len() && ours.iter().all(is_theirs) {
        return Ok(Outcome::WeWarn(HEAD_CYCLE));
    }

    let only = |these: &[Answer], those: &[Answer]| {
        let first = these.iter().find(|answer| !those.contains(answer));
        format!("{} answer sets, and alone has {first:?}", these.len())
    };
    Err(Difference {
        kind: "other answer sets",
        details: format!(
            "clingo has {}\nfoursp has {}",
            only(theirs, ours),
            only(ours, theirs)
        ),
    })
}

#[test]
#[ignore = "needs clingo"]
fn generated_programs_agree_with_clingo() {
    let grammar = Grammar::read();
    let mut comparison = Comparison {
        judge: Judge::start(MOST_ANSWERS),
        without_preprocessing: Judge::with_options(MOST_ANSWERS, &["--eq=0"]),
        folder: Folder::new(),
    };
    let mut missing = grammar.constructs();
    let mut outcomes = BTreeMap::<Outcome, u64>::new();
    let mut differences = 0;

    for seed in 0..PROGRAMS * u64::from(factor()) {
        let program = grammar.program(seed);
        match comparison.of(&grammar.text(&program)) {
            Ok(outcome) => {
                *outcomes.entry(outcome).or_default() += 1;
                if outcome.is_agreement() {
                    grammar.cover(&program, &mut missing);
                }
            }
            Err(_) if differences >= MOST_SHOWN => differences += 1,
            Err(Difference { kind, .. }) => {
                let fails = |text: &str| comparison.of(text).is_err_and(|it| it.kind == kind);
                let text = grammar.shrink(program, fails);
                let details = comparison.of(&text).err().unwrap().details;
                println!("Program {seed}, shrunk, gives {kind}:\n{text}{details}\n");
                differences += 1;
            }
        }
    }

    let constructs = grammar.constructs().len();
    let covered = constructs - missing.len();
    println!("{outcomes:#?}\n{covered} of {constructs} constructs are in programs that agree.");
    assert_eq!(differences, 0);
    check_shares(&outcomes);

    // The rarest constructs take some ten thousand programs to turn up.
    let allowed = if factor() < 25 { constructs / 10 } else { 0 };
    assert!(missing.len() <= allowed, "{missing:#?}");
}

/// Fails if the programs were such that agreeing on them says little.
fn check_shares(outcomes: &BTreeMap<Outcome, u64>) {
    let count = |test: fn(Outcome) -> bool| {
        let passing = outcomes.iter().filter(|&(&outcome, _)| test(outcome));
        passing.map(|(_, count)| count).sum::<u64>()
    };
    let percent = |test| 100 * count(test) / count(|_| true);

    assert!(percent(Outcome::is_agreement) >= 90);
    assert!(percent(|outcome| outcome == Outcome::AgreeOnSeveral) >= 50);
    assert!(percent(|outcome| outcome == Outcome::ClingoRefuses) < 3);
    assert!(percent(|outcome| matches!(outcome, Outcome::WeRefuse(_))) < 8);
    assert!(percent(|outcome| matches!(outcome, Outcome::WeWarn(_))) < 3);
}

#[test]
fn shrinking_keeps_only_what_fails() {
    let grammar = Grammar::read();
    let mut programs = (0..).map(|seed| grammar.program(seed));
    let fails = |text: &str| text.contains("#min {");
    let program = programs.find(|one| fails(&grammar.text(one))).unwrap();

    let text = grammar.shrink(program, fails);
    assert!(fails(&text));
    assert!(text.len() < 80, "{text}");
}
