//! What stops a long computation: the user, the limit on size, or the end of memory.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::error::{Error, Result};

/// The number of literals that a model may have unless the user raises it.
pub(crate) const DEFAULT_LIMIT: usize = 50_000_000;
/// Rows and terms have 32-bit ids, of which some bits are tags.
pub(crate) const HIGHEST_LIMIT: usize = 500_000_000;
/// A join may try this many times the limit in rows without concluding anything new.
const IDLE_FACTOR: usize = 6;
const TICKS_BETWEEN_CHECKS: usize = 1 << 12;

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
    }

    /// Whether a request stands.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }

    /// The literals that the running computation has stored.
    pub(crate) fn progress(&self) -> usize {
        self.0.progress.load(Relaxed)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Stop {
    Cancelled,
    Size,
    Idle,
    Memory,
}

/// The account of one computation.
#[derive(Clone)]
pub(crate) struct Budget {
    pub cancel: Cancel,
    pub limit: usize,
    /// When to stop as though cancelled.
    pub deadline: Option<std::time::Instant>,
    stored: usize,
    bytes: usize,
    next_probe: usize,
    ticks: usize,
    stored_at_check: usize,
    idle: usize,
}

impl Budget {
    pub fn new(cancel: Cancel, limit: usize) -> Budget {
        Budget {
            cancel,
            limit,
            deadline: None,
            stored: 0,
            bytes: 0,
            next_probe: 8 << 20,
            ticks: 0,
            stored_at_check: 0,
            idle: 0,
        }
    }

    /// Counts a step of work.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Stop> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(TICKS_BETWEEN_CHECKS) {
            self.check()
        } else {
            Ok(())
        }
    }

    pub fn ticks(&self) -> usize {
        self.ticks
    }

    /// Counts `count` literals or ground rules of `words` terms each.
    #[inline]
    pub fn store(&mut self, count: usize, words: usize) -> Result<(), Stop> {
        self.stored += count;
        self.reserve(count * (24 + 4 * words));
        if self.stored > self.limit {
            Err(Stop::Size)
        } else {
            self.probe_if_due()
        }
    }

    /// Counts memory that is not a literal.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) {
        self.bytes += bytes;
    }

    /// Counts literals that an earlier computation stored.
    pub fn inherit(&mut self, count: usize) {
        self.stored += count;
    }

    /// Forgets scratch literals that have been freed.
    pub fn release(&mut self, count: usize, words: usize) {
        self.stored = self.stored.saturating_sub(count);
        self.bytes = self.bytes.saturating_sub(count * (24 + 4 * words));
    }

    pub fn stored(&self) -> usize {
        self.stored
    }

    #[cold]
    fn check(&mut self) -> Result<(), Stop> {
        self.cancel.0.progress.store(self.stored, Relaxed);
        self.idle = if self.stored == self.stored_at_check {
            self.idle + TICKS_BETWEEN_CHECKS
        } else {
            0
        };
        self.stored_at_check = self.stored;
        if self.cancel.is_cancelled()
            || self
                .deadline
                .is_some_and(|deadline| std::time::Instant::now() > deadline)
        {
            Err(Stop::Cancelled)
        } else if self.idle > self.idle_limit() {
            Err(Stop::Idle)
        } else {
            self.probe_if_due()
        }
    }

    pub fn idle_limit(&self) -> usize {
        self.limit
            .max(DEFAULT_LIMIT / 10)
            .saturating_mul(IDLE_FACTOR)
    }

    /// A failed allocation aborts the process, so ask ahead whether every table could still
    /// double. The probe is never written to, and so takes address space but no memory.
    #[inline]
    fn probe_if_due(&mut self) -> Result<(), Stop> {
        if self.bytes < self.next_probe {
            return Ok(());
        }
        self.next_probe = self.bytes + self.bytes / 16;
        let mut probe = Vec::<u8>::new();
        probe
            .try_reserve_exact(self.next_probe + self.bytes / 4)
            .map_err(|_| Stop::Memory)?;
        std::hint::black_box(&probe);
        Ok(())
    }
}
