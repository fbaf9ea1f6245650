//! Shares the rows of a large wave between two cores. Inserting what they find is left to the caller.
//!
//! A sweep reads only rows from before the wave's end, so what a row concludes does not depend on
//! when it is swept, or by which core. The conclusions are inserted in the order of the rows.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex};

use super::sweep::{Sweep, Swept};
use crate::engine::join::Join;
use crate::engine::storage::Row;
use crate::engine::view::View;
use crate::id::{Id, Ids};
use crate::program::predicate::Signed;

/// The rows that a core takes at a time.
const CHUNK_ROWS: usize = 1024;
/// The cores stop for their conclusions to be inserted once they hold so many.
const ENOUGH_CONCLUSIONS: usize = 1 << 16;

static HAS_CORES: LazyLock<bool> =
    LazyLock::new(|| std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1));

pub struct Chunk {
    pub rows: Ids<Row>,
    /// Without this, the rows are left for a join.
    pub swept: Option<Swept>,
}

/// Sweeps the first of `rows`, one at least, and returns them in order.
pub fn sweep_some(view: &View<'_>, join: &Join<'_>, driver: Signed, rows: Ids<Row>) -> Vec<Chunk> {
    let queue = Queue {
        next: AtomicUsize::new(rows.start().index()),
        end: rows.end().index(),
        held: AtomicUsize::new(0),
    };
    let worker = || {
        let sweep = Sweep::new(view, join, driver);
        || queue.work(sweep)
    };

    let mut chunks = std::thread::scope(|scope| {
        let mut second = None;
        if *HAS_CORES && rows.len() > CHUNK_ROWS {
            // If no thread is to be had, the first does it all.
            second = std::thread::Builder::new()
                .spawn_scoped(scope, worker())
                .ok();
        }

        let mut chunks = worker()();
        if let Some(second) = second {
            let outcome = second.join();
            chunks.extend(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        chunks
    });
    chunks.sort_unstable_by_key(|chunk| chunk.rows.start());
    chunks
}

/// Runs both, at once if there is a core for it. Otherwise `follow` runs after `lead`.
pub fn side_by_side(lead: impl FnOnce(), follow: impl FnOnce() + Send) {
    let unclaimed = Mutex::new(Some(follow));
    let follow_if_unclaimed = || {
        let claimed = unclaimed.lock().ok().and_then(|mut job| job.take());
        if let Some(follow) = claimed {
            follow();
        }
    };

    std::thread::scope(|scope| {
        if *HAS_CORES {
            let _ = std::thread::Builder::new().spawn_scoped(scope, follow_if_unclaimed);
        }
        lead();
        follow_if_unclaimed();
    });
}

/// The rows that no core has taken yet. A chunk that is taken is always returned, so there are no gaps.
struct Queue {
    next: AtomicUsize,
    end: usize,
    /// The conclusions of all the chunks so far.
    held: AtomicUsize,
}

impl Queue {
    fn work(&self, mut sweep: Sweep<'_>) -> Vec<Chunk> {
        let mut chunks = Vec::new();
        while let Some(rows) = self.take() {
            let swept = sweep.run(&Vec::from_iter(rows.iter()));
            let found = match &swept {
                Some(swept) => swept.conclusions.len(),
                // A limit is near, so nobody should take more.
                None => ENOUGH_CONCLUSIONS,
            };
            self.held.fetch_add(found, Relaxed);
            chunks.push(Chunk { rows, swept });
        }
        chunks
    }

    fn take(&self) -> Option<Ids<Row>> {
        if self.held.load(Relaxed) >= ENOUGH_CONCLUSIONS {
            return None;
        }
        let start = self.next.fetch_add(CHUNK_ROWS, Relaxed);
        if start >= self.end {
            return None;
        }
        Some(Ids::at(start..self.end.min(start + CHUNK_ROWS)))
    }
}
