//! Tests a candidate against the store, from left to right and one word at a time.
//!
//! A *test* compares the sides from the start of a word to the next start of a word on either side.
//! [`PlainTester`] makes every test. [`SkippingTester`] tells the paper's five kinds apart
//! (section 4.5), and so takes linear time over all phases together:
//!
//! | Kind | When | What is done |
//! |---|---|---|
//! | aligned | the same word starts on both sides | the whole equal stretch is skipped |
//! | protected | a long word is at hand or next | compared; that word shrinks and pays for it |
//! | periodical | each side repeats one short word | two periods are compared, the rest skipped |
//! | misaligned | other short words | compared while they are newly short, else refuted |
//! | failed | a mismatch | the candidate is dropped |

mod aligned;
mod cursor;
mod misaligned;
mod periodical;
mod spelled;

use aligned::AlignedStretches;
use cursor::{Cursors, Outcome};
use misaligned::Misaligned;
use periodical::Runs;
use spelled::Spelled;
use wordeq_budget::{Deadline, Result, or_panic};
use wordeq_recompress::{Candidate, Counter, Store, Tester, Work};

use crate::paper::tuning::{Mechanism, Tuning};

/// The tester of section 3, which reads every word up to the first mismatch.
pub(crate) struct PlainTester(pub Deadline);

impl Tester for PlainTester {
    fn solves(&mut self, store: &Store, candidate: Candidate, work: &mut Work) -> bool {
        or_panic(self.try_solves(store, candidate, work))
    }

    fn try_solves(&mut self, store: &Store, candidate: Candidate, work: &mut Work) -> Result<bool> {
        solves_by(store, candidate, self.0, work, |cursors, work| Ok(cursors.test(work)))
    }
}

/// The tester of section 4, for the succinct layout. Its tables are for one system, and are built
/// when first needed.
pub(crate) struct SkippingTester {
    tuning: Tuning,
    deadline: Deadline,
    aligned: AlignedStretches,
    misaligned: Misaligned,
    spelled: Spelled,
    runs: Runs,
}

impl SkippingTester {
    pub fn new(tuning: Tuning, deadline: Deadline) -> Self {
        let aligned = AlignedStretches::new(tuning, deadline);
        SkippingTester {
            tuning,
            deadline,
            aligned,
            misaligned: Misaligned::default(),
            spelled: Spelled::default(),
            runs: Runs::default(),
        }
    }
}

impl Tester for SkippingTester {
    fn solves(&mut self, store: &Store, candidate: Candidate, work: &mut Work) -> bool {
        or_panic(self.try_solves(store, candidate, work))
    }

    fn try_solves(&mut self, store: &Store, candidate: Candidate, work: &mut Work) -> Result<bool> {
        let (length, tuning) = (candidate.length(store), self.tuning);
        self.misaligned.next_candidate();
        self.spelled.next_candidate();
        solves_by(store, candidate, self.deadline, work, |cursors, work| {
            if self.aligned.skip(cursors, work)? {
                return Ok(Outcome::Undecided);
            }
            let words = cursors.this_and_next_words();
            let limit = words.and_then(|words| store.misalignment_limit(words));
            let (Some([left, next_left, right, next_right]), Some(limit)) = (words, limit) else {
                self.spelled.pass_within_a_word(cursors, work)?;
                cursors.pass_units_within_a_word(work);
                work.add(Counter::ProtectedTests, 1);
                return Ok(cursors.test(work));
            };
            let repeats = left == next_left && right == next_right;
            let is_refuted = length > limit && !(repeats && cursors.keep_their_distance());
            if is_refuted && tuning.has(Mechanism::CutOff) {
                work.add(Counter::MisalignedCutOffs, 1);
                Ok(Outcome::Mismatch)
            } else if repeats && tuning.has(Mechanism::PeriodicalSkips) {
                self.runs.test_and_skip(cursors, work)
            } else if let Some(outcome) = self.spelled.burst(cursors, work)? {
                Ok(outcome)
            } else {
                self.misaligned.burst(cursors, work)
            }
        })
    }
}

/// Repeats `advance` on each equation until it is decided.
fn solves_by(
    store: &Store,
    candidate: Candidate,
    deadline: Deadline,
    work: &mut Work,
    mut advance: impl FnMut(&mut Cursors<'_>, &mut Work) -> Result<Outcome>,
) -> Result<bool> {
    let mut steps = 0;
    for &sides in store.equations() {
        let mut cursors = Cursors::new(store, sides, candidate);
        loop {
            steps += 1;
            deadline.check_at(steps)?;
            match advance(&mut cursors, work)? {
                Outcome::Undecided => {}
                Outcome::Equal => break,
                Outcome::Mismatch => {
                    work.add(Counter::FailedTests, 1);
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}
