//! Boolean structure, by a SAT solver.
//!
//! Each model of the structure gives a conjunction of the literals that it needs. Whoever refutes that
//! names a part of it, which is then ruled out.

use std::cell::RefCell;

use batsat::{Callbacks, Lit, SolverInterface, lbool};
use rustc_hash::{FxHashMap, FxHashSet};
use wordeq_budget::Budget;

use crate::error::{Error, Result};
use crate::term::{Op, Sort, TermId, TermSet, Terms, Variables, postorder};

/// The most decisions of the SAT solver on one conjunction.
const MOST_DECISIONS: u64 = 1 << 23;
/// The SAT solver takes 4 MiB when it starts, and aborts if it cannot have them.
const SOLVER_BYTES: usize = 5 << 20;

/// That a formula has this value.
type Claim = (TermId, bool);

/// The formulas that are taken apart. Any other is one atom.
pub(super) enum Structure {
    /// Those that the sets cannot decide whole.
    Across(TermSet),
    /// All.
    Whole,
}

impl Structure {
    /// `None` if each of `conjuncts` is a literal, with no `ite` in it.
    pub fn of(terms: &Terms, conjuncts: &[TermId]) -> Option<Self> {
        let mut open = TermSet::default();
        for id in postorder(conjuncts, |id| &terms[id].arguments) {
            let term = &terms[id];
            if term.variables == Variables::Several
                || terms.compared_letters(id).is_some()
                || term.arguments.iter().any(|part| open.contains(part))
            {
                open.insert(id);
            }
        }
        let structure = Structure::Across(open);
        conjuncts.iter().any(|&id| !structure.is_literal(terms, id)).then_some(structure)
    }

    fn is_literal(&self, terms: &Terms, id: TermId) -> bool {
        let atom = if terms[id].op == Op::Not { terms[id].arguments[0] } else { id };
        !self.is_connective(terms, atom) && self.conditions(terms, atom).is_empty()
    }

    fn is_connective(&self, terms: &Terms, id: TermId) -> bool {
        let is_boolean = matches!(terms[id].op, Op::And | Op::Or | Op::Xor | Op::Ite)
            && terms[id].sort == Sort::Bool;
        terms[id].op == Op::Not || is_boolean && self.opens(id)
    }

    /// Those of the `ite`s in an atom. An uninterpreted term may have another value at each use.
    fn conditions(&self, terms: &Terms, atom: TermId) -> Vec<TermId> {
        let within = if self.opens(atom) { terms.within_atom(atom) } else { Vec::new() };
        let choices = within.into_iter().filter(|&id| terms[id].op == Op::Ite);
        let conditions = choices.map(|id| terms[id].arguments[0]);
        conditions.filter(|&id| !terms[id].has_uninterpreted).collect()
    }

    fn opens(&self, id: TermId) -> bool {
        if let Structure::Across(open) = self { open.contains(&id) } else { true }
    }
}

/// A literal with its `ite`s settled, and the solver's literals that it follows from.
#[derive(Clone)]
pub(super) struct Literal(TermId, Vec<Lit>);

/// Stops the SAT solver, which asks before each decision.
struct Decisions(RefCell<Budget>);

impl Callbacks for Decisions {
    fn stop(&self) -> bool {
        self.0.borrow_mut().spend(1).is_err()
    }
}

/// The ways to choose literals that make some conjuncts hold. In the solver, each claim has a literal,
/// which implies what the claim needs.
pub(super) struct Choices {
    /// The conjuncts that are literals.
    fixed: Vec<TermId>,
    others: Vec<TermId>,
    /// Formulas that hold in each choice, for as long as there is such a one.
    wishes: Vec<TermId>,
    /// While this is assumed, the choices that were postponed are ruled out.
    round: Option<Lit>,
    structure: Structure,
    solver: batsat::Solver<Decisions>,
    claims: FxHashMap<Claim, Lit>,
    /// Of each list, one claim has to hold.
    needs: FxHashMap<Claim, Vec<Vec<Claim>>>,
    pending: Vec<Claim>,
}

impl Choices {
    pub fn new(structure: Structure, terms: &Terms) -> Result<Self> {
        wordeq_budget::keep_room(SOLVER_BYTES)?;
        let mut decisions = terms.budget.fork();
        decisions.limit(MOST_DECISIONS);
        let (fixed, others, wishes, round, claims, needs, pending) = Default::default();
        let solver = batsat::Solver::new(Default::default(), Decisions(decisions.into()));
        Ok(Choices { fixed, others, wishes, round, structure, solver, claims, needs, pending })
    }

    /// The next choice, without the literals that all have.
    pub fn next(&mut self, terms: &mut Terms) -> Result<Option<Vec<Literal>>> {
        let wishes = self.wishes.iter().map(|&wish| self.claims[&(wish, true)]);
        match self.solver.solve_limited(&Vec::from_iter(self.round.into_iter().chain(wishes))) {
            verdict if verdict == lbool::FALSE && !self.wishes.is_empty() => {
                self.wishes.clear();
                self.next(terms)
            }
            verdict if verdict == lbool::FALSE => Ok(None),
            verdict if verdict == lbool::TRUE => self.needed_literals(terms).map(Some),
            _ => Err(terms
                .budget
                .deadline()
                .check()
                .map_or_else(Error::from, |()| Error::too_many_cases())),
        }
    }

    /// The literals that all choices have, and then the `chosen` ones.
    pub fn with_fixed<'a>(
        &'a self,
        chosen: impl IntoIterator<Item = &'a Literal>,
    ) -> impl Iterator<Item = TermId> {
        self.fixed.iter().copied().chain(chosen.into_iter().map(|literal| literal.0))
    }

    /// Rules out each choice that has all of `literals`.
    pub fn exclude(&mut self, literals: &[Literal]) {
        self.forbid(literals, None);
    }

    /// The same, but only until [`resume`](Self::resume).
    pub fn postpone(&mut self, literals: &[Literal]) {
        let round =
            *self.round.get_or_insert_with(|| Lit::new(self.solver.new_var_default(), true));
        self.wishes.clear();
        self.forbid(literals, Some(round));
    }

    /// Allows the postponed choices again, and tells whether there were any.
    pub fn resume(&mut self) -> bool {
        self.round.take().map(|round| self.forbid(&[], Some(round))).is_some()
    }

    fn forbid(&mut self, literals: &[Literal], guard: Option<Lit>) {
        let reasons = literals.iter().flat_map(|literal| &literal.1).chain(&guard);
        self.solver.add_clause_reuse(&mut reasons.map(|&reason| !reason).collect());
    }

    /// Adds `conjuncts`.
    pub fn require(&mut self, terms: &mut Terms, conjuncts: &[TermId]) -> Result<()> {
        for &conjunct in conjuncts {
            let is_literal = self.structure.is_literal(terms, conjunct);
            if is_literal { &mut self.fixed } else { &mut self.others }.push(conjunct);
            let literal = self.literal(terms, (conjunct, true));
            self.solver.add_clause_reuse(&mut vec![literal]);
        }
        self.encode(terms)
    }

    /// Lets the choices in which all of `wishes` hold come first.
    pub fn prefer(&mut self, terms: &mut Terms, wishes: Vec<TermId>) -> Result<()> {
        wishes.iter().for_each(|&wish| _ = self.literal(terms, (wish, true)));
        self.wishes = wishes;
        self.encode(terms)
    }

    fn encode(&mut self, terms: &mut Terms) -> Result<()> {
        while let Some(claim) = self.pending.pop() {
            let needs = self.needs_of(terms, claim)?;
            for choices in &needs {
                terms.budget.spend(2 + choices.len())?;
                let mut clause = vec![!self.claims[&claim]];
                clause.extend(choices.iter().map(|&choice| self.literal(terms, choice)));
                self.solver.add_clause_reuse(&mut clause);
            }
            self.needs.insert(claim, needs);
        }
        Ok(())
    }

    fn literal(&mut self, terms: &Terms, claim @ (id, holds): Claim) -> Lit {
        if let Some(&known) = self.claims.get(&claim) {
            return known;
        }
        let opposite = self.claims.get(&(id, !holds)).filter(|_| !terms[id].has_uninterpreted);
        let literal =
            opposite.map_or_else(|| Lit::new(self.solver.new_var_default(), true), |&other| !other);
        self.pending.push(claim);
        *self.claims.entry(claim).or_insert(literal)
    }

    fn needs_of(&mut self, terms: &mut Terms, (id, holds): Claim) -> Result<Vec<Vec<Claim>>> {
        if !self.structure.is_connective(terms, id) {
            let conditions = self.structure.conditions(terms, id).into_iter();
            let either_value = |condition| vec![(condition, true), (condition, false)];
            return Ok(conditions.map(either_value).collect());
        }
        let parts = terms[id].arguments.clone();
        Ok(match (&terms[id].op, holds) {
            (Op::Not, _) => vec![vec![(parts[0], !holds)]],
            (Op::And, true) | (Op::Or, false) => {
                parts.iter().map(|&part| vec![(part, holds)]).collect()
            }
            (Op::And | Op::Or, _) => vec![parts.iter().map(|&part| (part, holds)).collect()],
            (Op::Ite, _) => vec![
                vec![(parts[0], false), (parts[1], holds)],
                vec![(parts[0], true), (parts[2], holds)],
            ],
            _ => {
                let (head, tail) = parts.split_at(parts.len() / 2);
                let (one, other) = (terms.make(Op::Xor, head)?, terms.make(Op::Xor, tail)?);
                if let Structure::Across(open) = &mut self.structure {
                    open.extend((head.len() > 1).then_some(one));
                    open.extend((tail.len() > 1).then_some(other));
                }
                vec![vec![(one, true), (other, holds)], vec![(one, false), (other, !holds)]]
            }
        })
    }

    /// The literals that make the conjuncts hold in the solver's model.
    fn needed_literals(&self, terms: &mut Terms) -> Result<Vec<Literal>> {
        let mut pending: Vec<Claim> =
            self.others.iter().chain(&self.wishes).rev().map(|&id| (id, true)).collect();
        let (mut seen, mut literals) = (FxHashSet::default(), Vec::new());
        while let Some(claim @ (id, holds)) = pending.pop() {
            if !seen.insert(claim) {
                continue;
            }
            let is_true =
                |choice: &&Claim| self.solver.value_lit(self.claims[choice]) == lbool::TRUE;
            let choose =
                |choices: &Vec<Claim>| *choices.iter().find(is_true).expect("the model is one");
            let chosen: Vec<Claim> = self.needs[&claim].iter().map(choose).collect();
            terms.budget.spend(1 + chosen.len())?;
            if !self.structure.is_connective(terms, id) {
                let truths =
                    chosen.iter().map(|&(condition, holds)| (condition, Terms::truth(holds)));
                let atom = terms.substitute(&[id], truths.collect())?[0];
                let reasons =
                    chosen.iter().chain([&claim]).map(|claim| self.claims[claim]).collect();
                literals.push(Literal(if holds { atom } else { terms.not(atom)? }, reasons));
            }
            pending.extend(chosen.into_iter().rev());
        }
        Ok(literals)
    }
}
