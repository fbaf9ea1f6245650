//! The inconsistent literals that the first round derives on the way to some others, and how.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::contradiction::Contradiction;
use crate::engine::{Derivation, Entry, Reading, View};
use crate::error::Result;
use crate::graph::{Components, Lists};
use crate::id::{Id, id_type};
use crate::program::clause::{ClauseId, Item};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

id_type! {
    /// A literal of the region.
    pub struct Member;
}

id_type! {
    /// A rule instance of the first round, as a way to derive a member.
    pub struct WayId;
}

/// Which ways to derive a literal count.
#[derive(Clone, Copy)]
pub enum Ways {
    /// The one that is its support.
    Recorded,
    All,
}

/// An item of a way that ends up inconsistent. The true ones rest on no contradiction.
#[derive(Clone, Copy)]
pub enum Premise {
    Member(Member),
    /// A literal that an earlier region had.
    Known(Entry),
    /// The refuted hypothesis that this literal is absent.
    Hypothesis(Entry),
}

#[derive(Default)]
pub struct Region {
    pub members: IndexSet<Entry, DefaultHashBuilder>,
    pub heads: Vec<Member>,
    pub premises: Lists<WayId, Premise>,
    /// The sides of each clash, from either one.
    rivals: Vec<(Member, Member)>,
}

impl Region {
    /// The region below `goal`, down to the literals that are known. It has both sides of a clash
    /// or neither.
    pub fn below(
        view: &mut View<'_>,
        goal: Entry,
        ways: Ways,
        is_known: impl Fn(Entry) -> bool,
    ) -> Result<Region> {
        let mut region = Region::default();
        region.add(goal);

        let mut next = 0;
        while next < region.members.len() {
            view.budget.tick()?;
            region.add_rival(view, Member::new(next));
            region.add_ways(view, Member::new(next), ways, &is_known)?;
            next += 1;
        }
        Ok(region)
    }

    pub fn literal(&self, member: Member) -> Entry {
        self.members[member.index()]
    }

    pub fn member(&self, literal: Entry) -> Member {
        let position = self.members.get_index_of(&literal);
        Member::new(position.expect("only a literal of the region is asked for"))
    }

    /// The members among the premises of a way.
    fn members_in(&self, way: WayId) -> impl Iterator<Item = Member> + Clone {
        let premises = self.premises.get(way).iter();
        premises.filter_map(|premise| match premise {
            Premise::Member(member) => Some(*member),
            _ => None,
        })
    }

    /// Each way with each member among its premises.
    pub fn uses(&self) -> impl Iterator<Item = (Member, WayId)> + Clone {
        let ways = self.premises.keys().iter();
        ways.flat_map(|way| self.members_in(way).map(move |member| (member, way)))
    }

    /// The members that depend on each other, premises first. The sides of a clash are together.
    pub fn components(&self) -> Components<Member> {
        let arcs = self.uses().map(|(premise, way)| (self.heads[way], premise));
        Components::new(self.members.len(), arcs.chain(self.rivals.iter().copied()))
    }

    fn add(&mut self, literal: Entry) -> Member {
        let (position, _) = self.members.insert_full(literal);
        Member::new(position)
    }

    fn add_rival(&mut self, view: &View<'_>, member: Member) {
        let Some(clash) = Contradiction::clash(view, self.literal(member)) else {
            return;
        };
        for side in clash.literals(view) {
            let rival = self.add(side);
            if rival != member {
                self.rivals.push((member, rival));
            }
        }
    }

    fn add_ways(
        &mut self,
        view: &mut View<'_>,
        head: Member,
        ways: Ways,
        is_known: &impl Fn(Entry) -> bool,
    ) -> Result<()> {
        let literal = self.literal(head);
        let support = match view.derivation(literal) {
            Some(Derivation::Rule(support)) => support,
            Some(Derivation::Fact(_)) => {
                self.add_way(head, &[], is_known);
                return Ok(());
            }
            None => unreachable!("a premise of the first round is derived in it"),
        };

        let spoilt: Vec<_> = spoilt_items(view, support.clause, &support.frame).collect();
        if spoilt.is_empty() || matches!(ways, Ways::Recorded) {
            self.add_way(head, &spoilt, is_known);
            return Ok(());
        }

        // One way without spoilt premises makes the others irrelevant, and all that is below them.
        let mut found_ways = Lists::<WayId, SpoiltItem>::default();
        let mut walk = view.instances_with_head(literal, Reading::FirstRound);
        while let Some(found) = walk.next()? {
            let way = found_ways.push(spoilt_items(found.view, found.id, found.frame));
            if found_ways.get(way).is_empty() {
                self.add_way(head, &[], is_known);
                return Ok(());
            }
        }
        for spoilt in found_ways.iter() {
            self.add_way(head, spoilt, is_known);
        }
        Ok(())
    }

    fn add_way(&mut self, head: Member, spoilt: &[SpoiltItem], is_known: &impl Fn(Entry) -> bool) {
        let members = &mut self.members;
        let premise = |item: &SpoiltItem| match *item {
            SpoiltItem::Not(literal) => Premise::Hypothesis(literal),
            SpoiltItem::Plain(literal) if is_known(literal) => Premise::Known(literal),
            SpoiltItem::Plain(literal) => {
                let (position, _) = members.insert_full(literal);
                Premise::Member(Member::new(position))
            }
        };
        self.premises.push(spoilt.iter().map(premise));
        self.heads.push(head);
    }
}

/// An item that holds in the first round by a side of a contradiction, or by what follows from one.
pub enum SpoiltItem {
    Plain(Entry),
    Not(Entry),
}

/// Those of an instance of the first round.
pub fn spoilt_items(
    view: &View<'_>,
    clause: ClauseId,
    frame: &[Term],
) -> impl Iterator<Item = SpoiltItem> {
    let items = view.program.clause(clause).items.iter();
    items.filter_map(move |item| {
        let Item::Literal(sign, pattern) = item else {
            return None;
        };
        let literal = view.entry_of(pattern, frame)?;
        match sign {
            _ if !view.is_inconsistent(literal) => None,
            Sign::Plain => Some(SpoiltItem::Plain(literal)),
            Sign::Not if view.in_first_round(literal) => Some(SpoiltItem::Not(literal)),
            _ => None,
        }
    })
}
