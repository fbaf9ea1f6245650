//! Which sources are active, and in what order.
//!
//! The *roots* are what the user loaded or typed. A *link* is an `#include` or `#input` that is
//! not dropped, with the source that it leads to. A source is active exactly if it is a root or
//! links lead to it from one. The roots come in the order given, each followed, breadth first,
//! by the sources that no earlier root leads to. So the order is that of a fresh start.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use hashbrown::HashMap;

use super::ids::{SourceId, StatementId};
use super::source::{Origin, Source};
use super::sources::Sources;
use crate::id::{Id, id_type};

id_type! {
    /// The position of a root, which reading its file again does not change.
    pub struct Rank;
}

/// The position of an active source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    root: Rank,
    /// How many sources that root leads to before this one.
    step: u32,
}

/// The position of a statement in an active source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub place: Place,
    pub statement: StatementId,
}

impl Position {
    /// Where a question or a trial stands: after the whole program.
    pub const LAST: Position = Position {
        place: Place {
            root: Rank(u32::MAX),
            step: 0,
        },
        statement: StatementId::QUESTION,
    };
}

/// A root or a link comes, goes, or leads to another source.
#[derive(Clone, Copy, Debug)]
pub struct Swap<At> {
    pub at: At,
    pub before: Option<SourceId>,
    pub after: Option<SourceId>,
}

impl<At: Copy + Ord> Swap<At> {
    pub fn inverse(&self) -> Swap<At> {
        Swap {
            at: self.at,
            before: self.after,
            after: self.before,
        }
    }

    fn make(&self, targets: &mut BTreeMap<At, SourceId>) {
        let before = match self.after {
            Some(source) => targets.insert(self.at, source),
            None => targets.remove(&self.at),
        };
        debug_assert_eq!(before, self.before, "an edit fits one state only");
    }
}

/// What some swaps did to the active sources.
#[derive(Default)]
pub struct Moves {
    pub entered: Vec<SourceId>,
    /// Each with the place that it had.
    pub left: Vec<(SourceId, Place)>,
    /// Whether a source that stayed has another place.
    pub reordered: bool,
}

#[derive(Default)]
pub struct Outline {
    roots: BTreeMap<Rank, SourceId>,
    links: BTreeMap<StatementId, SourceId>,

    // The rest follows from those two.
    order: BTreeMap<Place, SourceId>,
    places: HashMap<SourceId, Place>,
    /// The roots that are files or name some. No other root takes part in a walk, so that
    /// what was typed adds nothing to its cost.
    linked_roots: BTreeSet<Rank>,
    /// What the last walk reached, in order.
    reached: Vec<SourceId>,
    /// The active source of each file and table.
    files: HashMap<Origin, SourceId>,
}

impl Outline {
    pub fn is_active(&self, source: SourceId) -> bool {
        self.place(source).is_some()
    }

    pub fn place(&self, source: SourceId) -> Option<Place> {
        self.places.get(&source).copied()
    }

    /// The rank of an active source that is a root and leads nowhere.
    pub fn lone_rank(&self, source: SourceId) -> Option<Rank> {
        let rank = self.place(source)?.root;
        Some(rank).filter(|rank| !self.linked_roots.contains(rank))
    }

    /// The active sources, in order.
    pub fn active(&self) -> impl Iterator<Item = SourceId> + Clone {
        self.order.values().copied()
    }

    /// The active sources with their places, in order.
    pub fn places(&self) -> impl Iterator<Item = (Place, SourceId)> {
        self.order.iter().map(|(&place, &source)| (place, source))
    }

    /// The active sources that are files or name some, in order.
    pub fn linked(&self) -> &[SourceId] {
        &self.reached
    }

    pub fn roots(&self) -> impl Iterator<Item = (Rank, SourceId)> {
        self.roots.iter().map(|(&rank, &source)| (rank, source))
    }

    /// The roots that are files or name some.
    pub fn linked_roots(&self) -> impl Iterator<Item = (Rank, SourceId)> {
        let ranks = self.linked_roots.iter();
        ranks.map(|&rank| (rank, self.roots[&rank]))
    }

    /// The rank that comes after all roots.
    pub fn next_rank(&self) -> Rank {
        match self.roots.last_key_value() {
            Some((last, _)) => Rank::new(last.index() + 1),
            None => Rank::new(0),
        }
    }

    pub fn link(&self, statement: StatementId) -> Option<SourceId> {
        self.links.get(&statement).copied()
    }

    pub fn links_of(&self, source: &Source) -> impl Iterator<Item = (StatementId, SourceId)> {
        let ids = source.ids();
        let links = self.links.range(ids.start()..ids.end());
        links.map(|(&statement, &target)| (statement, target))
    }

    /// The active source of a file or a table.
    pub fn reading_of(&self, origin: &Origin) -> Option<SourceId> {
        self.files.get(origin).copied()
    }

    /// Makes the swaps. There is at most one for each root and each link.
    pub fn switch(
        &mut self,
        roots: &[Swap<Rank>],
        links: &[Swap<StatementId>],
        sources: &Sources,
    ) -> Moves {
        let mut moves = Moves::default();
        let mut needs_walk = !links.is_empty();

        for swap in links {
            swap.make(&mut self.links);
        }
        for swap in roots {
            swap.make(&mut self.roots);
            let mut concerned = swap.before.into_iter().chain(swap.after);
            if concerned.any(|id| sources[id].is_linked()) {
                match swap.after {
                    Some(_) => self.linked_roots.insert(swap.at),
                    None => self.linked_roots.remove(&swap.at),
                };
                needs_walk = true;
            } else {
                self.switch_lone_root(swap, &mut moves);
            }
        }

        if needs_walk {
            self.walk_again(sources, &mut moves);
        }
        moves.entered.sort_by_key(|&source| self.place(source));
        moves
    }

    /// A root that leads nowhere, and that nothing can lead to, moves no other source.
    fn switch_lone_root(&mut self, swap: &Swap<Rank>, moves: &mut Moves) {
        if let Some(source) = swap.before {
            moves.left.push((source, self.take_out(source)));
        }
        if let Some(source) = swap.after {
            let root = swap.at;
            self.put(source, Place { root, step: 0 });
            moves.entered.push(source);
        }
    }

    fn walk_again(&mut self, sources: &Sources, moves: &mut Moves) {
        let before = std::mem::take(&mut self.reached);
        let mut old_places = HashMap::new();
        for &source in &before {
            old_places.insert(source, self.take_out(source));
        }
        self.files.clear();

        for (rank, root) in Vec::from_iter(self.linked_roots()) {
            self.walk_from(rank, root, sources);
        }

        for &source in &self.reached {
            match old_places.get(&source) {
                None => moves.entered.push(source),
                Some(&old) => moves.reordered |= Some(old) != self.place(source),
            }
        }
        let gone = before.into_iter().filter(|&source| !self.is_active(source));
        moves
            .left
            .extend(gone.map(|source| (source, old_places[&source])));
    }

    /// Places all that `root` leads to and that has no place yet.
    fn walk_from(&mut self, rank: Rank, root: SourceId, sources: &Sources) {
        let mut queue = VecDeque::from([root]);
        let mut step = 0;
        while let Some(id) = queue.pop_front() {
            if self.is_active(id) {
                continue;
            }
            self.put(id, Place { root: rank, step });
            self.reached.push(id);
            step += 1;

            let source = &sources[id];
            if source.origin().is_read_once() {
                let other = self.files.insert(source.origin().clone(), id);
                debug_assert!(other.is_none(), "a file is read once");
            }
            queue.extend(self.links_of(source).map(|(_, target)| target));
        }
    }

    fn put(&mut self, source: SourceId, place: Place) {
        self.places.insert(source, place);
        self.order.insert(place, source);
    }

    fn take_out(&mut self, source: SourceId) -> Place {
        let place = self.places.remove(&source).expect("the source is active");
        self.order.remove(&place);
        place
    }
}
