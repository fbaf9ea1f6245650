//! A contradiction is an *echo* of another if it needs both sides of that one, and so would vanish
//! whichever were given up.
//!
//! A literal *needs* what each of its derivations in the first round uses. So it needs what all of
//! its ways need, and a way needs its premises and what any of them needs. These are the equations
//! of dominators, and are solved like them: start from "everything", and shrink until they hold.
//! The solution is unique, so the order in which literals are asked about makes no difference.

use std::collections::VecDeque;

use hashbrown::{DefaultHashBuilder, HashMap, HashSet};
use indexmap::IndexSet;

use super::contradiction::{Contradiction, opposite};
use super::region::{Member, Premise, Region, WayId, Ways};
use super::sets::{Set, Sets};
use crate::engine::{Entry, View};
use crate::error::Result;
use crate::graph::Lists;
use crate::program::clause::Item;
use crate::program::predicate::Signed;

/// Tells echoes, and remembers what it has worked out on the way.
pub struct Echoes {
    ways: Ways,
    /// The sides of the contradiction at position n are the numbers 2n and 2n + 1 in `sets`.
    contradictions: IndexSet<Contradiction, DefaultHashBuilder>,
    sets: Sets,
    /// What a way needs for having a literal as its premise.
    known: HashMap<Entry, Set>,
    /// Those on the known literals.
    echoes: HashSet<Contradiction>,
    /// The signed predicates that some body has as a classical literal.
    read: HashSet<Signed>,
}

#[derive(Clone, Copy)]
enum Side {
    Literal(Entry),
    Hypothesis,
}

/// A region, while its equations are being solved.
struct Equations<'r> {
    region: &'r Region,
    /// For each member, the ways of its own component that have it as a premise.
    users: Lists<Member, WayId>,
    /// What each member needs, other than itself. `None` stands for everything.
    below: Vec<Option<Set>>,
    /// What a way needs for having each member as its premise.
    through: Vec<Option<Set>>,
    queue: VecDeque<WayId>,
    is_queued: Vec<bool>,
}

impl Equations<'_> {
    fn enqueue(&mut self, way: WayId) {
        if !self.is_queued[way] {
            self.is_queued[way] = true;
            self.queue.push_back(way);
        }
    }

    fn dequeue(&mut self) -> Option<WayId> {
        let way = self.queue.pop_front()?;
        self.is_queued[way] = false;
        Some(way)
    }

    fn enqueue_users(&mut self, member: Member) {
        for position in 0..self.users.get(member).len() {
            self.enqueue(self.users.get(member)[position]);
        }
    }

    /// What a member needs, once its component is solved.
    fn needs(&self, member: Member) -> Set {
        self.below[member].expect("a literal of the first round has a derivation")
    }

    fn needs_of(&self, literal: Entry) -> Set {
        self.needs(self.region.member(literal))
    }
}

impl Echoes {
    pub fn new(view: &View<'_>, ways: Ways) -> Echoes {
        let mut read = HashSet::new();
        for id in view.schedule.all_clauses() {
            let items = view.program.clause(id).items.iter();
            read.extend(items.filter_map(Item::positive).map(|item| item.signed));
        }

        Echoes {
            ways,
            contradictions: IndexSet::default(),
            sets: Sets::default(),
            known: HashMap::new(),
            echoes: HashSet::new(),
            read,
        }
    }

    pub fn is_echo(&mut self, view: &mut View<'_>, contradiction: Contradiction) -> Result<bool> {
        let (Contradiction::Clash(literal) | Contradiction::Refutation(literal)) = contradiction;
        if !self.known.contains_key(&literal) {
            let is_known = |literal| self.known.contains_key(&literal);
            let region = Region::below(view, literal, self.ways, is_known)?;
            self.solve(view, &region)?;
        }
        Ok(self.echoes.contains(&contradiction))
    }

    /// Makes the members of a region known, one component at a time.
    fn solve(&mut self, view: &mut View<'_>, region: &Region) -> Result<()> {
        let components = region.components();
        let count = region.members.len();
        let within =
            |&(member, way): &(Member, WayId)| components.together(member, region.heads[way]);
        let mut equations = Equations {
            region,
            users: Lists::group(count, region.uses().filter(within)),
            below: vec![None; count],
            through: vec![None; count],
            queue: VecDeque::new(),
            is_queued: vec![false; region.heads.len()],
        };

        let ways = region.premises.keys().iter();
        let ways_of = Lists::group(count, ways.map(|way| (region.heads[way], way)));
        for members in components.members.iter() {
            for &member in members {
                for &way in ways_of.get(member) {
                    equations.enqueue(way);
                }
            }
            self.shrink(view, &mut equations)?;
            self.conclude(view, &mut equations, members);
        }
        Ok(())
    }

    /// Takes from the head of each queued way what that way can do without, until nothing changes.
    fn shrink(&mut self, view: &mut View<'_>, equations: &mut Equations<'_>) -> Result<()> {
        while let Some(way) = equations.dequeue() {
            view.budget.tick()?;
            let Some(mut needs) = self.needs_of_way(equations, way) else {
                continue;
            };

            let head = equations.region.heads[way];
            if let Some(earlier) = equations.below[head] {
                needs = self.sets.intersection(earlier, needs);
                if needs == earlier {
                    continue;
                }
            }

            equations.below[head] = Some(needs);
            if !equations.users.get(head).is_empty() {
                let literal = equations.region.literal(head);
                equations.through[head] = Some(self.with_literal(view, needs, literal));
                equations.enqueue_users(head);
            }
        }
        Ok(())
    }

    /// It is `None` while some premise has no derivation yet.
    fn needs_of_way(&mut self, equations: &Equations<'_>, way: WayId) -> Option<Set> {
        let mut needs = Set::EMPTY;
        for &premise in equations.region.premises.get(way) {
            needs = match premise {
                Premise::Member(member) => self.sets.union(needs, equations.through[member]?),
                Premise::Known(literal) => self.sets.union(needs, self.known[&literal]),
                Premise::Hypothesis(literal) => {
                    self.with_side(needs, Contradiction::Refutation(literal), Side::Hypothesis)
                }
            };
        }
        Some(needs)
    }

    /// Judges the contradictions of a solved component, and makes its members known.
    fn conclude(&mut self, view: &View<'_>, equations: &mut Equations<'_>, members: &[Member]) {
        for &member in members {
            let literal = equations.region.literal(member);
            for contradiction in Contradiction::with_side(view, literal) {
                let needs = self.needs_of_contradiction(view, equations, contradiction);
                if self.sets.has_pair(needs) {
                    self.echoes.insert(contradiction);
                }
            }

            let through = self.with_literal(view, equations.needs(member), literal);
            equations.through[member] = Some(through);
            self.known.insert(literal, through);
        }
    }

    /// It never has both of the contradiction's own sides, since no two literals need each other.
    fn needs_of_contradiction(
        &mut self,
        view: &View<'_>,
        equations: &Equations<'_>,
        contradiction: Contradiction,
    ) -> Set {
        let atom = match contradiction {
            Contradiction::Refutation(literal) => return equations.needs_of(literal),
            Contradiction::Clash(atom) => atom,
        };

        let mut needs = Set::EMPTY;
        for literal in [atom, opposite(view, atom)] {
            needs = self.sets.union(needs, equations.needs_of(literal));
            // In `p :- not -p. -p.`, the clash is an echo of the refutation on its own atom.
            if let Some(refutation) = Contradiction::refutation(view, literal) {
                needs = self.with_side(needs, refutation, Side::Literal(literal));
            }
        }
        needs
    }

    /// `set`, with `literal` as a side of each of its contradictions.
    fn with_literal(&mut self, view: &View<'_>, mut set: Set, literal: Entry) -> Set {
        for contradiction in Contradiction::with_side(view, literal) {
            // Nothing needs both sides of a clash if no rule reads the other one.
            let is_one_sided = matches!(contradiction, Contradiction::Clash(_))
                && !self.read.contains(&literal.signed.complement());
            if !is_one_sided {
                set = self.with_side(set, contradiction, Side::Literal(literal));
            }
        }
        set
    }

    fn with_side(&mut self, set: Set, contradiction: Contradiction, side: Side) -> Set {
        // What needs both sides of an echo needs those of its root too, which keeps the sets small.
        if self.echoes.contains(&contradiction) {
            return set;
        }

        let (position, _) = self.contradictions.insert_full(contradiction);
        let (Contradiction::Clash(first) | Contradiction::Refutation(first)) = contradiction;
        let number = match side {
            Side::Literal(literal) if literal == first => 2 * position,
            _ => 2 * position + 1,
        };
        self.sets.with(set, number)
    }
}
