//! Shares the rows of a large wave between two cores. Inserting what they find is left to the caller.

use std::ops::Range;
use std::sync::LazyLock;

use super::conclusions::Conclusions;
use super::sweep::{self, Sweep};
use crate::engine::join::Join;
use crate::engine::storage::Row;
use crate::engine::view::View;
use crate::error::Result;
use crate::id::Ids;
use crate::program::predicate::Signed;

/// The rows that two threads share at a time. Fewer would not repay starting a thread, and more
/// would only take more room for their conclusions.
pub const SHARED_ROWS: Range<usize> = 2048..65_536;

static HAS_CORES: LazyLock<bool> =
    LazyLock::new(|| std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));

/// Sweeps each half of `rows`, and returns their conclusions in order. `None` means that `join`
/// itself has to do it. One core sweeps the same halves, so the result never depends on the cores.
pub fn conclude(
    view: &mut View<'_>,
    join: &Join<'_>,
    driver: Signed,
    rows: Ids<Row>,
) -> Result<Option<[Conclusions; 2]>> {
    if !sweep::can_sweep(join) {
        return Ok(None);
    }
    sweep::prepare(view, join)?;
    view.check_in(join.clause().statement)?;

    let view = &*view;
    let Range { start, end } = rows.positions();
    let middle = start.midpoint(end);
    let half = |rows: Range<usize>| {
        let sweep = Sweep::new(view, join);
        move || sweep.conclusions(driver, Ids::at(rows).iter()).ok()
    };

    Ok(std::thread::scope(|scope| {
        let mut helper = None;
        if *HAS_CORES {
            helper = std::thread::Builder::new()
                .spawn_scoped(scope, half(middle..end))
                .ok();
        }
        let first = half(start..middle)();
        let second = match helper {
            Some(helper) => helper.join().ok()?,
            None => half(middle..end)(),
        };
        Some([first?, second?])
    }))
}
