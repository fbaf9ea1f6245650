//! Puts inferences in the order in which they are read, and joins those that read as one.

use hashbrown::HashMap;

use super::inference::{Inference, InferenceId, Inferences, Warrant};

/// Inferences that make one step.
pub struct Group {
    pub members: Vec<InferenceId>,
    /// How many cases are open around it. A supposition is outside the case that it opens.
    pub depth: usize,
}

/// For each supposition, and for the outside, the inferences whose innermost case it is.
type ByCase = HashMap<Option<InferenceId>, Vec<InferenceId>>;

/// The inferences that lead to `ends`. Each stands in the innermost case that it rests on, and a
/// case comes just before its refutation. Neighbours are joined if they are `alike`.
pub fn groups(
    inferences: &Inferences,
    ends: &[InferenceId],
    alike: impl Fn(&Inference, &Inference) -> bool,
) -> Vec<Group> {
    let mut used = inferences.leading_to(ends);
    used.sort_by_key(|&id| inferences[id].moment);

    let mut by_case = ByCase::new();
    for id in used {
        let inference = &inferences[id];
        if inference.warrant != Warrant::Supposed {
            let innermost = inference.cases.last().copied();
            by_case.entry(innermost).or_default().push(id);
        }
    }

    let mut placed = Vec::new();
    place(inferences, &by_case, None, 0, &mut placed);

    let mut groups: Vec<Group> = Vec::new();
    for next in placed {
        let inference = &inferences[next.members[0]];
        match groups.last_mut() {
            Some(last)
                if alike(&inferences[last.members[0]], inference)
                    && !follows_from(inference, last, inferences) =>
            {
                last.members.extend(next.members);
            }
            _ => groups.push(next),
        }
    }
    groups
}

/// Whether the inference cites a member of the group, which comes just before it.
fn follows_from(inference: &Inference, group: &Group, inferences: &Inferences) -> bool {
    let start = inferences[group.members[0]].moment;
    let mut premises = inference.premises.iter();
    premises.any(|&premise| inferences[premise].moment >= start)
}

/// Adds the inferences of one case. Cases nest only as deep as the search for them went.
fn place(
    inferences: &Inferences,
    by_case: &ByCase,
    case: Option<InferenceId>,
    depth: usize,
    placed: &mut Vec<Group>,
) {
    let alone = |id| Group {
        members: vec![id],
        depth,
    };
    for &id in by_case.get(&case).into_iter().flatten() {
        if let Warrant::Refuted { supposition, .. } = inferences[id].warrant {
            placed.push(alone(supposition));
            place(inferences, by_case, Some(supposition), depth + 1, placed);
        }
        placed.push(alone(id));
    }
}
