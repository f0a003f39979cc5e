//! Regular languages as minimal automata, and what has been worked out about them.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};
use wordeq_budget::{Budget, Result, SolveError};
use wordeq_grammar::CompressedWord;
use wordeq_regular::{Languages, Lengths, Limit, Regex, Table};

/// A set of letters.
pub type Alphabet = Arc<BTreeSet<char>>;

/// A regular language. It is cheap to copy and to compare.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language(Arc<(u64, Table)>);

impl Language {
    /// Its automaton.
    pub fn table(&self) -> &Table {
        &self.0.1
    }
}

impl From<Table> for Language {
    fn from(table: Table) -> Self {
        Language(Arc::new((FxBuildHasher.hash_one(&table), table)))
    }
}

impl Hash for Language {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.0);
    }
}

/// The letters that words range over. Automata read them as codes.
#[derive(Clone, Debug)]
pub struct Letters {
    /// All codes.
    pub codes: Vec<RangeInclusive<u32>>,
    /// The code of a letter.
    pub code: fn(char) -> u32,
    /// The letter with a code.
    pub letter: fn(u32) -> Option<char>,
    /// The letter for words that may be anything.
    pub filler: char,
}

/// Unicode.
impl Default for Letters {
    fn default() -> Self {
        let codes = vec![0..=0xD7FF, 0xE000..=char::MAX.into()];
        Letters { codes, code: u32::from, letter: char::from_u32, filler: 'a' }
    }
}

/// How a language is made from others.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Recipe {
    /// The words that lead from this state to one that is marked.
    Paths(Language, u32, Vec<bool>),
    Both(Language, Language),
    /// All words but this one.
    OtherThan(Vec<char>),
    /// The words in which this one does not occur.
    Without(Vec<char>),
    /// The words that do not occur in this one.
    Outside(Vec<char>),
    /// The words over these letters.
    Over(Alphabet),
    /// The words of one letter.
    Letter,
}

/// Makes each language once.
pub(crate) struct Automata {
    pub letters: Letters,
    languages: Option<Languages>,
    made: FxHashMap<Recipe, Language>,
    lengths: FxHashMap<Language, (Regex, Rc<Lengths>)>,
}

impl Automata {
    pub fn new(letters: Letters) -> Self {
        Automata { letters, languages: None, made: Default::default(), lengths: Default::default() }
    }

    pub fn make(&mut self, recipe: Recipe, budget: &mut Budget) -> Result<Language> {
        if let Some(known) = self.made.get(&recipe) {
            return Ok(known.clone());
        }
        let code = self.letters.code;
        let codes = |word: &[char]| Vec::from_iter(word.iter().copied().map(code));
        let table = self.work(budget, |languages| {
            let unwanted = match &recipe {
                Recipe::Paths(whole, start, ends) => {
                    return whole.table().paths(*start, |state| ends[state as usize], languages);
                }
                Recipe::Both(one, other) => return one.table().and(other.table(), languages),
                Recipe::Letter => return languages.table(Regex::ANY_LETTER),
                Recipe::Over(letters) => {
                    let letter = languages
                        .class(&letters.iter().map(|&it| code(it)..=code(it)).collect())?;
                    return languages.repeat(letter, 0, None).and_then(|all| languages.table(all));
                }
                Recipe::OtherThan(word) => languages.word(codes(word))?,
                Recipe::Outside(word) => languages.factors(&codes(word))?,
                Recipe::Without(word) => {
                    let word = languages.word(codes(word))?;
                    languages.concat([Regex::ALL, word, Regex::ALL])?
                }
            };
            Ok(languages.table(unwanted)?.complement())
        })?;
        budget.hold(4 * table.size() * table.columns().count())?;
        Ok(self.made.entry(recipe).or_insert(table.into()).clone())
    }

    pub fn lengths(&mut self, language: &Language, budget: &mut Budget) -> Result<Rc<Lengths>> {
        if let Some((_, known)) = self.lengths.get(language) {
            return Ok(known.clone());
        }
        let both = self.work(budget, |languages| {
            let regex = languages.of_table(language.table())?;
            Ok((regex, Rc::new(languages.lengths(regex)?)))
        })?;
        Ok(self.lengths.entry(language.clone()).or_insert(both).1.clone())
    }

    /// A word of `len` letters, which is among the [`lengths`](Self::lengths) of `language`. It has
    /// the `preferred` letter where it can.
    pub fn member(
        &mut self,
        language: &Language,
        len: u128,
        preferred: char,
        budget: &mut Budget,
    ) -> Result<CompressedWord> {
        let (regex, len) = (self.lengths[language].0, BigUint::from(len));
        let Letters { code, letter, .. } = self.letters;
        let powers = self.work(budget, |languages| {
            languages.prefer(code(preferred));
            languages.short(regex, &len, Some(&len))
        })?;
        let parts = powers.expect("it has this length").into_iter().map(|power| {
            let base = CompressedWord::from_iter(power.base.into_iter().filter_map(letter));
            base.pow(power.exponent.try_into().unwrap_or(u128::MAX))
        });
        Ok(CompressedWord::concat(parts.collect::<Result<Vec<_>, _>>()?)?)
    }

    fn work<T>(
        &mut self,
        budget: &mut Budget,
        task: impl FnOnce(&mut Languages) -> Result<T, Limit>,
    ) -> Result<T> {
        let codes = self.letters.codes.iter().cloned();
        let languages = self.languages.get_or_insert_with(|| Languages::new(&codes.collect()));
        languages.start(budget.deadline().0);
        languages.allow(budget.steps_left());
        let (before, result) = (languages.work(), task(languages));
        budget.charge((languages.work() - before) as usize)?;
        result.map_err(|limit| match limit {
            Limit::Time => SolveError::TimeLimit,
            Limit::Memory => SolveError::OutOfMemory,
            _ => SolveError::WorkLimit,
        })
    }
}
