//! From a question to its argument.

use super::agenda::Inquiry;
use super::chains::add_ends;
use super::opening::unknown;
use super::reach::Reach;
use crate::engine::View;
use crate::error::Result;
use crate::explain::argument::{AbsenceId, Expectation, Node, Subject};
use crate::explain::proof::claim_about;
use crate::program::predicate::Literal;

/// How many more absences than the data has literals are followed at most. Arithmetic may lead on
/// for ever, as in `p(X) :- p(X+1)`.
const ARITHMETIC_STEPS: usize = 1000;

/// What there is to show of a literal: the claim that gives its value, or that it is unknown.
pub fn subject_of(view: &View<'_>, literal: &Literal) -> Subject {
    match claim_about(view, literal) {
        Some(claim) => Subject::Claim(claim),
        None => Subject::Absence(unknown(view, literal)),
    }
}

/// Builds the argument for `subject`. If that is an absence, it has this `expectation`.
pub fn inquire<'i, 'a>(
    view: &'i mut View<'a>,
    subject: Subject,
    expectation: Expectation,
    reach: Reach,
) -> Result<Inquiry<'i, 'a>> {
    let reach = within_data(view, reach, &subject);
    let mut inquiry = Inquiry::new(view, reach);

    match subject {
        Subject::Claim(claim) => {
            inquiry.argument.top = Some(Node::Step(inquiry.argument.cite(claim)));
        }
        Subject::Absence(sought) => {
            let question = inquiry.argument.cite_absence(sought, expectation);
            inquiry.argument.top = Some(Node::Absence(question));
            if expectation == Expectation::Missed {
                follow_one_path(&mut inquiry, question)?;
            }
        }
    }

    inquiry.explore()?;
    add_ends(&mut inquiry)?;
    Ok(inquiry)
}

/// Puts the size of the data in place of the limits that `reach` lacks.
fn within_data(view: &View<'_>, reach: Reach, subject: &Subject) -> Reach {
    // Counting the data takes time, and most questions have no need of it.
    if reach.absences < usize::MAX && matches!(subject, Subject::Claim(_)) {
        return reach;
    }
    let most = view.data_size() + ARITHMETIC_STEPS;
    Reach {
        absences: reach.absences.min(most),
        missed: reach.missed.min(most),
        path: reach.path.min(most),
        foundations: reach.foundations.min(most),
        ..reach
    }
}

/// Follows the first absent blocker of each literal in turn, so that the reader has one whole reason.
fn follow_one_path(inquiry: &mut Inquiry<'_, '_>, question: AbsenceId) -> Result<()> {
    let mut absence = question;
    for _ in 0..inquiry.reach.path {
        inquiry.follow(absence)?;

        let reasons = inquiry.argument.reasons(Node::Absence(absence));
        let lead = reasons.into_iter().find_map(|reason| match reason {
            Node::Absence(lead) if !inquiry.is_followed(lead) => Some(lead),
            _ => None,
        });
        match lead {
            Some(lead) => absence = lead,
            None => break,
        }
    }
    Ok(())
}
