//! Equation text, whether or not it has constraints, and checking a word against it.

use wordeq_logic::Result;
use wordeq_solve::{
    CompressedSystem, Difference, Names, ParseErrorKind, Parsed, Parser, Shorthand, Word,
};

use crate::problem::{Problem, Violation};
use crate::syntax::{SyntaxError, has_constraint};
use crate::verdict;

/// What equation text says.
#[derive(Clone, Debug)]
pub enum Lines {
    /// Equations alone, which need only `wordeq-solve`.
    Equations(Parsed<CompressedSystem>),
    /// At least one constraint.
    Constrained(Box<Problem>),
}

/// The first line that a word fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault<'a> {
    /// The sides of an equation differ.
    Sides(Difference),
    /// A constraint does not hold.
    Constraint(Violation<'a>),
}

impl Lines {
    /// Reads at least one equation or constraint. Only text that is no system is searched for
    /// constraints, so other text takes no longer.
    pub fn parse(text: &str, parser: Parser) -> std::result::Result<Self, SyntaxError> {
        match parser.parse_compressed(text, &mut Names::default()) {
            Ok(parsed) if parsed.system.is_empty() => {
                let hint = "an equation looks like `abX = Xba`";
                Err(SyntaxError::new(text, 0..0, ParseErrorKind::NoEquation, hint))
            }
            Ok(parsed) => Ok(Lines::Equations(parsed)),
            Err(_) if has_constraint(text) => {
                Ok(Lines::Constrained(Problem::parse(text, parser)?.into()))
            }
            Err(error) => Err(SyntaxError::of_equations(text, &error)),
        }
    }

    /// The name of the variable.
    pub fn variable(&self) -> char {
        match self {
            Lines::Equations(parsed) => parsed.variable,
            Lines::Constrained(problem) => problem.variable(),
        }
    }

    fn equations(&self) -> &CompressedSystem {
        match self {
            Lines::Equations(parsed) => &parsed.system,
            Lines::Constrained(problem) => problem.equations(),
        }
    }

    /// `None` if `word` is a solution.
    pub fn first_fault(&self, word: &Word) -> Result<Option<Fault<'_>>> {
        let violation = match self {
            Lines::Equations(_) => None,
            Lines::Constrained(problem) => problem.first_violation(word)?,
        };
        Ok(match self.equations().first_difference(word)? {
            Some(difference) if violation.is_none_or(|other| difference.equation < other.index) => {
                Some(Fault::Sides(difference))
            }
            _ => violation.map(Fault::Constraint),
        })
    }

    /// For people: that `word` is a solution, or its [`first_fault`](Self::first_fault).
    pub fn verdict(&self, word: &Word, fault: Option<&Fault>) -> Result<String> {
        let (variable, is_system) = (self.variable(), self.equations().len() > 1);
        let verdict = match fault {
            None => "a solution".into(),
            Some(Fault::Sides(difference)) => verdict::of_sides(difference, variable, is_system),
            Some(Fault::Constraint(violation)) => verdict::of_constraint(violation),
        };
        Ok(format!("{variable} = {} is {verdict}", Shorthand::new(variable).word(word)?))
    }
}
