//! Reduces string functions and divisions to equations, memberships and linear arithmetic.
//!
//! Each application is replaced by a term in new variables, and a *definition* says what those are.
//! A definition can be satisfied whatever the arguments are, so it is simply one more conjunct. Where
//! it leaves the value open, the application is *lazy*, and `refine.rs` adds to it.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashMap;

use super::build::Builder;
use crate::decide::reasoner::Reasoner;
use crate::error::Result;
use crate::stack::on_a_large_stack;
use crate::term::{
    Function, Op, RegexOp, Sort, TermId, TermMap, TermSet, Terms, Variables, postorder,
};

/// An application whose definition allows wrong values too.
#[derive(Clone, Copy)]
pub(super) struct Lazy {
    /// Its arguments are reduced.
    pub application: TermId,
    /// What stands for it.
    pub result: TermId,
    /// How often a model has given it a wrong value.
    pub failures: usize,
}

#[derive(Default)]
pub(super) struct Reduction {
    /// Those that have not yet been handed on.
    pub definitions: Vec<TermId>,
    pub lazy: Vec<Lazy>,
    reduced: TermMap<TermId>,
    /// The new variables that have at most one letter.
    letters: TermSet,
    occurrences: FxHashMap<[TermId; 2], Occurrence>,
}

/// Whether a pattern occurs in a string, and if so what lies before and after the first place.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub is_found: TermId,
    pub before: TermId,
    pub after: TermId,
}

impl Reduction {
    /// `formulas` without functions, and then all definitions that are new.
    pub fn formulas(
        &mut self,
        reasoner: &mut Reasoner,
        formulas: &[TermId],
    ) -> Result<Vec<TermId>> {
        let terms = &reasoner.terms;
        let is_open = |id: TermId| {
            let is_connective =
                matches!(terms[id].op, Op::Not | Op::And | Op::Or | Op::Xor | Op::Ite);
            let has_work = if terms[id].has_uninterpreted {
                is_connective
            } else {
                terms[id].variables != Variables::None
            };
            has_work && !terms[id].is_plain && !self.reduced.contains_key(&id)
        };
        let order = postorder(formulas, |id| terms.arguments_if(id, is_open(id)));
        for (id, is_open) in Vec::from_iter(order.into_iter().map(|id| (id, is_open(id)))) {
            let term = &reasoner.terms[id];
            let reduced = if is_open && !term.arguments.is_empty() {
                let rebuilt = reasoner.terms.rebuild(id, |part| self.reduced[&part])?;
                let b = Builder::new(&mut reasoner.terms);
                let reduced = self.application(&b, rebuilt);
                b.finish(reduced)?
            } else if term.variables == Variables::None && !term.is_plain && !term.has_uninterpreted
            {
                let value =
                    reasoner.ground_value(id).and_then(|it| it.to_term(&mut reasoner.terms));
                reasoner.unless_over_limit(value)?.unwrap_or(id)
            } else {
                id
            };
            self.reduced.entry(id).or_insert(reduced);
        }
        Ok(formulas.iter().map(|id| self.reduced[id]).chain(self.definitions.drain(..)).collect())
    }

    /// What stands for `id`, whose arguments are reduced.
    pub fn application(&mut self, b: &Builder, id: TermId) -> TermId {
        if let Some(&known) = self.reduced.get(&id) {
            return known;
        }
        let (op, arguments) = b.look(|terms| (terms[id].op.clone(), terms[id].arguments.clone()));
        let is_known = |id: TermId| b.look(|terms| terms[id].variables == Variables::None);
        let reduced = match (op, &arguments[..]) {
            _ if b.look(|terms| terms[id].has_uninterpreted) => id,
            (Op::Function(function), _) => self.function(b, id, function, &arguments),
            (Op::Multiply, factors) if factors.iter().filter(|&&it| !is_known(it)).count() > 1 => {
                self.lazily(b, id)
            }
            (op @ (Op::Div | Op::Mod), &[dividend, divisor]) => {
                match b.look(|terms| terms.as_integer(divisor).cloned()) {
                    Some(divisor) if !divisor.is_zero() => {
                        self.division(b, dividend, divisor)[usize::from(op == Op::Mod)]
                    }
                    _ => self.lazily(b, id),
                }
            }
            (Op::Member, &[string, expression]) if !b.look(|terms| terms[expression].is_plain) => {
                on_a_large_stack(|| self.member(b, id, string, expression))
            }
            _ => id,
        };
        *self.reduced.entry(id).or_insert(reduced)
    }

    pub fn call(&mut self, b: &Builder, function: Function, arguments: &[TermId]) -> TermId {
        self.application(b, b.call(function, arguments))
    }

    fn function(
        &mut self,
        b: &Builder,
        id: TermId,
        function: Function,
        arguments: &[TermId],
    ) -> TermId {
        use Function::*;
        let has_constant =
            b.look(|terms| arguments.iter().any(|&it| terms[it].variables == Variables::None));
        match (function, arguments) {
            (Contains, _) => id,
            (PrefixOf | SuffixOf, _) if has_constant => id,
            (PrefixOf | SuffixOf, &[part, whole]) => {
                b.equal(part, self.end(b, whole, b.len(part), function == PrefixOf))
            }
            (Less | AtMost, &[left, right]) => {
                let [left, right] = self.first_difference(b, [left, right]);
                if function == Less { b.less(left, right) } else { b.at_most(left, right) }
            }
            (IsDigit, &[string]) => b.member(string, &[b.range('0', '9')]),
            (At, &[string, index]) => self.call(b, Substring, &[string, index, b.number(1)]),
            (Substring, &[string, index, count]) => self.substring(b, string, index, count),
            (IndexOf, &[string, pattern, start]) => self.index(b, string, pattern, start),
            (Replace, &[string, pattern, with]) => {
                let Occurrence { is_found, before, after } = self.occurrence(b, string, pattern);
                let [result] = b.strings();
                self.definitions.push(b.ite(
                    is_found,
                    b.splits(result, &[before, with, after]),
                    b.equal(result, string),
                ));
                result
            }
            (FromCode, &[code]) => {
                let ([letter], is_code) = (b.strings(), is_code(b, code));
                let own = self.call(b, ToCode, &[letter]);
                self.definitions.push(b.ite(is_code, b.equal(own, code), b.is_empty(letter)));
                letter
            }
            (FromInt, &[number]) => {
                let [numeral] = b.strings();
                let is_padded = b.member(
                    numeral,
                    &[b.range('0', '0'), b.range('0', '9'), b.star(b.range('0', '9'))],
                );
                let has_value =
                    b.and(&[b.equal(self.call(b, ToInt, &[numeral]), number), b.not(is_padded)]);
                self.definitions.push(b.ite(b.is_natural(number), has_value, b.is_empty(numeral)));
                numeral
            }
            _ => {
                let result = self.lazily(b, id);
                self.definitions.push(bounds(b, function, arguments, result));
                result
            }
        }
    }

    fn lazily(&mut self, b: &Builder, application: TermId) -> TermId {
        let result = b.fresh(b.look(|terms| terms[application].sort));
        self.lazy.push(Lazy { application, result, failures: 0 });
        result
    }

    /// The quotient and the remainder.
    fn division(&mut self, b: &Builder, dividend: TermId, divisor: BigInt) -> [TermId; 2] {
        let key = b.make(Op::Div, &[dividend, b.number(divisor.clone())]);
        let quotient = *self.reduced.entry(key).or_insert_with(|| b.fresh(Sort::Int));
        let rest = b.add(&[dividend, b.times(-&divisor, quotient)]);
        self.definitions.extend([b.is_natural(rest), b.less(rest, b.number(divisor.abs()))]);
        [quotient, rest]
    }

    /// The first or the last `count` letters of `string`, or all if it has fewer. `count` is not negative.
    fn end(&mut self, b: &Builder, string: TermId, count: TermId, is_first: bool) -> TermId {
        let [end, rest] = b.strings();
        self.definitions.push(b.splits(string, &if is_first { [end, rest] } else { [rest, end] }));
        self.definitions.push(has_up_to(b, end, count, rest));
        end
    }

    fn substring(&mut self, b: &Builder, string: TermId, index: TermId, count: TermId) -> TermId {
        let [before, part, after] = b.strings();
        let is_within =
            b.and(&[b.is_natural(index), b.less(index, b.len(string)), b.less(b.number(0), count)]);
        let is_there = [
            b.splits(string, &[before, part, after]),
            b.equal(b.len(before), index),
            has_up_to(b, part, count, after),
        ];
        self.definitions.push(b.ite(is_within, b.and(&is_there), b.is_empty(part)));
        self.letters.extend((count == b.number(1)).then_some(part));
        part
    }

    fn index(&mut self, b: &Builder, string: TermId, pattern: TermId, start: TermId) -> TermId {
        let (mut rest, mut is_within) = (string, Terms::TRUE);
        if start != b.number(0) {
            let skipped;
            [skipped, rest] = b.strings();
            is_within = b.and(&[b.is_natural(start), b.at_most(start, b.len(string))]);
            let is_rest =
                b.and(&[b.splits(string, &[skipped, rest]), b.equal(b.len(skipped), start)]);
            self.definitions.push(b.ite(is_within, is_rest, b.is_empty(rest)));
        }
        let Occurrence { is_found, before, .. } = self.occurrence(b, rest, pattern);
        b.ite(b.and(&[is_within, is_found]), b.add(&[start, b.len(before)]), b.number(-1))
    }

    /// An occurrence is the first if there is none in what ends one letter sooner.
    pub fn occurrence(&mut self, b: &Builder, string: TermId, pattern: TermId) -> Occurrence {
        if let Some(&known) = self.occurrences.get(&[string, pattern]) {
            return known;
        }
        let (is_found, [before, after, shorter, last]) = (b.fresh(Sort::Bool), b.strings());
        let lacks =
            |whole: &[TermId]| b.not(b.call(Function::Contains, &[b.concat(whole), pattern]));
        let is_first = match b.look(|terms| short_text(terms, pattern)) {
            Some(mut text) => match text.pop() {
                Some(_) => lacks(&[before, b.text(&text)]),
                None => b.is_empty(before),
            },
            None => {
                let is_cut = [
                    b.splits(pattern, &[shorter, last]),
                    b.is(b.len(last), 1),
                    lacks(&[before, shorter]),
                ];
                b.ite(b.is_empty(pattern), b.is_empty(before), b.and(&is_cut))
            }
        };
        let is_there = b.and(&[b.splits(string, &[before, pattern, after]), is_first]);
        self.definitions.push(b.ite(is_found, is_there, lacks(&[string])));
        *self.occurrences.entry([string, pattern]).or_insert(Occurrence { is_found, before, after })
    }

    /// The codes of the first letters in which two strings differ, with -1 for one that has ended.
    fn first_difference(&mut self, b: &Builder, strings: [TermId; 2]) -> [TermId; 2] {
        if strings.iter().all(|string| self.letters.contains(string)) {
            return strings.map(|letter| self.call(b, Function::ToCode, &[letter]));
        }
        let [common] = b.strings();
        let letters = strings.map(|string| {
            let [letter, rest] = b.strings();
            self.definitions.extend([
                b.splits(string, &[common, letter, rest]),
                has_up_to(b, letter, b.number(1), rest),
            ]);
            letter
        });
        self.definitions
            .push(b.or(&[b.is_empty(b.concat(&letters)), b.not(b.equal(letters[0], letters[1]))]));
        letters.map(|letter| self.call(b, Function::ToCode, &[letter]))
    }

    /// A membership in an expression with variables.
    fn member(&mut self, b: &Builder, id: TermId, string: TermId, expression: TermId) -> TermId {
        let (op, parts) =
            b.look(|terms| (terms[expression].op.clone(), terms[expression].arguments.clone()));
        let mut each = |strings: &[TermId]| {
            let pairs = strings.iter().cycle().zip(&parts);
            Vec::from_iter(
                pairs.map(|(&string, &part)| self.application(b, b.member(string, &[part]))),
            )
        };
        match op {
            Op::Regex(RegexOp::Union) => b.or(&each(&[string])),
            Op::Regex(RegexOp::Intersection) => b.and(&each(&[string])),
            Op::Regex(RegexOp::Complement) => b.not(each(&[string])[0]),
            Op::Regex(RegexOp::Repeat(counts)) if *counts == (0_u8.into(), Some(1_u8.into())) => {
                b.or(&[b.is_empty(string), each(&[string])[0]])
            }
            Op::Regex(RegexOp::Concat) => {
                let word = |&part: &TermId| {
                    b.look(|terms| {
                        (terms[part].op == Op::Regex(RegexOp::Word))
                            .then(|| terms[part].arguments[0])
                    })
                };
                let words = Vec::from_iter(parts.iter().map(word));
                let Some((first, last)) = words
                    .iter()
                    .position(Option::is_none)
                    .zip(words.iter().rposition(Option::is_none))
                else {
                    return b.splits(string, &Vec::from_iter(words.into_iter().flatten()));
                };
                if last - first + 1 < parts.len() {
                    // Words at the ends leave just one place for the middle.
                    let [start, end] = [&words[..first], &words[last + 1..]]
                        .map(|it| b.concat(&Vec::from_iter(it.iter().flatten().copied())));
                    let count =
                        b.add(&[b.len(string), b.times(-1, b.len(b.concat(&[start, end])))]);
                    let middle = self.substring(b, string, b.len(start), count);
                    let is_member = self.application(b, b.member(middle, &parts[first..=last]));
                    return b.and(&[b.splits(string, &[start, middle, end]), is_member]);
                }
                // Otherwise only its truth has a definition.
                let pieces = Vec::from_iter(
                    words.iter().map(|word| word.unwrap_or_else(|| b.fresh(Sort::String))),
                );
                let is_split = b.and(&[b.splits(string, &pieces), b.and(&each(&pieces))]);
                let holds = self.lazily(b, id);
                self.definitions.push(b.implies(holds, is_split));
                holds
            }
            _ => self.lazily(b, id),
        }
    }
}

/// That `part` has `count` letters, or fewer and nothing is left in `rest`.
fn has_up_to(b: &Builder, part: TermId, count: TermId, rest: TermId) -> TermId {
    b.or(&[b.equal(b.len(part), count), b.and(&[b.is_empty(rest), b.less(b.len(part), count)])])
}

fn is_code(b: &Builder, code: TermId) -> TermId {
    let ranges = b.look(|terms| terms.alphabet.ranges()).into_iter();
    b.or(&Vec::from_iter(ranges.map(|it| {
        b.and(&[b.at_most(b.number(*it.start()), code), b.at_most(code, b.number(*it.end()))])
    })))
}

fn short_text(terms: &Terms, string: TermId) -> Option<String> {
    let is_short = terms[string].is_plain
        && terms[string].variables == Variables::None
        && terms[string].size.letters < 1 << 16;
    is_short.then(|| terms.letters(string).collect())
}

/// What is plain about the `result` of a lazy function.
fn bounds(b: &Builder, function: Function, arguments: &[TermId], result: TermId) -> TermId {
    let string = arguments[0];
    match function {
        Function::ToCode => b.ite(b.is(b.len(string), 1), is_code(b, result), b.is(result, -1)),
        Function::ToInt => {
            let digit = b.range('0', '9');
            b.ite(b.member(string, &[digit, b.star(digit)]), b.is_natural(result), b.is(result, -1))
        }
        Function::Reverse | Function::ToLower | Function::ToUpper => {
            b.equal(b.len(result), b.len(string))
        }
        Function::ReplaceAll => {
            match [1, 2].map(|at| b.look(|terms| short_text(terms, arguments[at]))) {
                [Some(old), Some(new)] => {
                    let (count, [old, new]) =
                        (b.fresh(Sort::Int), [old, new].map(|it| it.chars().count() as i64));
                    let is_possible = b.at_most(b.times(old, count), b.len(string));
                    b.and(&[
                        b.is_natural(count),
                        is_possible,
                        b.equal(b.len(result), b.add(&[b.len(string), b.times(new - old, count)])),
                    ])
                }
                _ => Terms::TRUE,
            }
        }
        _ => Terms::TRUE,
    }
}
