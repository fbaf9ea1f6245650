//! The literals of one component that lie below a goal, and what each of them could cite.

use std::rc::Rc;

use hashbrown::HashMap;

use super::junctions::{Junctions, Offer, Picks, Wants};
use super::ranks::{Case, CaseId, Member, Need, Rank, Standing, ranks};
use crate::engine::{Entry, Instance, Literals, Reading, View};
use crate::error::Result;
use crate::explain::argument::{Claim, Expectation, GroundItem, NearMiss, Shortfall, Sought};
use crate::explain::proof::{Assumption, Cited, Origin, Shortest, Stance, grounds};
use crate::explain::why_not::{Cycles, cited_misses, misses_of_rules_for};
use crate::id::{Id, with_ids};
use crate::program::clause::Item;
use crate::program::predicate::{Literal, Signed};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// How many of a true literal's instances are considered.
const MOST_INSTANCES: usize = 1000;

/// What a literal is to cite.
pub enum Verdict {
    /// It is true by this instance.
    Derived(Instance),
    /// It is absent, since these items fail.
    Blocked(Vec<Rc<NearMiss>>),
    /// No order was found for it, and none may be found later. Nothing that has one cites it.
    Unfounded,
}

/// What the searches of one explanation share.
#[derive(Default)]
pub struct Findings {
    pub verdicts: HashMap<Literal, Verdict>,
    /// For the recursive aggregates of those verdicts.
    pub picks: HashMap<GroundItem, Picks>,
    pub cycles: Cycles,
    pub shortest: Shortest,
}

impl Findings {
    /// Whether the reason for a literal's value lies outside its component, or is a fact.
    pub fn is_evident(&mut self, view: &View<'_>, literal: &Literal) -> bool {
        match view.entry(literal) {
            Some(entry) => view.fact(entry).is_some(),
            None => self.cycles.independent_opposite(view, literal).is_some(),
        }
    }
}

/// What a [`Case`] stands for.
enum Source {
    Instance(Instance),
    /// With what each of its failing items needs, if anything.
    Miss(Rc<NearMiss>, Vec<Option<Need>>),
    Junction,
}

/// Which literals a search may settle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    All,
    OnlyAbsent,
}

pub struct Region<'r> {
    findings: &'r mut Findings,
    expectation: Expectation,
    scope: Scope,
    component: Signed,
    /// The goal is the first.
    members: Literals<Member>,
    /// One for each member that has been explored.
    standings: Vec<Standing>,
    cases: Vec<Case>,
    /// One for each case.
    sources: Vec<Source>,
    junctions: Junctions,
}

impl<'r> Region<'r> {
    pub fn new(
        findings: &'r mut Findings,
        goal: &Literal,
        expectation: Expectation,
        scope: Scope,
    ) -> Region<'r> {
        let mut members = Literals::default();
        members.add(goal);
        Region {
            findings,
            expectation,
            scope,
            component: goal.signed,
            members,
            standings: Vec::new(),
            cases: Vec::new(),
            sources: Vec::new(),
            junctions: Junctions::default(),
        }
    }

    pub fn explored(&self) -> usize {
        self.standings.len()
    }

    pub fn is_exhausted(&self) -> bool {
        self.explored() == self.members.len()
    }

    /// Explores, breadth first, until it has `size` literals or there are no more.
    pub fn grow_to(&mut self, view: &mut View<'_>, size: usize) -> Result<()> {
        while self.explored() < size && !self.is_exhausted() {
            view.budget.check()?;
            let member = Member::new(self.explored());
            if let Some(junction) = self.junctions.explore(member) {
                self.sources
                    .extend(junction.cases.iter().map(|_| Source::Junction));
                self.cases.extend(junction.cases);
                self.standings.push(junction.standing);
                continue;
            }
            let literal = self.members.literal(member);

            // A present literal without cases is never settled.
            let mut standing = Standing::Present;
            match view.entry(&literal) {
                _ if self.findings.verdicts.contains_key(&literal) => {}
                Some(_) if self.scope == Scope::OnlyAbsent => {}
                Some(entry) => self.add_instances(view, member, entry)?,
                None => {
                    standing = Standing::Absent;
                    self.add_misses(view, member, &literal)?;
                }
            }
            self.standings.push(standing);
        }
        Ok(())
    }

    fn add_instances(&mut self, view: &mut View<'_>, owner: Member, entry: Entry) -> Result<()> {
        // The smallest proof goes first, so that it wins ties.
        if let Some(smallest) = self.findings.shortest.instance(view, entry)?.cloned()
            && self.add_instance(view, owner, smallest)?
        {
            return Ok(());
        }

        let mut walk = view.instances_with_head(entry, Reading::True);
        for _ in 0..MOST_INSTANCES {
            let Some(found) = walk.next()? else {
                break;
            };
            let instance = found.to_instance();
            if self.add_instance(found.view, owner, instance)? {
                break;
            }
        }
        Ok(())
    }

    /// Returns whether the instance needs nothing, so that no other is worth a look.
    fn add_instance(
        &mut self,
        view: &mut View<'_>,
        owner: Member,
        instance: Instance,
    ) -> Result<bool> {
        let mut needs = Vec::new();
        for item in &view.program.clause(instance.clause).items {
            needs.extend(self.need(view, item, &instance.frame));
        }
        for recursive in view.recursives(instance.clause) {
            let at = GroundItem::of(&instance, recursive.position);
            needs.push(self.aggregate_need(view, &at, Stance::HoldsInTheEnd)?);
        }

        let needs_nothing = needs.is_empty();
        self.cases.push(Case::new(owner, needs));
        self.sources.push(Source::Instance(instance));
        Ok(needs_nothing)
    }

    fn add_misses(&mut self, view: &mut View<'_>, owner: Member, literal: &Literal) -> Result<()> {
        let sought = Sought::own(literal);
        for miss in misses_of_rules_for(view, &sought, self.expectation)? {
            let mut each = Vec::new();
            for &position in &miss.failing {
                let item = &miss.items(view.program)[position];
                if !miss.grounds(item) {
                    each.push(None);
                } else if view.recursive(miss.clause, position).is_some() {
                    let at = miss.ground_item(position);
                    each.push(Some(self.aggregate_need(view, &at, Stance::Fails)?));
                } else {
                    each.push(self.need(view, item, &miss.frame));
                }
            }

            // One item that needs nothing is reason enough.
            let needs: Option<Vec<Need>> = each.iter().copied().collect();
            let needs = needs.unwrap_or_default();
            self.cases.push(Case::new(owner, needs));
            self.sources.push(Source::Miss(miss, each));
        }
        Ok(())
    }

    /// The literal that must be settled before `item` can be cited, if there is one.
    fn need(&mut self, view: &View<'_>, item: &Item, frame: &[Term]) -> Option<Need> {
        let Item::Literal(sign, pattern) = item else {
            return None;
        };
        self.literal_need(view, *sign, pattern.ground(frame))
    }

    fn literal_need(&mut self, view: &View<'_>, sign: Sign, literal: Literal) -> Option<Need> {
        if !view.schedule.together(literal.signed, self.component) {
            return None;
        }

        let is_positive = sign == Sign::Plain;
        let is_assumed = !is_positive && Assumption::on(view, &literal).origin != Origin::Forced;
        let verdict = self.findings.verdicts.get(&literal);
        let is_settled = matches!(verdict, Some(Verdict::Derived(_) | Verdict::Blocked(_)));
        if is_assumed || is_settled || self.findings.is_evident(view, &literal) {
            return None;
        }

        Some(Need {
            member: self.members.add(&literal),
            is_positive,
        })
    }

    /// What must be settled before this stance on a recursive aggregate can be cited.
    fn aggregate_need(
        &mut self,
        view: &mut View<'_>,
        at: &GroundItem,
        stance: Stance,
    ) -> Result<Need> {
        let grounds = grounds(view, at, stance)?;

        let mut needs = Vec::new();
        for cited in grounds.others {
            needs.extend(self.needs_of(view, cited));
        }
        for miss in cited_misses(view, at, grounds.shortfall)? {
            if let Some(item @ Item::Literal(sign, pattern)) = miss.first_failing(view.program)
                && miss.grounds(item)
            {
                let sign = if grounds.shortfall == Shortfall::Assumed {
                    Sign::Not
                } else {
                    *sign
                };
                needs.extend(self.literal_need(view, sign, pattern.ground(&miss.frame)));
            }
        }

        let mut offers = Vec::new();
        for part in grounds.parts {
            offers.push(Offer {
                needs: self.needs_of(view, part.cited),
                tuple: part.tuple.terms,
                share: part.share,
            });
        }
        let wants = Wants {
            needs,
            offers,
            needed: grounds.needed,
        };
        Ok(self.junctions.aggregate(&mut self.members, at, wants))
    }

    fn needs_of(&mut self, view: &View<'_>, cited: Cited) -> Vec<Need> {
        let mut needs = Vec::new();
        for claim in cited.claims {
            needs.extend(match claim {
                Claim::Derived(entry) => self.literal_need(view, Sign::Plain, view.literal(entry)),
                Claim::Assumed(literal) => self.literal_need(view, Sign::Not, *literal),
                _ => None,
            });
        }
        for literal in cited.lacking {
            needs.extend(self.literal_need(view, Sign::Plain, literal));
        }
        needs
    }

    /// The ranks of the members, as far as what has been explored gives them. The goal's is first.
    pub fn ranks(&self) -> Vec<Option<Rank>> {
        ranks(self.members.len(), &self.standings, &self.cases)
    }

    /// Keeps the verdicts of the members that have `ranks`.
    pub fn finish(self, ranks: &[Option<Rank>]) {
        let mut blocked: Vec<Vec<Rc<NearMiss>>> = vec![Vec::new(); self.explored()];
        for (id, source) in with_ids::<CaseId, _>(&self.sources) {
            let owner = self.cases[id].owner;
            if let (Source::Miss(miss, needs), Some(rank)) = (source, ranks[owner]) {
                blocked[owner].push(Rc::new(with_earlier_items(miss, needs, rank, ranks)));
            }
        }

        let has_seen_all = self.is_exhausted();
        for (at, picks) in self.junctions.picks(ranks) {
            self.findings.picks.entry(at).or_insert(picks);
        }
        for (member, misses) in with_ids::<Member, _>(blocked) {
            if self.members.is_blank(member) {
                continue;
            }
            let verdict = match ranks[member].map(|rank| rank.by) {
                Some(Some(case)) => match &self.sources[case] {
                    Source::Instance(instance) => Verdict::Derived(instance.clone()),
                    Source::Miss(..) | Source::Junction => {
                        unreachable!("only an instance derives a literal")
                    }
                },
                Some(None) => Verdict::Blocked(misses),
                None if has_seen_all => Verdict::Unfounded,
                None => continue,
            };
            let literal = self.members.literal(member);
            self.findings.verdicts.entry(literal).or_insert(verdict);
        }
    }
}

/// `miss` without the failing items that a literal of rank `own` may not cite.
fn with_earlier_items(
    miss: &NearMiss,
    needs: &[Option<Need>],
    own: Rank,
    ranks: &[Option<Rank>],
) -> NearMiss {
    let may_cite = |need: Need| match ranks[need.member] {
        Some(rank) => rank.stage < own.stage || (rank.stage == own.stage && need.is_positive),
        None => false,
    };

    let mut failing = Vec::new();
    for (&position, need) in miss.failing.iter().zip(needs) {
        if need.is_none_or(may_cite) {
            failing.push(position);
        }
    }
    NearMiss {
        failing,
        ..miss.clone()
    }
}
