//! The terms, with all that has been worked out about them.

use wordeq_budget::Deadline;

use super::atoms::Atoms;
use crate::error::Result;
use crate::model::{Model, Value};
use crate::term::{Op, Sort, TermId, TermMap, Terms, postorder};

/// Beyond these, what was kept from earlier checks is dropped before the next.
const KEPT_STATES: usize = 1 << 20;
const KEPT_LETTERS: u64 = 1 << 28;

#[derive(Debug)]
pub(crate) struct Reasoner {
    pub terms: Terms,
    pub model: Model,
    pub atoms: Atoms,
    /// Formulas without string functions, by those that they are equivalent to.
    pub rewritten: TermMap<TermId>,
    /// The letter for words that may be anything.
    pub filler: char,
    /// Whether another solver waits, so that searches give up early.
    pub is_brief: bool,
    /// The place in the list of the method that gave the latest verdict.
    pub last_method: Option<usize>,
    /// So many methods at the start of the list are left out.
    pub skipped_methods: usize,
}

impl Reasoner {
    pub fn new(terms: Terms) -> Self {
        let (atoms, model, rewritten) = (Atoms::new(&terms), Model::default(), TermMap::default());
        Reasoner {
            terms,
            model,
            atoms,
            rewritten,
            filler: 'a',
            is_brief: false,
            last_method: None,
            skipped_methods: 0,
        }
    }

    /// Renews the limits on work, and tells whether all sets so far have become void.
    pub fn start(&mut self, deadline: Deadline) -> bool {
        let universe = &self.atoms.universe;
        let is_full =
            universe.languages.states() > KEPT_STATES || universe.catalog.size() > KEPT_LETTERS;
        if is_full {
            self.atoms = Atoms::new(&self.terms);
        }
        self.terms.budget.set_deadline(deadline);
        self.atoms.start(deadline);
        self.atoms.universe.languages.prefer(self.terms.alphabet.code(self.filler));
        is_full
    }

    /// The result of a try that may fail. If it has, the next gets its whole allowance of states.
    pub fn unless_over_limit<T>(&mut self, result: Result<T>) -> Result<Option<T>> {
        result.map(Some).or_else(|error| {
            self.renew_allowance();
            error.unless_fatal().map(|_| None)
        })
    }

    /// Gives the automata their whole allowance of work and states again.
    pub fn renew_allowance(&mut self) {
        self.atoms.start(self.terms.budget.deadline());
    }

    /// Drops the terms from `first` on.
    pub fn truncate(&mut self, first: TermId) {
        if first < self.terms.next_id() {
            self.terms.since(first).for_each(|id| self.atoms.forget(id));
            self.rewritten = TermMap::default();
            self.model.truncate(&self.terms, first);
            self.terms.truncate(first);
        }
    }

    pub fn value(&mut self, id: TermId) -> Result<Value> {
        self.model.value(&mut self.terms, id)
    }

    /// The value of a term without variables. Its equations of languages are decided by derivatives,
    /// which reach further than the model does. That gets a witness for each that fails.
    pub fn ground_value(&mut self, id: TermId) -> Result<Value> {
        let (terms, mut truths) = (&self.terms, TermMap::default());
        if !terms[id].compares_languages {
            return self.value(id);
        }
        for part in postorder(&[id], |id| terms.arguments_if(id, terms[id].compares_languages)) {
            let term = &self.terms[part];
            if let (Op::Equal, &[one, other]) = (&term.op, &term.arguments[..])
                && self.terms[one].sort == Sort::RegLan
                && let [Ok(Value::Term(one)), Ok(Value::Term(other))] =
                    [one, other].map(|side| self.value(side))
            {
                let witness = self.atoms.difference(&self.terms, [one, other]);
                let Some(witness) = self.unless_over_limit(witness)? else { continue };
                truths.insert(part, Terms::truth(witness.is_none()));
                self.model.witnesses.extend(witness.map(|word| ([one, other], word)));
            }
        }
        let rest = self.terms.substitute(&[id], truths)?[0];
        self.value(rest)
    }

    /// Whether the model is seen to satisfy all of `formulas`.
    pub fn satisfies(&mut self, formulas: impl IntoIterator<Item = TermId>) -> Result<bool> {
        self.model.satisfies(&mut self.terms, formulas)
    }
}
