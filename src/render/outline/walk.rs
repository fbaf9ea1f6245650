//! Makes the lines for the steps and the absences of an explanation. It goes depth first, so that a
//! way back into the path can be told from a literal that is merely shared.

use super::nodes::{Gap, NodeId, Nodes, Topic};
use crate::explain::explanation::{Blocker, Link, Reading};
use crate::explain::{Absence, Blocked, Explanation, Reason, Step, StepKind, Voice};
use crate::program::clause::Written;

/// How far the walk has come with a step or an absence.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unseen,
    /// It is on the path from the question, so a blocker that leads to it closes a loop.
    OnPath,
    Added(NodeId),
}

enum Task {
    Enter(Reason),
    /// Add its line, as all that it cites has been gone through.
    Leave(Reason),
}

/// Whether an absent literal's line may be that of its only rule too.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// The headline speaks for the question, and its rules need lines of their own.
    Question,
    Below,
}

pub struct Walk<'a> {
    explanation: &'a Explanation,
    pub nodes: Nodes<'a>,
    steps: Vec<Progress>,
    absences: Vec<Progress>,
}

impl<'a> Walk<'a> {
    pub fn new(explanation: &'a Explanation) -> Walk<'a> {
        Walk {
            explanation,
            nodes: Nodes::default(),
            steps: vec![Progress::Unseen; explanation.all_steps().count()],
            absences: vec![Progress::Unseen; explanation.absences.len()],
        }
    }

    /// Adds the line for `start`, after all that stands under it.
    pub fn add(&mut self, start: Reason) -> NodeId {
        let mut tasks = vec![Task::Enter(start)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(node) if *self.progress(node) == Progress::Unseen => {
                    *self.progress(node) = Progress::OnPath;
                    tasks.push(Task::Leave(node));
                    tasks.extend(self.cited_by(node).into_iter().rev().map(Task::Enter));
                }
                Task::Enter(_) => {}
                Task::Leave(node) => {
                    let line = match node {
                        Reason::Step(step) => self.add_step(self.explanation.cited(step)),
                        Reason::Absence(number) => self.add_absence(number),
                    };
                    *self.progress(node) = Progress::Added(line);
                }
            }
        }
        self.line_of(start)
    }

    fn progress(&mut self, node: Reason) -> &mut Progress {
        match node {
            Reason::Step(step) => &mut self.steps[step],
            Reason::Absence(absence) => &mut self.absences[absence],
        }
    }

    /// In the order in which they are shown.
    fn cited_by(&self, node: Reason) -> Vec<Reason> {
        match node {
            Reason::Step(step) => {
                let step = self.explanation.cited(step);
                let mut cited = self.premises(step);
                cited.extend(step.reasons());
                cited
            }
            Reason::Absence(absence) => {
                let absence = &self.explanation.absences[absence];
                if self.explanation.is_left_to_library(absence) {
                    return Vec::new();
                }
                let rules = absence.rules();
                rules.iter().flat_map(Blocked::reasons).flatten().collect()
            }
        }
    }

    /// Those that spoil the step come first, since they are the news.
    fn premises(&self, step: &Step) -> Vec<Reason> {
        let mut premises = self.explanation.shown_premises(step);
        premises.sort_by_key(|&premise| !self.explanation.cited(premise).shows_inconsistency());
        premises.into_iter().map(Reason::Step).collect()
    }

    /// The line of a node that has been entered.
    fn line_of(&mut self, node: Reason) -> NodeId {
        match (*self.progress(node), node) {
            (Progress::Added(line), _) => line,
            (_, Reason::Absence(absence)) => {
                let recurrence = Topic::Recurrence(&self.explanation.absences[absence]);
                self.nodes.add(recurrence, [])
            }
            (_, Reason::Step(_)) => unreachable!("only a blocker leads back to a step"),
        }
    }

    fn add_step(&mut self, step: &'a Step) -> NodeId {
        let detail = step.detail();
        if let (StepKind::Hypothesis, &[reason @ Reason::Absence(absence)]) =
            (step.kind, &detail.because[..])
        {
            return self.add_denial(step, &self.explanation.absences[absence], reason);
        }

        let mut children = Vec::new();
        for cited in self
            .premises(step)
            .into_iter()
            .chain(detail.because.iter().copied())
        {
            children.push(self.line_of(cited));
        }
        if let Some(rest) = &detail.rest {
            let gap = Topic::Gap(Gap::BelowStep(rest));
            if rest.skipped.is_some() {
                let gap = self.nodes.add(gap, children);
                return self.nodes.add(Topic::Step(step), [gap]);
            }
            children.push(self.nodes.add(gap, []));
        }

        for blocker in &detail.missing {
            match blocker.link.reason() {
                // What keeps an instance from being a counterexample is just what is demanded.
                Some(demanded)
                    if is_conditional(step) && !matches!(blocker.link, Link::Compared(_)) =>
                {
                    children.push(self.line_of(demanded))
                }
                _ => children.push(self.add_blocker(blocker)),
            }
        }
        if !detail.part.is_of_library() {
            for condition in &detail.conditions {
                children.push(self.nodes.add(Topic::Condition(condition), []));
            }
        }
        self.nodes.add(Topic::Step(step), children)
    }

    /// Adds `not ℓ`, with what stands under the `absence` of ℓ.
    fn add_denial(&mut self, step: &'a Step, absence: &'a Absence, reason: Reason) -> NodeId {
        let line = self.line_of(reason);
        // For `not p(a,_)`, the line is not the helper's own.
        let absence = match self.nodes.topics[line] {
            Topic::Absence(shown) | Topic::AbsenceByRule(shown, _) => shown,
            _ => absence,
        };
        self.nodes
            .add_in_place_of(Topic::Denial(step, absence), line)
    }

    fn add_absence(&mut self, number: usize) -> NodeId {
        let absence = &self.explanation.absences[number];
        let Some(rules) = &absence.blocked else {
            let gap = self.nodes.add(Topic::Gap(Gap::BelowAbsence(absence)), []);
            return self.nodes.add(Topic::Absence(absence), [gap]);
        };

        if self.explanation.is_left_to_library(absence) {
            return self.nodes.add(Topic::Absence(absence), []);
        }

        // The helper for `p(a,_)` has one blocker, which is that very pattern.
        if absence.is_projection
            && let [rule] = &rules[..]
            && let [pattern] = &rule.blockers[..]
        {
            return self.add_blocker(pattern);
        }

        if let ([rule], Place::Below) = (&rules[..], self.place_of(number)) {
            let blockers = self.add_blockers(rule);
            return self
                .nodes
                .add(Topic::AbsenceByRule(absence, rule), blockers);
        }

        let mut children = Vec::new();
        for rule in rules {
            let blockers = self.add_blockers(rule);
            children.push(self.nodes.add(Topic::Rule(rule), blockers));
        }
        self.nodes.add(Topic::Absence(absence), children)
    }

    fn place_of(&self, absence: usize) -> Place {
        let explanation = self.explanation;
        if explanation.top() == Reason::Absence(absence)
            && explanation.request.voice == Voice::Rules
        {
            return Place::Question;
        }
        Place::Below
    }

    fn add_blockers(&mut self, rule: &'a Blocked) -> Vec<NodeId> {
        let blockers = rule.blockers.iter();
        blockers.map(|blocker| self.add_blocker(blocker)).collect()
    }

    /// The line for a failing item, which is a new one unless another line already says it.
    fn add_blocker(&mut self, blocker: &'a Blocker) -> NodeId {
        let topic = Topic::Blocker(blocker);
        let Some(reason) = blocker.link.reason() else {
            return self.nodes.add(topic, []);
        };
        // A recursive aggregate may lack an element for which it is itself the blocker.
        if matches!(reason, Reason::Step(_)) && *self.progress(reason) == Progress::OnPath {
            return self.nodes.add(topic, []);
        }
        let line = self.line_of(reason);

        let step = match blocker.link {
            Link::Opposed(step) | Link::Shown(step) => step,
            Link::Compared(_) => return self.nodes.add(topic, [line]),
            _ => return line,
        };
        match self.explanation.cited(step).kind {
            _ if self.explanation.request.voice == Voice::Sentences => line,
            StepKind::Choice | StepKind::Hypothesis => line,
            // The step is about the item itself, so the blocker takes its place.
            StepKind::Inspection | StepKind::Aggregate => self.nodes.add_in_place_of(topic, line),
            _ => self.nodes.add(topic, [line]),
        }
    }
}

fn is_conditional(step: &Step) -> bool {
    match &step.detail().reading {
        Some(Reading::Aggregate(aggregate)) => aggregate.written == Written::Conditional,
        _ => false,
    }
}
