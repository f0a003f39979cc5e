//! True formulas that rule out a model in which a lazy application has a wrong value.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use rustc_hash::FxHashMap;

use super::build::Builder;
use super::reduce::{Lazy, Occurrence, Reduction};
use crate::error::Result;
use crate::model::Model;
use crate::term::{Function, Op, RegexOp, Sort, TermId, TermMap, Terms, Variables};

/// An application that has been wrong so often is given up.
const MOST_FAILURES: usize = 1 << 5;

impl Reduction {
    /// Adds definitions that `model` fails, as far as any are known. It gives formulas that would
    /// mend the model, and are worth a try.
    pub fn refine(&mut self, terms: &mut Terms, model: &mut Model) -> Result<Vec<TermId>> {
        let b = Builder::new(terms);
        let mut value = |id: TermId| b.with(|terms| model.value(terms, id)?.to_term(terms));
        let (mut by_inputs, mut by_code) =
            (FxHashMap::<_, (Lazy, TermId)>::default(), TermMap::<Lazy>::default());
        let mut wishes = Vec::new();
        for at in 0..self.lazy.len() {
            let lazy @ Lazy { application, result, failures } = self.lazy[at];
            let (op, arguments) = b.look(|terms| {
                (terms[application].op.clone(), terms[application].arguments.clone())
            });
            let (inputs, claimed) =
                (Vec::from_iter(arguments.iter().map(|&id| value(id))), value(result));
            // Equal arguments give equal results, and equal codes are those of equal letters.
            let is_code = op == Op::Function(Function::ToCode);
            if let Some(&(other, other_claim)) = by_inputs.get(&(op.clone(), inputs.clone()))
                && other_claim != claimed
            {
                self.definitions.push(b.implies(
                    have_same_arguments(&b, [lazy, other]),
                    b.equal(result, other.result),
                ));
            } else if let Some(&other) = by_code.get(&claimed).filter(|_| is_code) {
                let lemma = b.implies(
                    b.and(&[b.equal(result, other.result), b.is_natural(result)]),
                    have_same_arguments(&b, [lazy, other]),
                );
                self.definitions.extend((value(lemma) == Terms::FALSE).then_some(lemma));
            }
            by_inputs.insert((op.clone(), inputs), (lazy, claimed));
            by_code.extend(is_code.then_some((claimed, lazy)));

            if is_code && let Some(code) = b.look(|terms| terms.as_integer(claimed)?.to_u32()) {
                wishes.extend([b.member(arguments[0], &[b.range(code, code)]), b.is(result, code)]);
            }
            if value(b.equal(application, result)) != Terms::FALSE || failures >= MOST_FAILURES {
                continue;
            }
            self.lazy[at].failures += 1;
            let actual = value(application);
            let numbers = b.look(|terms| {
                Vec::from_iter(
                    [claimed, actual].iter().filter_map(|&id| terms.as_integer(id).cloned()),
                )
            });
            match (op, &arguments[..], failures) {
                (Op::Function(Function::ToCode), &[letter], _) => {
                    let edges =
                        numbers.iter().filter_map(BigInt::to_u32).flat_map(|code| [code, code + 1]);
                    self.definitions.extend(edges.map(|edge| {
                        b.equal(
                            b.member(letter, &[b.range(edge, u32::MAX >> 1)]),
                            b.at_most(b.number(edge), result),
                        )
                    }));
                }
                (Op::Function(Function::ToInt), &[numeral], _) => {
                    self.definitions.extend(numbers.iter().filter(|it| !it.is_negative()).map(
                        |number| {
                            let digits = [
                                b.star(b.range('0', '0')),
                                b.regex(RegexOp::Word, &[b.text(&number.to_string())]),
                            ];
                            b.equal(b.member(numeral, &digits), b.is(result, number.clone()))
                        },
                    ));
                    if failures == 1 {
                        self.last_digit(&b, numeral, result);
                    }
                }
                (Op::Function(Function::ReplaceAll), &[string, pattern, with], 0) => {
                    let Occurrence { is_found, before, after } =
                        self.occurrence(&b, string, pattern);
                    let rest = self.call(&b, Function::ReplaceAll, &[after, pattern, with]);
                    let is_replaced = b.and(&[is_found, b.not(b.is_empty(pattern))]);
                    self.definitions.push(b.equal(
                        result,
                        b.ite(is_replaced, b.concat(&[before, with, rest]), string),
                    ));
                }
                (
                    Op::Function(function @ (Function::ReplaceRe | Function::ReplaceReAll)),
                    &[string, pattern, with],
                    0,
                ) => {
                    self.some_match(&b, function, [string, pattern, with], result);
                }
                (Op::Multiply, [factors @ .., last], _) => {
                    // Under these values of the other factors, the product is linear.
                    let values = Vec::from_iter(factors.iter().map(|&factor| value(factor)));
                    let are_same = Vec::from_iter(
                        factors.iter().zip(&values).map(|(&id, &own)| b.equal(id, own)),
                    );
                    let product = b.make(Op::Multiply, &[&values[..], &[*last]].concat());
                    self.definitions.push(b.implies(b.and(&are_same), b.equal(result, product)));
                }
                _ => {
                    // These values of the variables give this value.
                    let inputs = b.look(|terms| {
                        let parts = arguments.iter().flat_map(|&id| {
                            if terms[id].sort == Sort::RegLan {
                                terms.variables_in(&[id])
                            } else {
                                vec![id]
                            }
                        });
                        Vec::from_iter(parts.filter(|&id| terms[id].variables != Variables::None))
                    });
                    let are_same =
                        Vec::from_iter(inputs.into_iter().map(|id| b.equal(id, value(id))));
                    self.definitions.push(b.implies(b.and(&are_same), b.equal(result, actual)));
                }
            }
        }
        b.finish(wishes)
    }

    /// The value of a numeral, from that of all but its last digit.
    fn last_digit(&mut self, b: &Builder, numeral: TermId, result: TermId) {
        let [start, digit] = b.strings();
        let tens = b.ite(b.is_empty(start), b.number(0), self.call(b, Function::ToInt, &[start]));
        let is_digit = |own: u8| {
            let value = b.add(&[b.times(10, tens), b.number(own)]);
            b.and(&[b.equal(digit, b.text(&own.to_string())), b.equal(result, value)])
        };
        let is_split =
            [b.splits(numeral, &[start, digit]), b.or(&Vec::from_iter((0..10).map(is_digit)))];
        self.definitions.push(b.implies(b.is_natural(result), b.and(&is_split)));
    }

    /// A shortest match with none before it is replaced. That it is the leftmost is left open.
    fn some_match(
        &mut self,
        b: &Builder,
        function: Function,
        [string, pattern, with]: [TermId; 3],
        result: TermId,
    ) {
        let ([before, matched, after], any) = (b.strings(), b.regex(RegexOp::AnyLetter, &[]));
        let (all, nothing) = (b.star(any), b.concat(&[]));
        let filled = b.regex(RegexOp::Difference, &[pattern, b.regex(RegexOp::Word, &[nothing])]);
        let mut is_in = |string, factors: &[TermId]| self.application(b, b.member(string, factors));
        let is_first = [
            b.splits(string, &[before, matched, after]),
            is_in(matched, &[filled]),
            b.not(is_in(matched, &[filled, any, all])),
            b.not(is_in(before, &[all, filled, all])),
        ];
        let (is_found, matches_nothing) =
            (is_in(string, &[all, filled, all]), is_in(nothing, &[pattern]));
        let (rest, is_put_in_front) = match function {
            Function::ReplaceRe => (after, matches_nothing),
            _ => (self.call(b, function, &[after, pattern, with]), Terms::FALSE),
        };
        let is_replaced = b.and(&[b.and(&is_first), b.splits(result, &[before, with, rest])]);
        let otherwise = b.ite(is_found, is_replaced, b.equal(result, string));
        self.definitions.push(b.ite(is_put_in_front, b.splits(result, &[with, string]), otherwise));
    }
}

fn have_same_arguments(b: &Builder, both: [Lazy; 2]) -> TermId {
    let [one, other] = both.map(|it| b.look(|terms| terms[it.application].arguments.clone()));
    b.and(&Vec::from_iter(one.iter().zip(&other).map(|(&one, &other)| b.equal(one, other))))
}
