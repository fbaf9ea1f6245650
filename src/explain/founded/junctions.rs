//! A recursive aggregate among the literals that are to be settled. It needs all of some literals
//! and enough of others, so it is made of *junctions*: members that stand for no literal.

use hashbrown::HashMap;

use super::ranks::{Case, Member, Need, Rank, Standing};
use crate::engine::Literals;
use crate::explain::argument::GroundItem;
use crate::program::term::Term;

/// The tuples that an aggregate is to cite, since they are settled before it.
pub type Picks = Vec<Box<[Term]>>;

/// A tuple that counts, once its needs are settled.
pub struct Offer {
    pub tuple: Box<[Term]>,
    pub share: i128,
    pub needs: Vec<Need>,
}

/// All of some needs, and offers with `needed` shares between them.
pub struct Wants {
    pub needs: Vec<Need>,
    pub offers: Vec<Offer>,
    pub needed: i128,
}

pub struct Junction {
    pub standing: Standing,
    pub cases: Vec<Case>,
}

/// The junctions of one aggregate.
struct Selection {
    at: GroundItem,
    whole: Member,
    enough: Member,
    tuples: Vec<(Box<[Term]>, Member)>,
}

#[derive(Default)]
pub struct Junctions {
    /// Those that have not been explored yet.
    waiting: HashMap<Member, Junction>,
    selections: Vec<Selection>,
}

impl Junctions {
    /// The cases of a member, if it is a junction.
    pub fn explore(&mut self, member: Member) -> Option<Junction> {
        self.waiting.remove(&member)
    }

    /// A need that is met once the aggregate `at` has all that it wants.
    pub fn aggregate(
        &mut self,
        members: &mut Literals<Member>,
        at: &GroundItem,
        wants: Wants,
    ) -> Need {
        let mut tuples = Vec::new();
        let mut shares = Vec::new();
        for offer in wants.offers {
            let counts = self.all(members, offer.needs);
            tuples.push((offer.tuple, counts.member));
            shares.push((counts, offer.share));
        }
        let enough = self.enough(members, shares, wants.needed);

        let mut needs = wants.needs;
        needs.push(enough);
        let whole = self.all(members, needs);

        self.selections.push(Selection {
            at: at.clone(),
            whole: whole.member,
            enough: enough.member,
            tuples,
        });
        whole
    }

    /// A need that is met once all the `needs` are. Like an absent literal, it may wait for absent
    /// literals that wait for it.
    fn all(&mut self, members: &mut Literals<Member>, needs: Vec<Need>) -> Need {
        let owner = members.add_blank();
        let cases = needs.into_iter().map(|need| Case::new(owner, vec![need]));
        self.add(owner, Standing::Absent, cases.collect())
    }

    /// A need that is met once needs with `needed` shares between them are.
    fn enough(
        &mut self,
        members: &mut Literals<Member>,
        shares: Vec<(Need, i128)>,
        needed: i128,
    ) -> Need {
        let owner = members.add_blank();
        if shares.iter().all(|&(_, share)| share >= needed) {
            // One counterexample is enough, and it may be absent for lack of the head.
            let any = shares.into_iter().map(|(need, _)| need).collect();
            return self.add(owner, Standing::Absent, vec![Case::new(owner, any)]);
        }

        let case = |(need, share)| Case {
            owner,
            needs: vec![need],
            share,
        };
        self.add(
            owner,
            Standing::Weighing { needed },
            shares.into_iter().map(case).collect(),
        )
    }

    fn add(&mut self, member: Member, standing: Standing, cases: Vec<Case>) -> Need {
        self.waiting.insert(member, Junction { standing, cases });
        Need {
            member,
            is_positive: true,
        }
    }

    /// The aggregates that `ranks` settles, each with the tuples that were settled by then.
    pub fn picks(self, ranks: &[Option<Rank>]) -> impl Iterator<Item = (GroundItem, Picks)> {
        self.selections.into_iter().filter_map(|selection| {
            let own = ranks[selection.whole].and(ranks[selection.enough])?;
            let is_early =
                |member: Member| ranks[member].is_some_and(|rank| rank.stage <= own.stage);
            let early = selection
                .tuples
                .into_iter()
                .filter(|&(_, member)| is_early(member));
            Some((selection.at, early.map(|(tuple, _)| tuple).collect()))
        })
    }
}
