//! The paper's *retract*: a conclusion that can no longer be derived without an inconsistent
//! literal is withdrawn.
//!
//! The paper finds these by generating everything again in each round. Here each true literal
//! points to one instance that derives it, its support, and supports never go in a circle. When a
//! support breaks, only the literals that hang on it need another. Those that find none could only
//! hold each other up: they are a loop without *external support*, or follow from one.

use super::reading::Reading;
use super::recursion::Recount;
use super::step::{Mode, Wanted};
use super::storage::{Entry, PackedInstance, Standing, Support};
use super::view::View;
use super::walk::Found;
use crate::error::Result;
use crate::logic::Value;
use crate::program::clause::{ClauseId, Item};
use crate::program::term::Term;
use crate::syntax::ast::Sign;

/// The lists that retracting works with. They are kept, since it may run once for every literal.
#[derive(Default)]
pub struct Retraction {
    /// True literals whose supports may have an inconsistent premise.
    shaken: Vec<Entry>,
    /// Those whose supports have a recursive aggregate that may have an inconsistent literal.
    recounted: Vec<Entry>,
    /// The shaken literals whose supports do, then all that hangs on those.
    doubted: Vec<Entry>,
    /// Literals that have found another support, and may now give one to others.
    restored: Vec<Entry>,
    /// The literals doubted, or restored, that recursive aggregates have yet to take in.
    recount: Recount,
    frame: Vec<Term>,
}

/// A literal that is left without any support.
pub struct Retracted {
    pub entry: Entry,
    /// The one that it had, which has an inconsistent premise.
    pub broken_support: PackedInstance,
}

impl Retraction {
    /// Notes a literal that is true so far, in case its support is broken.
    pub fn shake(&mut self, view: &View<'_>, entry: Entry) {
        if !self.is_supported(view, entry) {
            self.shaken.push(entry);
        }
    }

    /// Notes the head of an instance whose recursive aggregate has changed, if it is its support.
    pub fn shake_if_support(&mut self, view: &View<'_>, id: ClauseId, frame: &[Term]) {
        if let Some(head) = view.entry_of(&view.program.clause(id).head, frame)
            && view.relations.standing(head) == Standing::True
            && view.is_support(head, id, frame)
        {
            self.recounted.push(head);
        }
    }

    pub fn is_needed(&self) -> bool {
        !self.shaken.is_empty() || !self.recounted.is_empty()
    }

    /// Whether a run has had to evaluate a large recursive aggregate.
    pub fn is_costly(&self) -> bool {
        self.recount.has_met_large()
    }

    /// Finds new supports for the shaken literals and for those that rest on them. The literals
    /// that get none stay doubted. Those of them that were shaken go into `retracted`; once the
    /// caller makes them inconsistent, propagation reaches the rest.
    pub fn run(&mut self, view: &mut View<'_>, retracted: &mut Vec<Retracted>) -> Result<()> {
        self.doubt_shaken(view);
        let shaken = self.doubted.len();

        self.doubt_dependents(view)?;
        self.restore_supported(view)?;

        for &entry in &self.doubted[..shaken] {
            if view.relations.standing(entry) == Standing::Doubted
                && let Some(Support::Rule(broken_support)) = view.support(entry)
                && is_inconsistent(view, broken_support, entry)?
            {
                retracted.push(Retracted {
                    entry,
                    broken_support,
                });
            }
        }
        Ok(())
    }

    fn doubt_shaken(&mut self, view: &mut View<'_>) {
        self.doubted.clear();
        for position in 0..self.shaken.len() {
            let entry = self.shaken[position];
            if view.relations.standing(entry) == Standing::True && !self.is_supported(view, entry) {
                self.doubt(view, entry);
            }
        }
        self.shaken.clear();

        while let Some(entry) = self.recounted.pop() {
            if view.relations.standing(entry) == Standing::True {
                self.doubt(view, entry);
            }
        }
    }

    fn doubt(&mut self, view: &mut View<'_>, entry: Entry) {
        view.relations.doubt(entry);
        self.doubted.push(entry);
        self.recount.notice(view, entry);
    }

    /// Doubts every literal whose support has a doubted premise, or has counted one.
    fn doubt_dependents(&mut self, view: &mut View<'_>) -> Result<()> {
        let mut next = 0;
        while let Some(&premise) = self.doubted.get(next) {
            next += 1;

            let mut walk = view
                .instances_with_premise(premise, Reading::FirstRound)
                .for_heads();
            while let Some(found) = walk.next()? {
                if let Some(head) = head_standing(&found, Standing::True)
                    && self.loses_support(&found, head)
                {
                    self.doubt(found.view, head);
                }
            }
            drop(walk);

            while next == self.doubted.len() && self.recount.is_needed() {
                self.visit_recounted(view, Reading::FirstRound, Self::doubt_if_unsupported)?;
            }
        }
        Ok(())
    }

    /// Visits the instances that hold under `reading`, in the next batch of the recount.
    fn visit_recounted<'a>(
        &mut self,
        view: &mut View<'a>,
        reading: Reading,
        visit: fn(&mut Self, Found<'_, 'a>) -> Result<()>,
    ) -> Result<()> {
        self.recount.start_batch(view)?;
        while let Some(group) = self.recount.next_group(view) {
            let mut join = group.join(view, Mode::revisiting(reading, Wanted::EveryInstance));
            while join.next(view)? {
                let found = Found {
                    view,
                    id: join.id(),
                    clause: join.clause(),
                    frame: join.frame(),
                };
                visit(self, found)?;
            }
            join.finish(view);
        }
        Ok(())
    }

    fn doubt_if_unsupported(&mut self, found: Found<'_, '_>) -> Result<()> {
        if let Some(head) = head_standing(&found, Standing::True)
            && found.is_support_of(head)
            && !self.is_supported(found.view, head)
        {
            self.doubt(found.view, head);
        }
        Ok(())
    }

    /// Whether `head` loses its support along with the instance found, which has a doubted premise.
    #[inline]
    fn loses_support(&mut self, found: &Found<'_, '_>, head: Entry) -> bool {
        let Some(Support::Rule(support)) = found.view.support(head) else {
            return false;
        };
        if support.clause != found.id {
            return false;
        }

        // The walk gives one instance for each head, which need not be the one that supports it.
        found.is_support_of(head) || !self.is_supported(found.view, head)
    }

    /// Trusts again each doubted literal that true premises derive, and what follows from those.
    fn restore_supported(&mut self, view: &mut View<'_>) -> Result<()> {
        view.forget_outlooks();
        for position in 0..self.doubted.len() {
            let entry = self.doubted[position];
            if view.relations.standing(entry) == Standing::Doubted
                && find_true_support(view, entry)?
            {
                self.trust(view, entry)?;
            }
            self.pass_on_trust(view)?;
        }

        while self.recount.is_needed() {
            self.visit_recounted(view, Reading::True, Self::restore_head)?;
            self.pass_on_trust(view)?;
        }
        Ok(())
    }

    #[inline]
    fn pass_on_trust(&mut self, view: &mut View<'_>) -> Result<()> {
        while let Some(premise) = self.restored.pop() {
            let mut walk = view
                .instances_with_premise(premise, Reading::True)
                .for_heads();
            while let Some(found) = walk.next()? {
                self.restore_head(found)?;
            }
        }
        Ok(())
    }

    /// Makes a true instance the support of its head, if that is doubted.
    #[inline]
    fn restore_head(&mut self, found: Found<'_, '_>) -> Result<()> {
        let Some(head) = head_standing(&found, Standing::Doubted) else {
            return Ok(());
        };
        set_support(found.view, head, found.id, found.frame);
        self.trust(found.view, head)
    }

    /// Trusts again a literal that has just got a true support.
    #[inline]
    fn trust(&mut self, view: &mut View<'_>, entry: Entry) -> Result<()> {
        if view.relations[entry.signed].witnesses().is_some() {
            view.record_witnesses(entry, Reading::True)?;
        }
        view.relations.trust(entry);

        self.restored.push(entry);
        self.recount.notice(view, entry);
        Ok(())
    }

    /// Whether every premise of the literal's support is still true.
    fn is_supported(&mut self, view: &View<'_>, entry: Entry) -> bool {
        let instance = match view.support(entry) {
            Some(Support::Rule(instance)) => instance,
            Some(Support::Fact(_)) => return true,
            None => return false,
        };
        view.unpack(instance, entry, &mut self.frame);

        let clause = view.program.clause(instance.clause);
        let mut items = clause.items.iter().enumerate();
        items.all(|(position, item)| match item {
            Item::Aggregate(_) => view.is_witness_true(entry, position),
            _ => is_still_true(view, item, &self.frame),
        })
    }
}

/// Whether the support of a shaken literal has an inconsistent premise. It need not, if it was
/// shaken for an element that its aggregate can do without.
fn is_inconsistent(view: &mut View<'_>, support: PackedInstance, entry: Entry) -> Result<bool> {
    if view.relations[entry.signed].witnesses().is_none() {
        return Ok(true);
    }
    let mut frame = Vec::new();
    view.unpack(support, entry, &mut frame);

    for (position, item) in view.program.clause(support.clause).items.iter().enumerate() {
        let is_spoilt = match view.recursive(support.clause, position) {
            Some(recursive) => view.is_spoilt(recursive, &frame)?,
            None => view.plain_value(item, &frame) == Value::Inconsistent,
        };
        if is_spoilt {
            return Ok(true);
        }
    }
    Ok(false)
}

/// For an item that held in the first round. Only literals can have changed since.
#[inline]
fn is_still_true(view: &View<'_>, item: &Item, frame: &[Term]) -> bool {
    let Item::Literal(sign, pattern) = item else {
        return true;
    };
    if view.relations[pattern.signed].is_untroubled() {
        return true;
    }

    match view
        .entry_of(pattern, frame)
        .map(|entry| view.relations.standing(entry))
    {
        None | Some(Standing::True | Standing::Absent) => true,
        // A default literal goes by its hypothesis, and needs no support.
        Some(Standing::Doubted) => *sign != Sign::Plain,
        Some(Standing::Inconsistent) => false,
    }
}

/// The head of the instance found, if it has this standing.
#[inline]
fn head_standing(found: &Found<'_, '_>, standing: Standing) -> Option<Entry> {
    let head = found.view.entry_of(&found.clause.head, found.frame);
    head.filter(|&head| found.view.relations.standing(head) == standing)
}

/// Replaces a broken support by an instance whose premises are true, and returns whether there is one.
fn find_true_support(view: &mut View<'_>, entry: Entry) -> Result<bool> {
    let broken = match view.support(entry) {
        Some(Support::Rule(instance)) => Some(instance.clause),
        _ => None,
    };
    // A clause with no other instance for this head need not be tried. If a premise of the broken
    // one is restored, so is the head. But a recursive aggregate may hold by other elements.
    let exhausted = broken.filter(|&id| {
        let clause = view.program.clause(id);
        clause.existential.is_empty() && !view.schedule.has_recursive_aggregate(clause)
    });

    let mut walk = view
        .instances_with_head(entry, Reading::True)
        .skipping(exhausted);
    let Some(found) = walk.next()? else {
        return Ok(false);
    };
    set_support(found.view, entry, found.id, found.frame);
    Ok(true)
}

pub fn set_support(view: &mut View<'_>, entry: Entry, id: ClauseId, frame: &[Term]) {
    let support = Support::Rule(view.pack(id, frame));
    view.relations.set_support(entry, support);
}
