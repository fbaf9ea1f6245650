//! What ends a long computation: the user, the clock, the limit on size, or the end of memory.
//! Grounding, explaining, repairing and searching all answer to a [`Budget`].

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::error::{Error, Location};

/// The number of literals that a model may have unless the user raises it.
pub(crate) const DEFAULT_LIMIT: usize = 50_000_000;
/// Rows and terms have 32-bit ids, of which some bits are tags.
pub(crate) const HIGHEST_LIMIT: usize = 500_000_000;

/// A join may try this many times the limit in rows without concluding anything new.
const IDLE_FACTOR: usize = 6;
/// Reading the clock costs far more than a step of a join.
const TICKS_BETWEEN_CHECKS: usize = 1 << 12;
/// Less memory than this is taken to be there.
const FIRST_PROBE_BYTES: usize = 8 << 20;

/// Stops a session's work from another thread.
///
/// The running call returns [`Error::Cancelled`], or, for a search, what it has found.
/// The request stands until [`Cancel::reset`].
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress: AtomicUsize,
    place: Mutex<Option<Location>>,
}

impl Shared {
    /// It is never half written, so what a panic left behind is as good as any.
    fn place(&self) -> MutexGuard<'_, Option<Location>> {
        self.place.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Cancel {
    /// Asks the work to stop.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Withdraws the request, so that the session works again.
    pub fn reset(&self) {
        self.0.cancelled.store(false, Relaxed);
        self.0.progress.store(0, Relaxed);
        *self.0.place() = None;
    }

    /// Whether a request stands.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    pub(crate) fn check(&self) -> Result<(), Interruption> {
        if self.is_cancelled() {
            return Err(Interruption::Cancelled);
        }
        Ok(())
    }

    /// The rule that has been worked on most lately, if any has since the last call.
    pub(crate) fn take_place(&self) -> Option<Location> {
        self.0.place().take()
    }

    /// The literals that the running computation has stored.
    pub(crate) fn progress(&self) -> usize {
        self.0.progress.load(Relaxed)
    }
}

/// Why work ends early, through no fault of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interruption {
    Cancelled,
    OutOfTime,
    OutOfSteps,
    /// Another thread has finished the job.
    Finished,
}

/// Whoever sets a deadline catches this error, and asks [`Budget::check`] for its cause.
impl From<Interruption> for Error {
    fn from(_: Interruption) -> Error {
        Error::Cancelled
    }
}

/// Why a computation may not go on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stop {
    Interrupted(Interruption),
    /// It has stored more literals than the limit.
    Size,
    /// It has worked for long without storing anything.
    Idle,
    Memory,
}

impl From<Interruption> for Stop {
    fn from(interruption: Interruption) -> Stop {
        Stop::Interrupted(interruption)
    }
}

/// What one computation may spend, and what it has spent. Each thread works with a clone.
#[derive(Clone)]
pub(crate) struct Budget {
    allowance: Allowance,
    spent: Spent,
}

#[derive(Clone)]
struct Allowance {
    cancel: Cancel,
    literals: usize,
    deadline: Option<Instant>,
    /// The count of ticks at which to give up.
    last_tick: Option<usize>,
    /// Shared by the threads that work on one job.
    finished: Option<Arc<AtomicBool>>,
}

#[derive(Clone, Default)]
struct Spent {
    literals: usize,
    bytes: usize,
    ticks: usize,
    /// The ticks since a literal was last stored.
    idle_ticks: usize,
    literals_at_last_check: usize,
    /// How far `bytes` is known to be able to grow.
    probed_bytes: usize,
}

/// A budget's limit on steps, to be put back by [`Budget::restore_steps`].
#[must_use]
pub(crate) struct StepLimit(Option<usize>);

impl Budget {
    /// A budget for `limit` literals, with no limit on time.
    pub fn new(cancel: Cancel, limit: usize) -> Budget {
        let allowance = Allowance {
            cancel,
            literals: limit,
            deadline: None,
            last_tick: None,
            finished: None,
        };
        Budget {
            allowance,
            spent: Spent::default(),
        }
    }

    /// For work that has to be done, such as taking back a failed edit.
    pub fn unlimited() -> Budget {
        Budget::new(Cancel::default(), HIGHEST_LIMIT)
    }

    /// The same allowance, with nothing spent.
    pub fn renewed(&self) -> Budget {
        Budget {
            allowance: self.allowance.clone(),
            spent: Spent::default(),
        }
    }

    /// Ends after `time` from now, unless it would end sooner.
    pub fn within(mut self, time: Duration) -> Budget {
        // A time too long to represent is no limit.
        let end = Instant::now().checked_add(time);
        self.allowance.deadline = end.into_iter().chain(self.allowance.deadline).min();
        self
    }

    /// Allows no more than `limit` literals.
    pub fn with_limit(mut self, limit: usize) -> Budget {
        self.allowance.literals = self.allowance.literals.min(limit);
        self
    }

    /// A budget whose clones all stop when one of them calls [`Budget::finish`].
    pub fn for_threads(mut self) -> Budget {
        self.allowance.finished = Some(Arc::default());
        self
    }

    /// Tells the other threads that the job is done.
    pub fn finish(&self) {
        debug_assert!(self.allowance.finished.is_some(), "no thread would hear");
        if let Some(finished) = &self.allowance.finished {
            finished.store(true, Relaxed);
        }
    }

    /// Allows about `steps` more ticks.
    pub fn limit_steps(&mut self, steps: usize) -> StepLimit {
        StepLimit(self.allowance.last_tick.replace(self.spent.ticks + steps))
    }

    pub fn restore_steps(&mut self, earlier: StepLimit) {
        self.allowance.last_tick = earlier.0;
    }

    pub fn time_left(&self) -> Option<Duration> {
        let deadline = self.allowance.deadline?;
        Some(deadline.saturating_duration_since(Instant::now()))
    }

    /// The most literals that may be stored.
    pub fn limit(&self) -> usize {
        self.allowance.literals
    }

    /// The most ticks that may pass without a literal being stored.
    pub fn idle_limit(&self) -> usize {
        let limit = self.limit().max(DEFAULT_LIMIT / 10);
        limit.saturating_mul(IDLE_FACTOR)
    }

    pub fn stored(&self) -> usize {
        self.spent.literals
    }

    /// Whether the work may go on. It may read the clock, so an inner loop uses [`Budget::tick`].
    pub fn check(&self) -> Result<(), Interruption> {
        let Allowance {
            cancel,
            deadline,
            last_tick,
            finished,
            ..
        } = &self.allowance;

        if finished.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            return Err(Interruption::Finished);
        }
        cancel.check()?;
        if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Interruption::OutOfTime);
        }
        if last_tick.is_some_and(|last| self.spent.ticks >= last) {
            return Err(Interruption::OutOfSteps);
        }
        Ok(())
    }

    /// Counts a step of work that is known to end, and checks now and then.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Interruption> {
        if self.count_tick() {
            self.check()?;
        }
        Ok(())
    }

    /// Counts a step of work, and returns whether a check is due.
    #[inline]
    pub fn count_tick(&mut self) -> bool {
        self.spent.ticks += 1;
        self.spent.ticks.is_multiple_of(TICKS_BETWEEN_CHECKS)
    }

    /// Counts many steps of work, and returns how many checks are due.
    pub fn count_ticks(&mut self, steps: usize) -> usize {
        let checks_before = self.spent.ticks / TICKS_BETWEEN_CHECKS;
        self.spent.ticks += steps;
        self.spent.ticks / TICKS_BETWEEN_CHECKS - checks_before
    }

    /// Says which rule is being worked on, so that one that runs away can be named before it is stopped.
    pub fn report_place(&self, place: Option<Location>) {
        *self.allowance.cancel.0.place() = place;
    }

    /// The check that is due in a join, which may run away without ever storing a literal.
    #[cold]
    pub fn check_join(&mut self) -> Result<(), Stop> {
        let spent = &mut self.spent;
        let progress = &self.allowance.cancel.0.progress;
        progress.store(spent.literals, Relaxed);

        if spent.literals == spent.literals_at_last_check {
            spent.idle_ticks += TICKS_BETWEEN_CHECKS;
        } else {
            spent.idle_ticks = 0;
        }
        spent.literals_at_last_check = spent.literals;

        self.check()?;
        if self.spent.idle_ticks > self.idle_limit() {
            return Err(Stop::Idle);
        }
        self.probe_memory()
    }

    /// Counts `count` literals or ground rules of `words` terms each.
    #[inline]
    pub fn store(&mut self, count: usize, words: usize) -> Result<(), Stop> {
        self.spent.literals += count;
        self.reserve(count * bytes_of(words));
        if self.spent.literals > self.limit() {
            return Err(Stop::Size);
        }
        self.probe_memory()
    }

    /// Counts memory that is not a literal.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) {
        self.spent.bytes += bytes;
    }

    /// Takes back what was reserved.
    #[inline]
    pub fn free(&mut self, bytes: usize) {
        self.spent.bytes = self.spent.bytes.saturating_sub(bytes);
    }

    /// Counts literals that an earlier computation stored.
    pub fn inherit(&mut self, count: usize) {
        self.spent.literals += count;
    }

    /// Forgets scratch literals that have been freed.
    pub fn release(&mut self, count: usize, words: usize) {
        self.spent.literals = self.spent.literals.saturating_sub(count);
        self.spent.bytes = self.spent.bytes.saturating_sub(count * bytes_of(words));
    }

    /// Forgets what has been stored since [`Budget::stored`] returned `stored`.
    pub fn release_down_to(&mut self, stored: usize) {
        self.release(self.stored().saturating_sub(stored), 0);
    }

    /// A failed allocation aborts the process, so ask ahead whether every table could still
    /// double. The probe is never written to, and so takes address space but no memory.
    #[inline]
    fn probe_memory(&mut self) -> Result<(), Stop> {
        let bytes = self.spent.bytes;
        if bytes < self.spent.probed_bytes.max(FIRST_PROBE_BYTES) {
            return Ok(());
        }

        self.spent.probed_bytes = bytes + bytes / 16;
        let mut probe = Vec::<u8>::new();
        let reserved = probe.try_reserve_exact(self.spent.probed_bytes + bytes / 4);
        std::hint::black_box(&probe);
        reserved.map_err(|_| Stop::Memory)
    }
}

/// About what a literal takes, with its support and its place in a hash table.
#[inline]
fn bytes_of(words: usize) -> usize {
    24 + 4 * words
}
