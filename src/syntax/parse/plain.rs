//! A shortcut past the grammar for facts such as `edge(1,b,"c").`, of which users load millions.
//! A test holds it against the grammar.

use crate::syntax::Simple;
use crate::syntax::lexer::{self, Lexeme, Token};
use crate::value::{Date, Decimal, Time};

#[derive(Debug, Default, PartialEq)]
pub struct Fact<'a> {
    pub negative: bool,
    pub name: &'a str,
    pub arguments: Vec<Simple<'a>>,
}

impl<'a> Fact<'a> {
    /// Becomes the fact that `lexemes` spell, and says whether they spell one. If not, they are
    /// left to the grammar.
    pub fn read(&mut self, lexemes: &[Lexeme<'a>]) -> bool {
        let mut tokens = lexemes.iter().map(|lexeme| lexeme.token);

        let mut first = tokens.next();
        self.negative = matches!(first, Some(Token::Minus));
        if self.negative {
            first = tokens.next();
        }
        let Some(Token::Name(name)) = first else {
            return false;
        };
        self.name = name;

        self.arguments.clear();
        let mut next = tokens.next();
        if matches!(next, Some(Token::Open)) {
            if !self.read_arguments(&mut tokens) {
                return false;
            }
            next = tokens.next();
        }
        matches!(next, Some(Token::Dot))
    }

    /// Reads through the closing bracket, and says whether all arguments were simple.
    fn read_arguments(&mut self, tokens: &mut impl Iterator<Item = Token<'a>>) -> bool {
        while let Some(mut argument) = simple_term(tokens) {
            let mut next = tokens.next();
            if matches!(next, Some(Token::Open)) {
                let Some(moment) = date_or_time(&argument, tokens) else {
                    return false;
                };
                argument = moment;
                next = tokens.next();
            }

            self.arguments.push(argument);
            match next {
                Some(Token::Comma) => {}
                Some(Token::Close) => return true,
                _ => return false,
            }
        }
        false
    }
}

fn simple_term<'a>(tokens: &mut impl Iterator<Item = Token<'a>>) -> Option<Simple<'a>> {
    match tokens.next()? {
        Token::Integer(digits) => lexer::integer(digits).map(Simple::Integer),
        Token::Minus => match tokens.next()? {
            Token::Integer(digits) => lexer::negative_integer(digits).map(Simple::Integer),
            Token::Decimal(digits) => Decimal::parse(digits)?.negated().map(Simple::Number),
            _ => None,
        },
        Token::Decimal(digits) => Decimal::parse(digits).map(Simple::Number),
        Token::Name(name) => Some(Simple::Constant(name)),
        Token::Text(text) => Some(Simple::Text(lexer::unquote(text))),
        _ => None,
    }
}

/// The rest of `date(2024,1,31)` or `time(6,59,0)`, after the `name` and its bracket.
fn date_or_time<'a>(
    name: &Simple<'a>,
    tokens: &mut impl Iterator<Item = Token<'a>>,
) -> Option<Simple<'a>> {
    let mut number_before = |end: Token<'a>| {
        let number = match simple_term(tokens)? {
            Simple::Integer(whole) => whole.into(),
            Simple::Number(number) => number,
            _ => return None,
        };
        tokens.next().filter(|&token| token == end)?;
        Some(number)
    };
    let first = number_before(Token::Comma)?.as_integer()?;
    let second = number_before(Token::Comma)?.as_integer()?;
    let third = number_before(Token::Close)?;

    match name {
        Simple::Constant(Date::NAME) => {
            Date::new(first, second, third.as_integer()?).map(Simple::Date)
        }
        Simple::Constant(Time::NAME) => Time::new(first, second, third).map(Simple::Time),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Dialect;
    use crate::syntax::lexer::Lexer;
    use crate::syntax::parse::run;
    use crate::syntax::parse::semicolons::Semicolons;
    use crate::syntax::print::quoted;
    use crate::words::joined;

    const PARTS: &str = r#"p - ( ( ) ) , 1 2.50 date(24,1,31) date(1,2,30) time(6,5,0.5) a "x\n" X 9223372036854775808 in"#;

    /// Something like a fact, which is often none.
    fn random_text(random: &mut fastrand::Rng, parts: &[&str]) -> String {
        let mut middle = Vec::new();
        for _ in 0..random.usize(..5) {
            middle.push(parts[random.usize(..parts.len())]);
        }
        let sign = if random.bool() { "-" } else { "" };
        format!("{sign}p({}).", middle.join(" "))
    }

    fn printed(fact: &Fact<'_>) -> String {
        let arguments = fact.arguments.iter().map(|argument| match argument {
            Simple::Integer(number) => number.to_string(),
            Simple::Number(number) => number.to_string(),
            Simple::Date(date) => format!("date({})", joined(date.parts(), ",")),
            Simple::Time(time) => format!("time({},{},{})", time.hour, time.minute, time.second()),
            Simple::Constant(name) => name.to_string(),
            Simple::Text(text) => quoted(text),
        });
        let sign = if fact.negative { "-" } else { "" };
        format!("{sign}{}({}).", fact.name, joined(arguments, ","))
    }

    #[test]
    fn the_shortcut_for_facts_agrees_with_the_grammar() {
        let parts: Vec<_> = PARTS.split(' ').collect();
        let mut random = fastrand::Rng::with_seed(1);
        let mut taken = 0;

        for _ in 0..100_000 {
            let text = random_text(&mut random, &parts);
            let mut lexemes: Vec<_> = Lexer::new(&text).collect();
            let mut fact = Fact::default();
            if !fact.read(&lexemes) {
                continue;
            }
            taken += 1;

            let mut semicolons = Semicolons::new(Dialect::FourSp);
            let Ok(statement) = run::statement(&text, &mut lexemes, &mut semicolons) else {
                panic!("the grammar refuses {text}");
            };
            assert_eq!(statement.to_string(), printed(&fact));
        }
        assert!(taken > 1000);
    }
}
