//! The answer set that differs least from a given model.
//!
//! It is wished that each literal keeps its value. Wherever the solver blames some wishes, one of
//! them has to give way, and they are replaced by the wish that no second one does (the OLL
//! algorithm). That takes few rounds when few literals change, however many there are.

use crate::budget::Interruption;
use crate::id::{Id, id_type};
use crate::search::sat::{AnswerSets, Lit, Sum, Verdict};

id_type! {
    struct CountId;
}

#[derive(Clone, Copy)]
struct Wish {
    is_granted: Lit,
    /// If the wish is that a count stays below a bound: those two.
    limit: Option<(CountId, i128)>,
}

/// Calls `nearer` with ever nearer models, of which the last is the nearest. Each of `kept` is true
/// where some literal keeps its value. The solver must have a model.
pub fn approach(
    solver: &mut AnswerSets<'_>,
    kept: &[Lit],
    mut nearer: impl FnMut(&AnswerSets<'_>),
) -> Result<(), Interruption> {
    let wish = |&is_granted| Wish {
        is_granted,
        limit: None,
    };
    let mut wishes: Vec<_> = kept.iter().map(wish).collect();
    let mut counts = Vec::new();
    let mut least_distance = usize::MAX;

    loop {
        let cores = set_aside_cores(solver, &mut wishes)?;

        let values = &solver.circuit().solver;
        let distance = kept.iter().filter(|&&one| !values.holds(one)).count();
        if distance < least_distance {
            least_distance = distance;
            nearer(solver);
        }

        if cores.is_empty() {
            return Ok(());
        }
        for core in cores {
            wishes.extend(relaxed(&core, &mut counts, solver));
        }
    }
}

/// Takes sets of wishes that cannot all be granted out of `wishes`, until the rest have a model.
fn set_aside_cores(
    solver: &mut AnswerSets<'_>,
    wishes: &mut Vec<Wish>,
) -> Result<Vec<Vec<Wish>>, Interruption> {
    let mut cores = Vec::new();
    loop {
        let assumptions: Vec<_> = wishes.iter().map(|wish| wish.is_granted).collect();
        if solver.next(&assumptions)? == Verdict::Satisfiable {
            return Ok(cores);
        }

        let blamed = solver.core();
        let core: Vec<_> = wishes
            .extract_if(.., |wish| blamed.has(wish.is_granted))
            .collect();
        assert!(!core.is_empty(), "there is a model, so wishes are to blame");
        cores.push(core);
    }
}

/// The wishes that allow one of `core` to give way.
fn relaxed(core: &[Wish], counts: &mut Vec<Sum>, solver: &mut AnswerSets<'_>) -> Vec<Wish> {
    let mut limits = Vec::new();
    for (count, bound) in core.iter().filter_map(|wish| wish.limit) {
        limits.push((count, bound + 1));
    }
    if core.len() > 1 {
        let denied = core.iter().map(|wish| !wish.is_granted);
        limits.push((CountId::new(counts.len()), 2));
        counts.push(Sum::count(denied, solver.circuit()));
    }

    let wish = |(count, bound): (CountId, i128)| Wish {
        is_granted: !counts[count].at_least(bound, solver.circuit()),
        limit: Some((count, bound)),
    };
    limits.into_iter().map(wish).collect()
}
