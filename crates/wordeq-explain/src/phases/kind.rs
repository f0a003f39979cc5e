//! The kinds of step, and why each is right.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Empty,
    Trim,
    Try,
    Pop,
    Blocks,
    Pairs,
    Crossing,
    PartedPairs,
    Lengths,
    Split,
    Close,
    Stop,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Kind::Empty | Kind::Try => "try",
            Kind::Trim => "trim",
            Kind::Pop => "pop",
            Kind::Blocks => "blocks",
            Kind::Pairs | Kind::PartedPairs => "pairs",
            Kind::Lengths => "lengths",
            Kind::Crossing => "crossing",
            Kind::Split => "split",
            Kind::Close => "powers",
            Kind::Stop => "stop",
        }
    }

    pub fn lesson(self) -> Option<&'static str> {
        Some(match self {
            Kind::Empty => {
                "The empty word is tried first. From then on, the variable has a first and a last \
                 letter."
            }
            Kind::Trim => {
                "What both sides start or end with cancels. Then the variable faces letters at \
                 each end, and these dictate how every solution starts and ends."
            }
            Kind::Try => {
                "The next pop takes letters out of the variable, and assumes that something is \
                 left. It would lose a solution that has no other letters, so that one is tried \
                 now."
            }
            Kind::Pop => {
                "A block or a pair can be replaced only if no occurrence lies half inside the \
                 variable. So the known ends of the variable are moved out into the equation, and \
                 a new variable stands for the rest. What both sides then start or end with \
                 cancels."
            }
            Kind::Blocks => {
                "Each maximal block of one letter becomes a new letter, equal blocks the same one. \
                 The same happens, unseen, inside the solution. Now neighbours always differ."
            }
            Kind::Pairs => {
                "Pairs that never cross the edge of the variable become new letters, one kind of \
                 pair after another, so that equal text is cut alike on both sides."
            }
            Kind::Crossing => {
                "At most two kinds of pair did cross an edge of the variable. Each is replaced \
                 now, after a pop if it still crosses."
            }
            Kind::PartedPairs => {
                "The letters are parted into two sets, and each pair from the first set to the \
                 second becomes a new letter. Such pairs never overlap. They are replaced in the \
                 rules that spell the sides, each of which pops its ends as the variable does."
            }
            Kind::Lengths => {
                "The two sides have to be equally long. That leaves at most one length, and the \
                 letters that face the variable give the one word of that length."
            }
            Kind::Split => {
                "A word that has been short for long can only face a copy of itself in the \
                 solutions that are left. Cutting both copies out leaves smaller equations."
            }
            Kind::Close => {
                "The letters that face the variable at one end are all the same, so every solution \
                 left is a power of that letter. Comparing the lengths of blocks on the two sides \
                 gives the exponents."
            }
            Kind::Stop => return None,
        })
    }
}
