//! How long a user waits for an answer.

use crate::bench::{Bench, RUNS, project_file};
use crate::dialogue::Dialogue;
use crate::process::median;
use crate::table::Table;
use crate::workloads::{CLASSES, FACTS, INDIVIDUALS, RULES};

/// Some lines for the prompt.
struct Question {
    /// The name of its row. One without a name is asked, but not reported.
    title: Option<&'static str>,
    commands: String,
    /// How many proofs of something true the answer must have, if that is known.
    proofs: Option<usize>,
}

fn question(title: &'static str, commands: &str) -> Question {
    Question {
        title: Some(title),
        commands: commands.to_owned(),
        proofs: None,
    }
}

pub fn questions(bench: &Bench) {
    let table = Table::start(bench, &["Question", "ms"], "ms");
    first_answer(bench, &table);
    converse(bench, &table, "fusion", &about_fusion());
    converse(bench, &table, "chain", &about_chain());
}

fn first_answer(bench: &Bench, table: &Table) {
    let example = project_file("examples/brain.4sp");
    let runs = bench.foursp(RUNS, &["why", "ns(o1)", example.to_str().unwrap()]);

    let title = "Start to first answer: `foursp why 'ns(o1)' examples/brain.4sp`";
    let ms = runs.map(|run| 1000.0 * run.seconds);
    table.row(vec![title.to_owned(), format!("{:.1}", ms.ours)], &ms);
}

fn load() -> Question {
    let commands = format!(":load {RULES} {FACTS}\n:model summary");
    question("load and compute the model", &commands)
}

fn about_fusion() -> Vec<Question> {
    // Every individual is in the root class, so these are the longest proofs.
    let mut random = fastrand::Rng::with_seed(1);
    let mut proofs = |title, count| {
        let why = |_| format!(":why member(x{},c0)\n", random.usize(..INDIVIDUALS));
        Question {
            title: Some(title),
            commands: (0..count).map(why).collect(),
            proofs: Some(count),
        }
    };

    vec![
        load(),
        proofs("the first `:why`", 1),
        proofs("10,000 more", 10_000),
        question(
            "`:why` for an unknown atom",
            &format!(":why member(x7,c{})", CLASSES - 1),
        ),
        question("`:conflicts`", ":conflicts"),
        question(
            "add a rule on a small predicate, and ask `:why`",
            "top(K) :- within(K,c0).\n:why top(c1)",
        ),
        question(
            "add a rule that reads the large one, and ask `:why`",
            "special(I) :- member(I,c1999).\n:why special(x1)",
        ),
        question(
            "add a rule that counts the large one, and ask for the count",
            "memberships(N) :- N = #count { I,K : member(I,K) }.\n?- memberships(N).",
        ),
        question(
            "add a fact, and ask for the count again",
            "declared(newcomer,c1000).\n?- memberships(N).",
        ),
        question("`:why` for that count", ":why memberships(N)"),
    ]
}

fn about_chain() -> Vec<Question> {
    vec![
        Question {
            title: None,
            ..load()
        },
        question(
            "`:why` for the end, 500,000 steps from its cause",
            ":why lit(500000)",
        ),
    ]
}

/// A question changes the session, so each round asks them all at a new prompt.
fn converse(bench: &Bench, table: &Table, workload: &str, questions: &[Question]) {
    bench.prepare(workload, 1);
    let rounds = bench.take_turns(RUNS, |binary| {
        let mut prompt = Dialogue::start(binary, bench.folder());
        let times = questions.iter().map(|one| seconds(&mut prompt, one));
        times.collect::<Vec<_>>()
    });

    for (position, question) in questions.iter().enumerate() {
        let Some(title) = question.title else {
            continue;
        };
        let ms = rounds.map(|rounds| {
            let times = rounds.iter().map(|round| round[position]).collect();
            1000.0 * median(times, |&seconds| seconds)
        });
        let cells = vec![format!("{workload}: {title}"), format!("{:.1}", ms.ours)];
        table.row(cells, &ms);
    }
}

fn seconds(prompt: &mut Dialogue, question: &Question) -> f64 {
    let reply = prompt.ask(&question.commands);
    if let Some(proofs) = question.proofs {
        assert_eq!(reply.text.matches(") is true: ").count(), proofs);
    }
    reply.seconds
}
