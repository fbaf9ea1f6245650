//! Describes a token that cannot follow those before it, or an end that comes too soon.

use crate::syntax::lexer::{Lexeme, Token};
use crate::syntax::{Fault, Span};
use crate::words::shortened;

/// Where the grammar stopped.
pub struct Stop<'s> {
    text: &'s str,
    /// The statement's first token, accepted or not.
    first: Option<Token<'s>>,
    accepted: &'s [Lexeme<'s>],
    /// `None` at the end of the text.
    refused: Option<Lexeme<'s>>,
    /// The innermost bracket or brace that is open there.
    unclosed: Option<Lexeme<'s>>,
    /// The grammar's names for the tokens that it would have taken.
    expected: &'s [String],
}

impl<'s> Stop<'s> {
    /// The grammar took the first `accepted` of `lexemes`.
    pub fn new(
        text: &'s str,
        lexemes: &'s [Lexeme<'s>],
        accepted: usize,
        expected: &'s [String],
    ) -> Stop<'s> {
        let (accepted, rest) = lexemes.split_at(accepted);
        Stop {
            text,
            first: lexemes.first().map(|first| first.token),
            accepted,
            refused: rest.first().copied(),
            unclosed: innermost_unclosed(accepted),
            expected,
        }
    }

    pub fn describe(&self) -> Fault {
        if self.lacks_full_stop() {
            return Fault::new(self.end_of_accepted(), "this statement does not end")
                .hint("add a full stop `.`");
        }

        if let Some(open) = self.unclosed
            && self.should_have_closed()
        {
            let close = if open.token == Token::Open { ")" } else { "}" };
            let message = format!("this `{}` is never closed", self.spelling(&open));
            return Fault::new(open.span, message).hint(format!("add the `{close}`"));
        }

        let span = match self.refused {
            Some(refused) => refused.span,
            None => self.end_of_accepted(),
        };
        Fault::new(span, self.message()).hint(self.hint())
    }

    /// Whether a whole statement is followed by nothing, or by a new line.
    fn lacks_full_stop(&self) -> bool {
        let line_ends = self.refused.is_none_or(|refused| {
            let gap = self.end_of_accepted().gap_before(refused.span);
            gap.of(self.text).contains('\n')
        });
        self.expects(".") && self.unclosed.is_none() && line_ends
    }

    /// Whether the statement or its head ends here, and no term is missing.
    fn should_have_closed(&self) -> bool {
        let ends = matches!(self.refused_token(), None | Some(Token::Dot | Token::If));
        ends && !self.expects_name()
    }

    fn message(&self) -> String {
        let last = self.accepted.last().map(|last| self.spelling(last));
        let refused = self.refused.map(|refused| self.spelling(&refused));
        match (last, refused) {
            (Some(last), Some(refused)) => format!("`{refused}` cannot follow `{last}`"),
            (None, Some(refused)) => format!("nothing starts with `{refused}`"),
            (Some(last), None) => format!("something is missing after `{last}`"),
            (None, None) => "there is nothing here".to_owned(),
        }
    }

    fn hint(&self) -> &'static str {
        self.form_of_directive()
            .or_else(|| self.hint_for_refused())
            .unwrap_or_else(|| self.what_belongs_here())
    }

    fn form_of_directive(&self) -> Option<&'static str> {
        let Token::Directive(name) = self.first? else {
            return None;
        };
        let goes_on = self.expects(".") && self.refused_token() == Some(Token::Comma);
        Some(match name {
            "#input" => r#"the form is `#input says(source, "Flight no") from "file.csv".`"#,
            "#const" => "the form is `#const n = 8.`",
            "#project" => "the form is `#project p/1.` or `#project p(X) : q(X).`",
            "#include" => r#"the form is `#include "file.4sp".`"#,
            "#dialect" => r#"the form is `#dialect "4sp".` or `#dialect "clingo".`"#,
            "#describe" => r#"the form is `#describe flies(X) "{X} can fly".`"#,
            "#suspect" => {
                r#"the form is `#suspect says(S,_) weight W : trust(S,W).` or `#suspect "f.csv".`"#
            }
            "#hyp" if goes_on => "in a program, each hypothesis has a `#hyp` of its own",
            _ => return None,
        })
    }

    /// What people often mean by the token that was refused.
    fn hint_for_refused(&self) -> Option<&'static str> {
        let is_outermost = self.unclosed.is_none();
        let has_body = self.accepted.iter().any(|lexeme| lexeme.token == Token::If);
        let last = self.accepted.last().map(|lexeme| lexeme.token);
        let follows_integer = matches!(last, Some(Token::Integer(_)));

        Some(match self.refused_token() {
            None if self.expects("[") => {
                "a weak constraint ends with its weight: `:~ body. [weight@priority, terms]`"
            }
            Some(Token::OpenBracket) => "there are no lists; write a tuple `(a,b)`",
            Some(Token::Name("is")) => "write `=` for Prolog's `is`",
            Some(Token::Name("mod")) => "the remainder is `\\`",
            Some(Token::Name("v")) => "a disjunctive head is written `a | b`",
            Some(Token::Colon) if follows_integer && self.expects(")") => {
                "a time has its hours, minutes and seconds, as in `time(18,5,0)`"
            }
            Some(Token::Arrow) => "a rule is written `head :- body.`",
            Some(Token::Close | Token::CloseBrace) if is_outermost => {
                "this bracket was never opened"
            }
            Some(Token::If) if has_body => "a rule has one `:-`; is a full stop missing before it?",
            Some(Token::Comma | Token::Wedge) if self.expects(":-") && is_outermost => {
                "write one rule for each conclusion, or `a | b` for a disjunction"
            }
            Some(Token::Wedge | Token::Vee) if !is_outermost && !self.expects_name() => {
                "brackets do not group literals; write out each conjunction, as in `a, b ∨ a, c`"
            }
            _ => return None,
        })
    }

    fn what_belongs_here(&self) -> &'static str {
        match (self.expects_name(), self.unclosed) {
            (true, Some(_)) => "a term belongs here, such as `a`, `1` or `X`",
            (true, None) => "a literal belongs here, such as `p(X)` or `not q`",
            (false, Some(_)) => {
                "separate arguments with `,`, and put text with spaces in double quotes"
            }
            (false, None) => "separate literals with `,`, and end a statement with `.`",
        }
    }

    fn expects(&self, spelling: &str) -> bool {
        let mut names = self.expected.iter();
        names.any(|name| name.trim_matches('"') == spelling)
    }

    /// A name can start any term and any literal.
    fn expects_name(&self) -> bool {
        self.expects("NAME")
    }

    fn refused_token(&self) -> Option<Token<'s>> {
        self.refused.map(|refused| refused.token)
    }

    fn end_of_accepted(&self) -> Span {
        match self.accepted.last() {
            Some(last) => last.span.just_after(),
            None => Span::default(),
        }
    }

    fn spelling(&self, lexeme: &Lexeme<'_>) -> String {
        shortened(lexeme.span.of(self.text), 30)
    }
}

fn innermost_unclosed<'a>(lexemes: &[Lexeme<'a>]) -> Option<Lexeme<'a>> {
    let mut open = Vec::new();
    for &lexeme in lexemes {
        match lexeme.token {
            Token::Open | Token::OpenBrace => open.push(lexeme),
            Token::Close | Token::CloseBrace => {
                open.pop();
            }
            _ => {}
        }
    }
    open.pop()
}
