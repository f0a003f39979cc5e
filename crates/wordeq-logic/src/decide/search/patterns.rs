//! An equation such as `replace_all(x, "<", "") = u "<script" v` says that its left side is in a regular
//! language, if `u` and `v` meet no other variable elsewhere. That can be pushed back through the functions.

use wordeq_solve::Symbol;

use super::{Goal, Search};
use crate::decide::structure::only_variable;
use crate::decide::verdict::Verdict;
use crate::error::Result;
use crate::term::{Op, RegexOp, Sort, TermId, TermSet, Terms, Variables};
use crate::word::as_letter;

/// A longer side is not looked at.
const MOST_SYMBOLS: u64 = 1 << 12;

/// Decides the goal with a membership in place of such an equation.
pub(super) fn match_pattern(search: &mut Search, goal: &Goal) -> Result<Option<Verdict>> {
    for &equation in goal.conjuncts {
        let terms = &search.reasoner.terms;
        let (Op::Equal, &[left, right]) = (&terms[equation].op, &terms[equation].arguments[..])
        else {
            continue;
        };
        let (string, pattern) =
            if terms[left].has_function { (left, right) } else { (right, left) };
        if terms[string].has_function && is_pattern(terms, pattern) {
            search.spend(goal.conjuncts)?;
            if let verdict @ Some(_) = as_membership(search, goal, equation, [string, pattern])? {
                return Ok(verdict);
            }
        }
    }
    Ok(None)
}

/// Whether `string` is made of letters and variables, none of which it has twice.
fn is_pattern(terms: &Terms, string: TermId) -> bool {
    let term = &terms[string];
    term.sort == Sort::String
        && term.is_plain
        && term.variables != Variables::None
        && term.size.symbols() <= MOST_SYMBOLS
        && terms.variables_in(&[string]).len() as u64 == term.size.variables
}

fn as_membership(
    search: &mut Search,
    goal: &Goal,
    equation: TermId,
    [string, pattern]: [TermId; 2],
) -> Result<Option<Verdict>> {
    let terms = &mut search.reasoner.terms;
    let variables = terms.variables_in(&[pattern]);
    let is_own = |&id: &TermId| {
        id == equation || only_variable(terms, id).is_some_and(|it| variables.contains(&it))
    };
    let (own, rest): (Vec<_>, Vec<_>) = goal.conjuncts.iter().copied().partition(is_own);
    // Elsewhere the string can stand for the whole pattern.
    let mut rest = terms.substitute(&rest, [(pattern, string)].into_iter().collect())?;
    let others = TermSet::from_iter(terms.variables_in(&[&rest[..], &[string]].concat()));
    if variables.iter().any(|variable| others.contains(variable)) {
        return Ok(None);
    }
    let (leaves, mut factors) = (Vec::from_iter(terms.leaves(None, pattern)), Vec::new());
    for run in leaves.chunk_by(|one, next| one.0 != Symbol::Variable && next.0 != Symbol::Variable)
    {
        factors.push(if let (Symbol::Variable, variable) = run[0] {
            let Some(set) = search.exact_domain(variable, goal)? else { return Ok(None) };
            set.expression(&mut search.reasoner.terms, &mut search.reasoner.atoms.universe)?
        } else {
            let word =
                search.reasoner.terms.word(0, run.iter().filter_map(|it| as_letter(it.0)))?;
            search.reasoner.terms.regex(RegexOp::Word, &[word])?
        });
    }
    let terms = &mut search.reasoner.terms;
    let language = terms.regex(RegexOp::Concat, &factors)?;
    rest.push(terms.make(Op::Member, &[string, language])?);
    let assigned = search.trail.len();
    let verdict =
        Verdict::or_unknown(search.solve_in_turn(goal, &rest, own, &variables))?.if_known();
    if verdict.is_none() {
        search.trail.truncate(assigned);
    }
    Ok(verdict)
}
