//! Cuts a text into statements and hands each to the grammar.

use super::ast::{Formula, Head, Item, Parsed, Statement};
use super::lexer::{self, Spanned, Token, Tokens};
pub use super::plain::Fact;
use super::{Dialect, Fault, Span, ast, grammar, hints};

pub enum Piece<'p, 'a> {
    Fact(&'p Fact<'a>),
    Statement(Statement),
    /// A statement that changes nothing, such as `#program base.`
    Nothing,
}

pub struct Parser<'a> {
    text: &'a str,
    lexer: Tokens<'a>,
    tokens: Vec<Spanned<'a>>,
    fact: Fact<'a>,
    dialect: Dialect,
    /// Whether nothing says that the text is 4SP, and it is only taken for that.
    pub dialect_is_guessed: bool,
    warned_of_semicolon: bool,
    pub warnings: Vec<Fault>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Parser<'a> {
        let (lexer, fact) = (Tokens::new(text), Fact::default());
        Parser {
            text,
            lexer,
            tokens: Vec::new(),
            fact,
            dialect,
            dialect_is_guessed: false,
            warned_of_semicolon: false,
            warnings: Vec::new(),
        }
    }

    pub fn next(&mut self) -> Option<Result<(Span, Piece<'_, 'a>), Fault>> {
        let span = self.cut()?;
        if self.fact.read(&self.tokens).is_some() {
            return Some(Ok((span, Piece::Fact(&self.fact))));
        }
        Some(
            self.statement(span)
                .map(|statement| (span, statement.map_or(Piece::Nothing, Piece::Statement))),
        )
    }

    /// Collects the tokens up to the next full stop, and a `[…]` that belongs after it.
    fn cut(&mut self) -> Option<Span> {
        self.tokens.clear();
        let first = self.lexer.next()?;
        self.tokens.push(first);
        match first.1 {
            Token::Dot => {}
            Token::Directive("#script") => self.lexer.skip_past("#end."),
            Token::Directive("#theory") => self.lexer.skip_past("}."),
            _ => self.take_through(Token::Dot),
        }
        if matches!(first.1, Token::WeakIf | Token::Directive(_))
            && self.lexer.peek() == Some(Token::OpenBracket)
        {
            self.take_through(Token::CloseBracket);
        }
        Some(Span::new(first.0, self.tokens.last()?.2))
    }

    fn take_through(&mut self, last: Token<'a>) {
        for token in self.lexer.by_ref() {
            self.tokens.push(token);
            if std::mem::discriminant(&token.1) == std::mem::discriminant(&last) {
                return;
            }
        }
    }

    fn statement(&mut self, span: Span) -> Result<Option<Statement>, Fault> {
        if let Some(&(start, Token::Directive(name), end)) = self.tokens.first() {
            let second = self.tokens.get(1).map(|token| token.1);
            if (name, second, self.tokens.len()) == ("#program", Some(Token::Name("base")), 3) {
                return Ok(None);
            }
            if matches!(name, "#heuristic" | "#project") {
                let message = format!("`{name}` only steers clingo's search, and is ignored");
                self.warnings
                    .push(Fault::new(Span::new(start, end), message));
                return Ok(None);
            }
            hints::refuse_unsupported(name, second, Span::new(start, end))?;
        }
        if self.dialect == Dialect::Clingo {
            commas_in_head(&mut self.tokens);
        }
        let Parsed::Statement(mut statement) =
            run(self.text, Token::StartStatement, &mut self.tokens)?
        else {
            return Ok(None);
        };
        if let Statement::Dialect(dialect) = statement {
            // Whoever names the dialect knows what `;` means.
            (self.dialect, self.warned_of_semicolon) = (dialect, true);
            return Ok(None);
        }
        if statement.has_disjunctive_body() {
            self.read_semicolons(&mut statement, span);
        }
        Ok(Some(statement))
    }

    /// Applies the dialect, and says so where the author may have meant the other one.
    fn read_semicolons(&mut self, statement: &mut Statement, span: Span) {
        let plain_head = matches!(statement, Statement::Rule(Head::Literal(_), _));
        let Some(body) = statement.body_mut() else {
            return;
        };
        let warning = if self.dialect == Dialect::Clingo {
            // After a condition `;` is the only way to go on, so there it is no surprise.
            let optional = body
                .iter()
                .rev()
                .skip(1)
                .any(|part| !matches!(part.last(), Some(Item::Conditional(..))));
            *body = vec![std::mem::take(body).into_iter().flatten().collect()];
            optional.then_some((
                "`;` in a body is read as AND, as clingo reads it",
                "for OR, use a .4sp file or `--dialect 4sp`",
            ))
        } else {
            let from_clingo = self.dialect_is_guessed
                || !plain_head
                || body
                    .iter()
                    .flatten()
                    .any(|item| !matches!(item, Item::Literal(_)));
            from_clingo.then_some((
                "`;` in this body is read as OR, where clingo would read AND",
                "for AND, write `,` and put a conditional literal in brackets, or use `--dialect clingo`",
            ))
        };
        if let Some((message, hint)) = warning.filter(|_| !self.warned_of_semicolon) {
            self.warned_of_semicolon = true;
            self.warnings.push(Fault::new(span, message).hint(hint));
        }
    }
}

fn run<'a>(text: &str, start: Token<'a>, tokens: &mut Vec<Spanned<'a>>) -> Result<Parsed, Fault> {
    mark_keywords(start, tokens);
    let input = [(0, start, 0)].into_iter().chain(tokens.iter().copied());
    grammar::StartParser::new()
        .parse(input)
        .map_err(|error| hints::explain(error, text, tokens))
}

/// clingo reads `a, b :- c.` as a disjunction. Elsewhere it is more likely a mistake.
fn commas_in_head(tokens: &mut [Spanned<'_>]) {
    let mut depth = 0i64;
    for (_, token, _) in tokens {
        match token {
            Token::If | Token::WeakIf | Token::Colon | Token::OpenBrace | Token::Directive(_) => {
                return;
            }
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            Token::Comma if depth == 0 => *token = Token::Semicolon,
            _ => {}
        }
    }
}

/// Settles the tokens whose meaning depends on their neighbours.
fn mark_keywords<'a>(start: Token<'a>, tokens: &mut Vec<Spanned<'a>>) {
    let (mut before, mut depth, mut kept) = (start, 0i64, 0);
    let is_input = matches!(tokens.first(), Some((_, Token::Directive("#input"), _)));
    for position in 0..tokens.len() {
        let (mut from, token, to) = tokens[position];
        let after = tokens.get(position + 1).map(|token| token.1);
        let follows_operand = matches!(
            before,
            Token::Close
                | Token::Name(_)
                | Token::Variable(_)
                | Token::Integer(_)
                | Token::Directive(_)
        );
        let starts_literal = depth == 0
            && matches!(
                before,
                Token::If
                    | Token::WeakIf
                    | Token::Comma
                    | Token::Semicolon
                    | Token::Colon
                    | Token::Not
                    | Token::Directive("#hyp")
                    | Token::StartQuery
                    | Token::StartStatement
            );
        let in_formula = start == Token::StartFormula && follows_operand;
        before = match token {
            Token::Name("in") if after == Some(Token::OpenBrace) && follows_operand => Token::In,
            Token::Name("from") if is_input && before == Token::Close => Token::From,
            Token::Name("and") if in_formula => Token::And,
            Token::Name("or") if in_formula => Token::Or,
            Token::Name("implies") if in_formula => Token::Arrow,
            // Elsewhere `~` is clingo's bitwise complement.
            Token::Tilde
                if starts_literal
                    && matches!(after, Some(Token::Name(_) | Token::Minus | Token::Tilde)) =>
            {
                Token::Not
            }
            Token::Integer(digits)
                if before == Token::Minus && lexer::integer(digits, true) == Some(i64::MIN) =>
            {
                kept -= 1;
                from = tokens[kept].0;
                Token::LeastInteger
            }
            other => other,
        };
        depth += i64::from(token == Token::Open) - i64::from(token == Token::Close);
        tokens[kept] = (from, before, to);
        kept += 1;
    }
    tokens.truncate(kept);
}

/// A body on its own, with or without a full stop.
pub fn query(text: &str, dialect: Dialect) -> Result<ast::Body, Fault> {
    match run(text, Token::StartQuery, &mut Tokens::new(text).collect())? {
        Parsed::Query(body) if dialect == Dialect::Clingo => {
            Ok(vec![body.into_iter().flatten().collect()])
        }
        Parsed::Query(body) => Ok(body),
        _ => Err(Fault::new(Span::new(0, text.len()), "expected a query")),
    }
}

/// One literal, with any `not` before it.
pub fn literal(text: &str) -> Result<ast::Literal, Fault> {
    let mut items = query(text, Dialect::FourSp)?.into_iter().flatten();
    match (items.next(), items.next()) {
        (Some(Item::Literal(literal)), None) => Ok(literal),
        _ => Err(Fault::new(
            Span::new(0, text.len()),
            "expected one literal, such as `p(a)` or `-p(a)`",
        )),
    }
}

/// `not q = t`: the literal under `not`, and the value assumed.
pub fn hypothesis(text: &str) -> Result<Statement, Fault> {
    hints::hypothesis(literal(text)?)
}

/// `not p = t, not q = f`: one or more of [`Statement::Hypothesis`], each with its span.
#[allow(dead_code)]
pub fn hypotheses(text: &str) -> Result<Vec<(Span, Statement)>, Fault> {
    let mut hypotheses = Vec::new();
    for literal in literals(text)? {
        hypotheses.push((literal.span, hints::hypothesis(literal)?));
    }
    Ok(hypotheses)
}

/// `not p, not q`: the literal under each `not`. A value after one is ignored, so that a
/// hypothesis can be unpinned in the words that pinned it.
#[allow(dead_code)]
pub fn default_literals(text: &str) -> Result<Vec<ast::Term>, Fault> {
    let mut atoms = Vec::new();
    for literal in literals(text)? {
        let (ast::LiteralKind::Atom(atom) | ast::LiteralKind::Compare(atom, _)) = literal.kind
        else {
            let message = "expected a default literal, such as `not q`";
            return Err(Fault::new(literal.span, message));
        };
        atoms.push(atom);
    }
    Ok(atoms)
}

/// One or more literals, with commas between them.
fn literals(text: &str) -> Result<Vec<ast::Literal>, Fault> {
    let malformed = || {
        let message = "expected default literals with `,` between them";
        Fault::new(Span::new(0, text.len()), message)
    };
    let Ok([items]) = <[_; 1]>::try_from(query(text, Dialect::FourSp)?) else {
        return Err(malformed());
    };

    let mut literals = Vec::new();
    for item in items {
        match item {
            Item::Literal(literal) => literals.push(literal),
            _ => return Err(malformed()),
        }
    }
    Ok(literals)
}

pub fn formula(text: &str) -> Result<Formula, Fault> {
    match run(text, Token::StartFormula, &mut Tokens::new(text).collect())? {
        Parsed::Formula(formula) => Ok(formula),
        _ => Err(Fault::new(Span::new(0, text.len()), "expected a formula")),
    }
}

/// Whether `text` stops in the middle of a statement or comment, so that more lines should be read.
pub fn is_unfinished(text: &str) -> bool {
    let (mut open, mut weak) = (false, false);
    for (_, token, _) in Tokens::new(text) {
        match token {
            Token::Invalid | Token::Decimal => return false,
            Token::WeakIf => (open, weak) = (true, true),
            Token::Dot => open = weak,
            Token::CloseBracket => (open, weak) = (false, false),
            _ => open = true,
        }
    }
    open
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Simple;

    #[test]
    fn the_shortcut_for_facts_agrees_with_the_grammar() {
        let parts = [
            "p",
            "-",
            "(",
            "(",
            ")",
            ")",
            ",",
            "1",
            "a",
            "\"x\\n\"",
            "X",
            "9223372036854775808",
            "in",
        ];
        let mut random = fastrand::Rng::with_seed(1);
        let mut taken = 0;
        for _ in 0..100_000 {
            let middle: Vec<_> = (0..random.usize(..5))
                .map(|_| parts[random.usize(..parts.len())])
                .collect();
            let text = format!("{}p({}).", ["", "-"][random.usize(..2)], middle.join(" "));
            let mut tokens: Vec<_> = Tokens::new(&text).collect();
            let mut fact = Fact::default();
            if fact.read(&tokens).is_none() {
                continue;
            }
            taken += 1;
            let arguments = fact.arguments.iter().map(|argument| match argument {
                Simple::Integer(number) => number.to_string(),
                Simple::Constant(name) => name.to_string(),
                Simple::Text(text) => crate::syntax::print::quoted(text),
            });
            let sign = if fact.negative { "-" } else { "" };
            let expected = format!(
                "{sign}{}({}).",
                fact.name,
                crate::words::joined(arguments, ",")
            );
            let Ok(Parsed::Statement(statement)) = run(&text, Token::StartStatement, &mut tokens)
            else {
                panic!("the grammar refuses {text}");
            };
            assert_eq!(statement.to_string(), expected);
        }
        assert!(taken > 1000);
    }
}
