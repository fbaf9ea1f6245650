//! Cuts a program into statements and parses each by itself, so that a mistake spoils only one.

use std::mem::discriminant;

use super::plain::Fact;
use super::semicolons::{Semicolons, is_plain_rule};
use super::{head_commas, run};
use crate::syntax::ast::Statement;
use crate::syntax::hints::{self, Lookalike};
use crate::syntax::lexer::{Lexeme, Lexer, Token};
use crate::syntax::{Dialect, Fault, Simple, Span};

/// A file that is written with `<-` throughout needs no warning for each of its rules.
const MOST_LOOKALIKES: usize = 10;

/// What one statement of the text turned out to be.
pub enum Piece<'p, 'a> {
    /// It is lent, so that millions of facts share one list of arguments.
    Fact(&'p Fact<'a>),
    Statement(Statement),
    /// A statement that adds nothing to the program, such as `#program base.`
    Nothing,
}

pub struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    /// Those of the current statement.
    lexemes: Vec<Lexeme<'a>>,
    /// A decimal among them, in a dialect that has none.
    foreign_decimal: Option<Span>,
    fact: Fact<'a>,
    dialect: Dialect,
    /// Whether nothing says that the text is 4SP, and it is only taken for that.
    pub dialect_is_guessed: bool,
    /// Whether the author has been told what `;` means, or has shown that they know.
    semicolon_is_known: bool,
    lookalikes: usize,
    /// Whether a fact has been warned of, for an integer that clingo lacks.
    has_wide_fact: bool,
    pub warnings: Vec<Fault>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Parser<'a> {
        Parser {
            text,
            lexer: Lexer::new(text),
            lexemes: Vec::new(),
            foreign_decimal: None,
            fact: Fact::default(),
            dialect,
            dialect_is_guessed: false,
            semicolon_is_known: false,
            lookalikes: 0,
            has_wide_fact: false,
            warnings: Vec::new(),
        }
    }

    /// The next statement with its span, or its mistake. This is no `Iterator`, since a fact
    /// borrows from the parser.
    pub fn next(&mut self) -> Option<Result<(Span, Piece<'_, 'a>), Fault>> {
        if let Some(span) = self.lexer.take_if(|text| self.fact.read_bare(text)) {
            return Some(Ok(self.plain_fact(span)));
        }

        let span = self.cut()?;
        if let Some(decimal) = self.foreign_decimal.take() {
            return Some(Err(hints::decimal_in_clingo(decimal)));
        }
        if self.fact.read(&self.lexemes) {
            return Some(Ok(self.plain_fact(span)));
        }
        Some(self.statement(span).map(|piece| (span, piece)))
    }

    #[inline]
    fn plain_fact(&mut self, span: Span) -> (Span, Piece<'_, 'a>) {
        if self.dialect == Dialect::Clingo && !self.has_wide_fact {
            self.check_widths(span);
        }
        (span, Piece::Fact(&self.fact))
    }

    /// The integers of other statements are checked once their arithmetic is worked out.
    fn check_widths(&mut self, span: Span) {
        for argument in &self.fact.arguments {
            if let Simple::Integer(number) = *argument
                && i32::try_from(number).is_err()
            {
                self.warnings.push(hints::beyond_clingo(number, span));
                self.has_wide_fact = true;
                return;
            }
        }
    }

    /// Collects the tokens up to the next full stop, and a `[…]` that belongs after it.
    fn cut(&mut self) -> Option<Span> {
        let first = self.lexer.next()?;
        self.lexemes.clear();
        self.push(first);

        match first.token {
            Token::Dot => {}
            // These hold another language, whose full stops end nothing.
            Token::Directive("#script") => self.lexer.skip_past("#end."),
            Token::Directive("#theory") => self.lexer.skip_past("}."),
            _ => self.take_through(Token::Dot),
        }

        let takes_brackets = matches!(first.token, Token::WeakIf | Token::Directive(_));
        if takes_brackets && self.lexer.peek() == Some(Token::OpenBracket) {
            self.take_through(Token::CloseBracket);
        }
        Some(first.span.through(self.lexemes.last()?.span))
    }

    fn take_through(&mut self, last: Token<'a>) {
        while let Some(lexeme) = self.lexer.next() {
            self.push(lexeme);
            // Cheaper than `==`, which must be ready to compare texts.
            if discriminant(&lexeme.token) == discriminant(&last) {
                return;
            }
        }
    }

    #[inline]
    fn push(&mut self, mut lexeme: Lexeme<'a>) {
        if matches!(lexeme.token, Token::Decimal(_)) && self.dialect == Dialect::Clingo {
            lexeme = self.as_clingo_reads(lexeme);
        }
        self.lexemes.push(lexeme);
    }

    /// To clingo the point of a decimal is a full stop. Where it cannot be, the decimal is kept,
    /// for an error that names it.
    #[cold]
    fn as_clingo_reads(&mut self, decimal: Lexeme<'a>) -> Lexeme<'a> {
        if self.foreign_decimal.is_some() {
            return decimal;
        }

        let mut open_brackets = 0isize;
        for lexeme in &self.lexemes {
            match lexeme.token {
                Token::Open | Token::OpenBrace | Token::OpenBracket => open_brackets += 1,
                Token::Close | Token::CloseBrace | Token::CloseBracket => open_brackets -= 1,
                _ => {}
            }
        }

        let has_point = decimal.span.of(self.text).contains('.');
        let is_followed_as_term = matches!(self.lexer.peek(), Some(Token::Dot | Token::Comma));
        if has_point && open_brackets == 0 && !is_followed_as_term {
            return self.lexer.split_at_point(decimal);
        }
        self.foreign_decimal = Some(decimal.span);
        decimal
    }

    fn statement(&mut self, span: Span) -> Result<Piece<'a, 'a>, Fault> {
        if self.skips_directive()? {
            return Ok(Piece::Nothing);
        }

        if self.dialect == Dialect::Clingo {
            head_commas::read_as_or(&mut self.lexemes);
        }
        let mut semicolons = Semicolons::new(self.dialect);
        let statement = run::statement(self.text, &mut self.lexemes, &mut semicolons)?;

        if let Statement::Dialect(dialect) = statement {
            self.dialect = dialect;
            self.semicolon_is_known = true;
            return Ok(Piece::Nothing);
        }

        self.check_for_lookalike(&statement)?;
        if self.lookalikes < MOST_LOOKALIKES
            && let Some(warning) = self.doubt(&statement)
        {
            self.lookalikes += 1;
            self.warnings.push(warning);
        }
        if semicolons.are_in_doubt() && self.may_mean_other_dialect(&statement) {
            self.semicolon_is_known = true;
            self.warnings.push(semicolons.warning(span));
        }
        Ok(Piece::Statement(statement))
    }

    /// A warning of something in a valid statement that may not mean what its author thinks.
    fn doubt(&self, statement: &Statement) -> Option<Fault> {
        if self.dialect == Dialect::Clingo
            && let Some(warning) =
                hints::skipped_instances(statement).or_else(|| hints::captured_variable(statement))
        {
            return Some(warning);
        }
        hints::doubtful_arithmetic(self.text, &self.lexemes)
            .or_else(|| hints::single_quoted(&self.lexemes))
    }

    /// Deals with the directives of clingo that the grammar lacks. Some are passed over, and the
    /// others are refused. It also checks the mark of a `#const`.
    fn skips_directive(&mut self) -> Result<bool, Fault> {
        let Some((first, rest)) = self.lexemes.split_first() else {
            return Ok(false);
        };
        let Token::Directive(name) = first.token else {
            return Ok(false);
        };

        match (name, rest) {
            ("#include", [_bracket, name, ..]) if name.token == Token::Name("owl") => Ok(false),
            ("#program", _) if is_base(rest) => Ok(true),
            ("#const", [.., mark, close]) if close.token == Token::CloseBracket => {
                if !matches!(mark.token, Token::Name("default" | "override")) {
                    let message = "this is neither `default` nor `override`, and is ignored";
                    self.warnings.push(Fault::new(mark.span, message));
                }
                Ok(false)
            }
            ("#heuristic", _) => {
                let message = format!("`{name}` only steers clingo's search, and is ignored");
                self.warnings.push(Fault::new(first.span, message));
                Ok(true)
            }
            _ => {
                let next = rest.first().map(|next| next.token);
                hints::refuse_unsupported(name, next, first.span)?;
                Ok(false)
            }
        }
    }

    /// Warns of a statement that is valid, but was surely meant as a rule or a hypothesis.
    fn check_for_lookalike(&mut self, statement: &Statement) -> Result<(), Fault> {
        let Some(lookalike) = Lookalike::find(self.text, &self.lexemes) else {
            return Ok(());
        };
        // It would be refused for its variable, and that would hide the cause.
        if lookalike.is_unsafe() {
            return Err(lookalike.error());
        }

        if self.lookalikes < MOST_LOOKALIKES {
            self.lookalikes += 1;
            self.warnings.push(lookalike.warning(statement));
        }
        Ok(())
    }

    fn may_mean_other_dialect(&self, statement: &Statement) -> bool {
        if self.semicolon_is_known {
            return false;
        }
        match self.dialect {
            Dialect::Clingo => true,
            Dialect::FourSp => self.dialect_is_guessed || !is_plain_rule(statement),
        }
    }
}

/// Whether they spell `base.` or `base().`, the part of a program that is grounded unasked.
fn is_base(lexemes: &[Lexeme<'_>]) -> bool {
    let tokens: Vec<_> = lexemes.iter().map(|lexeme| lexeme.token).collect();
    matches!(
        tokens[..],
        [Token::Name("base"), Token::Dot]
            | [Token::Name("base"), Token::Open, Token::Close, Token::Dot]
    )
}
