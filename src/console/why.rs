//! `:why` and `:open`.

use super::command::{Format, WhyOptions};
use super::explained::Explained;
use super::{Console, Done, pick};
use crate::error::Diagnostic;
use crate::explain::{Content, Explanation, Reach, Request, Subject, Target};
use crate::render::fold::Depth;
use crate::render::json::Facts;
use crate::render::why;
use crate::words::number;

/// The matches of a pattern that are explained as text, unless the depth is `all`.
const MOST_MATCHES: usize = 5;

impl Console {
    pub(super) fn why(&mut self, text: &str, options: WhyOptions, depth: Depth) -> Done {
        let is_json = self.format == Format::Json;
        let (most, reach) = match depth {
            Depth::ALL => (usize::MAX, Reach::ALL),
            _ if is_json => (usize::MAX, Reach::CERTIFICATE),
            _ => (MOST_MATCHES, depth.reach()),
        };
        let request = options.request(reach);
        let targets = self.session.targets(text, most)?;

        self.explained = Explained {
            revision: self.session.revision(),
            ..Explained::default()
        };
        for (position, target) in targets.first.iter().enumerate() {
            let explanation = self.session.explain(target, request)?;
            if is_json {
                self.print_certificate(&explanation)?;
                continue;
            }

            let answer = why::answer(&explanation, depth, &mut self.explained.folds, self.style);
            self.explained.keep(explanation);
            let gap = if position > 0 { "\n" } else { "" };
            self.print(&format!("{gap}{answer}"))?;

            // It takes a search, which is too much for each match of a pattern.
            if let [Target::Literal(literal)] = &targets.first[..] {
                self.remark_on_latitude(literal)?;
            }
        }

        match targets.left_out() {
            _ if targets.is_empty() => self.remark(&format!("Nothing matches {text}.")),
            0 => Ok(()),
            more => self.remark(&format!(
                "… and {} more; `--depth all` explains each.",
                number(more)
            )),
        }
    }

    fn print_certificate(&mut self, explanation: &Explanation) -> Done {
        match explanation.request.content {
            Content::Facts => self.print_json(&Facts::of(explanation)),
            Content::Proof | Content::Derivation | Content::AllProofs => {
                self.print_json(explanation)
            }
        }
    }

    pub(super) fn open(&mut self, number: usize) -> Done {
        let explained = &mut self.explained;
        let fold = *pick(&explained.folds, number, "fold", ":why")?;
        let owner = explained.owners[number - 1];
        let explanation = &explained.explanations[owner];

        if let Some(subject) = why::question_behind(explanation, fold) {
            let request = explanation.request;
            return self.open_gap(subject, request);
        }
        let text = why::opened(
            explanation,
            fold,
            self.depth,
            &mut explained.folds,
            self.style,
        );
        explained.claim_folds(owner);
        self.print(&text)
    }

    /// Goes on where the explanation for `earlier` stopped.
    fn open_gap(&mut self, subject: Subject, earlier: Request) -> Done {
        if self.session.revision() != self.explained.revision {
            let message = "the program has changed, and that part of its proof was not worked out";
            return Err(Diagnostic::new(message).hint("ask `:why` again").into());
        }

        let request = Request {
            reach: self.depth.reach().with_every_element(),
            content: match earlier.content {
                Content::Derivation => Content::Derivation,
                _ => Content::Proof,
            },
            voice: earlier.voice,
        };
        let explanation = self.session.explain_rest(subject, request)?;
        let text = why::rest(
            &explanation,
            self.depth,
            &mut self.explained.folds,
            self.style,
        );
        self.explained.keep(explanation);
        self.print(&text)
    }
}
