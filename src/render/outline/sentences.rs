//! What each line of an outline says to someone who does not read rules. A literal without a
//! `#describe` stands for itself.

use super::citations::others_label;
use super::clauses::{assumed, name, sides};
use super::nodes::Topic;
use crate::explain::explanation::{Blocker, Link};
use crate::explain::{Absence, Explanation, Step, StepKind};
use crate::logic::Value;
use crate::render::phrases;

pub fn sentence(explanation: &Explanation, topic: Topic<'_>) -> String {
    match topic {
        Topic::Step(step) => step_sentence(step),
        Topic::Denial(_, absence) | Topic::Absence(absence) | Topic::AbsenceByRule(absence, _) => {
            absence_sentence(absence)
        }
        Topic::Recurrence(absence) => {
            format!("{}, other than in a circle", absence_sentence(absence))
        }
        Topic::Condition(condition) if condition.is_inconsistent => {
            "a rule declares it contradictory".to_owned()
        }
        Topic::Condition(condition) => condition.text.clone(),
        Topic::Rule(_) => "one rule for it does not apply".to_owned(),
        Topic::Blocker(blocker) => blocker_sentence(blocker),
        Topic::Others(others) => format!("it also holds by {}", others_label(others)),
        Topic::Gap(_) | Topic::Root => explanation.literal.clone(),
    }
}

fn step_sentence(step: &Step) -> String {
    let detail = step.detail();
    let claim = detail.sentence.as_ref().unwrap_or(&step.literal);
    match step.kind {
        StepKind::Fact | StepKind::Rule => claim.clone(),
        StepKind::Violation => "a requirement is not met".to_owned(),
        StepKind::Hypothesis => match (step.is_assumption(), assumed(step)) {
            (true, Value::True) => format!("it is assumed that nothing shows that {claim}"),
            (true, _) => format!("it is assumed that {claim}"),
            (false, Value::True) => format!("nothing shows that {claim}"),
            (false, _) => claim.clone(),
        },
        StepKind::Choice if assumed(step) == Value::False => format!("it was chosen that {claim}"),
        StepKind::Choice => format!("it was not chosen that {claim}"),
        StepKind::Inspection => format!("{} is {}", name(step), step.value),
        StepKind::Aggregate => {
            let reading = detail.reading.as_ref();
            reading.map(phrases::reading).unwrap_or_default()
        }
        StepKind::Clash => {
            format!(
                "it is disputed that {claim} ({})",
                sides(step, &step.literal)
            )
        }
        StepKind::Refuted => format!("an assumption is wrong about whether {claim}"),
        StepKind::Propagated => format!("it is in doubt whether {claim}"),
    }
}

fn absence_sentence(absence: &Absence) -> String {
    let claim = absence.sentence.as_ref().unwrap_or(&absence.literal);
    format!("nothing shows that {claim}")
}

fn blocker_sentence(blocker: &Blocker) -> String {
    let claim = blocker.sentence.as_ref().unwrap_or(&blocker.item);
    match blocker.link {
        Link::Compared(_) | Link::Evident => format!("it is not so that {claim}"),
        _ => format!("nothing shows that {claim}"),
    }
}
