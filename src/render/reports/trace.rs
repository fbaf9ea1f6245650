//! The paper's rounds, one after another.

use serde::Serialize;

use super::report::Report;
use crate::explain::trace::{Correction, Round, Trace, Valued};
use crate::render::style::Style;
use crate::words::some_of;

pub struct Rounds {
    pub trace: Trace,
    /// How many literals a line may name.
    pub most: usize,
}

impl Report for Rounds {
    fn text(&self, style: Style) -> String {
        let mut text = String::new();
        if !self.trace.hypotheses.is_empty() {
            let all: Vec<_> = self.trace.hypotheses.iter().map(hypothesis).collect();
            text += &style.hanging("Hypotheses: ", &some_of(&all, self.most));
        }
        for (round, number) in self.trace.rounds.iter().zip(1..) {
            text += &format!("Round {number}\n");
            text += &self.round(round, style);
        }
        text + &style.paragraph(&ending(&self.trace))
    }

    fn json(&self) -> impl Serialize {
        &self.trace
    }
}

impl Rounds {
    /// A line for each step that did something.
    fn round(&self, round: &Round, style: Style) -> String {
        let nothing = ["nothing".to_owned()];
        let generated = match &round.generated[..] {
            [] => &nothing,
            some => some,
        };
        let interlaced: Vec<_> = round.interlaced.iter().map(refuted).collect();
        let corrected: Vec<_> = round.corrected.iter().map(corrected).collect();

        let steps = [
            ("generated", generated),
            ("retracted", &round.retracted),
            ("clashed", &round.clashes),
            ("interlaced", &interlaced),
            ("corrected", &corrected),
        ];
        let mut text = String::new();
        for (step, literals) in steps {
            if !literals.is_empty() {
                text += &style.hanging(&format!("  {step:<12}"), &some_of(literals, self.most));
            }
        }
        text
    }
}

fn hypothesis(assumed: &Valued) -> String {
    format!("not {} = {}", assumed.literal, assumed.value.letter())
}

fn refuted(assumed: &Valued) -> String {
    format!("{} ({} is refuted)", assumed.literal, hypothesis(assumed))
}

fn corrected(correction: &Correction) -> String {
    format!("{} ({})", correction.literal, correction.source)
}

fn ending(trace: &Trace) -> String {
    let end = if trace.complete {
        "Nothing more became inconsistent, so this is the model"
    } else {
        "The rounds go on, and the rest are not shown"
    };
    match &trace.answer {
        Some(Valued { literal, value }) => format!("{end}: {literal} is {value}."),
        None => format!("{end}."),
    }
}
