//! The values of one variable at which formulas in that variable hold.
//!
//! Each term gets a meaning from those of its arguments. A formula means a set. An integer or a
//! string means a list of cases, one for each way through its `ite`s that some value takes; the
//! cases are disjoint sets, so there are never more of them than the atoms can tell apart.

use std::rc::Rc;
use std::{iter, mem};

use num_bigint::BigInt;
use num_traits::{Euclid, Zero};
use wordeq_solve::Solver;

use super::bounds::Bounds;
use crate::error::Result;
use crate::limits;
use crate::sets::{Catalog, Connective, Lengths, Set};
use crate::term::{Op, Sort, TermId, TermMap, Terms, Variables, postorder};

/// `slope * n + offset`, where n is the variable or its length.
#[derive(Clone, Debug, Default)]
struct Linear {
    slope: BigInt,
    offset: BigInt,
}

type Cases<T> = Vec<(Rc<Set>, T)>;

#[derive(Clone, Debug)]
enum Meaning {
    Formula(Bounds),
    /// Operands that are not yet combined, so that a nest of one connective counts as flat.
    Operands(Connective, Vec<Bounds>),
    Integer(Cases<Linear>),
    /// Each case is a term without `ite`.
    String(Cases<TermId>),
    Unknown,
}

pub(super) struct Projection<'a> {
    terms: &'a mut Terms,
    solver: &'a mut Solver,
    catalog: &'a mut Catalog,
    everything: Rc<Set>,
    /// Each meaning is dropped at its last use.
    meanings: TermMap<Meaning>,
    uses: TermMap<u32>,
}

impl<'a> Projection<'a> {
    pub fn new(terms: &'a mut Terms, solver: &'a mut Solver, catalog: &'a mut Catalog) -> Self {
        let (meanings, uses) = Default::default();
        Projection {
            terms,
            solver,
            catalog,
            everything: Rc::new(Set::constant(true)),
            meanings,
            uses,
        }
    }

    /// Where all of `formulas` hold. They have at most one variable between them.
    pub fn of_all(mut self, formulas: &[TermId]) -> Result<Bounds> {
        let parts = |id| self.terms.arguments_if(id, !is_plain_string(self.terms, id));
        let mut order = postorder(formulas, parts);
        order.retain(|&id| !is_plain_string(self.terms, id));
        for &used in order.iter().flat_map(|&id| &self.terms[id].arguments).chain(formulas) {
            if !is_plain_string(self.terms, used) {
                *self.uses.entry(used).or_default() += 1;
            }
        }
        for id in order {
            let meaning = self.meaning(id)?;
            self.meanings.insert(id, meaning);
        }
        let operands = self.operands(Connective::And, formulas);
        Ok(Bounds::combine_all(Connective::And, operands, self.catalog))
    }

    fn meaning(&mut self, id: TermId) -> Result<Meaning> {
        let (op, sort) = (self.terms[id].op.clone(), self.terms[id].sort);
        let arguments = self.terms[id].arguments.clone();
        let connect = |this: &mut Self, connective| {
            Meaning::Operands(connective, this.operands(connective, &arguments))
        };
        Ok(match op {
            Op::Unsupported(_) => Meaning::Unknown,
            Op::Truth(truth) => Meaning::Formula(Set::constant(truth).into()),
            // False is 0 and true is 1.
            Op::Variable(_) if sort == Sort::Bool => {
                Meaning::Formula(Set::from(Lengths::at_least(1)).into())
            }
            Op::Variable(_) => Meaning::Integer(self.always(Linear::new(1, 0))),
            Op::Integer(value) => Meaning::Integer(self.always(Linear::new(0, value))),
            Op::Not => Meaning::Formula(self.formula(arguments[0]).negate()),
            Op::And => connect(self, Connective::And),
            Op::Or => connect(self, Connective::Or),
            Op::Xor => connect(self, Connective::Xor),
            Op::Ite => self.choose(&arguments, sort),
            Op::Length => match self.take(arguments[0]) {
                Meaning::String(cases) => {
                    let length = |(set, id): (Rc<Set>, TermId)| {
                        let size = self.terms[id].size;
                        (set, Linear::new(size.variables, size.letters))
                    };
                    Meaning::Integer(cases.into_iter().map(length).collect())
                }
                _ => Meaning::Unknown,
            },
            Op::Add | Op::Multiply | Op::Div | Op::Mod => self.calculate(&op, &arguments)?,
            Op::Equal | Op::AtMost if self.terms[arguments[0]].sort == Sort::Int => {
                self.compare(&op, &arguments)
            }
            _ => self.of_strings(id, &arguments)?,
        })
    }

    /// A concatenation or an equation, case by case.
    fn of_strings(&mut self, id: TermId, arguments: &[TermId]) -> Result<Meaning> {
        let meanings: Vec<Meaning> = arguments.iter().map(|&part| self.take(part)).collect();
        let mut combinations = self.always(Vec::new());
        for meaning in meanings {
            let Meaning::String(cases) = meaning else { return Ok(Meaning::Unknown) };
            combinations = self.pairs(combinations, &cases, |mut parts, &part| {
                parts.push(part);
                parts
            });
        }
        let mut cases = Vec::new();
        for (set, parts) in combinations {
            let is_same = parts == arguments;
            let op = self.terms[id].op.clone();
            cases.push((set, if is_same { id } else { self.terms.make(op, &parts)? }));
        }
        if self.terms[id].sort == Sort::String {
            return Ok(Meaning::String(cases));
        }
        let solved = cases.into_iter().map(|(set, atom)| (set, self.solve(atom))).collect();
        Ok(self.union(solved))
    }

    fn solve(&mut self, atom: TermId) -> Set {
        let term = &self.terms[atom];
        let solutions = match (&term.op, self.terms.ready_equation(atom)) {
            (&Op::Truth(truth), _) => return Set::constant(truth),
            (_, Some(equation)) => self.solver.solve(equation),
            (Op::Equation(ready), _) if term.variables == Variables::None => {
                let word = self.terms.letters(term.arguments[0]);
                return Set::constant(self.solver.solve(&ready.equation).contains(word));
            }
            _ => self.solver.solve(&self.terms.write_out(atom)),
        };
        Set::of_solutions(solutions, self.catalog)
    }

    fn compare(&mut self, op: &Op, arguments: &[TermId]) -> Meaning {
        let [Meaning::Integer(left), Meaning::Integer(right)] =
            [self.take(arguments[0]), self.take(arguments[1])]
        else {
            return Meaning::Unknown;
        };
        let cases = self.pairs(left, &right, |left, right| {
            let (slope, offset) = (left.slope - &right.slope, left.offset - &right.offset);
            Set::from(match op {
                Op::Equal => Lengths::where_zero(&slope, &offset),
                _ => Lengths::where_at_most_zero(&slope, &offset),
            })
        });
        self.union(cases)
    }

    fn calculate(&mut self, op: &Op, arguments: &[TermId]) -> Result<Meaning> {
        let meanings: Vec<Meaning> = arguments.iter().map(|&part| self.take(part)).collect();
        let mut meanings = meanings.into_iter();
        let Some(Meaning::Integer(mut total)) = meanings.next() else {
            return Ok(Meaning::Unknown);
        };
        for meaning in meanings {
            let Meaning::Integer(cases) = meaning else { return Ok(Meaning::Unknown) };
            let results = self.pairs(mem::take(&mut total), &cases, |a, b| a.apply(op, b));
            for (set, result) in results {
                let Some(linear) = result? else { return Ok(Meaning::Unknown) };
                total.push((set, linear));
            }
        }
        Ok(Meaning::Integer(total))
    }

    fn choose(&mut self, arguments: &[TermId], sort: Sort) -> Meaning {
        let condition = self.formula(arguments[0]);
        if sort == Sort::Bool {
            let (then, otherwise) = (self.formula(arguments[1]), self.formula(arguments[2]));
            return Meaning::Formula(condition.select(then, otherwise, self.catalog));
        }
        match (condition, self.take(arguments[1]), self.take(arguments[2])) {
            (Bounds::Exact(set), Meaning::Integer(then), Meaning::Integer(otherwise)) => {
                Meaning::Integer(self.split(set, then, otherwise))
            }
            (Bounds::Exact(set), Meaning::String(then), Meaning::String(otherwise)) => {
                Meaning::String(self.split(set, then, otherwise))
            }
            _ => Meaning::Unknown,
        }
    }

    fn split<T: Clone>(&mut self, set: Rc<Set>, then: Cases<T>, otherwise: Cases<T>) -> Cases<T> {
        let complement = Rc::new(Set::clone(&set).complement());
        let mut cases = self.pairs(otherwise, &[(complement, ())], |value, ()| value);
        cases.extend(self.pairs(then, &[(set, ())], |value, ()| value));
        cases
    }

    /// One case for each two that can hold together.
    fn pairs<A: Clone, B, C>(
        &mut self,
        left: Cases<A>,
        right: &[(Rc<Set>, B)],
        join: impl Fn(A, &B) -> C,
    ) -> Cases<C> {
        let mut cases = Vec::with_capacity(left.len());
        for case in left {
            for ((set, a), (other, b)) in iter::repeat_n(case, right.len()).zip(right) {
                let both = Set::combine(Connective::And, set, other.clone(), self.catalog);
                if both.as_constant() != Some(false) {
                    cases.push((both, join(a, b)));
                }
            }
        }
        cases
    }

    /// The formula that holds in each case on the set that goes with it.
    fn union(&mut self, cases: Cases<Set>) -> Meaning {
        let within = |(case, set): (Rc<Set>, Set)| {
            Bounds::Exact(Set::combine(Connective::And, Rc::new(set), case, self.catalog))
        };
        let parts = cases.into_iter().map(within).collect();
        Meaning::Formula(Bounds::combine_all(Connective::Or, parts, self.catalog))
    }

    fn always<T>(&self, value: T) -> Cases<T> {
        vec![(self.everything.clone(), value)]
    }

    fn operands(&mut self, connective: Connective, formulas: &[TermId]) -> Vec<Bounds> {
        let mut operands = Vec::new();
        for &id in formulas {
            match self.take(id) {
                Meaning::Operands(inner, mut more) if inner == connective => {
                    if more.len() > operands.len() {
                        mem::swap(&mut more, &mut operands);
                    }
                    operands.append(&mut more);
                }
                other => operands.push(self.bounds(other)),
            }
        }
        operands
    }

    fn formula(&mut self, id: TermId) -> Bounds {
        let meaning = self.take(id);
        self.bounds(meaning)
    }

    fn bounds(&mut self, meaning: Meaning) -> Bounds {
        match meaning {
            Meaning::Formula(bounds) => bounds,
            Meaning::Operands(connective, all) => {
                Bounds::combine_all(connective, all, self.catalog)
            }
            _ => Bounds::unknown(),
        }
    }

    fn take(&mut self, id: TermId) -> Meaning {
        let Some(mut meaning) = self.meanings.remove(&id) else {
            debug_assert!(is_plain_string(self.terms, id));
            return Meaning::String(self.always(id));
        };
        let uses = self.uses.get_mut(&id).expect("every use is counted");
        *uses -= 1;
        if *uses > 0 {
            if let Meaning::Operands(..) = meaning {
                meaning = Meaning::Formula(self.bounds(meaning));
            }
            self.meanings.insert(id, meaning.clone());
        }
        meaning
    }
}

/// Whether the term is a string that means just itself.
fn is_plain_string(terms: &Terms, id: TermId) -> bool {
    terms[id].sort == Sort::String && !terms[id].has_ite && !terms[id].has_unsupported
}

impl Linear {
    fn new(slope: impl Into<BigInt>, offset: impl Into<BigInt>) -> Self {
        Linear { slope: slope.into(), offset: offset.into() }
    }

    /// `None` if the result is not linear, or is a division by 0.
    fn apply(self, op: &Op, other: &Linear) -> Result<Option<Linear>> {
        let scale = |linear: &Linear, factor: &BigInt| {
            let slope = limits::product(&linear.slope, factor)?;
            Ok(Some(Linear { slope, offset: limits::product(&linear.offset, factor)? }))
        };
        let are_constant = [self.slope.is_zero(), other.slope.is_zero()];
        let constant = |value: Option<BigInt>| Ok(value.map(|value| Linear::new(0, value)));
        match (op, are_constant) {
            (Op::Add, _) => {
                Ok(Some(Linear::new(self.slope + &other.slope, self.offset + &other.offset)))
            }
            (Op::Multiply, [true, _]) => scale(other, &self.offset),
            (Op::Multiply, [_, true]) => scale(&self, &other.offset),
            (Op::Div | Op::Mod, [true, true]) => constant(divide(op, &self.offset, &other.offset)),
            _ => Ok(None),
        }
    }
}

/// `div` or `mod`. SMT-LIB leaves the result open for a divisor of 0.
pub(crate) fn divide(op: &Op, dividend: &BigInt, divisor: &BigInt) -> Option<BigInt> {
    (!divisor.is_zero()).then(|| match op {
        Op::Div => dividend.div_euclid(divisor),
        _ => dividend.rem_euclid(divisor),
    })
}
