//! Clauses, given and learnt. Each *watches* its first two literals, and is looked at only when one
//! of those becomes false.

use std::ops::Range;

use super::literal::Lit;
use super::trail::{ClauseId, Implication, Reason, Trail};
use crate::id::{Id, with_ids};

/// How many learnt clauses there may be at first, and how many more after each purge.
const FIRST_ROOM: usize = 3000;
const MORE_ROOM: usize = 300;
const LEVEL_ROOM: usize = 10_000;

/// A learnt clause counts as this many conflicts older for each level that it spans.
const AGE_PER_LEVEL: u64 = 300;

/// How many learnt clauses the solver keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    /// Ever more, which a hard proof needs.
    Growing,
    /// No more than a fixed number, however long it runs.
    Level,
}

#[derive(Clone, Copy)]
pub enum Standing {
    Given,
    Learnt {
        /// How many levels its literals had. The fewer, the more useful it tends to be.
        levels: u32,
        /// How many clauses had been learnt when it last took part in a conflict.
        last_used: u64,
    },
}

/// The place of a clause's literals.
#[derive(Clone, Copy)]
struct Header {
    start: u32,
    len: u32,
    /// Where the last search for a literal to watch ended. Starting there keeps long clauses linear.
    resume: u32,
}

impl Header {
    #[inline]
    fn range(self) -> Range<usize> {
        self.start.index()..self.start.index() + self.len.index()
    }
}

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    /// Another literal of the clause. While that is true, the clause need not be read.
    blocker: Lit,
}

/// What to do when some literal becomes false.
#[derive(Clone, Default)]
struct Watchers {
    /// The other literal of each clause of two, which is stored nowhere else.
    partners: Vec<Lit>,
    watches: Vec<Watch>,
}

#[derive(Clone)]
pub struct Clauses {
    literals: Vec<Lit>,
    headers: Vec<Header>,
    standings: Vec<Standing>,
    /// For each literal.
    watchers: Vec<Watchers>,
    /// How many literals of the trail have been propagated.
    propagated: usize,
    memory: Memory,
    learnt_ever: u64,
    learnt_now: usize,
    room: usize,
}

impl Clauses {
    pub fn new(memory: Memory) -> Clauses {
        Clauses {
            literals: Vec::new(),
            headers: Vec::new(),
            standings: Vec::new(),
            watchers: Vec::new(),
            propagated: 0,
            memory,
            learnt_ever: 0,
            learnt_now: 0,
            room: FIRST_ROOM,
        }
    }

    pub fn add_variable(&mut self) {
        self.watchers.push(Watchers::default());
        self.watchers.push(Watchers::default());
    }

    /// About the work of [`Clauses::tidy`].
    pub fn size(&self) -> usize {
        self.literals.len() + self.watchers.len()
    }

    /// Adds a clause of two or more literals. Returns the reason that it can be for the first.
    pub fn add(&mut self, literals: &[Lit], standing: Standing) -> Reason {
        let [first, second] = [literals[0], literals[1]];
        if literals.len() == 2 {
            self.watchers[first].partners.push(second);
            self.watchers[second].partners.push(first);
            return Reason::Pair(second);
        }

        let clause = ClauseId::new(self.headers.len());
        self.headers.push(Header {
            start: u32::new(self.literals.len()),
            len: u32::new(literals.len()),
            resume: 2,
        });
        self.literals.extend(literals);
        self.standings.push(standing);
        if let Standing::Learnt { .. } = standing {
            self.learnt_now += 1;
        }

        for [watched, blocker] in [[first, second], [second, first]] {
            let watch = Watch { clause, blocker };
            self.watchers[watched].watches.push(watch);
        }
        Reason::Clause(clause)
    }

    /// As [`Clauses::add`], for a clause that the others imply, and that spans this many levels.
    pub fn learn(&mut self, literals: &[Lit], levels: usize) -> Reason {
        self.learnt_ever += 1;
        let standing = Standing::Learnt {
            levels: u32::new(levels),
            last_used: self.learnt_ever,
        };
        self.add(literals, standing)
    }

    /// The literal that the clause implies comes first.
    #[inline]
    pub fn literals(&self, clause: ClauseId) -> &[Lit] {
        &self.literals[self.headers[clause].range()]
    }

    /// Takes note that the clause took part in a conflict.
    pub fn mark_used(&mut self, clause: ClauseId) {
        if let Standing::Learnt { last_used, .. } = &mut self.standings[clause] {
            *last_used = self.learnt_ever;
        }
    }

    /// Makes the last open literal of each clause true, until there is none or a conflict.
    pub fn propagate(&mut self, trail: &mut Trail, work: &mut u64) -> Result<(), Implication> {
        while let Some(&literal) = trail.literals().get(self.propagated) {
            self.propagated += 1;
            let falsified = !literal;
            let Watchers { partners, watches } = &mut self.watchers[falsified];
            *work += (4 + partners.len() / 2 + watches.len()) as u64;

            for &partner in partners.iter() {
                trail.imply(partner, Reason::Pair(falsified))?;
            }
            if !watches.is_empty() {
                let mut watches = std::mem::take(watches);
                let outcome = self.visit(&mut watches, falsified, trail, work);
                self.watchers[falsified].watches = watches;
                outcome?;
            }
        }
        Ok(())
    }

    /// Moves each watch on `falsified` to a literal that is not false, or else lets its clause imply.
    #[inline]
    fn visit(
        &mut self,
        watches: &mut Vec<Watch>,
        falsified: Lit,
        trail: &mut Trail,
        work: &mut u64,
    ) -> Result<(), Implication> {
        let mut kept = 0;
        for position in 0..watches.len() {
            let mut watch = watches[position];
            if trail.is_true(watch.blocker) {
                watches[kept] = watch;
                kept += 1;
                continue;
            }

            *work += 3;
            let header = &mut self.headers[watch.clause];
            let literals = &mut self.literals[header.range()];
            if literals[0] == falsified {
                literals.swap(0, 1);
            }
            watch.blocker = literals[0];

            if !trail.is_true(watch.blocker)
                && let Some(found) = not_false(literals, header.resume.index(), trail)
            {
                header.resume = u32::new(found);
                literals.swap(1, found);
                self.watchers[literals[1]].watches.push(watch);
                continue;
            }

            watches[kept] = watch;
            kept += 1;
            if let Err(conflict) = trail.imply(watch.blocker, Reason::Clause(watch.clause)) {
                watches.drain(kept..=position);
                return Err(conflict);
            }
        }
        watches.truncate(kept);
        Ok(())
    }

    /// Takes note that only `kept` literals stay on the trail.
    pub fn backtrack(&mut self, kept: usize) {
        self.propagated = self.propagated.min(kept);
    }

    pub fn is_crowded(&self) -> bool {
        self.learnt_now >= self.room
    }

    /// Takes out what level 0 has settled, and half the learnt clauses if they are too many. The
    /// trail has to be at level 0, and fully propagated.
    pub fn tidy(&mut self, trail: &Trail) {
        debug_assert!(trail.level() == 0 && self.propagated == trail.literals().len());
        let useless = self.make_room();

        for (literal, watchers) in with_ids(&mut self.watchers) {
            watchers.watches.clear();
            if trail.is_open(literal) {
                watchers.partners.retain(|&other| trail.is_open(other));
            } else {
                *watchers = Watchers::default();
            }
        }

        let literals = std::mem::take(&mut self.literals);
        let headers = std::mem::take(&mut self.headers);
        let standings = std::mem::take(&mut self.standings);
        self.learnt_now = 0;

        let mut open = Vec::new();
        for (clause, header) in with_ids::<ClauseId, _>(headers) {
            let all = &literals[header.range()];
            if useless[clause] || all.iter().any(|&literal| trail.is_true(literal)) {
                continue;
            }

            open.clear();
            open.extend(all.iter().filter(|&&literal| trail.is_open(literal)));
            self.add(&open, standings[clause]);
        }
    }

    /// For each clause, whether it is to be forgotten.
    fn make_room(&mut self) -> Vec<bool> {
        let mut useless = vec![false; self.headers.len()];
        if !self.is_crowded() {
            return useless;
        }

        let mut ages = Vec::new();
        for (clause, &standing) in with_ids::<ClauseId, _>(&self.standings) {
            if let Standing::Learnt { levels, last_used } = standing {
                let idle = self.learnt_ever - last_used;
                ages.push((idle + AGE_PER_LEVEL * u64::from(levels), clause));
            }
        }
        ages.sort_unstable();
        for &(_, clause) in &ages[ages.len() / 2..] {
            useless[clause] = true;
        }

        if self.memory == Memory::Growing || self.room < LEVEL_ROOM {
            self.room += MORE_ROOM;
        }
        useless
    }
}

/// The position of a literal that is neither watched nor false, looking from `start` and round.
#[inline]
fn not_false(literals: &[Lit], start: usize, trail: &Trail) -> Option<usize> {
    let will_do = |&literal: &Lit| !trail.is_false(literal);
    if let Some(offset) = literals[start..].iter().position(will_do) {
        return Some(start + offset);
    }
    Some(2 + literals[2..start].iter().position(will_do)?)
}
