//! Settles literals whose values are known already, in the order of the well-founded semantics.

use std::collections::VecDeque;

use crate::graph::Lists;
use crate::id::{Id, id_type, with_ids};

id_type! {
    /// A literal that is to be settled.
    pub struct Member;
}

id_type! {
    pub struct CaseId;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// It is settled once one of its cases is, and a case once all of its needs are.
    Present,
    /// It is settled once all of its cases are, and a case once one of its needs is.
    Absent,
    /// It is settled once cases with so many shares are, and a case once all of its needs are.
    Weighing { needed: i128 },
}

/// A true instance of a present literal, or a near miss of an absent one.
pub struct Case {
    pub owner: Member,
    /// With none, the case is settled from the start.
    pub needs: Vec<Need>,
    /// What it does towards settling its owner.
    pub share: i128,
}

impl Case {
    pub fn new(owner: Member, needs: Vec<Need>) -> Case {
        Case {
            owner,
            needs,
            share: 1,
        }
    }
}

/// A literal that an item of a case stands or falls with.
#[derive(Clone, Copy)]
pub struct Need {
    pub member: Member,
    /// Whether the item has no `not`. Absent literals may wait for each other through such items.
    pub is_positive: bool,
}

#[derive(Clone, Copy)]
pub struct Rank {
    /// The literals of one unfounded set have the same.
    pub stage: usize,
    /// For a present literal, the case that settled it.
    pub by: Option<CaseId>,
}

/// The rank of each literal that can be settled. `standings` has the first members: those whose
/// cases are all there. `count` includes the others, which stay unsettled.
pub fn ranks(count: usize, standings: &[Standing], cases: &[Case]) -> Vec<Option<Rank>> {
    let mut ranking = Ranking::new(count, standings, cases);
    ranking.start();
    loop {
        ranking.pass_on();

        let unfounded = ranking.unfounded();
        if unfounded.is_empty() {
            return ranking.ranks;
        }
        ranking.settle(&unfounded, None);
    }
}

struct Ranking<'r> {
    standings: &'r [Standing],
    cases: &'r [Case],
    /// For each member, the cases that need it.
    users: Lists<Member, (CaseId, Need)>,
    /// For each case, how many more of its needs it waits for.
    needs_left: Vec<usize>,
    /// For each member, how many more shares it waits for.
    shares_left: Vec<i128>,
    ranks: Vec<Option<Rank>>,
    stages: usize,
    /// The members that are settled, and whose users have not been told.
    news: VecDeque<Member>,
}

impl<'r> Ranking<'r> {
    fn new(count: usize, standings: &'r [Standing], cases: &'r [Case]) -> Ranking<'r> {
        let mut uses = Vec::new();
        let mut needs_left = Vec::new();
        let at_first = |standing: &Standing| match *standing {
            Standing::Present => 1,
            Standing::Absent => 0,
            Standing::Weighing { needed } => needed,
        };
        let mut shares_left: Vec<_> = standings.iter().map(at_first).collect();

        for (id, case) in with_ids::<CaseId, _>(cases) {
            uses.extend(case.needs.iter().map(|&need| (need.member, (id, need))));
            if standings[case.owner] == Standing::Absent {
                shares_left[case.owner] += case.share;
                needs_left.push(case.needs.len().min(1));
            } else {
                needs_left.push(case.needs.len());
            }
        }

        Ranking {
            standings,
            cases,
            users: Lists::group(count, uses.iter().copied()),
            needs_left,
            shares_left,
            ranks: vec![None; count],
            stages: 0,
            news: VecDeque::new(),
        }
    }

    /// Settles what needs nothing.
    fn start(&mut self) {
        for (member, &standing) in with_ids::<Member, _>(self.standings) {
            if standing == Standing::Absent && self.shares_left[member] == 0 {
                self.settle(&[member], None);
            }
        }
        for (id, case) in with_ids(self.cases) {
            if case.needs.is_empty() {
                self.settle_case(id);
            }
        }
    }

    fn pass_on(&mut self) {
        while let Some(member) = self.news.pop_front() {
            for position in 0..self.users.get(member).len() {
                let (case, _) = self.users.get(member)[position];
                if self.needs_left[case] == 0 {
                    continue;
                }
                self.needs_left[case] -= 1;
                if self.needs_left[case] == 0 {
                    self.settle_case(case);
                }
            }
        }
    }

    fn settle_case(&mut self, case: CaseId) {
        let Case { owner, share, .. } = self.cases[case];
        self.shares_left[owner] -= share;
        match self.standings[owner] {
            _ if self.ranks[owner].is_some() || self.shares_left[owner] > 0 => {}
            Standing::Present => self.settle(&[owner], Some(case)),
            Standing::Absent | Standing::Weighing { .. } => self.settle(&[owner], None),
        }
    }

    /// Settles `members` in one new stage.
    fn settle(&mut self, members: &[Member], by: Option<CaseId>) {
        let stage = self.stages;
        self.stages += 1;
        for &member in members {
            self.ranks[member] = Some(Rank { stage, by });
            self.news.push_back(member);
        }
    }

    /// The greatest set of unsettled absent literals, each of whose open cases has a positive
    /// literal of that set. Only each other could derive them.
    fn unfounded(&self) -> Vec<Member> {
        let mut is_in = vec![false; self.ranks.len()];
        for (member, &standing) in with_ids::<Member, _>(self.standings) {
            is_in[member] = standing == Standing::Absent && self.ranks[member].is_none();
        }

        // For each open case, how many of its positive literals are in the set.
        let mut inside = vec![0; self.cases.len()];
        let mut leaving = Vec::new();
        for (id, case) in with_ids::<CaseId, _>(self.cases) {
            let is_inside = |need: &&Need| need.is_positive && is_in[need.member];
            inside[id] = case.needs.iter().filter(is_inside).count();
            if self.needs_left[id] > 0 && inside[id] == 0 {
                leaving.push(case.owner);
            }
        }

        while let Some(member) = leaving.pop() {
            if !std::mem::replace(&mut is_in[member], false) {
                continue;
            }
            for &(case, need) in self.users.get(member) {
                if need.is_positive {
                    inside[case] -= 1;
                    if self.needs_left[case] > 0 && inside[case] == 0 {
                        leaving.push(self.cases[case].owner);
                    }
                }
            }
        }

        let members = (0..is_in.len()).map(Member::new);
        members.filter(|&member| is_in[member]).collect()
    }
}
