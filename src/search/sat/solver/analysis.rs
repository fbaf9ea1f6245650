//! Follows reasons back from a conflict: to a clause that would have prevented it, or to the
//! assumptions that caused it.

use super::formula::Formula;
use super::literal::{Lit, Variable};
use super::order::Order;
use super::trail::{Implication, Reason, Trail};
use super::verdict::Core;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    None,
    /// It is in the clause, or the literals in the clause account for it.
    Covered,
    /// They are known not to.
    Uncovered,
}

/// A literal of which it is being asked whether the clause covers its reasons.
#[derive(Clone, Copy)]
struct Question {
    variable: Variable,
    /// Where those start in [`Analysis::reasons`].
    start: usize,
}

/// A clause that a conflict has taught.
pub struct Lesson<'a> {
    /// All false. The first is alone at the highest level, and the second is at the next highest.
    pub clause: &'a [Lit],
    /// How many levels it spans.
    pub levels: usize,
    /// The lowest level at which it implies its first literal.
    pub implies_at: usize,
}

/// Room to work in, so that a conflict allocates nothing.
#[derive(Clone, Default)]
pub struct Analysis {
    /// For each variable. All are [`Mark::None`] between calls.
    marks: Vec<Mark>,
    marked: Vec<Variable>,
    clause: Vec<Lit>,
    /// False literals that are yet to be looked at.
    reasons: Vec<Lit>,
    questions: Vec<Question>,
    /// For each level, whether the clause has a literal of it. All false between calls.
    has_level: Vec<bool>,
    /// How many literals have been looked at.
    pub work: u64,
}

impl Analysis {
    pub fn add_variable(&mut self) {
        self.marks.push(Mark::None);
    }

    /// `None` if the conflict rests on no decision, so that the formula has no model.
    pub fn learn(
        &mut self,
        conflict: Implication,
        formula: &mut Formula,
        trail: &Trail,
        order: &mut Order,
    ) -> Option<Lesson<'_>> {
        self.reasons.push(conflict.literal);
        self.follow(conflict, formula, trail);
        let level = self.reasons.iter().map(|&one| trail.level_of(one)).max()?;
        if level == 0 {
            self.reasons.clear();
            return None;
        }

        let first = self.resolve(level, formula, trail, order);
        let levels = self.shorten(formula, trail);
        self.clear_marks();

        self.clause.push(first);
        let last = self.clause.len() - 1;
        self.clause.swap(0, last);

        let mut implies_at = 0;
        if let Some(second) = (1..=last).max_by_key(|&place| trail.level_of(self.clause[place])) {
            self.clause.swap(1, second);
            implies_at = trail.level_of(self.clause[1]);
        }
        Some(Lesson {
            clause: &self.clause,
            levels: levels + 1,
            implies_at,
        })
    }

    fn follow(&mut self, implied: Implication, formula: &mut Formula, trail: &Trail) {
        if let Reason::Clause(clause) = implied.reason {
            formula.clauses.mark_used(clause);
        }
        formula.explain(implied, trail, &mut self.reasons);
    }

    /// Replaces the literals of `level` by their reasons, the latest first, until one is left.
    /// Returns that one, and leaves those of lower levels in the clause.
    fn resolve(
        &mut self,
        level: usize,
        formula: &mut Formula,
        trail: &Trail,
        order: &mut Order,
    ) -> Lit {
        self.clause.clear();
        let mut latest_first = trail.literals()[..trail.len_at(level)].iter().rev();
        let mut unresolved = 0;

        loop {
            self.work += 2 + self.reasons.len() as u64;
            while let Some(literal) = self.reasons.pop() {
                if self.marks[literal.variable()] != Mark::None || trail.level_of(literal) == 0 {
                    continue;
                }

                self.mark(literal.variable(), Mark::Covered);
                order.bump(literal.variable());
                if trail.level_of(literal) == level {
                    unresolved += 1;
                } else {
                    self.clause.push(literal);
                }
            }

            let latest = latest_first.find(|one| self.marks[one.variable()] == Mark::Covered);
            let &latest = latest.expect("a literal of this level is unresolved");
            unresolved -= 1;
            if unresolved == 0 {
                return !latest;
            }
            self.follow(trail.implication(latest), formula, trail);
        }
    }

    /// Drops the literals that the others account for. Returns how many levels are left.
    fn shorten(&mut self, formula: &Formula, trail: &Trail) -> usize {
        if self.has_level.len() <= trail.level() {
            self.has_level.resize(trail.level() + 1, false);
        }
        for &literal in &self.clause {
            self.has_level[trail.level_of(literal)] = true;
        }

        let mut clause = std::mem::take(&mut self.clause);
        clause.retain(|&literal| !self.is_redundant(literal, formula, trail));

        let mut levels = 0;
        for &literal in &clause {
            if std::mem::take(&mut self.has_level[trail.level_of(literal)]) {
                levels += 1;
            }
        }
        for variable in &self.marked {
            self.has_level[trail.level_of(variable.literal())] = false;
        }
        self.clause = clause;
        levels
    }

    /// Whether every chain of reasons from this literal of the clause leads to another.
    fn is_redundant(&mut self, literal: Lit, formula: &Formula, trail: &Trail) -> bool {
        if !self.ask_about(literal, formula, trail) {
            return false;
        }

        while let Some(&question) = self.questions.last() {
            if self.reasons.len() == question.start {
                self.mark(question.variable, Mark::Covered);
                self.questions.pop();
                continue;
            }

            let reason = self.reasons.pop().expect("the question has reasons left");
            let level = trail.level_of(reason);
            let may_be_covered = match self.marks[reason.variable()] {
                Mark::Covered => true,
                Mark::Uncovered => false,
                Mark::None if level == 0 => true,
                Mark::None => self.has_level[level] && self.ask_about(reason, formula, trail),
            };
            if !may_be_covered {
                self.give_up_questions();
                return false;
            }
        }
        true
    }

    /// Opens a question about a false literal. Returns false if it is a decision, and has no reasons.
    #[inline]
    fn ask_about(&mut self, literal: Lit, formula: &Formula, trail: &Trail) -> bool {
        let implied = trail.implication(!literal);
        if implied.reason == Reason::Decision {
            return false;
        }

        let variable = literal.variable();
        let start = self.reasons.len();
        self.questions.push(Question { variable, start });
        formula.explain(implied, trail, &mut self.reasons);
        self.work += (2 + self.reasons.len() - start) as u64;
        true
    }

    /// The first question is about a literal of the clause, which stays there and so is covered.
    fn give_up_questions(&mut self) {
        for position in 1..self.questions.len() {
            self.mark(self.questions[position].variable, Mark::Uncovered);
        }
        self.questions.clear();
        self.reasons.clear();
    }

    /// The assumption that is false, with those that make it so. All decisions so far are assumptions.
    pub fn blame(&mut self, failed: Lit, formula: &Formula, trail: &Trail) -> Core {
        let mut blamed = vec![failed];
        self.reasons.push(failed);

        while let Some(literal) = self.reasons.pop() {
            self.work += 2;
            if self.marks[literal.variable()] != Mark::None || trail.level_of(literal) == 0 {
                continue;
            }
            self.mark(literal.variable(), Mark::Covered);

            let implied = trail.implication(!literal);
            if implied.reason == Reason::Decision {
                blamed.push(!literal);
            } else {
                formula.explain(implied, trail, &mut self.reasons);
            }
        }

        self.clear_marks();
        Core::new(blamed)
    }

    #[inline]
    fn mark(&mut self, variable: Variable, mark: Mark) {
        self.marks[variable] = mark;
        self.marked.push(variable);
    }

    fn clear_marks(&mut self) {
        for variable in self.marked.drain(..) {
            self.marks[variable] = Mark::None;
        }
    }
}
